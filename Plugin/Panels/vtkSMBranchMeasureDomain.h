/**
 * @class vtkSMBranchMeasureDomain
 * @brief Ranges a threshold's slider from 0 to the largest measure that a branch can have.
 *
 * It takes the required properties of vtkSMArrayRangeDomain. The measure is that of the required
 * property "Measure", or the attribute `measure="1"` for volume, or else persistence. When the
 * panel's measure or field changes, the panel's threshold starts again.
 */
#ifndef vtkSMBranchMeasureDomain_h
#define vtkSMBranchMeasureDomain_h

#include "IsoTopologyPanelsModule.h" // For the export macro

#include <vtkSMDoubleRangeDomain.h>

#include <string>  // For Choice
#include <utility> // For Choice

class ISOTOPOLOGYPANELS_EXPORT vtkSMBranchMeasureDomain : public vtkSMDoubleRangeDomain
{
public:
  static vtkSMBranchMeasureDomain* New();
  vtkTypeMacro(vtkSMBranchMeasureDomain, vtkSMDoubleRangeDomain);

  void Update(vtkSMProperty* changed) override;

  /// Leaves the default in the XML, which keeps everything.
  int SetDefaultValues(vtkSMProperty* /*property*/, bool /*unchecked*/) override { return 0; }

  /// Sets the threshold to a part of the range, and starts it there again for each new field.
  void StartAtShare(double share);

  /// Where a logarithmic slider starts, or 0 if the measure wants a linear one.
  vtkGetMacro(LeastPositive, double);

protected:
  vtkSMBranchMeasureDomain() = default;
  ~vtkSMBranchMeasureDomain() override = default;

  int ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element) override;

private:
  vtkSMBranchMeasureDomain(const vtkSMBranchMeasureDomain&) = delete;
  void operator=(const vtkSMBranchMeasureDomain&) = delete;

  /// A field's name and a measure.
  using Choice = std::pair<std::string, int>;

  Choice ChoiceOf(bool unchecked);
  double GetStart();

  int Measure = 0;
  Choice Chosen;
  double Default = 0;
  double Share = 0;
  double LeastPositive = 0;
};

#endif
