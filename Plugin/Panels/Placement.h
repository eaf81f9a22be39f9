// Which view shows a new filter.
#pragma once

class vtkSMProxy;
class vtkSMSourceProxy;

namespace isotopo::panels
{

/// ParaView shows a new source in the active view. If that is a drawing, a chart or a table, and
/// the source does not belong there, this sends it to a view of space.
void chooseView(vtkSMSourceProxy* source);

/// If a new view is a further one that one Apply opens, leaves an empty place for it below the
/// last. ParaView would halve the view of space again.
void makeRoom(vtkSMProxy* view);

}
