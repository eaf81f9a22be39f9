/**
 * @class vtkSMBranchMeasureDomain
 * @brief Ranges a threshold's slider from 0 to the largest measure that a branch can have.
 *
 * It takes the required properties of vtkSMArrayRangeDomain, and optionally "Measure".
 */
#ifndef vtkSMBranchMeasureDomain_h
#define vtkSMBranchMeasureDomain_h

#include "IsoTopologyPanelsModule.h" // For the export macro

#include <vtkSMDoubleRangeDomain.h>

class ISOTOPOLOGYPANELS_EXPORT vtkSMBranchMeasureDomain : public vtkSMDoubleRangeDomain
{
public:
  static vtkSMBranchMeasureDomain* New();
  vtkTypeMacro(vtkSMBranchMeasureDomain, vtkSMDoubleRangeDomain);

  void Update(vtkSMProperty* changed) override;

  /// Leaves the default in the XML, which keeps everything.
  int SetDefaultValues(vtkSMProperty* /*property*/, bool /*unchecked*/) override { return 0; }

protected:
  vtkSMBranchMeasureDomain() = default;
  ~vtkSMBranchMeasureDomain() override = default;

private:
  vtkSMBranchMeasureDomain(const vtkSMBranchMeasureDomain&) = delete;
  void operator=(const vtkSMBranchMeasureDomain&) = delete;
};

#endif
