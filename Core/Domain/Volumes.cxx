// The parts of a Geometry that share the volume of each simplex among its corners.
#include "Base/Parallel.h"
#include "Domain/Geometry.h"
#include "Domain/Hexahedra.h"

namespace isotopo
{

// A cube is the sum of the signed cones over its faces, so it need not be convex.
double volumeOfCube(Span<const Point> corners)
{
  const auto at = [&](int corner) { return corners[corner] - corners[0]; };
  const auto areaOf = [&](int first, int u, int v) {
    return 0.5 * cross(at(first + u + v) - at(first), at(first + v) - at(first + u));
  };
  double volume = 0;
  if (corners.size() < 8)
  {
    const Point span = corners.size() == 4 ? areaOf(0, 1, 2) : at(1);
    volume = std::sqrt(dot(span, span));
  }
  for (int axis = 1; axis < 8 && corners.size() == 8; axis *= 2)
  {
    const int u = axis * 2 % 7;
    const int v = axis * 4 % 7;
    for (const int first : { 0, axis })
    {
      const Point sum = at(first) + at(first + u) + at(first + v) + at(first + u + v);
      volume += dot(sum, areaOf(first, u, v)) / (first == 0 ? -12 : 12);
    }
  }
  return std::isfinite(volume) ? std::abs(volume) : 0;
}

/// One corner's share of a simplex's volume. Coordinates that are not finite give none, and so does
/// a simplex of more than three dimensions.
template <typename Corners>
inline double Geometry::shareOf(const Corners& corners) const
{
  const bool isPlain = this->Lattices.empty() && this->Space.periods.empty();
  const auto edge = [&](int i) {
    return isPlain ? this->Points[corners[i]] - this->Points[corners[0]]
                   : this->span(corners[0], corners[i]);
  };
  const Point span = corners.size() == 2 ? edge(1) : cross(edge(1), edge(2));
  const double share = corners.size() == 4
    ? std::abs(dot(span, edge(3))) * (1.0 / 24)
    : std::sqrt(dot(span, span)) / (corners.size() == 3 ? 6 : 2);
  return std::isfinite(share) && corners.size() <= 4 ? share : 0;
}

void Geometry::setVolume(VertexId v, double volume)
{
  if (this->Lattices.empty())
  {
    this->Volumes[v] = volume;
    return;
  }
  const Span<const Correction> known = this->correctionsOf(v, 1);
  const auto place = this->Corrections.begin() + (known.data() - this->Corrections.data());
  *(known.empty() ? this->Corrections.emplace(place) : place) = { v, volume };
}

double Geometry::volumeAt(VertexId v) const
{
  Point position{};
  double volume = 0;
  this->read(v, 1, &position, &volume);
  return volume;
}

double Geometry::volumeOf(Span<const Index> corners) const
{
  return this->shareOf(corners) * static_cast<double>(corners.size());
}

double Geometry::volumeOfCube(Span<const Index> corners) const
{
  std::array<Point, 8> points{};
  std::transform(corners.begin(), corners.end(), points.begin(),
    [&](Index v) { return this->span(corners[0], v); });
  return isotopo::volumeOfCube({ points.data(), corners.size() });
}

template <typename Model>
double Geometry::shareAt(const Model& domain, VertexId v) const
{
  double sum = 0;
  domain.forEachSimplex(v, [&](auto corners) { sum += this->shareOf(corners); });
  return sum;
}

/// All simplices of a lattice's cell have the same volume. What is left of a thin one has none.
double Geometry::shareInLattice(const Grid& grid, VertexId v) const
{
  const std::vector<std::vector<Tick>>& axes = this->Lattices[0].axes;
  std::array<double, 64> cellVolumes; // NOLINT: filled next.
  cellVolumes[0] = 1;
  VertexId rest = v;
  for (std::size_t axis = 0; axis < axes.size(); rest /= grid.extents()[axis++])
  {
    const BySide<double>& lengths = axes[axis][rest % grid.extents()[axis]].lengths;
    for (int corner = 0; corner < 1 << axis; ++corner)
    {
      cellVolumes[corner | 1 << axis] = cellVolumes[corner] * lengths[Lower];
      cellVolumes[corner] *= lengths[Upper];
    }
  }
  const Grid::Faces faces = grid.facesOf(v);
  std::array<VertexId, Grid::MaximumDimension + 1> corners{};
  double sum = 0;
  for (Index s = 0; s < grid.starSize(); ++s)
  {
    if (grid.findSimplex(v, faces, s, corners.data()) &&
      (!grid.keepsThinParts() ||
        std::count(corners.begin(), corners.begin() + grid.dimension() + 1, v) == 1))
    {
      sum += cellVolumes[grid.cornerOfSimplex(s)];
    }
  }
  return sum / grid.starSize();
}

// Each of a few runs of simplices has sums of its own. Their number does not depend on the threads,
// and so the rounding does not.
Array<double> Geometry::shareVolumes(const Mesh& mesh) const
{
  constexpr Index MostRuns = 4;
  const Index runLength = std::max(mesh.simplexCount() / MostRuns + 1, 8192);
  const VertexId count = mesh.vertexCount();
  Array<double> ofRuns(count * ((std::int64_t{ mesh.simplexCount() } + runLength - 1) / runLength));
  mesh.withSimplices([&](const auto& simplexOf) {
    forEachChunk(mesh.simplexCount(), runLength, [&](Index first, Index last) ISOTOPO_FLATTEN {
      double* const sums = &ofRuns[first / runLength * count];
      std::fill_n(sums, count, 0);
      for (Index s = first; s < last; ++s)
      {
        forEachCorner(simplexOf(s + std::min(12, last - 1 - s)),
          [this](Index v) { fetchSoon(&this->Points[v].y); });
        const double share = this->shareOf(simplexOf(s));
        forEachCorner(simplexOf(s), [=](Index v) { sums[v] += share; });
      }
    });
  });
  return tabulate<double>(count, [&](VertexId v) {
    double sum = 0;
    for (; v < static_cast<VertexId>(ofRuns.size()); v += count)
    {
      sum += ofRuns[v];
    }
    return sum;
  });
}

Array<double> Geometry::shareVolumes(const Hexahedra& mesh) const
{
  Array<double> volumes =
    tabulate<double>(this->Points.size(), [](std::size_t /*v*/) { return 0; });
  forEachChunkInOrder(countOf(mesh.cells()), 2048, [&](std::int64_t first, std::int64_t last) {
    std::vector<std::array<double, 8>> shares(last - first);
    for (auto c = static_cast<Index>(first); c < last; ++c)
    {
      const Hexahedra::Cell& cell = mesh.cells()[c];
      std::array<Point, 8> edges{};
      std::transform(cell.begin(), cell.end(), edges.begin(),
        [&](Index v) { return this->Points[v] - this->Points[cell[0]]; });
      for (const Hexahedra::Tetrahedron& corners : mesh.tetrahedraOf(c))
      {
        const double share =
          std::abs(dot(cross(edges[corners[1]], edges[corners[2]]), edges[corners[3]])) *
          (1.0 / 24);
        std::for_each(corners.begin(), corners.end(),
          [&](int corner) { shares[c - first][corner] += std::isfinite(share) ? share : 0; });
      }
    }
    return [&, first, shares = std::move(shares)] {
      for (std::size_t i = 0; i < 8 * shares.size(); ++i)
      {
        volumes[mesh.cells()[first + i / 8][i % 8]] += shares[i / 8][i % 8];
      }
    };
  });
  return volumes;
}

void Geometry::shareSimplices(const Domain& domain)
{
  const auto shareAt = [&](VertexId v) {
    return std::visit([&](const auto& model) { return this->shareAt(model, v); }, domain);
  };
  if (this->Lattices.empty())
  {
    const Mesh* mesh = std::get_if<Mesh>(&domain);
    const Hexahedra* hexahedra = hexahedraOf(domain);
    this->Volumes = mesh                    ? this->shareVolumes(*mesh)
      : hexahedra && !this->Space.isGlobe() ? this->shareVolumes(*hexahedra)
                                            : tabulate<double>(vertexCount(domain), shareAt);
    return;
  }
  const Grid* grid = std::get_if<Grid>(&domain);
  this->Corrections.clear();
  forEachChunkInOrder(grid && !grid->hasGaps() ? 0 : vertexCount(domain), 1 << 14,
    [&](VertexId first, VertexId last) {
      Array<Correction> found;
      for (VertexId v = first; v < last; ++v)
      {
        if (grid ? grid->isNearGap(v) && grid->contains(v)
                 : storesSimplices(domain) || mayBeOnBoundary(domain, v))
        {
          found.push_back({ v, grid ? this->shareInLattice(*grid, v) : shareAt(v) });
        }
      }
      return [this, found = std::move(found)] { append(this->Corrections, found); };
    });
}

}
