// Persistent homology in four steps. Complex.h has the terms.
//
//   1. Match the cells of each lower star: Cubical or Simplicial.
//   2. Pair the critical cells that are left: Pairing.
//   3. List the pairs whose ends differ in value.
//   4. On request, find the cycle of a pair, and place it: CycleFinder.
#include "Homology/Homology.h"

#include "Homology/Cubical.h"
#include "Homology/Cycles.h"
#include "Homology/Pairing.h"
#include "Homology/Simplicial.h"

namespace isotopo
{
namespace
{

using AnyComplex = std::variant<Cubical, Dual<Cubical>, Simplicial>;

AnyComplex complexOf(const Domain& domain, Span<const VertexId> lone, const Field& field,
  const HomologyOptions& options, Monitor& monitor)
{
  if (dimension(domain) > 3)
  {
    throw Error("Persistent homology needs a domain of at most three dimensions.");
  }
  const Grid* grid = std::get_if<Grid>(&domain);
  if (!grid || options.adjacency == Adjacency::Simplicial)
  {
    return Simplicial(domain, lone, field, options.side, monitor);
  }
  if (options.adjacency == Adjacency::Faces)
  {
    return Cubical(*grid, lone, field, options.side, false, monitor);
  }
  return Dual(Cubical(*grid, lone, field, opposite(options.side), true, monitor));
}

/// In the order of the critical cells that start them.
template <typename Complex>
Array<HomologyPair> listPairs(
  const Complex& complex, const Array<Index>& partners, const Field& field, int most)
{
  const Array<CellId>& cells = complex.criticalCells();
  Array<HomologyPair> pairs;
  pairs.reserve(cells.size());
  forEachChunkInOrder(countOf(cells), 1 << 14, [&](std::int64_t first, std::int64_t last) {
    std::vector<HomologyPair> own;
    for (auto c = static_cast<Index>(first); c < last; ++c)
    {
      const int k = complex.dimensionOf(cells[c]);
      if (k <= most && (partners[c] == None || complex.dimensionOf(cells[partners[c]]) > k))
      {
        const VertexId birth = complex.vertexOf(cells[c]);
        const VertexId death = partners[c] == None ? None : complex.vertexOf(cells[partners[c]]);
        if (death == None || field.key(birth) != field.key(death))
        {
          own.push_back({ birth, death, c, k });
        }
      }
    }
    return [&pairs, own = std::move(own)] { append(pairs, own); };
  });
  return pairs;
}

/// Those that never die go by their dimension, and then from the eldest.
Array<HomologyPair> byPersistence(const Array<HomologyPair>& pairs, const Field& field, Side side)
{
  Array<Keyed> order = tabulate<Keyed>(countOf(pairs), [&](Index p) {
    return Keyed{ ~keyOf(persistenceOf(pairs[p], field)), p };
  });
  sortByKey(order);
  Array<HomologyPair> sorted =
    tabulate<HomologyPair>(order.size(), [&](std::size_t i) { return pairs[order[i].index]; });
  const auto placeOf = [&](const HomologyPair& pair) {
    const Key key = field.key(pair.birth);
    return std::tuple(pair.death != None, pair.dimension, side == Lower ? key : ~key);
  };
  const auto isEndless = [&](const HomologyPair& pair) {
    return persistenceOf(pair, field) == HUGE_VAL;
  };
  std::stable_sort(sorted.begin(), std::partition_point(sorted.begin(), sorted.end(), isEndless),
    [&](const HomologyPair& a, const HomologyPair& b) { return placeOf(a) < placeOf(b); });
  return sorted;
}

/// Turns the cells of a cycle into segments or triangles.
template <typename Complex>
class CyclePlacer
{
public:
  CyclePlacer(const Complex& complex, const Geometry& geometry)
    : Cells(complex)
    , Space(geometry)
  {
  }

