#pragma once

class pqView;

namespace isotopo
{

/// If a view has the table of a result, its rows get their features' colours and the marks of the
/// pick, and its mouse and keys pick. Call it whenever the pick or the time may have changed.
void markTable(pqView* view);

}
