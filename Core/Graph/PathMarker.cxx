#include "Graph/PathMarker.h"

#include <numeric>

namespace isotopo
{

PathMarker::PathMarker(const RootedForest& forest)
  : Forest(forest)
  , Places(forest.parent.size(), MaximumIndex)
  , Marked(forest.parent.size())
  , Tops(forest.parent.size())
{
  for (Index place = 0; place < countOf(forest.order); ++place)
  {
    this->Places[forest.order[place]] = place;
  }
  std::iota(this->Tops.begin(), this->Tops.end(), 0);
}

Index PathMarker::joinToParent(Index set)
{
  const Index above = this->Marked.find(this->Forest.parent[this->Tops[set]]);
  const Index joined = this->Marked.link(set, above);
  this->Tops[joined] = this->Tops[above];
  return joined;
}

}
