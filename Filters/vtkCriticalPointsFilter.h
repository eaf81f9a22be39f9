/**
 * @class vtkCriticalPointsFilter
 * @brief Finds the minima, maxima and saddles of a scalar field.
 *
 * A vertex is critical if its lower or its upper link is empty or in several components. The output
 * has one point for each, in ascending order.
 */
#ifndef vtkCriticalPointsFilter_h
#define vtkCriticalPointsFilter_h

#include "vtkScalarTopologyAlgorithm.h"

class ISOTOPOLOGYFILTERS_EXPORT vtkCriticalPointsFilter : public vtkScalarTopologyAlgorithm
{
public:
  static vtkCriticalPointsFilter* New();
  vtkTypeMacro(vtkCriticalPointsFilter, vtkScalarTopologyAlgorithm);

  ///@{
  /// Also list the extrema of the boundary, where a contour gains or loses a boundary loop. On by
  /// default.
  vtkSetMacro(IncludeBoundaryExtrema, bool);
  vtkGetMacro(IncludeBoundaryExtrema, bool);
  vtkBooleanMacro(IncludeBoundaryExtrema, bool);
  ///@}

protected:
  vtkCriticalPointsFilter();
  ~vtkCriticalPointsFilter() override = default;

  void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs,
    isotopo::Monitor& monitor) override;
  void ExecuteDistributed(vtkInformationVector** inputs, vtkInformationVector* outputs,
    isotopo::Monitor& monitor) override;

private:
  vtkCriticalPointsFilter(const vtkCriticalPointsFilter&) = delete;
  void operator=(const vtkCriticalPointsFilter&) = delete;

  bool IncludeBoundaryExtrema{};
};

#endif
