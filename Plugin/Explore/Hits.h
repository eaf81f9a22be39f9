#pragma once

#include <utility>
#include <vector>

class vtkSMSourceProxy;
class vtkSMViewProxy;

namespace isotopo
{

/// What a click on a pixel of a render view means: the value of a cell array on one of the ports
/// that are on show, or -1. A port's source may be null.
int idAt(vtkSMViewProxy* view, const std::vector<std::pair<vtkSMSourceProxy*, int>>& ports,
  const char* array, double x, double y);

}
