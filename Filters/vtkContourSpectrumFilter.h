/**
 * @class vtkContourSpectrumFilter
 * @brief Tabulates the number of contours against the isovalue.
 *
 * The input is an Arcs port. If it has Genus, the table also has the contours' total genus.
 */
#ifndef vtkContourSpectrumFilter_h
#define vtkContourSpectrumFilter_h

#include "vtkIsoTopologyAlgorithm.h"

class ISOTOPOLOGYFILTERS_EXPORT vtkContourSpectrumFilter : public vtkIsoTopologyAlgorithm
{
public:
  static vtkContourSpectrumFilter* New();
  vtkTypeMacro(vtkContourSpectrumFilter, vtkIsoTopologyAlgorithm);

protected:
  vtkContourSpectrumFilter();
  ~vtkContourSpectrumFilter() override = default;

  void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs,
    isotopo::Monitor& monitor) override;

private:
  vtkContourSpectrumFilter(const vtkContourSpectrumFilter&) = delete;
  void operator=(const vtkContourSpectrumFilter&) = delete;
};

#endif
