// A plateau has no extremum if its vertices are ordered so that each has a neighbour before it and
// one after it. Here all lower vertices around the plateau count as one first vertex, and all
// higher ones as one last vertex. Such an order is an st-numbering, which Tarjan's depth-first
// algorithm finds in linear time.
#include "Flattening/Plateaus.h"

#include "ContourTree/Sweep.h"

#include <cmath>

namespace isotopo
{
namespace
{

template <typename Model>
class PlateauOrder
{
public:
  PlateauOrder(const Model& domain, const Array<double>& values)
    : Domain(domain)
    , Values(values)
    , Numbers(values.size(), Unseen)
  {
  }

  /// The plateau of `start` in its new order, or nothing if it was seen or its order is right.
  std::vector<VertexId> reorder(VertexId start)
  {
    if (this->Numbers[start] != Unseen || !this->flood(start))
    {
      return {};
    }
    this->search();
    return this->number();
  }

private:
  static constexpr Index Unseen = -1;
  static constexpr Index Flooded = -2;
  static constexpr Index Source = 0;
  static constexpr Index Sink = 1;

  /// A vertex of the search tree, in preorder.
  struct Visit
  {
    VertexId vertex;
    Index parent;
    /// The earliest vertex that the subtree is joined to.
    Index low;
  };

  template <typename Visitor>
  void forEachEqual(VertexId v, const Visitor& visit) const
  {
    this->Domain.forEachNeighbor(v, Lower, [&](VertexId w) {
      if (this->Values[w] == this->Values[v])
      {
        visit(w);
      }
    });
  }

  /// Lists the plateau, and its vertices that have a lower or a higher neighbour. Returns whether
  /// it has more extrema than it needs.
  bool flood(VertexId start)
  {
    this->Members.assign(1, start);
    this->Numbers[start] = Flooded;
    this->Borders = {};
    BySide<std::size_t> extrema = { 0, 0 };
    // NOLINTNEXTLINE(modernize-loop-convert): it grows.
    for (std::size_t next = 0; next < this->Members.size(); ++next)
    {
      const VertexId v = this->Members[next];
      BySide<bool> hasNeighbor{};
      BySide<bool> isBorder{};
      this->Domain.forEachNeighbor(v, Lower, [&](VertexId w) {
        const bool equal = this->Values[w] == this->Values[v];
        const Side side = (equal ? w < v : this->Values[w] < this->Values[v]) ? Lower : Upper;
        hasNeighbor[side] = true;
        isBorder[side] = isBorder[side] || !equal;
        if (equal && std::exchange(this->Numbers[w], Flooded) == Unseen)
        {
          this->Members.push_back(w);
        }
      });
      for (const Side side : { Lower, Upper })
      {
        extrema[side] += hasNeighbor[side] ? 0 : 1;
        if (isBorder[side])
        {
          this->Borders[side].push_back(v);
        }
      }
    }
    return extrema[Lower] > (this->Borders[Lower].empty() ? 1 : 0) ||
      extrema[Upper] > (this->Borders[Upper].empty() ? 1 : 0);
  }

  /// The member that is the most steps away from some others: the place for a plateau's extremum.
  VertexId farthestFrom(std::vector<VertexId> queue)
  {
    std::for_each(queue.begin(), queue.end(), [this](VertexId v) { this->Numbers[v] = Unseen; });
    for (std::size_t next = 0; next < queue.size(); ++next)
    {
      this->forEachEqual(queue[next], [&](VertexId w) {
        if (std::exchange(this->Numbers[w], Unseen) == Flooded)
        {
          queue.push_back(w);
        }
      });
    }
    std::for_each(queue.begin(), queue.end(), [this](VertexId v) { this->Numbers[v] = Flooded; });
    return queue.back();
  }

  void search()
  {
    for (const Side side : { Lower, Upper })
    {
      if (const std::vector<VertexId>& other = this->Borders[opposite(side)];
          this->Borders[side].empty())
      {
        this->Borders[side] = { this->farthestFrom(
          other.empty() ? std::vector{ this->Members[0] } : other) };
      }
    }
    this->Visits = { { None, None, Source }, { None, Source, Source } };
    for (std::vector<std::pair<VertexId, Index>> stack{ { this->Borders[Upper][0], Sink } };
         !stack.empty();)
    {
      const VertexId v = stack.back().first;
      const Index parent = stack.back().second;
      stack.pop_back();
      if (this->Numbers[v] == Flooded)
      {
        const Index own = this->Numbers[v] = countOf(this->Visits);
        Index low = parent;
        this->forEachEqual(v, [&](VertexId w) {
          if (this->Numbers[w] == Flooded)
          {
            stack.emplace_back(w, own);
          }
          else
          {
            low = std::min(low, this->Numbers[w]);
          }
        });
        this->Visits.push_back({ v, parent, low });
      }
    }
    for (const Side side : { Upper, Lower })
    {
      for (const VertexId v : this->Borders[side])
      {
        this->Visits[this->Numbers[v]].low = side == Lower ? Source : Sink;
      }
    }
    for (Index i = countOf(this->Visits) - 1; i > Sink; --i)
    {
      Index& low = this->Visits[this->Visits[i].parent].low;
      low = std::min(low, this->Visits[i].low);
    }
  }

