// For the small hash tables of inner loops. They hold only a number for each key, and so stay in
// the cache. All other tables are those of IndexMap.h.
#pragma once

#include "Base/Types.h"

namespace isotopo
{

/// The first slot from a key's own on for which `stops` holds: it must do so for an empty slot, and
/// for that of the key. Precondition: `size` is a power of two, and some slot is empty.
template <typename Slot, typename Stops>
Slot& probe(Slot* slots, std::size_t size, std::uint64_t key, const Stops& stops)
{
  std::size_t place = key * GoldenRatio >> (64 - lowestBit(size));
  while (!stops(slots[place]))
  {
    place = (place + 1) & (size - 1);
  }
  return slots[place];
}

}
