// To take one component off a saddle's link, every edge from the saddle into it is split, and the
// new vertices get values just on the saddle's other side. The saddle then no longer sees that
// component, and the last new vertex is a simple saddle that does. The others are regular if the
// component is peeled from its rim inward. Unlike Carr's subdivision, this touches only those
// edges.
#include "Decimation/Unfolding.h"

#include "Base/DisjointSets.h"
#include "ContourTree/LinkScan.h"
#include "ContourTree/Sweep.h"
#include "Decimation/EditableMesh.h"
#include "Decimation/Lifting.h"

#include <cmath>
#include <map>
#include <numeric>
#include <set>

namespace isotopo
{
namespace
{

/// A place in the order of vertices, as a list of numbers: the place of an input vertex, and then
/// signed offsets from it, each infinitely smaller than the one before.
using Place = std::vector<Index>;

bool isBefore(const Place& a, const Place& b)
{
  const auto [x, y] = std::mismatch(a.begin(), a.end(), b.begin(), b.end());
  return (x == a.end() ? 0 : *x) < (y == b.end() ? 0 : *y);
}

struct Component
{
  Side side;
  std::vector<Index> vertices;
  /// The components that it touches.
  std::set<Index> borders;
};

class Unfolder
{
public:
  Unfolder(const Mesh& mesh, const SortedVertices& sorted)
    : Editable(mesh)
    , InputCount(countOf(sorted.placeOf))
    , InputPlaces(sorted.placeOf)
  {
  }

  /// Returns the number of multiple saddles that are left.
  Index unfold(Index saddle)
  {
    Index leftOver = 0;
    for (this->Waiting.assign(1, saddle); !this->Waiting.empty();)
    {
      const Index v = this->Waiting.back();
      this->Waiting.pop_back();
      std::vector<Component> link = this->linkOf(v, v);
      while (!this->isSimple(link) && this->shed(v, link))
      {
        link = this->linkOf(v, v);
      }
      leftOver += this->isSimple(link) ? 0 : 1;
    }
    return leftOver + std::exchange(this->Abandoned, 0);
  }

  Place placeOf(Index v) const
  {
    return v < this->InputCount ? Place{ this->InputPlaces[v] }
                                : this->Places[v - this->InputCount];
  }
  const EditableMesh& mesh() const { return this->Editable; }
  Array<EdgeSplit>& splits() { return this->Splits; }

private:
  /// The link of the edge from `center` to `other`, or of the vertex if they are one, cut at the
  /// center's level.
  std::vector<Component> linkOf(Index center, Index other) const
  {
    std::vector<std::pair<Index, Index>> edges;
    const auto [few, many] = std::minmax(center, other, [this](Index a, Index b) {
      return this->Editable.star(a).size() < this->Editable.star(b).size();
    });
    for (const Index s : this->Editable.star(few))
    {
      if (!this->Editable.has(s, many))
      {
        continue;
      }
      for (const Index a : this->Editable.simplex(s))
      {
        for (const Index b : this->Editable.simplex(s))
        {
          if (a <= b && a != center && a != other && b != center && b != other)
          {
            edges.emplace_back(a, b);
          }
        }
      }
    }
    return this->componentsOf(edges, this->placeOf(center));
  }

  /// Each vertex is among the edges as a pair with itself.
  std::vector<Component> componentsOf(
    const std::vector<std::pair<Index, Index>>& edges, const Place& level) const
  {
    std::map<Index, std::pair<Index, Side>> seen;
    for (const auto& [a, b] : edges)
    {
      if (a == b && seen.count(a) == 0)
      {
        seen.try_emplace(a, countOf(seen), isBefore(this->placeOf(a), level) ? Lower : Upper);
      }
    }
    DisjointSets sets(seen.size());
    for (const auto& [a, b] : edges)
    {
      sets.unite(seen[a].first, seen[seen[a].second == seen[b].second ? b : a].first);
    }
    std::vector<Component> components;
    std::vector<Index> numbers(seen.size(), None);
    const auto numberOf = [&](Index v) -> Index& { return numbers[sets.find(seen[v].first)]; };
    for (const auto& [v, facts] : seen)
    {
      if (numberOf(v) == None)
      {
        numberOf(v) = countOf(components);
        components.push_back({ facts.second, {}, {} });
      }
      components[numberOf(v)].vertices.push_back(v);
    }
    for (const auto& [a, b] : edges)
    {
      if (numberOf(a) != numberOf(b))
      {
        components[numberOf(a)].borders.insert(numberOf(b));
        components[numberOf(b)].borders.insert(numberOf(a));
      }
    }
    return components;
  }

