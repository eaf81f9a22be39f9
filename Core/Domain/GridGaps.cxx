// The parts of a Grid that deal with gaps and periodic faces. A vertex that is near neither has the
// links of a plain grid, and never comes here.
#include "Domain/Grid.h"

#include "Base/Parallel.h"

#include <string>

namespace isotopo
{
namespace
{

void unite(std::uint8_t* __restrict to, const std::uint8_t* __restrict from, VertexId count)
{
  for (VertexId i = 0; i < count; ++i)
  {
    to[i] |= from[i];
  }
}

}

/// Not zero where one of `flags` is set at the vertex, or at most one step ahead along each axis.
/// With `bothWays`, steps back count too.
Array<std::uint8_t> Grid::spread(std::uint8_t flags, bool bothWays) const
{
  Array<std::uint8_t> marks = tabulate<std::uint8_t>(
    this->VertexCount, [flags, all = this->Flags.data()](VertexId v) { return all[v] & flags; });
  Array<std::uint8_t> wider(marks.size());
  VertexId stride = 1;
  for (int axis = 0; axis < this->dimension(); stride *= this->Extents[axis++])
  {
    const VertexId size = stride * this->Extents[axis];
    const VertexId wrapping = this->isPeriodic(axis) ? stride : 0;
    forEachChunk(
      this->VertexCount, size * (1 + (1 << 16) / size), [&](VertexId first, VertexId last) {
        std::copy(marks.data() + first, marks.data() + last, wider.data() + first);
        for (; first < last; first += size)
        {
          const std::uint8_t* from = &marks[first];
          std::uint8_t* to = &wider[first];
          unite(to, from + stride, size - stride);
          unite(to + size - stride, from, wrapping);
          if (bothWays)
          {
            unite(to + stride, from, size - stride);
            unite(to, from + size - stride, wrapping);
          }
        }
      });
    marks.swap(wider);
  }
  return marks;
}

void Grid::setGaps(Array<std::uint8_t> flags, bool keepsThinParts)
{
  const bool byCubes = this->Rule != Connectivity::Simplicial;
  if (this->dimension() > MostAxesWithTables || this->Rule == Connectivity::ConvexHull ||
    (byCubes && keepsThinParts))
  {
    throw Error("A grid with gaps may have at most 6 axes, and needs Simplicial or MarchingCubes "
                "connectivity.");
  }
  if (static_cast<VertexId>(flags.size()) != this->VertexCount)
  {
    throw Error("The mask has " + std::to_string(flags.size()) + " values for " +
      std::to_string(this->VertexCount) + " points.");
  }
  this->Flags = std::move(flags);
  this->KeepsThinParts = keepsThinParts;
  this->markGaps();
}

/// Derives the further flags from Gap and HiddenCell.
void Grid::markGaps()
{
  const auto raise = [this](const Array<std::uint8_t>& marks, std::uint8_t flag) {
    forEachIndex(
      this->VertexCount, [flag, from = marks.data(), to = this->Flags.data()](VertexId v) {
        to[v] |= from[v] != 0 ? flag : 0;
      });
  };
  if (this->Rule == Connectivity::MarchingCubes)
  {
    raise(this->spread(Gap, false), IncompleteCell);
  }
  raise(this->spread(Gap | HiddenCell, true), NearGap);

  // Other threads read the flags meanwhile, so the results go to an array of their own.
  Array<std::uint8_t> outside(this->VertexCount);
  forEachChunk(this->VertexCount, 1 << 14, [&](VertexId first, VertexId last) {
    std::array<VertexId, MaximumDimension + 1> corners{};
    for (VertexId v = first; v < last; ++v)
    {
      bool isOutside = (this->Flags[v] & NearGap) != 0;
      if (isOutside && (this->Flags[v] & Gap) == 0)
      {
        const Faces faces = this->facesOf(v);
        for (Index s = 0; s < this->starSize() && isOutside; ++s)
        {
          isOutside = !this->findSimplex(v, faces, s, corners.data());
        }
      }
      outside[v] = isOutside ? 1 : 0;
    }
  });
  raise(outside, Outside);
}

Grid Grid::simplicial() const
{
  std::vector<bool> periodic(this->Extents.size());
  for (int axis = 0; axis < this->dimension(); ++axis)
  {
    periodic[axis] = this->isPeriodic(axis);
  }
  Grid result(this->Extents, Connectivity::Simplicial, this->Mirrored, periodic);
  result.Flags = this->Flags;
  return result;
}

Array<VertexId> Grid::loneVertices() const
{
  Array<VertexId> lone;
  forEachChunkInOrder(
    static_cast<VertexId>(this->Flags.size()), 1 << 18, [&](VertexId first, VertexId last) {
      Array<VertexId> found;
      for (VertexId v = first; v < last; ++v)
      {
        for (int corner = 0;
             (this->Flags[v] & (Gap | Outside)) == Outside && corner < 1 << this->dimension();
             ++corner)
        {
          if (this->hasCell(v, this->facesOf(v), this->cellAt(corner), HiddenCell))
          {
            found.push_back(v);
            break;
          }
        }
      }
      return [&lone, found = std::move(found)] { append(lone, found); };
    });
  return lone;
}

bool Grid::findSimplex(VertexId v, Faces faces, Index s, VertexId* corners) const
{
  if (this->has(v, Gap) || !this->hasCell(v, faces, this->StarBlockedBy[s]))
  {
    return false;
  }
  // The edges of a cell are not only those of its simplices.
  bool hasEdge = this->JoinedAxes > 0;
  for (const Faces move : this->movesOfSimplex(s))
  {
    const VertexId w = this->moved(v, faces, move);
    const bool isGap = this->has(w, Gap);
    if (isGap && !this->KeepsThinParts)
    {
      return false;
    }
    *corners = isGap ? v : w;
    hasEdge = *corners++ != v || hasEdge;
  }
  return hasEdge;
}

/// None unless the edge exists.
VertexId Grid::findNeighbor(VertexId v, Faces faces, Faces move) const
{
  if ((move & faces & ~this->PeriodicFaces) != 0)
  {
    return None;
  }
  const VertexId w = this->moved(v, faces, move);
  if (!this->isNearGap(v) || this->has(w, Gap))
  {
    return this->isNearGap(v) ? None : w;
  }
  std::array<VertexId, MaximumDimension + 1> corners{};
  for (Index s = 0; s < this->starSize(); ++s)
  {
    const Span<const Faces> moves = this->movesOfSimplex(s);
    if ((move & ~this->StarBlockedBy[s]) == 0 &&
      (this->Rule != Connectivity::Simplicial ||
        std::find(moves.begin(), moves.end(), move) != moves.end()) &&
      this->findSimplex(v, faces, s, corners.data()))
    {
      return w;
    }
  }
  return None;
}

void Grid::forEachRun(VertexId first, VertexId last, const RunVisitor& visit) const
{
  const Index directionCount = countOf(this->Directions);
  std::array<VertexId, 64> neighbors{};
  std::array<Index, 64> directions{};
  std::array<Faces, 32> cells{};
  std::generate_n(cells.begin(), 1 << this->dimension(),
    [this, corner = 0]() mutable { return this->cellAt(corner++); });
  for (VertexId v = first, end = 0; v < last; v = end)
  {
    end = v + 1;
    if (!this->contains(v))
    {
      continue;
    }
    const Faces faces = this->facesOf(v);
    const VertexId rowEnd = std::min(last, v - v % this->Extents[0] + this->Extents[0] - 1);
    if ((faces & 3) == 0 && !this->isNearGap(v))
    {
      end = this->Flags.empty() ? rowEnd : end;
      while (end < rowEnd && (this->Flags[end] & NearGap) == 0)
      {
        ++end;
      }
    }
    for (Index d = 0; d < directionCount; ++d)
    {
      const Faces crossed = this->Directions[d].blockedBy & faces;
      const bool isOpen = (crossed & ~this->PeriodicFaces) == 0;
      directions[d] = isOpen ? d + (directionCount + 1) * static_cast<Index>(crossed) : d;
      neighbors[d] = isOpen && !this->has(this->step(v, directions[d]), Gap)
        ? this->step(v, directions[d])
        : None;
    }
    StencilRun run{ v, end - v, neighbors.data(), directions.data() };
    for (int corner = 0; this->isNearGap(v) && corner < 1 << this->dimension(); ++corner)
    {
      run.cells ^= this->hasCell(v, faces, cells[corner]) ? 0 : std::uint64_t{ 1 } << corner;
    }
    visit(run);
  }
}

}
