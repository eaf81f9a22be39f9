// Hash tables whose keys are indices.
#pragma once

#include "Base/Types.h"

#include <tsl/robin_map.h>
#include <tsl/robin_set.h>

namespace isotopo
{

/// The standard hash leaves a number as it is. Runs of consecutive indices would then pile up in a
/// table that is smaller than their range, and each insertion would move a whole run.
struct IndexHash
{
  std::size_t operator()(Index index) const { return index * GoldenRatio >> 32; }
};

template <typename T>
using IndexMap = tsl::robin_map<Index, T, IndexHash>;
using IndexSet = tsl::robin_set<Index, IndexHash>;

}
