// Small steps with ParaView's proxies, which the classes of this folder share.
#pragma once

#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMViewProxy.h>
#include <vtkTable.h>

#include <array>
#include <functional>
#include <string>
#include <vector>

namespace isotopo
{

/// The port of a tree filter that has its arcs.
constexpr int ArcsPort = 1;

/// False for null.
bool isNamed(vtkSMProxy* proxy, const char* xmlName);

bool isTreeFilter(vtkSMProxy* proxy);

/// The source that an input property holds, or null.
vtkSMSourceProxy* producerOf(vtkSMProxy* proxy, const char* input = "Input");

/// The display of a source's port in a view, if it is visible.
vtkSMProxy* visibleDisplay(vtkSMViewProxy* view, vtkSMSourceProxy* source, int port = 0);

std::vector<vtkSMProxy*> visibleDisplays(vtkSMViewProxy* view);

/// Changes a proxy's properties as its panel would, so that a Python trace records it.
void edit(vtkSMProxy* proxy, const std::function<void()>& change);

void setIds(vtkSMProxy* proxy, const char* property, const std::vector<int>& ids);

/// Gives a Flexible Isosurface the field, the domain and the measure of a tree filter. Returns
/// whether any was another.
bool copySettings(vtkSMProxy* tree, vtkSMProxy* contours);

/// Runs `action` without a record for Undo, for what is derived from recorded properties.
void withoutUndo(const std::function<void()>& action);

/// A port's table as the first rank has it now, or null.
vtkSmartPointer<vtkTable> fetchTable(vtkSMSourceProxy* filter, int port);

/// Null if there is no table, or no such column of doubles.
const double* doublesOf(vtkTable* table, const char* column);

/// A 4 by 4 matrix, row by row, that takes a display's data to a render view's pixels and depth.
std::array<double, 16> dataToPixels(vtkSMViewProxy* view, vtkSMProxy* display);

}