  bool isSimple(const std::vector<Component>& link) const
  {
    const auto inRing = [](const Component& component) { return component.borders.size() == 2; };
    return link.size() <= 3 ||
      (link.size() == 4 && this->Editable.dimension() == 2 &&
        std::all_of(link.begin(), link.end(), inRing));
  }

  /// Takes off as many components of one side as can go together. Returns false if none can.
  bool shed(Index v, const std::vector<Component>& link)
  {
    const std::size_t mostBorders = this->Editable.dimension() == 2 ? 2 : 1;
    for (const Side side : { Lower, Upper })
    {
      const auto before = countOf(link);
      auto left = before;
      auto leftOnSide = std::count_if(link.begin(), link.end(),
        [side](const Component& component) { return component.side == side; });
      for (const Component& component : link)
      {
        // The component goes, and those that border it become one.
        const Index fewer = countOf(component.borders);
        if (component.side == side && fewer > 0 && component.borders.size() <= mostBorders &&
          left - fewer >= 3 && leftOnSide > 1)
        {
          this->peel(v, component, before);
          left -= fewer;
          --leftOnSide;
        }
      }
      if (left < before)
      {
        return true;
      }
    }
    return false;
  }

  /// How the edge from the saddle to `w` is surrounded: by what is left of w's component, and by
  /// the other side. One of each makes a regular vertex.
  Degree surroundings(Index saddle, Index w, Side side) const
  {
    Degree counts{};
    for (const Component& component : this->linkOf(saddle, w))
    {
      ++counts[component.side == side ? 0 : 1];
    }
    return counts;
  }

  /// The vertex to split next. `hints` are those whose surroundings have changed.
  Index choose(
    Index saddle, Side side, const std::set<Index>& left, std::vector<Index>& hints) const
  {
    for (; !hints.empty(); hints.pop_back())
    {
      if (left.count(hints.back()) > 0 &&
        this->surroundings(saddle, hints.back(), side) == Degree{ 1, 1 })
      {
        return hints.back();
      }
    }
    const auto badness = [&](Index w) {
      const Degree counts = this->surroundings(saddle, w, side);
      return std::pair(counts[1] == 0, counts[0] + counts[1]);
    };
    return *std::min_element(
      left.begin(), left.end(), [&](Index a, Index b) { return badness(a) < badness(b); });
  }

  void peel(Index saddle, const Component& component, Index saddleSize)
  {
    std::set<Index> left(component.vertices.begin(), component.vertices.end());
    for (std::vector<Index> hints = component.vertices; !left.empty();)
    {
      const Index w = this->choose(saddle, component.side, left, hints);
      left.erase(w);
      const Index middle = this->Editable.split(saddle, w);
      this->Splits.push_back({ saddle, w, 0 });
      // Each new vertex is nearer to the saddle than those before it.
      Place place = this->placeOf(saddle);
      place.push_back((component.side == Lower ? 1 : -1) * (MaximumIndex - middle));
      this->Places.push_back(std::move(place));

      const std::vector<Component> link = this->linkOf(middle, middle);
      for (const Component& part : link)
      {
        hints.insert(hints.end(), part.vertices.begin(), part.vertices.end());
      }
      // Only smaller saddles are unfolded in turn, so that this ends on any complex.
      if (countOf(link) < saddleSize)
      {
        this->Waiting.push_back(middle);
      }
      else if (!this->isSimple(link))
      {
        ++this->Abandoned;
      }
    }
  }

