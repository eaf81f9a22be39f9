#pragma once

#include "Base/Array.h"

namespace isotopo
{

/// A number to sort by, and what it stands for.
struct Keyed
{
  std::uint64_t key;
  Index index;
};

/// A stable parallel radix sort by key. It skips the digits that all keys share, so byte data
/// takes one pass.
void sortByKey(Array<Keyed>& items);

}
