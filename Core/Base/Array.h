#pragma once

#include "Base/Memory.h"
#include "Base/Types.h"

#include <algorithm>
#include <cstring>
#include <new>
#include <utility>
#include <vector>

namespace isotopo
{

/// Leaves new trivial elements unset, so that threads touch the pages as they fill them.
template <typename T>
struct RawAllocator
{
  using value_type = T;

  RawAllocator() = default;
  template <typename U>
  RawAllocator(const RawAllocator<U>& /*other*/)
  {
  }

  T* allocate(std::size_t count) { return static_cast<T*>(allocateBytes(count * sizeof(T))); }
  void deallocate(T* memory, std::size_t /*count*/) { freeBytes(memory); }

  template <typename U>
  void construct(U* place)
  {
    ::new (static_cast<void*>(place)) U;
  }

  friend bool operator==(RawAllocator /*a*/, RawAllocator /*b*/) { return true; }
  friend bool operator!=(RawAllocator /*a*/, RawAllocator /*b*/) { return false; }
};

/// A std::vector for large arrays. `Array<int>(n)` is NOT zeroed; `Array<int>(n, 0)` is.
template <typename T>
using Array = std::vector<T, RawAllocator<T>>;

template <typename T, typename Range>
void append(Array<T>& array, const Range& range)
{
  array.insert(array.end(), range.begin(), range.end());
}

/// The index some `steps` after `i`, or the last one. A loop prefetches what it will need there.
template <typename Container>
std::size_t ahead(std::size_t i, std::size_t steps, const Container& items)
{
  return std::min(i + steps, items.size() - 1);
}

/// Frees a container's memory, which assigning `{}` to a vector does not.
template <typename Container>
void discard(Container& container)
{
  container = Container();
}

template <typename Container>
void sortUnique(Container& items)
{
  std::sort(items.begin(), items.end());
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

/// `items[place]` for each of `places`. If `items` is empty, so is the result.
template <typename Container>
Container pick(const Container& items, const Array<Index>& places)
{
  Container picked(items.empty() ? 0 : places.size());
  for (std::size_t i = 0; i < picked.size(); ++i)
  {
    picked[i] = items[places[i]];
  }
  return picked;
}

/// The inverse of a map: for each number below `count`, the last place at which `map` has it, or
/// None.
inline Array<Index> invert(const Array<Index>& map, Index count)
{
  Array<Index> places(count, None);
  for (Index place = 0; place < countOf(map); ++place)
  {
    if (map[place] != None)
    {
      places[map[place]] = place;
    }
  }
  return places;
}

/// Lists of varying length in two flat arrays.
template <typename T>
struct Lists
{
  Array<std::int64_t> offsets = { 0 };
  Array<T> items;

  std::size_t size() const { return this->offsets.size() - 1; }
  std::size_t sizeOf(std::size_t i) const { return this->offsets[i + 1] - this->offsets[i]; }
  Span<T> operator[](std::size_t i)
  {
    return { this->items.data() + this->offsets[i], this->sizeOf(i) };
  }
  Span<const T> operator[](std::size_t i) const
  {
    return { this->items.data() + this->offsets[i], this->sizeOf(i) };
  }

  /// Ends the list made of the items pushed since the last call.
  void close() { this->offsets.push_back(static_cast<std::int64_t>(this->items.size())); }
};

/// Distributes items over `listCount` lists, and keeps their order within each. `produce(emit)`
/// must call `emit(list, item)` for each item. It runs twice: once to count, and once to fill.
template <typename T, typename Producer>
Lists<T> groupInto(std::size_t listCount, const Producer& produce)
{
  Lists<T> lists;
  lists.offsets.assign(listCount + 1, 0);
  std::int64_t* const next = lists.offsets.data() + 1;
  produce([next](std::size_t list, const T& /*item*/) { ++next[list]; });
  std::int64_t total = 0;
  for (std::size_t list = 0; list < listCount; ++list)
  {
    total += std::exchange(next[list], total);
  }
  lists.items.resize(total);
  T* const items = lists.items.data();
  produce([next, items](std::size_t list, const T& item) { items[next[list]++] = item; });
  return lists;
}

}
