#include "Domain/GridLink.h"

#include "Base/Parallel.h"

namespace isotopo
{
namespace
{

constexpr Grid::Faces RowEnds = 3;

GridLink::Mask bit(std::size_t direction)
{
  return GridLink::Mask{ 1 } << direction;
}

}

GridLink::GridLink(const Grid& grid, VertexId vertexCount)
  : Domain(grid)
{
  const auto& directions = grid.directions();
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
    }
  }
}

GridLink::Mask GridLink::flood(Mask part, Side side) const
{
  Mask seeds = 0;
  while (const Mask starts = part & this->Joined[side])
  {
    Mask frontier = starts & (0 - starts);
    seeds |= frontier;
    part &= ~frontier;
    while (frontier != 0 && part != 0)
    {
      const Mask reached = this->Adjacent[side][__builtin_ctzll(frontier)] & part;
      part &= ~reached;
      frontier = (frontier & (frontier - 1)) | reached;
    }
  }
  return seeds;
}

GridLink::Mask GridLink::openDirections(Grid::Faces faces) const
{
  const auto& directions = this->Domain.directions();
  Mask open = 0;
  for (std::size_t d = 0; d < directions.size(); ++d)
  {
    open |= (directions[d].blockedBy & faces) == 0 ? bit(d) : 0;
  }
  return open;
}

// Sixteen directions at a time, since narrow masks put more vertices in a vector register.
void GridLink::findLower(const Field& field, VertexId first, VertexId count, Run& lower) const
{
  constexpr std::size_t GroupSize = 16;
  const auto& directions = this->Domain.directions();
  const Grid::Faces atFirst = this->Domain.facesOf(first);
  const Grid::Faces atLast = this->Domain.facesOf(first + count - 1);
  std::fill_n(lower.begin(), count, 0);
  for (std::size_t group = 0; group < directions.size(); group += GroupSize)
  {
    std::array<std::uint16_t, LongestRun> masks{};
    for (std::size_t d = group; d < std::min(group + GroupSize, directions.size()); ++d)
    {
      const Grid::Faces blockedBy = directions[d].blockedBy;
      const VertexId begin = (blockedBy & atFirst) != 0 ? 1 : 0;
      const VertexId end = count - ((blockedBy & atLast) != 0 ? 1 : 0);
      if ((blockedBy & atFirst & ~RowEnds) == 0 && begin < end)
      {
        field.markLower(first + begin, directions[d].delta, bit(d - group),
          Span<std::uint16_t>(&masks[begin], end - begin));
      }
    }
    for (VertexId i = 0; i < count; ++i)
    {
      lower[i] |= Mask{ masks[i] } << group;
    }
  }
}

void GridLink::findSeeds(
  const Field& field, VertexId first, VertexId count, BySide<Run>& seeds, Memo& memo) const
{
  Run& lower = seeds[Lower];
  Run& upper = seeds[Upper];
  this->findLower(field, first, count, lower);
  const Mask open = this->openDirections(this->Domain.facesOf(first) & ~RowEnds);
  for (VertexId i = 0; i < count; ++i)
  {
    upper[i] = open & ~lower[i];
  }
  for (const VertexId end : { VertexId{ 0 }, count - 1 })
  {
    upper[end] &= this->openDirections(this->Domain.facesOf(first + end));
  }
  for (const Side side : { Lower, Upper })
  {
    this->keepSeeds(Span<Mask>(seeds[side].data(), count), side, memo);
  }
}

void GridLink::keepSeeds(Span<Mask> parts, Side side, Memo& memo) const
{
  if (this->Tables[side].empty())
  {
    std::transform(parts.begin(), parts.end(), parts.begin(), [&](Mask part) {
      auto& entry = memo.entries[side][part * GoldenRatio >> (64 - Memo::Bits)];
      entry = entry.first == part ? entry : std::pair(part, this->flood(part, side));
      return entry.second;
    });
  }
  else
  {
    std::transform(parts.begin(), parts.end(), parts.begin(),
      [table = this->Tables[side].data()](Mask part) { return table[part]; });
  }
}

}
