#include "Evolution/SeriesStep.h"

#include "Base/Parallel.h"
#include "Domain/Boundary.h"

namespace isotopo
{
namespace
{

constexpr VertexId ChunkSize = 1024;

Digest digestOfSimplices(const Mesh& mesh)
{
  return digestOfItems(mesh.corners());
}

Digest digestOfSimplices(const Grid& grid)
{
  std::vector<VertexId> shape = grid.extents();
  for (int axis = 0; axis < grid.dimension(); ++axis)
  {
    shape.push_back(grid.isPeriodic(axis) ? 1 : 0);
  }
  return digestOfItems(std::array{ digestOfItems(shape), digestOfItems(gapFlagsOf(grid)) });
}

Digest digestOfSimplices(const ImplicitMesh& mesh)
{
  std::vector<Digest> digests(mesh.vertexCount() / ChunkSize + 1);
  forEachChunk(mesh.vertexCount(), ChunkSize, [&](VertexId first, VertexId last) {
    Array<Index> corners;
    for (VertexId v = first; v < last; ++v)
    {
      mesh.forEachSimplex(v, [&](Span<const Index> simplex) { append(corners, simplex); });
    }
    digests[first / ChunkSize] = digestOfItems(corners);
  });
  return digestOfItems(digests);
}

template <typename Model>
bool hasThinSimplexOnly(const Model& domain, VertexId v)
{
  bool isThin = true;
  domain.forEachSimplex(v, [&](auto corners) {
    isThin = isThin && std::any_of(corners.begin(), corners.end(), [&](const auto& corner) {
      return std::find(corners.begin(), &corner, corner) != &corner;
    });
  });
  return isThin;
}

}

StepDomain::StepDomain(Domain whole, Array<VertexId> loneVertices)
  : domain(std::move(whole))
  , lone(std::move(loneVertices))
  , present(vertexCount(this->domain))
  , digest(digestOfDomain(this->domain, this->lone))
{
  for (VertexId v = 0; v < vertexCount(this->domain); ++v)
  {
    this->present[v] = contains(this->domain, v);
  }
  for (const VertexId v : this->lone)
  {
    this->present[v] = true;
  }
}

Digest digestOfDomain(const Domain& domain, const Array<VertexId>& loneVertices)
{
  const std::array<VertexId, 3> kind = { static_cast<VertexId>(domain.index()), dimension(domain),
    vertexCount(domain) };
  return digestOfItems(std::array{ digestOfItems(kind), digestOfItems(loneVertices),
    std::visit([](const auto& model) { return digestOfSimplices(model); }, domain) });
}

Digest digestOfPositions(const Geometry& geometry, VertexId count)
{
  std::vector<Digest> digests((count + ChunkSize - 1) / ChunkSize);
  forEachChunk(count, ChunkSize, [&](VertexId first, VertexId last) {
    std::vector<Point> positions(last - first);
    std::vector<double> volumes(last - first);
    geometry.read(first, last - first, positions.data(), volumes.data());
    digests[first / ChunkSize] = digestOfItems(positions);
  });
  digests.push_back(digestOfItems(geometry.periods()));
  return digestOfItems(digests);
}

Array<VertexId> boundaryVertices(const StepDomain& step)
{
  Array<VertexId> vertices = Boundary(step.domain).vertices();
  append(vertices, step.lone);
  const auto addThinParts = [&](const auto& model) {
    for (VertexId v = 0; v < model.vertexCount(); ++v)
    {
      if (model.mayBeOnBoundary(v) && hasThinSimplexOnly(model, v))
      {
        vertices.push_back(v);
      }
    }
  };
  std::visit(addThinParts, step.domain);
  sortUnique(vertices);
  return vertices;
}

Array<std::uint8_t> gapFlagsOf(const Grid& grid)
{
  return tabulate<std::uint8_t>(grid.hasGaps() ? grid.vertexCount() : 0, [&](VertexId v) {
    std::array<VertexId, 1 << Grid::MaximumDimension> corners; // NOLINT: only written.
    const bool isHidden = grid.isNearGap(v) && !grid.findCell(v, 0, corners.data());
    return (grid.contains(v) ? 0 : Grid::Gap) | (isHidden ? Grid::HiddenCell : 0);
  });
}

SeriesStep::SeriesStep(std::shared_ptr<const StepDomain> domain, const Field& field)
  : space(std::move(domain))
  , valueType(field.typeCode())
{
  field.checkCovers(this->vertexCount());
  this->values.resize(this->vertexCount() * field.valueSize());
  std::memcpy(this->values.data(), field.bytes(), this->values.size());
}

void refuseChangeOfCells(Index step, Index other)
{
  throw Error("The cells change in time: those of step " + std::to_string(step) +
    " are not those of step " + std::to_string(other) + ". Apply Resample With Dataset first.");
}

void refuseChangeOfType(Index step)
{
  throw Error("The array changes its type at step " + std::to_string(step) +
    ". Copy it to one type with the Calculator first.");
}

// The grid's diagonal runs down its first axis, and up all others.
bool leadsForward(const Grid& grid, const Grid::Move& move)
{
  return move[0] < 0 ||
    std::any_of(
      move.begin() + 1, move.begin() + grid.dimension(), [](int step) { return step > 0; });
}

bool leadsTo(const Domain& domain, VertexId from, VertexId to)
{
  const Grid* grid = std::get_if<Grid>(&domain);
  if (!grid || from == to)
  {
    return from < to;
  }
  const std::vector<Grid::Direction>& directions = grid->directions();
  return leadsForward(
    *grid, directions[grid->directionTo(from, to) % (countOf(directions) + 1)].move);
}

Array<VertexId> vanishingVertices(const StepDomain& earlier, const StepDomain& later)
{
  Array<VertexId> vertices;
  for (VertexId v = 0; &earlier != &later && v < vertexCount(earlier.domain); ++v)
  {
    if (earlier.present[v] && !later.present[v])
    {
      vertices.push_back(v);
    }
  }
  return vertices;
}

// Positions are summed from an arc's first vertex, so that a periodic side does not part them.
Slice summarizeSlice(Graph graph, const Array<Index>& arcOfVertex, const Geometry& geometry)
{
  Slice slice{ std::move(graph), {}, {} };
  slice.regions.assign(slice.tree.arcs.size(), RegionSummary{});
  slice.centers.assign(slice.tree.arcs.size(), Point{});
  Array<Point> sums = slice.centers;
  Array<Point> positions(ChunkSize);
  Array<double> volumes(ChunkSize);
  const auto count = static_cast<VertexId>(arcOfVertex.size());
  for (VertexId v = 0; v < count; ++v)
  {
    if (v % ChunkSize == 0)
    {
      geometry.read(v, std::min(ChunkSize, count - v), positions.data(), volumes.data());
    }
    if (const Index a = arcOfVertex[v]; a != None)
    {
      const Point& position = positions[v % ChunkSize];
      slice.centers[a] = slice.regions[a].count++ == 0 ? position : slice.centers[a];
      sums[a] = sums[a] + shortestImage(position - slice.centers[a], geometry.periods());
    }
  }
  for (std::size_t a = 0; a < sums.size(); ++a)
  {
    const auto share = 1 / static_cast<double>(std::max<VertexId>(slice.regions[a].count, 1));
    slice.centers[a] = slice.centers[a] + share * sums[a];
  }
  return slice;
}

}
