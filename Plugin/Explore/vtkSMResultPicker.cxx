#include "vtkSMResultPicker.h"

#include "Hits.h"
#include "ResultSheet.h"
#include "Words.h"
#include "vtkPVDiagramView.h"

#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkSMRenderViewProxy.h>

#include <algorithm>
#include <cmath>
#include <sstream>

using namespace isotopo;

namespace
{

/// The time stays if the match has a contour then, and otherwise goes to the nearest step with one.
std::string ShowMatch(const Result& result, int match)
{
  constexpr int TracksPort = 2;
  result.setPick({ match });
  if (vtkPVArrayInformation* steps = result.filter()
                                       ->GetDataInformation(TracksPort)
                                       ->GetArrayInformation("Step", vtkDataObject::POINT))
  {
    const double* range = steps->GetComponentRange(0);
    result.goToStep(static_cast<int>(std::clamp<double>(result.step(), range[0], range[1])));
  }
  return result.describePick();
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

std::string ShowStepAndIsovalue(const Result& result, int step, double isovalue)
{
  vtkSMSourceProxy* filter = result.filter();
  vtkSMPropertyHelper match(filter, "Match");
  const std::optional<MatchAt> found = NearestMatch(result.table(), isovalue, match.GetAsInt());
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
  result.goToStep(step);
  return text.str();
}

/// What a pixel of a render view shows: a surface, or a track of a chart at some step.
struct Spot
{
  Result Owner;
  int Id, Step;
};

std::optional<Spot> SpotAt(vtkSMViewProxy* view, double x, double y)
{
  for (vtkSMProxy* display : visibleDisplays(view))
  {
    const std::optional<Result> result = Result::of(producerOf(display));
    auto* diagram = vtkPVDiagramView::SafeDownCast(view->GetClientSideObject());
    if (const int id = result && diagram ? diagram->GetBranchAt(x, y) : -1; id >= 0)
    {
      return Spot{ *result, id, 0 };
    }
    if (!result || result->picksOne() || !vtkSMRenderViewProxy::SafeDownCast(view))
    {
      continue;
    }
    const ResultKind& kind = result->kind();
    vtkSMSourceProxy* filter = result->filter();
    if (portOf(display) == kind.chart)
    {
      const int id = idAt(view, { { filter, kind.chart } }, kind.id, x, y);
      const auto step =
        static_cast<int>(std::lround(Unproject(dataToPixels(view, display), x, y)[0]));
      return id < 0 ? std::nullopt : std::optional(Spot{ *result, id, step });
    }
    if (const int id = portOf(display) == 0
          ? idAt(view, { { filter, 0 }, { filter, std::max(kind.others, 0) } }, kind.id, x, y)
          : -1;
        id >= 0)
    {
      return Spot{ *result, id, result->step() };
    }
  }
  return std::nullopt;
}

/// The row of a spot's id whose step is the nearest.
vtkIdType NearestRow(vtkTable* table, const Spot& spot)
{
  vtkIdType nearest = -1;
  const auto distance = [&](vtkIdType row) {
    return std::abs(valueIn(table, row, "Step") - spot.Step);
  };
  for (vtkIdType row = 0; table && row < table->GetNumberOfRows(); ++row)
  {
    if (valueIn(table, row, spot.Owner.kind().id) == spot.Id &&
      (nearest < 0 || distance(row) < distance(nearest)))
    {
      nearest = row;
    }
  }
  return nearest;
}

}

std::string vtkSMResultPicker::ShowRows(
  vtkSMViewProxy* view, const std::vector<int>& rows, bool toggles)
{
  const std::optional<ResultSheet> sheet = ResultSheet::of(view);
  if (!sheet)
  {
    return {};
  }
  const Result& result = sheet->result();
  if (result.picksOne())
  {
    return rows.empty()
      ? ""
      : ShowMatch(result, std::max(sheet->valueOf(rows.back(), result.kind().id), 0));
  }
  std::vector<int> ids;
  for (const int row : rows)
  {
    const std::vector<int> own = sheet->idsOf(row);
    std::copy_if(own.begin(), own.end(), std::back_inserter(ids),
      [&](int id) { return std::count(ids.begin(), ids.end(), id) == 0; });
  }
  // A new pick reloads the table, so all is read before.
  const int step = rows.empty() ? -1 : sheet->stepOf(rows.back());
  const auto value = [&](const char* column) { return sheet->valueOf(rows.back(), column); };
  const std::string event = sheet->hasEvents() && rows.size() == 1 && !toggles
    ? describeEvent(value("Step"), value("Kind"), value("TrackId"), value("OtherTrackId"))
    : "";
  toggles ? result.toggle(ids) : result.setPick(ids);
  result.goToStep(step);
  return event.empty() ? result.describePick() : event;
}

std::string vtkSMResultPicker::ShowAt(vtkSMViewProxy* view, double x, double y, bool toggles)
{
  const std::optional<Spot> spot = SpotAt(view, x, y);
  if (!spot)
  {
    return ShowOverviewAt(view, x, y);
  }
  const Result& result = spot->Owner;
  toggles ? result.toggle({ spot->Id }) : result.setPick({ spot->Id });
  if (result.hasSteps())
  {
    const vtkSmartPointer<vtkTable> table = result.table();
    result.goToStep(static_cast<int>(valueIn(table, NearestRow(table, *spot), "Step")));
  }
  return result.describePick();
}

std::string vtkSMResultPicker::DescribeAt(vtkSMViewProxy* view, double x, double y)
{
  const std::optional<Spot> spot = SpotAt(view, x, y);
  const vtkSmartPointer<vtkTable> table = spot ? spot->Owner.table() : nullptr;
  return spot ? describeFeature(table, NearestRow(table, *spot)) : "";
}

std::string vtkSMResultPicker::ShowOverviewAt(vtkSMViewProxy* view, double x, double y)
{
  for (vtkSMProxy* display : visibleDisplays(view))
  {
    const std::optional<Result> result = Result::of(producerOf(display));
    if (vtkSMRenderViewProxy::SafeDownCast(view) && result && result->picksOne() &&
      portOf(display) == result->kind().chart)
    {
      const auto [step, isovalue] = Unproject(dataToPixels(view, display), x, y);
      const double* bounds = result->filter()->GetDataInformation(portOf(display))->GetBounds();
      if (step > bounds[0] - 0.5 && step < bounds[1] + 0.5 && isovalue >= bounds[2] &&
        isovalue <= bounds[3])
      {
        return ShowStepAndIsovalue(*result, StepAt(display, bounds, step), isovalue);
      }
    }
  }
  return {};
}
