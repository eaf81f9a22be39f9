#include "vtkSMIndexDomain.h"

#include <vtkCommand.h>
#include <vtkObjectFactory.h>
#include <vtkPVDataInformation.h>
#include <vtkPVXMLElement.h>
#include <vtkSMProperty.h>
#include <vtkSMSourceProxy.h>

#include <algorithm>

vtkStandardNewMacro(vtkSMIndexDomain);

int vtkSMIndexDomain::ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element)
{
  if (element->GetScalarAttribute("rows_of_port", &this->Port))
  {
    property->GetParent()->AddObserver(
      vtkCommand::UpdateDataEvent, this, &vtkSMIndexDomain::CountRows);
  }
  return this->Superclass::ReadXMLAttributes(property, element);
}

void vtkSMIndexDomain::Update(vtkSMProperty* /*changed*/)
{
  if (vtkPVDataInformation* data =
        this->Port < 0 ? this->GetInputDataInformation("Input") : nullptr)
  {
    this->SetCount(data->GetNumberOfTimeSteps());
  }
}

void vtkSMIndexDomain::CountRows()
{
  auto* filter = vtkSMSourceProxy::SafeDownCast(this->GetProperty()->GetParent());
  this->SetCount(filter->GetDataInformation(this->Port)->GetNumberOfRows());
}

void vtkSMIndexDomain::SetCount(vtkTypeInt64 count)
{
  this->SetEntries({ vtkEntry(0, static_cast<int>(std::max<vtkTypeInt64>(count - 1, 0))) });
}
