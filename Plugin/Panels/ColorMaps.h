// The colours of ids, critical types and counts, and their legends.
#pragma once

#include <string>

class vtkSMProxy;

namespace isotopo::panels
{

/// Gives a new colour map the colours for its array, unless the user has saved a default for that.
void styleColorMap(vtkSMProxy* table, const std::string& array);

/// If a map has the colours of ids, undoes each rescaling, which would give an id another colour.
void keepIdColors(vtkSMProxy* table);

/// In the GUI, a legend of ids is never shown: it would list all ids that have a colour.
void styleLegend(vtkSMProxy* legend);

/// Keeps the list of critical types to those that are on show, whenever a view renders.
void listPresentTypes(vtkSMProxy* view);

}
