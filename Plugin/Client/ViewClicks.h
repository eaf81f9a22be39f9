#pragma once

class QMainWindow;

namespace isotopo
{

/// From now on, a click in an exploration's view picks a branch, and one on a row of results or on
/// the Overview shows what it stands for. The window's status bar tells what that is.
void watchViewClicks(QMainWindow* window);

}
