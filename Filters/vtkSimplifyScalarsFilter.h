/**
 * @class vtkSimplifyScalarsFilter
 * @brief Removes the small minima and maxima from a scalar field.
 *
 * The output is the input with the field replaced by a point array of the same name. It keeps its
 * type if that can hold the result, and becomes doubles otherwise. Before an image filter it always
 * becomes doubles, since such a filter has to know the type before the values are computed.
 */
#ifndef vtkSimplifyScalarsFilter_h
#define vtkSimplifyScalarsFilter_h

#include "vtkScalarTopologyAlgorithm.h"

class ISOTOPOLOGYFILTERS_EXPORT vtkSimplifyScalarsFilter : public vtkScalarTopologyAlgorithm
{
public:
  static vtkSimplifyScalarsFilter* New();
  vtkTypeMacro(vtkSimplifyScalarsFilter, vtkScalarTopologyAlgorithm);

  ///@{
  /// Extrema of lower persistence go, and no value changes by more. The default, 0, changes
  /// nothing.
  vtkSetMacro(SimplifyThreshold, double);
  vtkGetMacro(SimplifyThreshold, double);
  ///@}

  /// Runs the filter again if an image filter has been connected to a result of another type.
  int ComputePipelineMTime(vtkInformation* request, vtkInformationVector** inputs,
    vtkInformationVector* outputs, int port, vtkMTimeType* time) override;

protected:
  vtkSimplifyScalarsFilter();
  ~vtkSimplifyScalarsFilter() override = default;

  int RequestInformation(
    vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs) override;
  void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs,
    isotopo::Monitor& monitor) override;

private:
  vtkSimplifyScalarsFilter(const vtkSimplifyScalarsFilter&) = delete;
  void operator=(const vtkSimplifyScalarsFilter&) = delete;

  double SimplifyThreshold{};
  bool HasKeptType = false;
};

#endif
