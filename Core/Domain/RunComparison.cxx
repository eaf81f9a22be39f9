#include "Domain/RunComparison.h"

namespace isotopo
{
namespace
{

/// The fewest vertices in a block, whose masks stay in registers while all directions are compared.
constexpr std::size_t SmallBlock = 32;

/// An integer as wide as a value, so that a comparison's result needs no packing.
template <typename T>
using LaneFor = std::conditional_t<sizeof(T) == 1, std::uint8_t,
  std::conditional_t<sizeof(T) == 2, std::uint16_t,
    std::conditional_t<sizeof(T) == 4, std::uint32_t, std::uint64_t>>>;

/// Compares a block in as many directions as a lane has bits. The tie rule is the same along a run,
/// so the compiler makes one comparison of vectors for a direction.
template <std::size_t BlockSize, typename T>
inline std::array<LaneFor<T>, BlockSize> compareBlock(
  const T* values, const VertexId* deltas, LaneFor<T> directions)
{
  using Lane = LaneFor<T>;
  std::array<Lane, BlockSize> lanes{};
  for (; directions != 0; directions &= directions - 1)
  {
    const auto bit = static_cast<Lane>(directions & (0 - directions));
    const VertexId delta = deltas[lowestBit(directions)];
    // An earlier neighbour is lower unless the vertex itself has the lesser value.
    const T* const left = values + std::max<VertexId>(delta, 0);
    const T* const right = values + std::min<VertexId>(delta, 0);
    const Lane flip = delta < 0 ? bit : 0;
    for (std::size_t i = 0; i < BlockSize; ++i)
    {
      lanes[i] |= static_cast<Lane>((left[i] < right[i] ? bit : 0) ^ flip);
    }
  }
  return lanes;
}

/// The last block overlaps the one before it.
template <std::size_t BlockSize, typename T, typename Mask>
inline void compareBlocksOf(
  const T* values, const VertexId* deltas, std::uint64_t directions, Span<Mask> masks)
{
  std::fill(masks.begin(), masks.end(), 0);
  for (std::size_t group = 0; group < 8 * sizeof(Mask) && directions >> group != 0;
       group += 8 * sizeof(T))
  {
    for (std::size_t done = 0; done < masks.size(); done += BlockSize)
    {
      const std::size_t start = std::min(done, masks.size() - BlockSize);
      const auto lanes = compareBlock<BlockSize>(
        values + start, deltas + group, static_cast<LaneFor<T>>(directions >> group));
      for (std::size_t i = 0; i < BlockSize; ++i)
      {
        masks[start + i] |= static_cast<Mask>(static_cast<Mask>(lanes[i]) << group);
      }
    }
  }
}

/// A long run takes larger blocks, which spend less on each direction.
template <std::size_t Bytes, typename T, typename Mask>
inline void compareBlocks(
  const T* values, const VertexId* deltas, std::uint64_t directions, Span<Mask> masks)
{
  constexpr std::size_t LargeBlock =
    std::clamp<std::size_t>(8 * Bytes / sizeof(T), SmallBlock, 128);
  masks.size() >= LargeBlock + LargeBlock / 2
    ? compareBlocksOf<LargeBlock>(values, deltas, directions, masks)
    : compareBlocksOf<SmallBlock>(values, deltas, directions, masks);
}

template <typename T, typename Mask>
ISOTOPO_WIDE_VECTORS void compareWideBlocks(
  const T* values, const VertexId* deltas, std::uint64_t directions, Span<Mask> masks)
{
  compareBlocks<32>(values, deltas, directions, masks);
}

template <typename T>
std::uint64_t compareOne(const T* value, const VertexId* deltas, std::uint64_t directions)
{
  std::uint64_t lower = 0;
  for (; directions != 0; directions &= directions - 1)
  {
    const VertexId delta = deltas[lowestBit(directions)];
    const bool isLower = delta < 0 ? value[delta] <= *value : value[delta] < *value;
    lower |= directions & (0 - directions) & (0 - static_cast<std::uint64_t>(isLower));
  }
  return lower;
}

template <typename Mask>
void compareRun(const Field& field, VertexId first, const VertexId* deltas,
  std::uint64_t directions, Span<Mask> masks)
{
  field.visit([=](const auto* values) {
    if (masks.size() < SmallBlock)
    {
      for (std::size_t i = 0; i < masks.size(); ++i)
      {
        masks[i] = static_cast<Mask>(compareOne(values + first + i, deltas, directions));
      }
      return;
    }
    if (hasWideVectors())
    {
      compareWideBlocks(values + first, deltas, directions, masks);
      return;
    }
    compareBlocks<16>(values + first, deltas, directions, masks);
  });
}

}

void findLowerNeighbors(const Field& field, VertexId first, const VertexId* deltas,
  std::uint64_t directions, Span<std::uint64_t> masks)
{
  compareRun(field, first, deltas, directions, masks);
}

void findLowerNeighbors(const Field& field, VertexId first, const VertexId* deltas,
  std::uint64_t directions, Span<std::uint16_t> masks)
{
  compareRun(field, first, deltas, directions, masks);
}

}
