/**
 * @class vtkTopologyLayoutFilter
 * @brief Draws a tree or a Reeb graph flat, with the scalar as y.
 *
 * The input is an Arcs port or a subset of one. The output has a polyline for each arc, in the same
 * order and with all its arrays.
 */
#ifndef vtkTopologyLayoutFilter_h
#define vtkTopologyLayoutFilter_h

#include "vtkIsoTopologyAlgorithm.h"

class ISOTOPOLOGYFILTERS_EXPORT vtkTopologyLayoutFilter : public vtkIsoTopologyAlgorithm
{
public:
  static vtkTopologyLayoutFilter* New();
  vtkTypeMacro(vtkTopologyLayoutFilter, vtkIsoTopologyAlgorithm);

protected:
  vtkTopologyLayoutFilter();
  ~vtkTopologyLayoutFilter() override = default;

  void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs,
    isotopo::Monitor& monitor) override;

private:
  vtkTopologyLayoutFilter(const vtkTopologyLayoutFilter&) = delete;
  void operator=(const vtkTopologyLayoutFilter&) = delete;
};

#endif
