// What the toolbar, the status bar and the tooltips say. A semicolon may break the line. Each is
// empty if the table lacks the row.
#pragma once

#include <vtkType.h>

#include <string>

class vtkTable;

namespace isotopo
{

/// From a persistence diagram. The contour lies `position` of the way up the branch.
std::string describeBranch(vtkTable* diagram, int id, double position);

/// From the catalog of features or of tracks.
std::string describeFeature(vtkTable* catalog, vtkIdType row);

/// `kind` is that of the table of events.
std::string describeEvent(int step, int kind, int track, int other);

}
