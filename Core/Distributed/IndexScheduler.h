#pragma once

#include "Distributed/Team.h"
#include "Evolution/TimeIndex.h"

namespace isotopo
{

/// Shares the computing of a time index's records among ranks. Rank 0 assigns one record to each
/// rank, and then all compute at once. No rank holds more than the two steps of its record.
class IndexScheduler
{
public:
  /// On rank 0: what the index should call instead of computing a record.
  TimeIndex::Delegate delegate();

  /// All ranks call this after each step. `index` is null except on rank 0. When the index asks for
  /// no further step, this call completes all its records.
  void work(Team& team, TimeIndex* index, Monitor& monitor);

private:
  Messages Unassigned, Held;
  int AssignedCount = 0;
};

}
