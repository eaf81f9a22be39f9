#pragma once

#include "Base/Machine.h"
#include "isotopo/Types.h"

#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <stdexcept>

namespace isotopo
{

constexpr Index MaximumIndex = std::numeric_limits<Index>::max() - 1;

/// A multiplier for hashing: the top bits of the product are well mixed.
constexpr std::uint64_t GoldenRatio = 0x9e3779b97f4a7c15;

/// Toward lower or toward higher values. Indexes a BySide.
enum Side : std::uint8_t
{
  Lower,
  Upper
};

template <typename T>
using BySide = std::array<T, 2>;

constexpr Side opposite(Side side)
{
  return side == Lower ? Upper : Lower;
}

/// Narrows a count of `what` to an Index, or throws an Error that names the limit.
Index checkedIndex(std::size_t count, const char* what);

/// The size of a container whose size is known to fit an Index.
template <typename Container>
Index countOf(const Container& container)
{
  return static_cast<Index>(container.size());
}

}
