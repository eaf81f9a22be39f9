#include "Evolution/SpaceTimeGraph.h"

namespace isotopo
{

RootedForest SpaceTimeGraph::forest() const
{
  if (this->chords.empty())
  {
    return rootForest(countOf(this->nodes), this->arcs);
  }
  Array<Arc> others = this->arcs;
  for (const Index chord : this->chords)
  {
    others[chord] = NoArc;
  }
  return rootForest(countOf(this->nodes), others);
}

Array<Index> countAlong(const SpaceTimeGraph& whole, const RootedForest& forest,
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

ContourNames::ContourNames(const SpaceTimeGraph& whole, const SortKey& level)
  : Whole(whole)
  , Level(whole.nodes, level)
  , Sets(whole.nodes.size())
{
  auto chord = whole.chords.begin();
  for (Index a = 0; a < countOf(whole.arcs); ++a)
  {
    if (chord != whole.chords.end() && *chord == a)
    {
      ++chord;
    }
    else if (whole.arcs[a].exists() && !this->crosses(a))
    {
      this->Sets.unite(whole.arcs[a].down, whole.arcs[a].up);
    }
  }
}

ContourNames::Name ContourNames::ofArc(Index arc)
{
  return std::binary_search(this->Whole.chords.begin(), this->Whole.chords.end(), arc)
    ? Name{ None, arc }
    : this->ofPath(this->Whole.arcs[arc]);
}

ContourNames::Name ContourNames::ofPartArc(const Embedding& part, Index a, const Arc& ends)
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
