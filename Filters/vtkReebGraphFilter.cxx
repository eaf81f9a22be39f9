#include "vtkReebGraphFilter.h"

#include "Jobs/GraphJob.h"

#include <vtkObjectFactory.h>

using namespace isotopo;

vtkStandardNewMacro(vtkReebGraphFilter);

vtkReebGraphFilter::vtkReebGraphFilter()
{
  this->Declare(option::ReebMethod, this->Method);
}

GraphOptions vtkReebGraphFilter::GetGraphOptions()
{
  return { TreeType::Contour,
    this->Method == SWEEP ? isotopo::Method::LevelSetSweep : isotopo::Method::MonotonePaths };
}
