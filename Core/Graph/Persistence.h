// The extended persistence of a graph (Agarwal, Edelsbrunner, Harer and Wang), and its branches.
//
// 1. A sweep upward pairs each minimum with the saddle at which it meets a lower one, by the elder
//    rule. A sweep downward does the same for the maxima. What is left of a component is its trunk.
// 2. The top of each loop is paired with the highest bottom that a cycle through it can have.
// 3. An arc goes to the less persistent of two pairs: that of the deepest pit below it, and that of
//    the highest peak above it. Each loop then takes one of its sides.
//
// A branch is thus a monotone path, except where the graph *zigzags*: where the way from an
// extremum to its saddle passes the saddle of a more persistent extremum of the other kind.
#pragma once

#include "Graph/Branches.h"

namespace isotopo
{

/// What a sweep finds of the extrema on one side.
struct ElderSweep
{
  /// For each node, the saddle with which it is paired, or None.
  Array<Index> saddles;
  /// For each arc, the eldest extremum of the component that lies beyond it on that side.
  Array<Index> eldersOfArcs;
  /// For each node, the eldest extremum of its component of the whole graph.
  Array<Index> eldersOfNodes;
};

/// `arcs` may have holes.
ElderSweep sweepForElders(Index nodeCount, const Array<Arc>& arcs, Side side);

struct PersistencePair
{
  Arc ends;
  /// Whether each end is there as an extremum, and not as a saddle. Both are for a trunk, and for a
  /// minimum and a maximum that are each other's saddles, as on a line. Neither is for a loop.
  BySide<bool> isExtremum;

  bool isLoop() const { return !this->isExtremum[Lower] && !this->isExtremum[Upper]; }

  template <typename Visitor>
  void forEachExtremum(const Visitor& visit) const
  {
    for (const Side side : { Lower, Upper })
    {
      if (this->isExtremum[side])
      {
        visit(side);
      }
    }
  }
};

class Persistence
{
public:
  /// `graph` and `values` must outlive it.
  Persistence(const Graph& graph, const Array<double>& values);

  const Graph& graph() const { return this->Whole; }
  /// The trunks come first. The others follow from the most persistent down.
  const Array<PersistencePair>& pairs() const { return this->Pairs; }
  /// One for each pair.
  Branches branches() const;

private:
  Array<PersistencePair> listPairs() const;
  Array<PersistencePair> listLoops() const;
  void sortPairs(const Array<PersistencePair>& pairs);
  double persistenceOf(const PersistencePair& pair) const
  {
    return heightBetween(this->Values[pair.ends.down], this->Values[pair.ends.up]);
  }

  const Graph& Whole;
  const Array<double>& Values;
  BySide<ElderSweep> Sweeps;
  /// Empty for a forest.
  std::vector<bool> OnLoop;
  Array<PersistencePair> Pairs;
  Index TrunkCount = 0;
};

}
