#include "Reeb/LevelSetSweep.h"

#include "ContourTree/Sweep.h"
#include "Contours/Crossing.h"
#include "Contours/CrossingMap.h"
#include "Graph/MaximumForest.h"
#include "Graph/Reduction.h"

namespace isotopo
{
namespace
{

/// The edges and triangles at one vertex. Vertices go by their places in the order.
struct Fan
{
  std::vector<Index> neighbors;
  /// The other two corners of each triangle, the lower first.
  std::vector<std::pair<Index, Index>> triangles;

  template <typename Model>
  void load(const Model& domain, const SortedVertices& sorted, Index place)
  {
    this->neighbors.clear();
    this->triangles.clear();
    domain.forEachSimplex(sorted.sortKeys[place].vertex, [&](auto corners) {
      const std::size_t first = this->neighbors.size();
      for (const auto corner : corners)
      {
        this->addCorner(sorted.placeOf[corner], place, first);
      }
    });
    sortUnique(this->neighbors);
    sortUnique(this->triangles);
  }

private:
  void addCorner(Index corner, Index center, std::size_t firstOfSimplex)
  {
    if (corner == center)
    {
      return;
    }
    for (std::size_t i = firstOfSimplex; i < this->neighbors.size(); ++i)
    {
      // A triangle that ends at the center adds nothing to the level set above it.
      if (corner != this->neighbors[i] && std::max(corner, this->neighbors[i]) > center)
      {
        this->triangles.emplace_back(std::minmax(corner, this->neighbors[i]));
      }
    }
    this->neighbors.push_back(corner);
  }
};

class LevelSet
{
public:
  explicit LevelSet(const SortedVertices& sorted)
    : Sorted(sorted)
    , ArcOfPlace(sorted.sortKeys.size())
  {
  }

  /// Moves the level past a vertex.
  void pass(Index place, const Fan& fan)
  {
    const auto middle = std::lower_bound(fan.neighbors.begin(), fan.neighbors.end(), place);
    const auto lowerCount = static_cast<std::size_t>(middle - fan.neighbors.begin());
    const Span<const Index> lower(fan.neighbors.data(), lowerCount);
    const Span<const Index> upper(
      fan.neighbors.data() + lowerCount, fan.neighbors.size() - lowerCount);
    this->endArcs(place, lower);
    for (const Index above : upper)
    {
      this->Points[{ place, above }] = this->Forest.addVertex();
    }
    // A triangle's segment joins a short edge to the long one, until the short edge ends.
    for (const auto& [first, second] : fan.triangles)
    {
      const Crossing shortEdge{ place, first < place ? second : first };
      const Crossing longEdge{ std::min(first, place), second };
      this->Forest.link(
        this->Points.at(shortEdge), this->Points.at(longEdge), static_cast<Index>(shortEdge.above));
    }
    this->startArcs(place, upper);
  }

  SegmentedGraph finish()
  {
    Reduction reduced = reduce(this->Sorted.sortKeys, this->Arcs, this->Seeds);
    relabel(this->ArcOfPlace, reduced.arcMap, this->ArcOfPlace.data());
    Array<Index> labels(this->Sorted.placeOf.size());
    relabel(this->Sorted.placeOf, this->ArcOfPlace, labels.data());
    return { std::move(reduced.graph), std::move(labels) };
  }

private:
  void endArcs(Index place, Span<const Index> lower)
  {
    for (const Index below : lower)
    {
      const Index arc =
        this->ArcOfComponent[this->Forest.component(this->Points.at({ below, place }))];
      this->Arcs[arc].up = place;
      this->ArcOfPlace[place] = arc;
    }
    this->Forest.expire(place);
    for (const Index below : lower)
    {
      this->Forest.removeVertex(this->Points.at({ below, place }));
      this->Points.erase({ below, place });
    }
  }

  void startArcs(Index place, Span<const Index> upper)
  {
    const Index firstArc = checkedIndex(this->Arcs.size(), "arcs");
    this->ArcOfComponent.resize(this->Forest.capacity(), None);
    for (const Index above : upper)
    {
      const VertexId neighbor = this->Sorted.sortKeys[above].vertex;
      Index& arc = this->ArcOfComponent[this->Forest.component(this->Points.at({ place, above }))];
      if (arc < firstArc)
      {
        arc = this->ArcOfPlace[place] = countOf(this->Arcs);
        this->Arcs.push_back({ place, None });
        this->Seeds.push_back(neighbor);
      }
      this->Seeds[arc] = std::min(this->Seeds[arc], neighbor);
    }
    if (countOf(this->Arcs) == firstArc + 1)
    {
      this->Seeds.back() = None;
    }
  }

  const SortedVertices& Sorted;
  MaximumForest Forest;
  CrossingMap<Index> Points;
  Array<Index> ArcOfComponent;
  Array<Index> ArcOfPlace;
  Array<Arc> Arcs;
  Array<VertexId> Seeds;
};

}

SegmentedGraph graphByLevelSetSweep(const Domain& domain, const Field& field, Monitor& monitor)
{
  const SortedVertices sorted(domain, field);
  LevelSet levelSet(sorted);
  Fan fan;
  for (Index place = 0; place < countOf(sorted.sortKeys); ++place)
  {
    if (place % 4096 == 0)
    {
      monitor.reach(0.7 * place / countOf(sorted.sortKeys));
    }
    std::visit([&](const auto& model) { fan.load(model, sorted, place); }, domain);
    levelSet.pass(place, fan);
  }
  return levelSet.finish();
}

}
