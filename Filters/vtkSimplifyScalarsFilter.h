/**
 * @class vtkSimplifyScalarsFilter
 * @brief Removes the small minima and maxima from a scalar field.
 *
 * The output is the input with the field replaced by a point array of the same name. It keeps its
 * type if that can hold the result, and becomes doubles otherwise.
 */
#ifndef vtkSimplifyScalarsFilter_h
#define vtkSimplifyScalarsFilter_h

#include "vtkScalarTopologyAlgorithm.h"

class ISOTOPOLOGYFILTERS_EXPORT vtkSimplifyScalarsFilter : public vtkScalarTopologyAlgorithm
{
public:
  static vtkSimplifyScalarsFilter* New();
  vtkTypeMacro(vtkSimplifyScalarsFilter, vtkScalarTopologyAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /// Extrema of lower persistence go, and no value changes by more. The default, 0, changes
  /// nothing.
  vtkSetMacro(SimplifyThreshold, double);
  vtkGetMacro(SimplifyThreshold, double);
  ///@}

protected:
  vtkSimplifyScalarsFilter();
  ~vtkSimplifyScalarsFilter() override = default;

  void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs,
    isotopo::Monitor& monitor) override;

private:
  vtkSimplifyScalarsFilter(const vtkSimplifyScalarsFilter&) = delete;
  void operator=(const vtkSimplifyScalarsFilter&) = delete;

  double SimplifyThreshold = 0;
};

#endif
