/**
 * @class vtkUnfoldSaddlesFilter
 * @brief Refines a mesh until every saddle is simple.
 *
 * The output has the input's points first, and then a few near each multiple saddle. The field
 * becomes doubles, and moves by less than the smallest gap between its values.
 */
#ifndef vtkUnfoldSaddlesFilter_h
#define vtkUnfoldSaddlesFilter_h

#include "vtkScalarTopologyAlgorithm.h"

class ISOTOPOLOGYFILTERS_EXPORT vtkUnfoldSaddlesFilter : public vtkScalarTopologyAlgorithm
{
public:
  static vtkUnfoldSaddlesFilter* New();
  vtkTypeMacro(vtkUnfoldSaddlesFilter, vtkScalarTopologyAlgorithm);

protected:
  vtkUnfoldSaddlesFilter();
  ~vtkUnfoldSaddlesFilter() override = default;

  isotopo::InputOptions GetInputOptions() override;
  void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs,
    isotopo::Monitor& monitor) override;

private:
  vtkUnfoldSaddlesFilter(const vtkUnfoldSaddlesFilter&) = delete;
  void operator=(const vtkUnfoldSaddlesFilter&) = delete;
};

#endif
