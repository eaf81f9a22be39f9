#include "Domain/Hexahedra.h"

#include "Base/Parallel.h"

#include <atomic>
#include <numeric>

namespace isotopo
{
namespace
{

using Tetrahedra = std::array<Hexahedra::Tetrahedron, 6>;

/// For each value of Hexahedra::Splits.
std::array<Tetrahedra, 8> listSplits()
{
  std::array<Tetrahedra, 8> all{};
  for (int splits = 0; splits < 8; ++splits)
  {
    for (std::size_t axis = 0; axis < 3; ++axis)
    {
      const int near = 1 << axis;
      const int left = near | 1 << (axis + 1) % 3;
      const int right = near | 1 << (axis + 2) % 3;
      const bool across = (splits >> axis & 1) != 0;
      all[splits][2 * axis] = { 0, near, left, across ? right : 7 };
      all[splits][2 * axis + 1] = { 0, across ? left : near, 7, right };
    }
  }
  return all;
}

const std::array<Tetrahedra, 8> AllSplits = listSplits();

template <typename Ids>
bool areDistinct(const Ids& ids)
{
  int equalPairs = 0;
  for (std::size_t i = 1; i < ids.size(); ++i)
  {
    for (std::size_t j = 0; j < i; ++j)
    {
      equalPairs += ids[i] == ids[j] ? 1 : 0;
    }
  }
  return equalPairs == 0;
}

}

Hexahedra::Hexahedra(VertexId vertexCount, Array<Cell> cells)
  : Source(vertexCount, 3, false)
  , Cells(std::move(cells))
  , Splits(this->Cells.size())
{
  // A cell that is split at corner 7 throughout has a grid's tetrahedra, but for the mirrored axis.
  const std::vector<Grid::Direction>& directions = this->pattern().directions();
  for (int corner = 0; corner < 8; ++corner)
  {
    for (int d = 0; d < countOf(directions); ++d)
    {
      const Grid::Move& move = directions[d].move;
      const int x = (corner & 1) - move[0];
      const int y = (corner >> 1 & 1) + move[1];
      const int z = (corner >> 2) + move[2];
      if (((x | y | z) & ~1) == 0)
      {
        this->Spokes[corner].push_back({ x + 2 * y + 4 * z, d });
      }
    }
  }
}

std::shared_ptr<const Hexahedra> Hexahedra::make(VertexId vertexCount, Array<Cell> cells)
{
  if (cells.empty() || cells.size() > MaximumIndex / 8)
  {
    return nullptr;
  }
  std::shared_ptr<Hexahedra> mesh(new Hexahedra(vertexCount, std::move(cells)));
  if (!mesh->orientCells())
  {
    return nullptr;
  }
  mesh->listUses();
  return mesh->hasRepeatedCell() ? nullptr : mesh;
}

/// Returns false if a cell repeats a corner.
bool Hexahedra::orientCells()
{
  std::atomic<bool> allDistinct{ true };
  forEachIndex(this->Cells.size(), [&](std::size_t c) {
    const Cell given = this->Cells[c];
    Cell& cell = this->Cells[c];
    const auto apex = std::min_element(given.begin(), given.end()) - given.begin();
    for (int corner = 0; corner < 8; ++corner)
    {
      cell[corner] = given[corner ^ apex];
    }
    this->Splits[c] = 0;
    for (int axis = 0; axis < 3; ++axis)
    {
      const int near = 1 << axis;
      const Index across =
        std::min(cell[near | 1 << (axis + 1) % 3], cell[near | 1 << (axis + 2) % 3]);
      this->Splits[c] |= across < std::min(cell[near], cell[7]) ? near : 0;
    }
    if (!areDistinct(cell))
    {
      allDistinct = false;
    }
  });
  return allDistinct;
}

// A counting sort in which each thread reads all cells, and takes the vertices of one range.
void Hexahedra::listUses()
{
  const Index count = countOf(this->Flags);
  const Index* const corners = this->Cells[0].data();
  const auto forEachUse = [&](const auto& visit) {
    forEachChunk(
      count, count / std::min(threadCount(), 4) + 1, [&](std::int64_t first, std::int64_t last) {
        for (Index use = 0, end = 8 * countOf(this->Cells); use < end; ++use)
        {
          if (corners[use] >= first && corners[use] < last)
          {
            visit(corners[use], use);
          }
        }
      });
  };
  // Vertex v counts at v + 2, and fills from v + 1, which then becomes the start of the next.
  this->FirstUses.assign(std::size_t{ 2 } + count, 0);
  forEachUse([next = this->FirstUses.data() + 2](Index v, Index /*use*/) { ++next[v]; });
  std::partial_sum(this->FirstUses.begin(), this->FirstUses.end(), this->FirstUses.begin());
  this->Uses.resize(this->FirstUses.back());
  forEachUse([next = this->FirstUses.data() + 1, uses = this->Uses.data()](
               Index v, Index use) { uses[next[v]++] = use; });
  forEachIndex(
    count, [this](Index v) { this->Flags[v] = this->usesOf(v).empty() ? 0 : Contained; });
}

/// Equal cells have the same corners 0 and 7.
bool Hexahedra::hasRepeatedCell() const
{
  std::atomic<bool> found{ false };
  forEachChunk(countOf(this->Flags), PartSize, [&](VertexId first, VertexId last) {
    std::vector<Index> opposites;
    for (VertexId v = first; v < last; ++v)
    {
      opposites.clear();
      for (const Index use : this->usesOf(v))
      {
        if (use % 8 == 0)
        {
          opposites.push_back(this->Cells[use / 8][7]);
        }
      }
      if (const std::size_t count = opposites.size();
          count > 1 && (sortUnique(opposites), opposites.size() < count))
      {
        found = true;
      }
    }
  });
  return found;
}

const Tetrahedra& Hexahedra::tetrahedraOf(Index cell) const
{
  return AllSplits[this->Splits[cell]];
}

bool Hexahedra::isMostlyLikeGrid() const
{
  constexpr std::uint64_t SampleCount = 256;
  Neighbors neighbors{};
  std::uint64_t unlikeCount = 0;
  for (std::uint64_t i = 0; i < SampleCount; ++i)
  {
    const auto v = static_cast<VertexId>((i * GoldenRatio >> 32) % this->Flags.size());
    unlikeCount += !this->usesOf(v).empty() && !this->findNeighbors(v, neighbors) ? 1 : 0;
  }
  return unlikeCount < SampleCount / 2;
}

Array<Index> Hexahedra::listTetrahedra() const
{
  Array<Index> corners(24 * this->Cells.size());
  forEachIndex(countOf(this->Cells), [&](Index c) {
    Index* next = &corners[std::size_t{ 24 } * c];
    for (const Tetrahedron& tetrahedron : this->tetrahedraOf(c))
    {
      next = std::transform(tetrahedron.begin(), tetrahedron.end(), next,
        [&cell = this->Cells[c]](int corner) { return cell[corner]; });
    }
  });
  return corners;
}

void Hexahedra::listSimplices(VertexId v, std::vector<Index>& corners) const
{
  for (const Index use : this->usesOf(v))
  {
    const Cell& cell = this->Cells[use / 8];
    for (const auto& [a, b, c, d] : this->tetrahedraOf(use / 8))
    {
      if (((1 << a | 1 << b | 1 << c | 1 << d) >> use % 8 & 1) != 0)
      {
        corners.insert(corners.end(), { cell[a], cell[b], cell[c], cell[d] });
      }
    }
  }
}

/// Returns false unless the vertex is a different corner of each of eight cells that are split, and
/// fit together, as a grid's do.
bool Hexahedra::findNeighbors(VertexId v, Neighbors& neighbors) const
{
  const Span<const Index> uses = this->usesOf(v);
  if (uses.size() != 8)
  {
    return false;
  }
  neighbors.fill(None);
  unsigned cornersSeen = 0;
  bool fits = true;
  for (const Index use : uses)
  {
    cornersSeen |= 1U << use % 8;
    fits &= this->Splits[use / 8] == 0;
    const Cell& cell = this->Cells[use / 8];
    for (const auto& [corner, direction] : this->Spokes[use % 8])
    {
      const VertexId before = std::exchange(neighbors[direction], cell[corner]);
      fits &= before == None || before == cell[corner];
    }
  }
  return fits && cornersSeen == 0xff;
}

void Hexahedra::forEachRun(Index part, const RunVisitor& visit) const
{
  Neighbors start{};
  Neighbors next{};
  StencilRun run{ 0, 0, start.data() };
  const auto finish = [&] {
    if (run.count > 0)
    {
      visit(run);
    }
    run.count = 0;
  };
  const VertexId first = VertexId{ part } * PartSize;
  for (VertexId v = first; v < std::min<VertexId>(first + PartSize, countOf(this->Flags)); ++v)
  {
    const bool fits = this->findNeighbors(v, next);
    if (fits && run.count > 0 &&
      std::equal(next.begin(), next.end(), start.begin(),
        [&](VertexId w, VertexId at) { return w == at + run.count; }))
    {
      ++run.count;
      continue;
    }
    finish();
    if (fits && areDistinct(next))
    {
      start = next;
      run = { v, 1, start.data() };
    }
    else if (this->Flags[v] != 0)
    {
      visit({ v, 1, nullptr });
    }
  }
  finish();
}

}
