#include "vtkReebGraphFilter.h"

#include "Analysis/ComputeGraph.h"

#include <vtkObjectFactory.h>

using namespace isotopo;

vtkStandardNewMacro(vtkReebGraphFilter);

void vtkReebGraphFilter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Method: " << this->Method << "\n";
}

vtkReebGraphFilter::vtkReebGraphFilter() = default;

GraphOptions vtkReebGraphFilter::GetGraphOptions()
{
  CheckRange("Method", this->Method, AUTOMATIC, SWEEP);
  return { TreeType::Contour,
    this->Method == SWEEP ? isotopo::Method::LevelSetSweep : isotopo::Method::MonotonePaths };
}
