#include "vtkSMResultPicker.h"

#include "Proxies.h"
#include "vtkPVClickInformation.h"

#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkSMParaViewPipelineController.h>
#include <vtkSMRenderViewProxy.h>
#include <vtkSpreadSheetView.h>
#include <vtkTable.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>
#include <sstream>

using namespace isotopo;

namespace
{

enum Ports
{
  MatchesPort = 1,
  CatalogPort = 1,
  TracksPort = 2,
  OverviewPort = 3,
  EventsPort = 4
};

bool Shows(vtkSMProxy* display, const char* filter, Ports port)
{
  return isNamed(producerOf(display), filter) &&
    vtkSMPropertyHelper(display, "Input").GetOutputPort() == port;
}

vtkSMProxy* SceneOf(vtkSMProxy* filter)
{
  return vtkNew<vtkSMParaViewPipelineController>()->GetAnimationScene(filter->GetSession());
}

std::vector<double> StepTimes(vtkSMProxy* filter)
{
  vtkNew<vtkPVClickInformation> information;
  filter->GatherInformation(information);
  return information->GetTimes();
}

void GoToStep(vtkSMProxy* filter, int step)
{
  const std::vector<double> times = StepTimes(filter);
  if (step >= 0 && step < static_cast<int>(times.size()))
  {
    vtkSMProxy* scene = SceneOf(filter);
    edit(scene, [&] { vtkSMPropertyHelper(scene, "AnimationTime").Set(times[step]); });
  }
}

std::string Listed(const char* kind, const std::set<int>& ids)
{
  std::string text = ids.empty() ? "All features" : std::string(kind) + (ids.size() > 1 ? "s" : "");
  for (const int id : ids)
  {
    text += (id == *ids.begin() ? " " : ", ") + std::to_string(id);
  }
  return text;
}

/// The time stays if the match has a contour then, and otherwise goes to the nearest step with one.
std::string ShowMatch(vtkSMSourceProxy* filter, int match)
{
  edit(filter, [&] { vtkSMPropertyHelper(filter, "Match").Set(match); });
  const double now = vtkSMPropertyHelper(SceneOf(filter), "AnimationTime").GetAsDouble();
  filter->UpdatePipeline(now);
  std::string text = "Match " + std::to_string(match);
  if (vtkPVArrayInformation* steps =
        filter->GetDataInformation(TracksPort)->GetArrayInformation("Step", vtkDataObject::POINT))
  {
    const std::vector<double> times = StepTimes(filter);
    const double current = std::upper_bound(times.begin(), times.end(), now) - times.begin() - 1;
    const double* range = steps->GetComponentRange(0);
    const auto step = static_cast<int>(std::min(std::max(current, range[0]), range[1]));
    GoToStep(filter, step);
    text += " at step " + std::to_string(step);
  }
  return text;
}

struct MatchAt
{
  int Match;
  double Position, Isovalue;
};

/// The `present` match stays if no other is nearer.
std::optional<MatchAt> NearestMatch(vtkTable* matches, double isovalue, int present)
{
  const double* low = doublesOf(matches, "LowScalar");
  const double* high = doublesOf(matches, "HighScalar");
  std::optional<MatchAt> nearest;
  for (int m = 0, count = low && high ? matches->GetNumberOfRows() : 0; m < count; ++m)
  {
    const double own = std::min(std::max(isovalue, low[m]), high[m]);
    const double gain =
      nearest ? std::abs(nearest->Isovalue - isovalue) - std::abs(own - isovalue) : 1;
    if (gain > 0 || (gain == 0 && m == present))
    {
      const double position = (own - low[m]) / (high[m] - low[m]);
      nearest = MatchAt{ m, std::isfinite(position) ? position : 0.5, own };
    }
  }
  return nearest;
}

/// The point of the plane z = 0 that a matrix takes to a pixel.
std::array<double, 2> Unproject(const std::array<double, 16>& m, double x, double y)
{
  const std::array<double, 3> a = { m[0] - x * m[12], m[1] - x * m[13], m[3] - x * m[15] };
  const std::array<double, 3> b = { m[4] - y * m[12], m[5] - y * m[13], m[7] - y * m[15] };
  const double determinant = a[0] * b[1] - a[1] * b[0];
  return { (a[1] * b[2] - a[2] * b[1]) / determinant, (a[2] * b[0] - a[0] * b[2]) / determinant };
}

/// A Slice is a texture, which shares the width out evenly among the steps. Other displays put each
/// step's colour at its point.
int StepAt(vtkSMProxy* display, const double* bounds, double x)
{
  const char* style = vtkSMPropertyHelper(display, "Representation").GetAsString();
  const double width = bounds[1] - bounds[0];
  const double step = style == std::string("Slice") && width > 0
    ? bounds[0] + std::floor((x - bounds[0]) * (width + 1) / width)
    : std::round(x);
  return static_cast<int>(std::clamp(step, bounds[0], bounds[1]));
}

std::string ShowStepAndIsovalue(vtkSMSourceProxy* filter, int step, double isovalue)
{
  vtkSMPropertyHelper match(filter, "Match");
  const std::optional<MatchAt> found =
    NearestMatch(fetchTable(filter, MatchesPort), isovalue, match.GetAsInt());
  std::ostringstream text;
  text << "Step " << step;
  if (found)
  {
    edit(filter, [&] {
      match.Set(found->Match);
      vtkSMPropertyHelper(filter, "Position").Set(found->Position);
    });
    text << ", isovalue " << found->Isovalue << ", match " << found->Match;
  }
  if (!found || found->Isovalue != isovalue)
  {
    text << ". No match has the isovalue " << isovalue << ".";
  }
  GoToStep(filter, step);
  return text.str();
}

}

