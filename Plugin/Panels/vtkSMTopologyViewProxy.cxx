#include "vtkSMTopologyViewProxy.h"

#include "Hints.h"

#include <vtkObjectFactory.h>
#include <vtkPVDataInformation.h>
#include <vtkSMSourceProxy.h>

vtkStandardNewMacro(vtkSMTopologyViewProxy);

bool vtkSMTopologyViewProxy::CanDisplayData(vtkSMSourceProxy* producer, int port)
{
  using namespace isotopo::panels;
  if (!this->Superclass::CanDisplayData(producer, port))
  {
    return false;
  }
  Port origin{ producer, port };
  while (origin.source && viewTypeOf(origin) != this->GetXMLName())
  {
    origin = inputOf(origin.source);
  }
  return origin.source || producer->GetDataInformation(port)->DataSetTypeIsA("vtkTable");
}
