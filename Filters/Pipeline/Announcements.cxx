#include "Pipeline/Announcements.h"

#include <vtkAlgorithm.h>
#include <vtkDataArray.h>
#include <vtkExecutive.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationExecutivePortVectorKey.h>
#include <vtkPointData.h>

#include <set>
#include <vector>

namespace isotopo
{
namespace
{

constexpr int OnPoints = vtkDataObject::FIELD_ASSOCIATION_POINTS;
constexpr int AsScalars = vtkDataSetAttributes::SCALARS;

void announce(vtkInformation* output, const char* name, int type, int componentCount)
{
  vtkDataObject::SetActiveAttribute(output, OnPoints, name, AsScalars);
  vtkDataObject::SetActiveAttributeInfo(
    output, OnPoints, AsScalars, name, type, componentCount, -1);
}

}

void announceScalars(
  vtkInformation* input, vtkInformation* output, const char* field, const char* name, int type)
{
  auto* image = vtkImageData::GetData(input);
  if (!image)
  {
    return;
  }
  // Most sources announce their one array without its name.
  vtkInformation* active = vtkDataObject::GetActiveFieldInformation(output, OnPoints, AsScalars);
  if (active && field && !active->Has(vtkDataObject::FIELD_NAME()))
  {
    active->Set(vtkDataObject::FIELD_NAME(), field);
  }
  for (int i = 0; i < image->GetPointData()->GetNumberOfArrays(); ++i)
  {
    if (vtkDataArray* array = image->GetPointData()->GetArray(i); array && array->GetName())
    {
      announce(output, array->GetName(), array->GetDataType(), array->GetNumberOfComponents());
    }
  }
  announce(output, name, type, 1);
}

bool feedsImageFilter(vtkAlgorithm* filter)
{
  std::set<vtkAlgorithm*> seen;
  for (std::vector<vtkAlgorithm*> waiting{ filter }; !waiting.empty();)
  {
    vtkAlgorithm* next = waiting.back();
    waiting.pop_back();
    if (next->IsA("vtkImageAlgorithm"))
    {
      return true;
    }
    for (int port = 0; port < next->GetNumberOfOutputPorts(); ++port)
    {
      vtkInformation* info = next->GetOutputInformation(port);
      for (int i = 0; i < vtkExecutive::CONSUMERS()->Length(info); ++i)
      {
        vtkAlgorithm* consumer = vtkExecutive::CONSUMERS()->GetExecutives(info)[i]->GetAlgorithm();
        if (consumer && seen.insert(consumer).second)
        {
          waiting.push_back(consumer);
        }
      }
    }
  }
  return false;
}

}
