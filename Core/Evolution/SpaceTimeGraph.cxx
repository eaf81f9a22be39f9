#include "Evolution/SpaceTimeGraph.h"

#include <numeric>

namespace isotopo
{

Array<Index> countAlong(const ChordedGraph& whole, const RootedForest& forest,
  const Embedding& part, const Array<Arc>& arcs)
{
  ArcSums<Index> counts(whole);
  for (Index a = 0; a < countOf(arcs); ++a)
  {
    if (arcs[a].exists())
    {
      counts.add(part, a, arcs[a], 1);
    }
  }
  return counts.solve(forest);
}

Array<Index> LevelTest::cut(const RootedForest& forest) const
{
  Array<Index> components(forest.parent.size());
  std::iota(components.begin(), components.end(), 0);
  for (auto node = forest.order.rbegin(); node != forest.order.rend(); ++node)
  {
    const Index parent = forest.parent[*node];
    if ((*node < this->FirstAbove) == (parent < this->FirstAbove))
    {
      components[*node] = components[parent];
    }
  }
  return components;
}

ContourNames::ContourNames(
  const SpaceTimeGraph& whole, const RootedForest& forest, const SortKey& level)
  : Whole(whole)
  , Level(whole.nodes, level)
  , Components(this->Level.cut(forest))
{
}

ContourNames::Name ContourNames::ofArc(Index arc) const
{
  return std::binary_search(this->Whole.chords.begin(), this->Whole.chords.end(), arc)
    ? Name{ None, arc }
    : this->ofPath(this->Whole.arcs[arc]);
}

ContourNames::Name ContourNames::ofPartArc(const Embedding& part, Index a, const Arc& ends) const
{
  Name name{ None, None };
  this->Whole.follow(
    part, a, ends,
    [&](const Arc& path) { name = this->Level.crosses(path) ? this->ofPath(path) : name; },
    [&](Index chord) {
      name = this->crosses(chord) ? Name{ None, chord } : name;
    });
  return name;
}

}
