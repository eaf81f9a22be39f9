#include "PickKeeper.h"

#include "Result.h"
#include "vtkSMExploration.h"

#include <algorithm>
#include <utility>

namespace isotopo
{
namespace
{

std::array<double, 2> identityOf(vtkTable* table, vtkIdType row)
{
  const char* point = table->GetColumnByName("PeakVertex") ? "PeakVertex"
    : valueIn(table, row, "Extrema") == 1                  ? "BirthVertex"
                                                           : "DeathVertex";
  return { table->GetColumnByName("Step") ? valueIn(table, row, "Step") : 0,
    valueIn(table, row, point) };
}

}

std::vector<int> PickKeeper::renumber(vtkSMProxy* owner, const std::vector<int>& ids,
  vtkTable* table, const char* idColumn, bool lastsInTime)
{
  const Known before = std::exchange(this->Picks[owner->GetGlobalID()], {});
  const bool isSamePick = before.ids == ids;
  const bool mayHaveMoved = isSamePick && !(lastsInTime && before.time == timeOf(owner));
  Known now{ {}, {}, timeOf(owner) };
  for (std::size_t i = 0; i < ids.size(); ++i)
  {
    const vtkIdType row = findRow(table, [&](vtkIdType own) {
      return mayHaveMoved ? identityOf(table, own) == before.identities[i]
                          : valueIn(table, own, idColumn) == ids[i];
    });
    if (row >= 0 || (lastsInTime && !mayHaveMoved))
    {
      now.ids.push_back(row < 0 ? ids[i] : static_cast<int>(valueIn(table, row, idColumn)));
      now.identities.push_back(row < 0 ? Identity{ -1, -1 } : identityOf(table, row));
    }
  }
  return (this->Picks[owner->GetGlobalID()] = now).ids;
}

std::string PickKeeper::follow(vtkSMProxy* filter)
{
  vtkNew<vtkSMExploration> exploration;
  if (exploration->Find(filter) && exploration->GetDiagram())
  {
    // A branch that is simplified away returns with the slider.
    const std::vector<int> ids = exploration->GetPick();
    const std::vector<int> kept = this->renumber(exploration->GetContours(), ids,
      ids.empty() ? nullptr : exploration->FetchBranches(), "BranchId", true);
    if (kept != ids)
    {
      withoutUndo([&] { exploration->SetPick(kept); });
    }
    return kept.size() < ids.size() ? "The pick is cleared: its extremum is not there at this time."
      : kept != ids                 ? "The picked branch has another number at this time."
                                    : "";
  }
  const std::optional<Result> result = Result::of(filter);
  const std::vector<int> ids = result && !result->picksOne() ? result->pick() : std::vector<int>();
  // An id of -1 asks for no surface at all.
  if (!result || std::count(ids.begin(), ids.end(), -1) > 0)
  {
    return {};
  }
  const std::vector<int> kept =
    this->renumber(filter, ids, ids.empty() ? nullptr : result->table(), result->kind().id, false);
  if (kept == ids)
  {
    return {};
  }
  withoutUndo([&] { result->setPick(kept); });
  return kept.empty() ? "What was picked is no longer listed, so all features show."
                      : result->describePick();
}

}
