#pragma once

#include "Base/Types.h"

#include <cstring>

#if defined(__SSE2__) && defined(ISOTOPO_BUILTINS)
#include <emmintrin.h>
#endif

namespace isotopo
{

/// A bit for each of 64 flags, which are 0 or 1.
inline std::uint64_t bitsOfFlags(const std::uint8_t* flags)
{
  std::uint64_t bits = 0;
#if defined(__SSE2__) && defined(ISOTOPO_BUILTINS)
  for (int i = 0; i < 64; i += 16)
  {
    __m128i bytes;
    std::memcpy(&bytes, flags + i, sizeof bytes);
    bits |= static_cast<std::uint64_t>(_mm_movemask_epi8(_mm_slli_epi16(bytes, 7))) << i;
  }
#else
  for (int i = 0; i < 64; i += 8)
  {
    std::uint64_t bytes = 0;
    for (int k = 0; k < 8; ++k)
    {
      bytes |= std::uint64_t{ flags[i + k] } << 8 * k;
    }
    bits |= bytes * 0x0102040810204080 >> 56 << i; // Makes a bit of each byte.
  }
#endif
  return bits;
}

/// Calls `visit` with the places of the flags that are 1. The others are 0, as are all from `count`
/// on. It is meant for flags that are seldom set, and tests 64 at a time.
template <std::size_t Size, typename Visitor>
void forEachFlagged(
  const std::array<std::uint8_t, Size>& flags, VertexId count, const Visitor& visit)
{
  static_assert(Size % 64 == 0);
  for (Index group = 0; group < count; group += 64)
  {
    for (std::uint64_t bits = bitsOfFlags(&flags[group]); bits != 0; bits &= bits - 1)
    {
      visit(group + lowestBit(bits));
    }
  }
}

}
