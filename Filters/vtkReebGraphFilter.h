/**
 * @class vtkReebGraphFilter
 * @brief Computes the Reeb graph of a scalar field on any domain.
 *
 * The domain may have holes, handles and several components, and need not be a manifold. Where the
 * graph has no loop it is the contour tree.
 */
#ifndef vtkReebGraphFilter_h
#define vtkReebGraphFilter_h

#include "vtkLevelSetGraphAlgorithm.h"

class ISOTOPOLOGYFILTERS_EXPORT vtkReebGraphFilter : public vtkLevelSetGraphAlgorithm
{
public:
  static vtkReebGraphFilter* New();
  vtkTypeMacro(vtkReebGraphFilter, vtkLevelSetGraphAlgorithm);

  enum Methods
  {
    AUTOMATIC,
    SWEEP
  };

  ///@{
  /// AUTOMATIC (the default) cuts the loops and computes a contour tree. SWEEP keeps the level set
  /// through all values. The output is the same.
  vtkSetMacro(Method, int);
  vtkGetMacro(Method, int);
  ///@}

protected:
  vtkReebGraphFilter();
  ~vtkReebGraphFilter() override = default;

  isotopo::GraphOptions GetGraphOptions() override;

private:
  vtkReebGraphFilter(const vtkReebGraphFilter&) = delete;
  void operator=(const vtkReebGraphFilter&) = delete;

  int Method{};
};

#endif
