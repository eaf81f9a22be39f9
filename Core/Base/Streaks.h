// A *streak* is made of consecutive items with the same bits. Scans and masks often have a large
// background, where each stage of an algorithm can then treat many vertices as one.
#pragma once

#include "Base/Flags.h"

#include <algorithm>
#include <cstring>
#include <numeric>
#include <utility>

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

/// Splits a batch of up to `Size` items into streaks, however short. Unlike forEachStreak(), it has
/// no branch that depends on a streak's length.
template <Index Size>
class StreakSplitter
{
public:
  /// The batch starts as one streak.
  void start(Index count)
  {
    this->Count = count;
    this->Starts = { 1 };
  }

  /// Splits where an item differs from the one before it.
  template <typename T>
  void splitAtChanges(const T* __restrict items)
  {
    std::uint8_t* __restrict const flags = this->Flags.data();
    const auto compare = [=](Index first, Index last) {
      for (Index i = first; i < last; ++i)
      {
        flags[i] = items[i] != items[i - 1] ? 1 : 0;
      }
    };
    // In a full batch, both loops take whole vectors.
    const Index count = this->Count;
    compare(1, std::min(count, 17));
    compare(16, count);
    std::fill(flags + count, flags + Size, 0);
    for (Index group = 0; group < count; group += 64)
    {
      this->Starts[group / 64] |= bitsOfFlags(flags + group);
    }
  }

  Index streakCount() const
  {
    return std::accumulate(this->Starts.begin(), this->Starts.end(), 0,
      [](Index sum, std::uint64_t bits) { return sum + bitCount(bits); });
  }

  /// The start of each streak, and then the end of the batch.
  Span<const Index> bounds()
  {
    Index* next = this->Bounds.data();
    for (Index group = 0; group < Size; group += 64)
    {
      for (std::uint64_t bits = this->Starts[group / 64]; bits != 0; bits &= bits - 1)
      {
        *next++ = group + lowestBit(bits);
      }
    }
    *next++ = this->Count;
    return { this->Bounds.data(), static_cast<std::size_t>(next - this->Bounds.data()) };
  }

private:
  static_assert(Size % 64 == 0);

  Index Count = 0;
  std::array<std::uint64_t, Size / 64> Starts{};
  std::array<std::uint8_t, Size> Flags{};
  std::array<Index, Size + 1> Bounds{};
};

}
