#include "ColorMaps.h"

#include "isotopo/Options.h"

#include "Hints.h"

#include <vtkCommand.h>
#include <vtkMath.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSettings.h>
#include <vtkSMTransferFunctionProxy.h>

#include <array>
#include <cmath>

namespace isotopo::panels
{
namespace
{

constexpr const char* PresentOnly = "ShowIndexedColorActiveValues";

/// A colour of its own for each of the first ids, whatever range is on show, so that a feature
/// looks the same everywhere. Steps of the golden angle keep successive hues apart.
std::vector<double> idColors()
{

  std::vector<double> points;
  for (int id = 0; id < ColorCount; ++id)
  {
    const std::array<double, 3> hsv = { std::fmod(0.58 + 0.381966 * id, 1),
      id / 8 % 2 == 0 ? 0.72 : 0.45, id / 8 % 3 == 2 ? 0.65 : 0.9 };
    std::array<double, 3> rgb{};
    vtkMath::HSVToRGB(hsv.data(), rgb.data());
    points.insert(points.end(), { static_cast<double>(id), rgb[0], rgb[1], rgb[2] });
  }
  return points;
}

/// The values at which the colours stand may differ.
bool hasIdColors(vtkSMProxy* table)
{
  static const std::vector<double> expected = idColors();
  const std::vector<double> points = vtkSMPropertyHelper(table, "RGBPoints").GetDoubleArray();
  bool isSame = points.size() == expected.size();
  for (std::size_t i = 0; isSame && i < points.size(); ++i)
  {
    isSame = i % 4 == 0 || std::abs(points[i] - expected[i]) < 1e-4;
  }
  return isSame;
}

void setIdColors(vtkSMProxy* table)
{
  const std::vector<double> points = idColors();
  vtkSMPropertyHelper(table, "RGBPoints").Set(points.data(), static_cast<unsigned>(points.size()));
}

void colorIds(vtkSMProxy* table)
{
  setIdColors(table);
  setProperty(table, "AutomaticRescaleRangeMode", { "-1" });
  setProperty(table, "ScalarRangeInitialized", { "1" });
  for (const std::string end : { "Above", "Below" })
  {
    setProperty(table, "Use" + end + "RangeColor", { "1" });
    setProperty(table, end + "RangeColor", { "0.7", "0.7", "0.7" });
  }
}

void colorCriticalTypes(vtkSMProxy* table)
{
  const std::array<double, 21> colors = { 0.2, 0.4, 0.9, 0.5, 0.8, 0.9, 1, 0.75, 0.4, 0.85, 0.2,
    0.2, 0.6, 0.3, 0.7, 0.7, 0.7, 0.7, 0.4, 0.7, 0.4 };
  vtkSMPropertyHelper(table, "IndexedColors").Set(colors.data(), colors.size());
  setProperty(table, "Annotations",
    { "0", "minimum", "1", "join", "2", "split", "3", "maximum", "4", "multiple saddle", "5",
      "regular", "6", "genus change" });
  setProperty(table, "IndexedLookup", { "1" });
  if (isUserActing())
  {
    setProperty(table, PresentOnly, { "1" });
  }
}

bool isCount(const std::string& array)
{
  return array == "NumberOfPieces" || array == "Splits" || array == "Merges";
}

/// A colour map is registered as "<array>.PVLookupTable".
std::string arrayOf(vtkSMProxy* table)
{
  const char* name = table->GetSessionProxyManager()->GetProxyName("lookup_tables", table);
  const std::string text = name ? name : "";
  return text.substr(0, text.rfind('.'));
}

}

void styleColorMap(vtkSMProxy* table, const std::string& array)
{
  if (vtkSMSettings::GetInstance()->HasSetting((".array_lookup_tables." + array).c_str()))
  {
    return;
  }
  if (array == "BranchId" || array == "PieceId" || array == "FeatureId" || array == "ColorId")
  {
    colorIds(table);
  }
  else if (array == "CriticalType")
  {
    colorCriticalTypes(table);
  }
  else if (isCount(array) && isUserActing())
  {
    vtkSMTransferFunctionProxy::ApplyPreset(table, "Inferno (matplotlib)");
    setProperty(table, "AutomaticRescaleRangeMode", { "2" }); // Fit the data on each Apply.
  }
}

void keepIdColors(vtkSMProxy* table)
{
  if (vtkSMProperty* points = table->GetProperty("RGBPoints"))
  {
    observe(points, vtkCommand::ModifiedEvent, [table] {
      if (hasIdColors(table))
      {
        setIdColors(table);
      }
    });
  }
}

void styleLegend(vtkSMProxy* legend)
{
  observe(legend->GetProperty("Visibility"), vtkCommand::ModifiedEvent, [legend] {
    vtkSMProxy* table = vtkSMPropertyHelper(legend, "LookupTable").GetAsProxy();
    if (table && isUserActing() && hasIdColors(table))
    {
      vtkSMPropertyHelper(legend, "Visibility").Set(0);
      vtkSMPropertyHelper(legend, "Enabled", true).Set(0);
    }
  });
  vtkSMProxy* table = vtkSMPropertyHelper(legend, "LookupTable").GetAsProxy();
  if (!table || !isUserActing())
  {
    return;
  }
  if (hasIdColors(table))
  {
    setProperty(legend, "Visibility", { "0" });
  }
  else if (const std::string array = arrayOf(table); isCount(array) || array == "CriticalType")
  {
    setProperty(legend, "TitleFontSize", { "12" });
    setProperty(legend, "LabelFontSize", { "12" });
    setProperty(legend, "RangeLabelFormat", { "%g" });
    setProperty(legend, "ScalarBarLength", { isCount(array) ? "0.6" : "0.18" });
  }
}

// ParaView renews the list only on Apply, and Rescale to Data Range cuts it to the types of one
// display. A type that is not on the list would lose its colour.
void listPresentTypes(vtkSMProxy* view)
{
  const auto renew = [view] {
    vtkSMProxy* table =
      view->GetSessionProxyManager()->GetProxy("lookup_tables", "CriticalType.PVLookupTable");
    if (table && vtkSMPropertyHelper(table, PresentOnly).GetAsInt() != 0)
    {
      vtkSMTransferFunctionProxy::ComputeAvailableAnnotations(table, false);
    }
  };
  observe(view, vtkCommand::StartEvent, renew);
  observe(view, vtkCommand::UpdateDataEvent, renew);
}

}
