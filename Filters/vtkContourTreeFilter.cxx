#include "vtkContourTreeFilter.h"

#include "Jobs/GraphJob.h"
#include "Reading/Input.h"

#include <vtkObjectFactory.h>

using namespace isotopo;

vtkStandardNewMacro(vtkContourTreeFilter);

void vtkContourTreeFilter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Subdomain: " << (this->Subdomain.empty() ? "(none)" : this->Subdomain) << "\n";
}

vtkContourTreeFilter::vtkContourTreeFilter()
{
  this->Declare(option::TreeType, this->TreeType);
  this->Declare(option::TreeMethod, this->Method);
  this->Declare(option::TreeConnectivity, this->Connectivity);
}

void vtkContourTreeFilter::SetSubdomain(const char* name)
{
  const std::string chosen = name ? name : "";
  if (std::exchange(this->Subdomain, chosen) != chosen)
  {
    this->Modified();
  }
}

const char* vtkContourTreeFilter::GetSubdomain()
{
  return this->Subdomain.empty() ? nullptr : this->Subdomain.c_str();
}

void vtkContourTreeFilter::SelectSubdomain(
  int /*index*/, int /*port*/, int /*connection*/, int /*association*/, const char* name)
{
  this->SetSubdomain(name && strcmp(name, "None") != 0 ? name : nullptr);
}

InputOptions vtkContourTreeFilter::GetInputOptions()
{
  InputOptions options = this->Superclass::GetInputOptions();
  options.connectivity = static_cast<isotopo::Connectivity>(this->Connectivity);
  options.needsSimplices = this->TreeType == CONTOUR;
  return options;
}

GraphOptions vtkContourTreeFilter::GetGraphOptions()
{
  return { static_cast<isotopo::TreeType>(this->TreeType),
    static_cast<isotopo::Method>(this->Method) };
}

void vtkContourTreeFilter::NoteLoops(int count)
{
  vtkWarningMacro(<< noteOnLoops(count));
}
