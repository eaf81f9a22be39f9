// Small steps with ParaView's proxies, which the classes of this folder share.
#pragma once

#include "IsoTopologyExploreModule.h"

#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMViewProxy.h>
#include <vtkTable.h>

#include <array>
#include <functional>
#include <string>
#include <vector>

class vtkMatrix4x4;
class vtkScalarsToColors;

namespace isotopo
{

/// The port of a tree filter that has its arcs.
constexpr int ArcsPort = 1;

/// False for null.
ISOTOPOLOGYEXPLORE_EXPORT bool isNamed(vtkSMProxy* proxy, const char* xmlName);

ISOTOPOLOGYEXPLORE_EXPORT bool isTreeFilter(vtkSMProxy* proxy);

/// The source that an input property holds, or null.
ISOTOPOLOGYEXPLORE_EXPORT vtkSMSourceProxy* producerOf(
  vtkSMProxy* proxy, const char* input = "Input");

/// The display of a source's port in a view, if it is visible.
ISOTOPOLOGYEXPLORE_EXPORT vtkSMProxy* visibleDisplay(
  vtkSMViewProxy* view, vtkSMSourceProxy* source, int port = 0);

ISOTOPOLOGYEXPLORE_EXPORT std::vector<vtkSMProxy*> visibleDisplays(vtkSMViewProxy* view);

/// Changes a proxy's properties as its panel would, so that a Python trace records it.
ISOTOPOLOGYEXPLORE_EXPORT void edit(vtkSMProxy* proxy, const std::function<void()>& change);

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

/// A value of a table, or NaN if it has none there.
double valueIn(vtkTable* table, vtkIdType row, const char* column, int component = 0);

/// The first row for which a test holds, or -1.
vtkIdType findRow(vtkTable* table, const std::function<bool(vtkIdType)>& test);

/// The animation's time.
double timeOf(vtkSMProxy* proxy);

std::vector<vtkSMViewProxy*> allViews(vtkSMProxy* any);

/// Of the colour map that the ids in an array have.
vtkScalarsToColors* idColors(vtkSMProxy* any, const char* array);

/// `configure` runs before the filter is registered, so that a trace has its settings.
ISOTOPOLOGYEXPLORE_EXPORT vtkSMSourceProxy* addFilter(const char* kind, const char* name,
  vtkSMSourceProxy* input, int port, const std::function<void(vtkSMProxy*)>& configure = nullptr);

/// Gives a filter as its field the array by which a view, which may be null, colours its input.
ISOTOPOLOGYEXPLORE_EXPORT void adoptShownArray(vtkSMProxy* filter, vtkSMViewProxy* view);

/// From a display's data to the space of its view. Null if it has no geometry.
vtkMatrix4x4* placementOf(vtkSMProxy* display);

/// A 4 by 4 matrix, row by row, that takes a display's data to a render view's pixels and depth.
std::array<double, 16> dataToPixels(vtkSMViewProxy* view, vtkSMProxy* display);

}