  EditableMesh Editable;
  Index InputCount;
  const Array<Index>& InputPlaces;
  std::vector<Place> Places;
  Array<EdgeSplit> Splits;
  std::vector<Index> Waiting;
  Index Abandoned = 0;
};

double smallestGapOf(const Field& field, const SortedVertices& sorted)
{
  double gap = INFINITY;
  for (std::size_t i = 1; i < sorted.sortKeys.size(); ++i)
  {
    if (sorted.sortKeys[i - 1].key != sorted.sortKeys[i].key)
    {
      gap = std::min(
        gap, field.value(sorted.sortKeys[i].vertex) - field.value(sorted.sortKeys[i - 1].vertex));
    }
  }
  return gap;
}

/// Puts each new vertex so near its saddle that the input's field there is within half the gap of
/// the saddle's value, which it takes. Returns the input's field at all vertices.
Array<double> placeVertices(UnfoldedMesh& result)
{
  constexpr double Nearest = 1e-10; // Any nearer, and cells would round to flat.
  Array<double> exact = result.values;
  for (EdgeSplit& split : result.splits)
  {
    const double slope = heightBetween(exact[split.a], exact[split.b]);
    const double room =
      result.smallestGap / 2 - std::abs(heightBetween(result.values[split.a], exact[split.a]));
    const double weight = room / 2 / std::abs(slope);
    split.weight = weight < 0.25 ? std::max(weight, Nearest) : 0.25;
    exact.push_back(std::isfinite(slope) ? exact[split.a] + split.weight * slope : exact[split.a]);
    result.values.push_back(result.values[split.a]);
  }
  return exact;
}

/// The input's order with the new vertices merged in.
Array<Index> mergeOrder(const Unfolder& unfolder, const SortedVertices& sorted)
{
  Array<Index> order = tabulate<Index>(
    sorted.sortKeys.size(), [&](std::size_t i) { return sorted.sortKeys[i].vertex; });
  const Index oldCount = countOf(order);
  for (Index v = countOf(sorted.placeOf); v < unfolder.mesh().vertexCount(); ++v)
  {
    order.push_back(v);
  }
  const auto ascending = [&](Index a, Index b) {
    return isBefore(unfolder.placeOf(a), unfolder.placeOf(b));
  };
  std::sort(order.begin() + oldCount, order.end(), ascending);
  std::inplace_merge(order.begin(), order.begin() + oldCount, order.end(), ascending);
  return order;
}

}

UnfoldedMesh unfoldSaddles(const Domain& mesh, const Field& field, Monitor& monitor)
{
  if (!storesSimplices(mesh))
  {
    throw Error("Only a mesh can be refined.");
  }
  const SortedVertices sorted(mesh, field);
  const LinkScan scan = scanLinks(mesh, field, monitor);
  Unfolder unfolder(std::get<Mesh>(mesh), sorted);
  Index leftOver = 0;
  for (Index critical = 0; critical < countOf(scan.criticals); ++critical)
  {
    if (scan.seeds[Lower].sizeOf(critical) + scan.seeds[Upper].sizeOf(critical) > 3)
    {
      monitor.poll();
      leftOver += unfolder.unfold(static_cast<Index>(scan.criticals[critical].vertex));
    }
  }
  monitor.reach(0.7);
  UnfoldedMesh result{ unfolder.mesh().freeze(), std::move(unfolder.splits()),
    Array<double>(sorted.placeOf.size()), 0, smallestGapOf(field, sorted), leftOver };
  field.readValues(0, result.values);
  const Array<double> exact = placeVertices(result);
  const Array<Index> order = mergeOrder(unfolder, sorted);
  liftIntoOrder(result.mesh, order, result.values, monitor);
  for (const Index v : order)
  {
    result.largestMove =
      std::max(result.largestMove, std::abs(heightBetween(exact[v], result.values[v])));
  }
  return result;
}

}
