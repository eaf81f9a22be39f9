#pragma once

#include "Proxies.h"

#include <map>

namespace isotopo
{

/// Ids are places in a ranking, which a new threshold or time changes. This keeps a pick on the
/// same extrema instead, and drops those that are gone. Only the GUI uses it: a script's ids stay.
class ISOTOPOLOGYEXPLORE_EXPORT PickKeeper
{
public:
  /// Call it after a filter has run. Returns what to tell the user if it has changed a pick.
  std::string follow(vtkSMProxy* filter);

private:
  /// The step, if the table has one, and the extremum's point.
  using Identity = std::array<double, 2>;

  struct Known
  {
    std::vector<int> ids;
    std::vector<Identity> identities;
    double time;
  };

  /// `lastsInTime` keeps the ids that the table lacks until the time changes.
  std::vector<int> renumber(vtkSMProxy* owner, const std::vector<int>& ids, vtkTable* table,
    const char* idColumn, bool lastsInTime);

  /// By the global id of the filter that has the pick.
  std::map<vtkTypeUInt32, Known> Picks;
};

}
