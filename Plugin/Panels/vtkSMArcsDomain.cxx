#include "vtkSMArcsDomain.h"

#include "Hints.h"

#include <vtkCommand.h>
#include <vtkDataObject.h>
#include <vtkObjectFactory.h>
#include <vtkPVDataInformation.h>
#include <vtkSMProperty.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMUncheckedPropertyHelper.h>

namespace
{

/// A tree's Arcs port, or else `port`.
unsigned ArcsPortOf(vtkSMSourceProxy* source, unsigned port)
{
  const bool isTree = source->GetProperty("MaximumBranches") != nullptr;
  const unsigned arcs = isTree ? source->GetOutputPortIndex("Arcs") : VTK_UNSIGNED_INT_MAX;
  return arcs < source->GetNumberOfOutputPorts() ? arcs : port;
}

}

vtkStandardNewMacro(vtkSMArcsDomain);

int vtkSMArcsDomain::IsInDomain(vtkSMProperty* property)
{
  const vtkSMUncheckedPropertyHelper input(property);
  auto* source =
    input.GetNumberOfElements() == 1 ? vtkSMSourceProxy::SafeDownCast(input.GetAsProxy()) : nullptr;
  vtkPVDataInformation* data =
    source ? source->GetDataInformation(ArcsPortOf(source, input.GetOutputPort())) : nullptr;
  for (const char* name : { "DownNode", "UpNode", "DownScalar", "UpScalar", "BranchId" })
  {
    if (!data || !data->GetArrayInformation(name, vtkDataObject::CELL))
    {
      return NOT_IN_DOMAIN;
    }
  }
  return IN_DOMAIN;
}

void vtkSMArcsDomain::FollowArcs(vtkSMProxy* filter)
{
  using namespace isotopo::panels;
  vtkSMProperty* property = filter->GetProperty("Input");
  if (!property || !property->FindDomain<vtkSMArcsDomain>())
  {
    return;
  }
  const auto follow = [=] {
    if (const Port input = inputOf(filter); input.source)
    {
      if (const int arcs = ArcsPortOf(input.source, input.index); arcs != input.index)
      {
        vtkSMPropertyHelper(property).Set(input.source, arcs);
        filter->UpdateVTKObjects();
      }
    }
  };
  follow();
  observe(property, vtkCommand::ModifiedEvent, follow);
}
