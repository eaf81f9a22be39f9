// A *streak* is made of consecutive items with the same bits. Scans and masks often have a large
// background, where each stage of an algorithm can then treat many vertices as one.
#pragma once

#include "Base/Types.h"

#include <algorithm>
#include <cstring>

namespace isotopo
{

/// Whether `Count` items each have the bits of the item after them. It does not branch.
template <std::size_t Count, typename T>
bool repeatsFor(const T* items)
{
  constexpr std::size_t Bytes = Count * sizeof(T);
  constexpr std::size_t Word = std::min(Bytes, sizeof(std::uint64_t));
  static_assert(Bytes % Word == 0);
  std::uint64_t differences = 0;
  for (std::size_t at = 0; at < Bytes; at += Word)
  {
    std::uint64_t own = 0;
    std::uint64_t next = 0;
    std::memcpy(&own, reinterpret_cast<const char*>(items) + at, Word);
    std::memcpy(&next, reinterpret_cast<const char*>(items + 1) + at, Word);
    differences |= own ^ next;
  }
  return differences == 0;
}

/// Covers the places from `first` to `last` in ascending order. It calls `onStreak(first, last)`
/// for the streaks, and `onRest(first, last)` for what lies between them. It passes no streak of
/// fewer than 9 items to `onStreak`, and no streak of more than 15 to `onRest`. Both may overwrite
/// their items.
template <typename T, typename OnStreak, typename OnRest>
void forEachStreak(
  const T* items, Index first, Index last, const OnStreak& onStreak, const OnRest& onRest)
{
  constexpr Index Stride = 8;
  for (Index i = first; i + Stride < last;)
  {
    if (!repeatsFor<Stride>(items + i))
    {
      i += Stride;
      continue;
    }
    Index start = i;
    while (start > first && repeatsFor<1>(items + start - 1))
    {
      --start;
    }
    while (i + Stride < last && repeatsFor<Stride>(items + i))
    {
      i += Stride;
    }
    while (i + 1 < last && repeatsFor<1>(items + i))
    {
      ++i;
    }
    if (first < start)
    {
      onRest(first, start);
    }
    first = ++i;
    onStreak(start, first);
  }
  if (first < last)
  {
    onRest(first, last);
  }
}

}
