// The graph of several steps in space and time, and where the arcs of its parts run in it. A part
// is a step, a thick slice, or the boundary or a box. Reeb/Embedding.h explains the chords.
#pragma once

#include "Reeb/Embedding.h"

namespace isotopo
{

/// Vertex v of step s is `s * vertexCount + v`.
struct SpaceTimeGraph : ChordedGraph
{
  std::vector<Embedding> steps;
};

/// For each arc of the whole, the sum of the weights of the parts' arcs that run along it.
template <typename T>
class ArcSums
{
public:
  explicit ArcSums(const ChordedGraph& whole)
    : Whole(whole)
    , Changes(whole.nodes.size(), T{})
    , Sums(whole.arcs.size(), T{})
  {
  }

  void add(const Embedding& part, Index a, const Arc& ends, const T& weight)
  {
    const auto addPath = [&](const Arc& path) {
      this->Changes[path.down] += weight;
      this->Changes[path.up] += -weight;
    };
    this->Whole.follow(part, a, ends, addPath, [&](Index chord) { this->Sums[chord] += weight; });
  }

  /// Call it once.
  Array<T> solve(const RootedForest& forest)
  {
    solveCounts(forest, std::move(this->Changes), this->Sums);
    return std::move(this->Sums);
  }

private:
  const ChordedGraph& Whole;
  Array<T> Changes, Sums;
};

/// For each arc of the whole, the number of a part's arcs that run along it. Those may have holes.
Array<Index> countAlong(const ChordedGraph& whole, const RootedForest& forest,
  const Embedding& part, const Array<Arc>& arcs);

/// Tells which arcs of a graph a level crosses.
class LevelTest
{
public:
  LevelTest(const Array<SortKey>& nodes, const SortKey& level)
    : FirstAbove(
        static_cast<Index>(std::upper_bound(nodes.begin(), nodes.end(), level) - nodes.begin()))
  {
  }

  bool crosses(const Arc& arc) const
  {
    return arc.exists() && arc.down < this->FirstAbove && this->FirstAbove <= arc.up;
  }

  /// For each node of a forest, a number for its component once the crossed arcs are taken out.
  Array<Index> cut(const RootedForest& forest) const;

private:
  Index FirstAbove;
};

/// Names the contours at one level. Take the arcs at that level out of the forest. A monotone path
/// across the level takes the one arc between the components of its two ends, so that pair names a
/// contour. A chord names its own.
class ContourNames
{
public:
  using Name = std::pair<Index, Index>;

  ContourNames(const SpaceTimeGraph& whole, const RootedForest& forest, const SortKey& level);

  bool crosses(Index arc) const { return this->Level.crosses(this->Whole.arcs[arc]); }

  /// Both take an arc that crosses the level.
  Name ofArc(Index arc) const;
  Name ofPartArc(const Embedding& part, Index a, const Arc& ends) const;

private:
  Name ofPath(const Arc& path) const
  {
    return { this->Components[path.down], this->Components[path.up] };
  }

  const SpaceTimeGraph& Whole;
  LevelTest Level;
  Array<Index> Components;
};

}
