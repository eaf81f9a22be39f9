#include "Domain/GridLink.h"

#include "Base/Parallel.h"
#include "Domain/MaskFlood.h"
#include "Domain/RunComparison.h"

namespace isotopo
{
namespace
{

constexpr Grid::Faces RowEnds = 3;

GridLink::Mask bit(std::size_t direction)
{
  return GridLink::Mask{ 1 } << direction;
}

/// The seeds of a part of a link of 26 neighbours that are all joined. Laid out as a cube of 27
/// bits, a component grows along each axis by two shifts.
GridLink::Mask floodCube(GridLink::Mask part)
{
  constexpr std::uint32_t BeforeCenter = (1U << 13) - 1;
  // In octal, a digit is a row. The leading one catches what is shifted out of the cube.
  constexpr std::uint32_t LowX = 01'111'111'111;
  constexpr std::uint32_t LowY = 07'007'007'007;
  auto rest = static_cast<std::uint32_t>((part & BeforeCenter) | (part >> 13 << 14));
  std::uint32_t seeds = 0;
  while (rest != 0)
  {
    std::uint32_t component = rest & (0 - rest);
    seeds |= component;
    for (std::uint32_t before = 0; component != before && component != rest;)
    {
      before = component;
      component |= (component << 1 & ~LowX) | (component & ~LowX) >> 1;
      component |= (component << 3 & ~LowY) | (component & ~LowY) >> 3;
      component = (component | component << 9 | component >> 9) & rest;
    }
    rest &= ~component;
  }
  return (seeds & BeforeCenter) | (seeds >> 14 << 13);
}

}

GridLink::GridLink(const Grid& grid, VertexId vertexCount)
  : Domain(grid)
  , Open(std::size_t{ 1 } << 2 * grid.dimension())
{
  const auto& directions = grid.directions();
  for (std::size_t d = 0; d < directions.size(); ++d)
  {
    this->Deltas.push_back(directions[d].delta);
    for (Grid::Faces faces = 0; faces < this->Open.size(); ++faces)
    {
      this->Open[faces] |= (directions[d].blockedBy & faces) == 0 ? bit(d) : 0;
    }
  }
  for (const Side side : { Lower, Upper })
  {
    this->Adjacent[side].assign(directions.size(), 0);
    for (std::size_t a = 0; a < directions.size(); ++a)
    {
      this->Joined[side] |= directions[a].joins[side] ? bit(a) : 0;
      for (std::size_t b = 0; b < directions.size(); ++b)
      {
        Grid::Move move{};
        std::transform(directions[a].move.begin(), directions[a].move.end(),
          directions[b].move.begin(), move.begin(), std::minus<>());
        this->Adjacent[side][a] |= grid.joins(move, side) ? bit(b) : 0;
      }
    }
    // A table pays once there are more vertices than entries.
    if (directions.size() <= 18 && static_cast<Mask>(vertexCount) >= bit(directions.size()))
    {
      this->Tables[side] = tabulate<std::uint32_t>(
        bit(directions.size()), [&](Mask part) { return this->flood(part, side); });
      this->Steps[side] = tabulate<Step>(bit(directions.size()),
        [&](Mask part) { return this->stepOf(part, this->Tables[side][part], side); });
    }
  }
}

GridLink::Mask GridLink::flood(Mask part, Side side) const
{
  if (this->Joined[side] == bit(26) - 1)
  {
    return floodCube(part);
  }
  Mask seeds = 0;
  while (const Mask starts = part & this->Joined[side])
  {
    seeds |= starts & (0 - starts);
    part &= ~floodFromFirst(starts, part, [&](int d) { return this->Adjacent[side][d]; });
  }
  return seeds;
}

GridLink::Mask GridLink::recall(Mask part, Side side, Memo& memo) const
{
  auto& entry = memo.entries[side][part * GoldenRatio >> (64 - Memo::Bits)];
  entry = entry.first == part ? entry : std::pair(part, this->flood(part, side));
  return entry.second;
}

GridLink::Step GridLink::stepOf(Mask part, Mask seeds, Side side) const
{
  return static_cast<Step>(this->stepInto(part, side) | (seeds == 0 ? NoComponent : 0) |
    ((seeds & (seeds - 1)) != 0 ? SeveralComponents : 0));
}

template <typename Part>
void GridLink::findParts(
  const Field& field, VertexId first, VertexId count, BySide<RunOf<Part>>& parts) const
{
  const auto compare = [&](VertexId begin, VertexId end, Grid::Faces faces) {
    const Mask open = this->Open[faces];
    const Span<Part> lower(parts[Lower].data() + begin, end - begin);
    findLowerNeighbors(field, first + begin, this->Deltas.data(), open, lower);
    std::transform(lower.begin(), lower.end(), parts[Upper].begin() + begin,
      [open](Part part) { return static_cast<Part>(open & ~part); });
  };
  const Grid::Faces atFirst = this->Domain.facesOf(first);
  const Grid::Faces atLast = this->Domain.facesOf(first + count - 1);
  compare(0, 1, atFirst);
  compare(1, std::max<VertexId>(1, count - 1), atFirst & ~RowEnds);
  compare(count - 1, count, atLast);
}

template <typename Part>
void GridLink::findSteps(Span<const Part> parts, Side side, Memo& memo, Step* steps) const
{
  if (this->Steps[side].empty())
  {
    std::transform(parts.begin(), parts.end(), steps,
      [&](Mask part) { return this->stepOf(part, this->recall(part, side, memo), side); });
    return;
  }
  const Step* const table = this->Steps[side].data();
  const std::size_t count = parts.size();
#pragma GCC unroll 8
  for (std::size_t i = 0; i < count; ++i)
  {
    steps[i] = table[parts[i]];
  }
}

template void GridLink::findParts(const Field&, VertexId, VertexId, BySide<Run>&) const;
template void GridLink::findParts(
  const Field&, VertexId, VertexId, BySide<RunOf<ShortMask>>&) const;
template void GridLink::findSteps(Span<const Mask>, Side, Memo&, Step*) const;
template void GridLink::findSteps(Span<const ShortMask>, Side, Memo&, Step*) const;

void GridLink::keepSeeds(Span<Mask> parts, Side side, Memo& memo) const
{
  std::transform(parts.begin(), parts.end(), parts.begin(),
    [&](Mask part) { return this->seedsOf(part, side, memo); });
}

}
