#include "Graph/PathMarker.h"

#include <numeric>

namespace isotopo
{

PathMarker::PathMarker(const RootedForest& forest)
  : Forest(forest)
  , Turns(forest.parent.size(), MaximumIndex)
  , Marked(forest.parent.size())
  , Tops(forest.parent.size())
{
  for (Index turn = 0; turn < countOf(forest.order); ++turn)
  {
    this->Turns[forest.order[turn]] = turn;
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
