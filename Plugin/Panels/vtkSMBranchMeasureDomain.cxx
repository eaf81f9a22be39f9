#include "vtkSMBranchMeasureDomain.h"

#include "isotopo/Options.h"

#include <vtkObjectFactory.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVXMLElement.h>
#include <vtkSMProperty.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMUncheckedPropertyHelper.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace
{

double VolumeOfBounds(vtkPVDataInformation* data)
{
  double volume = 1;
  for (std::size_t axis = 0; axis < 3; ++axis)
  {
    const double length = data->GetBounds()[2 * axis + 1] - data->GetBounds()[2 * axis];
    volume *= length > 0 ? length : 1;
  }
  return volume;
}

double SpanOfArray(vtkPVArrayInformation* array, int component)
{
  const int count = array->GetNumberOfComponents();
  const double* range = array->GetComponentFiniteRange(count == 1 ? 0
      : component < count                                         ? component
                                                                  : -1);
  return range[1] > range[0] ? range[1] - range[0] : 1;
}

}

vtkStandardNewMacro(vtkSMBranchMeasureDomain);

int vtkSMBranchMeasureDomain::ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element)
{
  element->GetScalarAttribute("measure", &this->Measure);
  element->GetParent()->GetScalarAttribute("default_values", &this->Default);
  return this->Superclass::ReadXMLAttributes(property, element);
}

// The unchecked values are those in the panel, before Apply.
vtkSMBranchMeasureDomain::Choice vtkSMBranchMeasureDomain::ChoiceOf(bool unchecked)
{
  vtkSMPropertyHelper field(this->GetRequiredProperty("ArraySelection"));
  field.SetUseUnchecked(unchecked);
  const char* name = field.GetInputArrayNameToProcess();
  Choice choice(name ? name : "", this->Measure);
  if (vtkSMProperty* property = this->GetRequiredProperty("Measure"))
  {
    vtkSMPropertyHelper measure(property);
    measure.SetUseUnchecked(unchecked);
    choice.second = measure.GetAsInt();
  }
  return choice;
}

double vtkSMBranchMeasureDomain::GetStart()
{
  // A range as wide as a fill value is not the field's.

  if (this->Share > 0 && this->GetMaximumExists(0) && this->GetMaximum(0) < isotopo::LeastFill)
  {
    const double start = this->Share * this->GetMaximum(0);
    const double digit = std::pow(10, std::floor(std::log10(start)));
    return std::round(start / digit) * digit;
  }
  return this->Default;
}

void vtkSMBranchMeasureDomain::StartAtShare(double share)
{
  this->Share = share;
  vtkSMPropertyHelper(this->GetProperty()).Set(this->GetStart());
}

void vtkSMBranchMeasureDomain::Update(vtkSMProperty* /*changed*/)
{
  const Choice choice = this->ChoiceOf(true);
  vtkPVDataInformation* data = this->GetInputDataInformation("Input");
  const vtkSMUncheckedPropertyHelper selection(this->GetRequiredProperty("ArraySelection"));
  const char* name = selection.GetInputArrayNameToProcess();
  vtkPVArrayInformation* array =
    data && name ? data->GetArrayInformation(name, selection.GetInputArrayAssociation()) : nullptr;
  if (!array)
  {
    return;
  }
  const double span = SpanOfArray(array,
    vtkSMUncheckedPropertyHelper(this->GetRequiredProperty("ComponentSelection")).GetAsInt());
  const double whole = VolumeOfBounds(data);
  const double point = whole / std::max<vtkTypeInt64>(array->GetNumberOfTuples(), 2);
  const std::array<double, 3> largest = { span, whole, span * whole };
  // A corner of the domain has a fraction of a point's volume, and a speck is far lower than a
  // peak.
  const std::array<double, 3> least = { 0, point / 10, span * point / 1000 };
  const std::size_t measure = static_cast<unsigned>(choice.second) % largest.size();
  this->LeastPositive = least[measure];
  this->SetEntries({ vtkEntry(0, largest[measure]) });

  // A volume means the same for each field.
  const Choice former = std::exchange(this->Chosen, choice);
  if (former.second != choice.second || (former.first != choice.first && measure != 1))
  {
    vtkSMUncheckedPropertyHelper(this->GetProperty())
      .Set(choice == this->ChoiceOf(false) ? vtkSMPropertyHelper(this->GetProperty()).GetAsDouble()
                                           : this->GetStart());
  }
}
