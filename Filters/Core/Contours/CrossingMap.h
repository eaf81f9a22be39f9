#pragma once

#include "Contours/Crossing.h"

#include <tsl/robin_map.h>

namespace isotopo
{

struct CrossingHash
{
  std::size_t operator()(const Crossing& edge) const
  {
    constexpr Key Golden = 0x9e3779b97f4a7c15;
    const Key mixed =
      (static_cast<Key>(edge.below) * Golden + static_cast<Key>(edge.above)) * Golden;
    return mixed ^ mixed >> 32;
  }
};

/// What a search knows of the edges that it has reached. Its size follows the contour's.
template <typename T>
using CrossingMap =
  tsl::robin_map<Crossing, T, CrossingHash, std::equal_to<>, RawAllocator<std::pair<Crossing, T>>>;

}
