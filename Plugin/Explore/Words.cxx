#include "Words.h"

#include "Proxies.h"

#include <cmath>
#include <sstream>

namespace isotopo
{
namespace
{

std::ostringstream withFewDigits()
{
  std::ostringstream text;
  text.precision(5);
  return text;
}

}

std::string describeBranch(vtkTable* diagram, int id, double position)
{
  const vtkIdType row =
    findRow(diagram, [&](vtkIdType own) { return valueIn(diagram, own, "BranchId") == id; });
  if (row < 0)
  {
    return {};
  }
  const auto value = [&](const char* column) { return valueIn(diagram, row, column); };
  const auto extrema = static_cast<int>(value("Extrema"));
  std::ostringstream text = withFewDigits();
  text << "Branch " << id << ": isovalue " << value("Birth") + position * value("Persistence")
       << (extrema >= 2 ? ", maximum " : ", saddle ") << value("Death")
       << (extrema % 2 == 1 ? ", minimum " : ", saddle ") << value("Birth") << "; persistence "
       << value("Persistence") << ", volume " << value("Volume");
  return text.str();
}

std::string describeFeature(vtkTable* catalog, vtkIdType row)
{
  if (row < 0)
  {
    return {};
  }
  const auto value = [&](const char* column) { return valueIn(catalog, row, column); };
  const auto whole = [&](const char* column) { return static_cast<int>(value(column)); };
  std::ostringstream text = withFewDigits();
  if (catalog->GetColumnByName("PairId"))
  {
    constexpr std::array Kinds = { "component", "tunnel", "void", "closed volume" };
    text << "Pair " << whole("PairId") << ": a " << Kinds.at(whole("Dimension")) << ", born at "
         << value("Birth");
    std::isinf(value("Death"))
      ? text << ", that never dies"
      : text << ", dies at " << value("Death") << "; persistence " << value("Persistence");
    return text.str();
  }
  catalog->GetColumnByName("TrackId")
    ? text << "Track " << whole("TrackId") << " at step " << whole("Step")
    : text << "Feature " << whole("FeatureId");
  text << (value("PeakValue") < value("SaddleValue") ? ": pit " : ": peak ") << value("PeakValue");
  for (int axis = 0; axis < 3; ++axis)
  {
    text << (axis == 0 ? " at (" : ", ") << valueIn(catalog, row, "PeakPosition", axis);
  }
  text << "); saddle " << value("SaddleValue") << ", persistence " << value("Persistence")
       << ", volume " << value("Volume");
  return text.str();
}

std::string describeEvent(int step, int kind, int track, int other)
{
  const std::array verbs = { " is born", " is gone", " splits off track ", " merges into track " };
  return "At step " + std::to_string(step) + ", track " + std::to_string(track) + verbs.at(kind) +
    (other < 0 ? "" : std::to_string(other));
}

}
