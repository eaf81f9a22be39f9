#include "ResultSheet.h"

#include <vtkSpreadSheetView.h>

#include <algorithm>

namespace isotopo
{

ResultSheet::ResultSheet(vtkSpreadSheetView* sheet, const Result& result, bool areEvents)
  : Sheet(sheet)
  , Owner(result)
  , AreEvents(areEvents)
  , Pick(result.pick())
  , Step(result.hasSteps() ? result.step() : -1)
{
}

std::optional<ResultSheet> ResultSheet::of(vtkSMViewProxy* view)
{
  auto* sheet = vtkSpreadSheetView::SafeDownCast(view->GetClientSideObject());
  const std::optional<Result> result = sheet ? Result::shownIn(view) : std::nullopt;
  const int port = result ? portOf(visibleDisplays(view).front()) : -1;
  if (result && (port == result->kind().table || port == result->kind().events))
  {
    return ResultSheet(sheet, *result, port == result->kind().events);
  }
  return std::nullopt;
}

bool ResultSheet::isLoaded(int row) const
{
  return this->Sheet->IsAvailable(row);
}

int ResultSheet::valueOf(int row, const char* column) const
{
  const vtkVariant value = this->Sheet->GetValueByName(row, column);
  return value.IsValid() ? value.ToInt() : -1;
}

std::vector<int> ResultSheet::idsOf(int row) const
{
  std::vector<int> ids = { this->valueOf(row, this->Owner.kind().id),
    this->AreEvents ? this->valueOf(row, "OtherTrackId") : -1 };
  ids.erase(std::remove(ids.begin(), ids.end(), -1), ids.end());
  return ids;
}

// A track that dies can last be seen at the step before.
int ResultSheet::stepOf(int row) const
{
  constexpr int Death = 1;
  const bool hasSteps = this->Owner.kind().events >= 0;
  return (hasSteps ? this->valueOf(row, "Step") : -1) -
    (this->AreEvents && this->valueOf(row, "Kind") == Death ? 1 : 0);
}

ResultSheet::Mark ResultSheet::markOf(int row) const
{
  const std::vector<int> ids = this->idsOf(row);
  const auto count = std::count_if(ids.begin(), ids.end(),
    [this](int id) { return std::count(this->Pick.begin(), this->Pick.end(), id) > 0; });
  const int step = this->stepOf(row);
  return count == 0 ? Mark::None
    : count == static_cast<std::ptrdiff_t>(ids.size()) && (step < 0 || step == this->Step)
    ? Mark::OnShow
    : Mark::Related;
}

std::optional<std::array<double, 3>> ResultSheet::colorOf(int row) const
{
  const int id = this->Owner.picksOne() ? -1 : this->valueOf(row, this->Owner.kind().id);
  return id < 0 ? std::nullopt : std::optional(this->Owner.colorOf(id));
}

}
