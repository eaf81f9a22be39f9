#pragma once

#include "Distributed/Team.h"
#include "Evolution/TimeIndex.h"

namespace isotopo
{

/// Shares the computing of an index's records among ranks. Rank 0 deals one record to each rank in
/// turn, and then all compute at once. No rank holds more than the two steps of its record.
class IndexCrew
{
public:
  /// On rank 0: what the index should call instead of computing a record.
  TimeIndex::Delegate delegate();

  /// All ranks call it after each step. `index` is null except on rank 0. Once that needs no
  /// further step, it has all its records.
  void work(Team& team, TimeIndex* index, Monitor& monitor);

private:
  Messages Undealt, Held;
  int DealtCount = 0;
};

}
