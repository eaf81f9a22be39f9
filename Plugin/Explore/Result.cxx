#include "Result.h"

#include "isotopo/Options.h"

#include "Words.h"
#include "vtkPVClickInformation.h"

#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMParaViewPipelineControllerWithRendering.h>
#include <vtkScalarsToColors.h>

#include <algorithm>
#include <cmath>

namespace isotopo
{
namespace
{

constexpr std::array<ResultKind, 4> Kinds = { {
  { "FindFeatures", "Features", "FeatureId", "Feature", 1, -1, -1, 3, false, "PeakPosition" },
  { "TrackFeatures", "TrackIds", "TrackId", "Track", 1, 4, 5, 6, false, "PeakPosition" },
  { "ContourEvolution", "Match", "MatchId", "Match", 1, -1, 3, -1, true, nullptr },
  { "PersistentHomology", "Pairs", "PairId", "Pair", 1, -1, -1, -1, false, nullptr },
} };

}

int portOf(vtkSMProxy* display)
{
  return static_cast<int>(vtkSMPropertyHelper(display, "Input").GetOutputPort());
}

std::optional<Result> Result::of(vtkSMProxy* filter)
{
  for (const ResultKind& kind : Kinds)
  {
    if (isNamed(filter, kind.filter))
    {
      return Result(vtkSMSourceProxy::SafeDownCast(filter), kind);
    }
  }
  return std::nullopt;
}

std::optional<Result> Result::shownIn(vtkSMViewProxy* view)
{
  for (vtkSMProxy* display : view ? visibleDisplays(view) : std::vector<vtkSMProxy*>())
  {
    if (const std::optional<Result> result = of(producerOf(display)))
    {
      return result;
    }
  }
  return std::nullopt;
}

std::vector<int> Result::pick() const
{
  return vtkSMPropertyHelper(this->Filter, this->Kind->property).GetIntArray();
}

void Result::setPick(const std::vector<int>& ids) const
{
  const bool hasOthers = this->Kind->others >= 0 && !ids.empty();
  edit(this->Filter, [&] {
    setIds(this->Filter, this->Kind->property, ids);
    if (hasOthers)
    {
      vtkSMPropertyHelper(this->Filter, "DrawOthers").Set(1);
    }
  });
  this->Filter->UpdatePipeline(timeOf(this->Filter));
  for (vtkSMViewProxy* view : allViews(this->Filter))
  {
    if (hasOthers && view->IsA("vtkSMRenderViewProxy") && visibleDisplay(view, this->Filter))
    {
      this->fadeOthers(view);
    }
  }
}

/// An opacity that the user has set stays.
void Result::fadeOthers(vtkSMViewProxy* view) const
{
  auto* display = vtkSMPVRepresentationProxy::SafeDownCast(
    vtkNew<vtkSMParaViewPipelineControllerWithRendering>()->Show(
      this->Filter, this->Kind->others, view));
  if (display && vtkSMPropertyHelper(display, "Opacity").GetAsDouble() == 1)
  {
    display->SetScalarColoring("ColorId", vtkDataObject::CELL);
    vtkNew<vtkPVClickInformation> shape;
    this->Filter->GatherInformation(shape);
    edit(display, [&] {
      vtkSMPropertyHelper(display, "Representation").Set("Surface");
      vtkSMPropertyHelper(display, "Opacity").Set(shape->HasSurfaces() ? 0.12 : 0.5);
    });
  }
}

void Result::toggle(const std::vector<int>& ids) const
{
  std::vector<int> pick = this->pick();
  const auto isGiven = [&](int id) { return std::count(ids.begin(), ids.end(), id) > 0; };
  const auto rest = std::remove_if(pick.begin(), pick.end(), isGiven);
  const bool hadAll = static_cast<std::size_t>(pick.end() - rest) == ids.size();
  pick.erase(rest, pick.end());
  pick.insert(pick.end(), ids.begin(), hadAll ? ids.begin() : ids.end());
  this->setPick(pick);
}

vtkSmartPointer<vtkTable> Result::table() const
{
  return fetchTable(this->Filter, this->Kind->table);
}

vtkIdType Result::rowOf(vtkTable* table, int id) const
{
  const int step = table && table->GetColumnByName("Step") ? this->step() : -1;
  return findRow(table, [&](vtkIdType row) {
    return valueIn(table, row, this->Kind->id) == id &&
      (step < 0 || valueIn(table, row, "Step") == step);
  });
}

std::array<double, 3> Result::colorOf(int id) const
{

  std::array<double, 3> color{};
  idColors(this->Filter, "ColorId")->GetColor(id % isotopo::ColorCount, color.data());
  return color;
}

std::vector<double> Result::times() const
{
  vtkNew<vtkPVClickInformation> information;
  this->Filter->GatherInformation(information);
  return information->GetTimes();
}

int Result::step() const
{
  const std::vector<double> times = this->times();
  const auto after = std::upper_bound(times.begin(), times.end(), timeOf(this->Filter));
  return std::max(static_cast<int>(after - times.begin()) - 1, 0);
}

void Result::goToStep(int step) const
{
  const std::vector<double> times = this->times();
  if (step >= 0 && step < static_cast<int>(times.size()))
  {
    vtkSMProxy* scene =
      vtkNew<vtkSMParaViewPipelineController>()->GetAnimationScene(this->Filter->GetSession());
    edit(scene, [&] { vtkSMPropertyHelper(scene, "AnimationTime").Set(times[step]); });
  }
}

std::string Result::describePick() const
{
  const std::vector<int> ids = this->pick();
  if (ids.size() == 1 && !this->picksOne())
  {
    const vtkSmartPointer<vtkTable> rows = this->table();
    if (const vtkIdType row = this->rowOf(rows, ids[0]); row >= 0)
    {
      return describeFeature(rows, row);
    }
  }
  std::string text = ids.empty() ? (this->Kind->others >= 0 ? "All features" : "The main cycles")
                                 : this->Kind->noun + std::string(ids.size() > 1 ? "s" : "");
  for (const int& id : ids)
  {
    text += (&id == ids.data() ? " " : ", ") + std::to_string(id);
  }
  return text +
    (this->hasSteps() && !ids.empty() ? " at step " + std::to_string(this->step()) : "");
}

}
