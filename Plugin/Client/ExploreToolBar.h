#pragma once

class QMainWindow;

namespace isotopo
{

/// Adds the Topology menu, and the toolbar with Explore Topology and the sliders of the exploration
/// that the active view or filter belongs to.
void addExploreToolBar(QMainWindow* window);

}