  /// Each vertex goes beside its parent, on the side toward the vertex that its subtree leads to.
  std::vector<VertexId> number() const
  {
    std::vector<BySide<Index>> chain(this->Visits.size());
    // Where each ancestor lies, seen from the search.
    std::vector<Side> facing(chain.size(), Lower);
    chain[Source] = { None, Sink };
    chain[Sink] = { Source, None };
    for (Index i = Sink + 1; i < countOf(chain); ++i)
    {
      const Index parent = this->Visits[i].parent;
      const Side side = facing[this->Visits[i].low];
      chain[i][side] = std::exchange(chain[parent][side], i);
      chain[i][opposite(side)] = parent;
      chain[chain[i][side]][opposite(side)] = i;
      facing[parent] = opposite(side);
    }
    std::vector<VertexId> order;
    for (Index i = chain[Source][Upper]; i != Sink; i = chain[i][Upper])
    {
      order.push_back(this->Visits[i].vertex);
    }
    return order;
  }

  const Model& Domain;
  const Array<double>& Values;
  Array<Index> Numbers;
  std::vector<VertexId> Members;
  BySide<std::vector<VertexId>> Borders;
  std::vector<Visit> Visits;
};

/// Keeps clear of subnormal numbers, which some readers flush to zero.
double nextAbove(double value)
{
  return std::max(std::nextafter(value, INFINITY), value + 1e-300);
}

/// A plateau's members trade their places in the order among themselves.
template <typename Model>
Array<Index> reorderPlateaus(const Model& domain, const SortedVertices& sorted,
  const Array<double>& values, std::vector<bool>& moved, Monitor& monitor)
{
  Array<Index> order = tabulate<Index>(
    sorted.sortKeys.size(), [&](std::size_t i) { return sorted.sortKeys[i].vertex; });
  PlateauOrder<Model> plateaus(domain, values);
  for (VertexId v = 0; v < countOf(values); ++v)
  {
    monitor.pollAt(v);
    const std::vector<VertexId> members = domain.contains(v) && std::isfinite(values[v])
      ? plateaus.reorder(v)
      : std::vector<VertexId>();
    std::vector<Index> places(members.size());
    std::transform(members.begin(), members.end(), places.begin(),
      [&](VertexId w) { return sorted.placeOf[w]; });
    std::sort(places.begin(), places.end());
    for (std::size_t i = 0; i < members.size(); ++i)
    {
      order[places[i]] = static_cast<Index>(members[i]);
      moved[members[i]] = true;
    }
  }
  return order;
}

}

double liftIntoOrder(const Domain& domain, const Array<Index>& order, std::vector<bool> mayDisagree,
  Array<double>& values, Monitor& monitor)
{
  const Array<double> before = values;
  std::vector<bool> settled(values.size());
  double largestRise = 0;
  for (Index place = 0; place < countOf(order); ++place)
  {
    monitor.pollAt(place);
    const Index v = order[place];
    settled[v] = true;
    const auto lift = [&](VertexId w) {
      const double least = w > v ? values[v] : nextAbove(values[v]);
      if (!settled[w] && values[w] < least)
      {
        values[w] = least;
        mayDisagree[w] = true;
        largestRise = std::max(largestRise, least - before[w]);
      }
    };
    if (mayDisagree[v])
    {
      std::visit([&](const auto& model) { model.forEachNeighbor(v, Upper, lift); }, domain);
    }
  }
  return largestRise;
}

double tiltPlateaus(const Domain& domain, Array<double>& values, Monitor& monitor)
{
  std::vector<bool> moved(values.size());
  const auto reorder = [&](const auto& model) {
    return reorderPlateaus(model, SortedVertices(domain, Field(values)), values, moved, monitor);
  };
  const Array<Index> order = std::visit(reorder, domain);
  return liftIntoOrder(domain, order, std::move(moved), values, monitor);
}

}