std::string vtkSMResultPicker::ShowRows(vtkSMViewProxy* view, const std::vector<int>& rows)
{
  auto* sheet = vtkSpreadSheetView::SafeDownCast(view->GetClientSideObject());
  const std::vector<vtkSMProxy*> displays = visibleDisplays(view);
  if (!sheet || displays.empty())
  {
    return {};
  }
  vtkSMProxy* display = displays.front();
  vtkSMSourceProxy* filter = producerOf(display);
  const auto valueOf = [&](int row, const char* column) {
    const vtkVariant value = sheet->GetValueByName(row, column);
    return value.IsValid() ? value.ToInt() : -1;
  };
  if (Shows(display, "ContourEvolution", MatchesPort) && !rows.empty())
  {
    return ShowMatch(filter, std::max(valueOf(rows.back(), "MatchId"), 0));
  }
  const bool areEvents = Shows(display, "TrackFeatures", EventsPort);
  const bool areTracks = areEvents || Shows(display, "TrackFeatures", CatalogPort);
  if (!areTracks && !Shows(display, "FindFeatures", CatalogPort))
  {
    return {};
  }
  std::set<int> ids;
  for (const int row : rows)
  {
    ids.insert({ valueOf(row, areTracks ? "TrackId" : "FeatureId"),
      areEvents ? valueOf(row, "OtherTrackId") : -1 });
  }
  ids.erase(-1);
  int step = areTracks && !rows.empty() ? valueOf(rows.back(), "Step") : -1;
  // A track that dies can last be seen at the step before.
  constexpr int Death = 1;
  step -= areEvents && step > 0 && valueOf(rows.back(), "Kind") == Death ? 1 : 0;
  edit(filter, [&] {
    setIds(filter, areTracks ? "TrackIds" : "Features", { ids.begin(), ids.end() });
  });
  GoToStep(filter, step);
  return Listed(areTracks ? "Track" : "Feature", ids) +
    (step >= 0 ? " at step " + std::to_string(step) : "");
}

std::string vtkSMResultPicker::ShowOverviewAt(vtkSMViewProxy* view, double x, double y)
{
  for (vtkSMProxy* display : visibleDisplays(view))
  {
    if (vtkSMRenderViewProxy::SafeDownCast(view) &&
      Shows(display, "ContourEvolution", OverviewPort))
    {
      vtkSMSourceProxy* filter = producerOf(display);
      const auto [step, isovalue] = Unproject(dataToPixels(view, display), x, y);
      const double* bounds = filter->GetDataInformation(OverviewPort)->GetBounds();
      if (step > bounds[0] - 0.5 && step < bounds[1] + 0.5 && isovalue >= bounds[2] &&
        isovalue <= bounds[3])
      {
        return ShowStepAndIsovalue(filter, StepAt(display, bounds, step), isovalue);
      }
    }
  }
  return {};
}
