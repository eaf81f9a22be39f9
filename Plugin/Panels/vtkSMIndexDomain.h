/**
 * @class vtkSMIndexDomain
 * @brief Ranges a slider over the input's time steps, or over the rows of an output.
 *
 * It needs the required property "Input". With `rows_of_port="1"`, it counts the rows of that port
 * of the filter itself, and has no upper end until the filter has run.
 */
#ifndef vtkSMIndexDomain_h
#define vtkSMIndexDomain_h

#include "IsoTopologyPanelsModule.h" // For the export macro

#include <vtkSMIntRangeDomain.h>

class ISOTOPOLOGYPANELS_EXPORT vtkSMIndexDomain : public vtkSMIntRangeDomain
{
public:
  static vtkSMIndexDomain* New();
  vtkTypeMacro(vtkSMIndexDomain, vtkSMIntRangeDomain);

  void Update(vtkSMProperty* changed) override;

  /// Leaves the default in the XML.
  int SetDefaultValues(vtkSMProperty* /*property*/, bool /*unchecked*/) override { return 0; }

protected:
  vtkSMIndexDomain() = default;
  ~vtkSMIndexDomain() override = default;

  int ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element) override;

private:
  vtkSMIndexDomain(const vtkSMIndexDomain&) = delete;
  void operator=(const vtkSMIndexDomain&) = delete;

  void SetCount(vtkTypeInt64 count);
  void CountRows();

  int Port = -1;
};

#endif
