// The hints by which a filter changes the view that shows it. vtkSMFirstDisplay.h lists them.
#pragma once

class vtkSMViewProxy;

namespace isotopo::panels
{

/// From now on, the view follows the hints of what it shows.
void followViewHints(vtkSMViewProxy* view);

}