  CycleShape place(const std::vector<CellId>& cycle) &&
  {
    for (const CellId cell : cycle)
    {
      const std::vector<Index> ring = this->pointsOf(this->ringOf(cell));
      append(this->Shape.corners, ring.size() == 2 ? ring : std::vector<Index>());
      for (std::size_t i = 2; i < ring.size(); ++i)
      {
        append(this->Shape.corners, std::array{ ring[0], ring[i - 1], ring[i] });
      }
    }
    return std::move(this->Shape);
  }

private:
  std::vector<CellId> facetsOf(CellId cell) const
  {
    std::vector<CellId> facets;
    this->Cells.forEachFacet(cell, [&](CellId facet) { facets.push_back(facet); });
    return facets;
  }

  /// The ends of an edge, or the corners of a polygon in their order.
  std::vector<CellId> ringOf(CellId cell) const
  {
    std::vector<CellId> facets = this->facetsOf(cell);
    if (this->Cells.dimensionOf(cell) == 1)
    {
      return facets;
    }
    std::vector<CellId> ring = this->facetsOf(facets[0]);
    for (std::size_t i = 0; ring.size() < facets.size(); ++i)
    {
      const std::vector<CellId> ends = this->facetsOf(facets[i % facets.size()]);
      const CellId next = ends[0] ^ ends[1] ^ ring.back();
      if ((ends[0] == ring.back() || ends[1] == ring.back()) && next != ring.end()[-2])
      {
        ring.push_back(next);
      }
    }
    return ring;
  }

  Point positionOf(CellId vertex) const
  {
    const std::vector<VertexId> around = this->Cells.verticesAt(vertex);
    Point sum{};
    for (const VertexId v : around)
    {
      sum = sum + this->Space.positionBeside(around[0], v);
    }
    return 1.0 / static_cast<double>(around.size()) * sum;
  }

  /// A cell that crosses a periodic side gets images of the corners beyond it.
  std::vector<Index> pointsOf(const std::vector<CellId>& ring)
  {
    Array<Point>& points = this->Shape.points;
    std::vector<Index> own;
    for (const CellId vertex : ring)
    {
      const auto [known, isNew] = this->PointOf.try_emplace(vertex, countOf(points));
      if (isNew)
      {
        points.push_back(this->positionOf(vertex));
      }
      own.push_back(known->second);
      const Point direct = points[own.back()] - points[own[0]];
      if (const Point shortest = shortestImage(direct, this->Space.periods());
          !(shortest == direct))
      {
        own.back() = countOf(points);
        points.push_back(points[own[0]] + shortest);
      }
    }
    return own;
  }

  const Complex& Cells;
  const Geometry& Space;
  std::unordered_map<CellId, Index> PointOf;
  CycleShape Shape;
};

}

struct Homology::Work
{
  AnyComplex complex;
  Array<Index> partners = {};
};

Homology::Homology(const Domain& domain, Span<const VertexId> loneVertices, const Field& field,
  const HomologyOptions& options, Monitor& monitor)
  : Kept(std::make_unique<Work>(Work{ complexOf(domain, loneVertices, field, options, monitor) }))
{
  monitor.reach(0.3);
  const auto pairCells = [&](const auto& complex) {
    this->Kept->partners =
      std::move(Pairing(complex, options.maximumDimension, monitor).partners());
    return listPairs(complex, this->Kept->partners, field, options.maximumDimension);
  };
  this->Pairs = byPersistence(std::visit(pairCells, this->Kept->complex), field, options.side);
  monitor.reach(0.9);
}

Homology::Homology(Homology&& other) noexcept = default;
Homology::~Homology() = default;

std::vector<CycleShape> Homology::cyclesOf(
  const std::vector<Index>& ids, const Geometry& geometry, Monitor& monitor) const
{
  const auto find = [&](const auto& complex) {
    CycleFinder finder(complex, this->Kept->partners, monitor);
    std::vector<CycleShape> shapes(ids.size());
    std::transform(ids.begin(), ids.end(), shapes.begin(), [&](Index id) {
      return CyclePlacer(complex, geometry).place(finder.cycleOf(this->Pairs[id].cell));
    });
    return shapes;
  };
  return std::visit(find, this->Kept->complex);
}

}
