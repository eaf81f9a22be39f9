#include "Base/RadixSort.h"

#include "Base/Parallel.h"

namespace isotopo
{
namespace
{

constexpr int DigitBits = 11;
constexpr std::size_t DigitCount = std::size_t{ 1 } << DigitBits;

void sortByDigit(const Array<Keyed>& from, Array<Keyed>& to, int shift)
{
  constexpr std::int64_t ChunkSize = 1 << 17;
  const auto count = static_cast<std::int64_t>(from.size());
  const auto digitOf = [shift](const Keyed& item) { return (item.key >> shift) % DigitCount; };
  std::vector<std::array<std::int64_t, DigitCount>> places((count + ChunkSize - 1) / ChunkSize);
  forEachChunk(count, ChunkSize, [&](std::int64_t first, std::int64_t last) {
    auto& place = places[first / ChunkSize];
    for (std::int64_t i = first; i < last; ++i)
    {
      ++place[digitOf(from[i])];
    }
  });
  std::int64_t total = 0;
  for (std::size_t digit = 0; digit < DigitCount; ++digit)
  {
    for (auto& place : places)
    {
      total += std::exchange(place[digit], total);
    }
  }
  forEachChunk(count, ChunkSize, [&](std::int64_t first, std::int64_t last) {
    auto& place = places[first / ChunkSize];
    for (std::int64_t i = first; i < last; ++i)
    {
      const std::int64_t next = place[digitOf(from[i])]++;
      fetchSoonToWrite(&to[ahead(next, 4, to)]);
      to[next] = from[i];
    }
  });
}

}

void sortByKey(Array<Keyed>& items)
{
  if (items.size() < DigitCount)
  {
    std::stable_sort(
      items.begin(), items.end(), [](const Keyed& a, const Keyed& b) { return a.key < b.key; });
    return;
  }
  std::uint64_t varying = 0;
  for (const Keyed& item : items)
  {
    varying |= item.key ^ items[0].key;
  }
  Array<Keyed> sorted(items.size());
  while (varying != 0)
  {
    const int shift = lowestBit(varying);
    sortByDigit(items, sorted, shift);
    items.swap(sorted);
    varying &= ~(std::uint64_t{ DigitCount - 1 } << shift);
  }
}

}
