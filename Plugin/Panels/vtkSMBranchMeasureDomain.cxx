#include "vtkSMBranchMeasureDomain.h"

#include <vtkObjectFactory.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMUncheckedPropertyHelper.h>

#include <array>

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

void vtkSMBranchMeasureDomain::Update(vtkSMProperty* /*changed*/)
{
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
  const std::array<double, 3> largest = { span, VolumeOfBounds(data), span * VolumeOfBounds(data) };
  vtkSMProperty* measure = this->GetRequiredProperty("Measure");
  const unsigned chosen = measure ? vtkSMUncheckedPropertyHelper(measure).GetAsInt() : 0;
  this->SetEntries({ vtkEntry(0, largest[chosen % largest.size()]) });
}
