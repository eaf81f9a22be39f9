#include "Evolution/Enclosures.h"

#include <cmath>

namespace isotopo
{

Moments momentsOf(const Slice& slice, Index region)
{
  const auto& [count, place] = slice.regions[region];
  const Point center = slice.centers.empty() ? Point{ static_cast<double>(place[0]),
    static_cast<double>(place[1]), static_cast<double>(place[2]) }
                                             : slice.centers[region];
  return { static_cast<double>(count), static_cast<double>(count) * center };
}

Array<Moments> sumHanging(
  const Slice& slice, const RootedForest& forest, const std::vector<Period>& periods)
{
  Array<Moments> sums(slice.tree.nodes.size(), Moments{});
  for (Index node = 0; slice.isSimplified() && node < countOf(sums); ++node)
  {
    sums[node] = momentsOf(slice, slice.tree.arcCount() + node);
  }
  for (const Index node : forest.order)
  {
    Moments& sum = sums[forest.parent[node]];
    addMoments(sum, sums[node], 1, periods);
    addMoments(sum, momentsOf(slice, forest.parentArc[node]), 1, periods);
  }
  return sums;
}

// On a whole grid, the far side of an arc is the total less the near side. Periodic sides forbid
// that, so other graphs are rooted where the near side is the inside.
Enclosures::Enclosures(const Slice& slice, const IndexSettings& settings)
  : Source(slice)
  , Settings(settings)
  , Type(Field::ofType(settings.valueType))
{
  std::vector<bool> ground;
  for (Index node = 0; settings.type != TreeType::Contour && node < slice.tree.nodeCount(); ++node)
  {
    ground.push_back(slice.tree.nodes[node].vertex == settings.vertexCount() - 1);
  }
  this->root(ground);
  if (settings.type == TreeType::Contour && !settings.isWholeGrid())
  {
    this->root(this->findMiddles());
  }
}

void Enclosures::root(const std::vector<bool>& pinned)
{
  this->Forest = rootForest(this->Source.tree.nodeCount(), this->Source.tree.arcs, pinned);
  this->Subtrees = sumHanging(this->Source, this->Forest, this->Settings.periods);
}

/// In each component without loops, a node that has no branch with more than half of the vertices.
std::vector<bool> Enclosures::findMiddles() const
{
  const Graph& graph = this->Source.tree;
  Array<Index> roots(graph.nodes.size(), None);
  for (auto node = this->Forest.order.rbegin(); node != this->Forest.order.rend(); ++node)
  {
    const Index parent = this->Forest.parent[*node];
    roots[*node] = roots[parent] == None ? parent : roots[parent];
  }
  std::vector<bool> isSettled(roots.size());
  for (Index a = 0; a < graph.arcCount(); ++a)
  {
    if (!this->leafSideOf(a))
    {
      isSettled[graph.arcs[a].down] = isSettled[graph.arcs[a].up] = true;
    }
  }
  std::vector<bool> middles(roots.size());
  for (const Index node : this->Forest.order)
  {
    const double count =
      this->Subtrees[node].count + momentsOf(this->Source, this->Forest.parentArc[node]).count / 2;
    if (!isSettled[roots[node]] && 2 * count > this->Subtrees[roots[node]].count)
    {
      middles[node] = isSettled[roots[node]] = true;
    }
  }
  for (std::size_t node = 0; node < roots.size(); ++node)
  {
    middles[node] = middles[node] || (roots[node] == None && !isSettled[node]);
  }
  return middles;
}

bool Enclosures::isAtGround(const Arc& arc) const
{
  const Array<SortKey>& nodes = this->Source.tree.nodes;
  return this->Settings.type != TreeType::Contour &&
    std::max(nodes[arc.down].vertex, nodes[arc.up].vertex) == this->Settings.vertexCount() - 1;
}

std::optional<Side> Enclosures::leafSideOf(Index a) const
{
  const Arc& arc = this->Source.tree.arcs[a];
  return this->Forest.parentArc[arc.down] == a ? std::optional(Lower)
    : this->Forest.parentArc[arc.up] == a      ? std::optional(Upper)
                                               : std::nullopt;
}

const Moments& Enclosures::total() const
{
  return this->Subtrees[this->Forest.parent[this->Forest.order.back()]];
}

Moments Enclosures::inside(Index a, double isovalue) const
{
  const Arc& arc = this->Source.tree.arcs[a];
  const auto valueAt = [&](Side side) {
    return this->Type.valueOf(this->Source.tree.nodes[arc.end(side)].key);
  };
  const std::optional<Side> leafward = this->leafSideOf(a);
  Moments near = leafward ? this->Subtrees[arc.end(*leafward)] : Moments{};
  const double share = !leafward ? 0.5
    : this->isAtGround(arc)      ? 1
                                 : std::clamp((isovalue - valueAt(*leafward)) /
                                       (valueAt(opposite(*leafward)) - valueAt(*leafward)),
                                     1e-6, 1 - 1e-6);
  addMoments(
    near, momentsOf(this->Source, a), std::isnan(share) ? 0.5 : share, this->Settings.periods);
  if (!this->Settings.isWholeGrid())
  {
    return near;
  }
  Moments far = this->total();
  addMoments(far, near, -1, {});
  return near.count <= far.count ? near : far;
}

BySide<double> Enclosures::countsAtEnds(Index a) const
{
  const Arc& arc = this->Source.tree.arcs[a];
  const double own = momentsOf(this->Source, a).count;
  const std::optional<Side> leafward = this->leafSideOf(a);
  if (!leafward)
  {
    return { own / 2, own / 2 };
  }
  const double hanging = this->Subtrees[arc.end(*leafward)].count;
  BySide<double> counts{ hanging + own, hanging + own };
  counts[*leafward] -= this->isAtGround(arc) ? 0 : own;
  if (this->Settings.isWholeGrid() && counts[Lower] + counts[Upper] > this->total().count)
  {
    return { this->total().count - counts[Lower], this->total().count - counts[Upper] };
  }
  return counts;
}

}
