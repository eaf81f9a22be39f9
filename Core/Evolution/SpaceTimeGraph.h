// The graph of several steps in space and time, and where the arcs of its parts run in it. A part
// is a step, or the boundary or a box through all steps.
//
// Each contour of a part lies in one contour of the whole, so a part's arc runs along a monotone
// path. In a tree, its two ends fix that path. Where there are loops, each loop has one *chord*: an
// arc that a spanning forest leaves out. The ends and the chords that it passes then fix the path.
#pragma once

#include "Graph/Graph.h"

namespace isotopo
{

/// Tells that an arc of a part runs along a chord.
struct Passage
{
  Index arc, chord;
};

struct Embedding
{
  /// For each node of the part, that of the whole.
  Array<Index> nodes;
  /// By arc, and then from the bottom up.
  Array<Passage> passages = {};
};

struct SpaceTimeGraph
{
  /// Vertex v of step s is `s * vertexCount + v`.
  Array<SortKey> nodes;
  /// They may have holes.
  Array<Arc> arcs;
  /// Ascending.
  Array<Index> chords;
  std::vector<Embedding> steps;

  /// The spanning forest.
  RootedForest forest() const;

  /// Splits arc `a` of a part, which has these `ends`, into chords and paths of the forest.
  template <typename PathVisitor, typename ChordVisitor>
  void follow(const Embedding& part, Index a, const Arc& ends, const PathVisitor& visitPath,
    const ChordVisitor& visitChord) const
  {
    Index from = part.nodes[ends.down];
    for (auto passage = std::partition_point(part.passages.begin(), part.passages.end(),
           [a](const Passage& other) { return other.arc < a; });
         passage != part.passages.end() && passage->arc == a; ++passage)
    {
      visitPath(Arc{ from, this->arcs[passage->chord].down });
      visitChord(passage->chord);
      from = this->arcs[passage->chord].up;
    }
    visitPath(Arc{ from, part.nodes[ends.up] });
  }
};

/// For each arc of the whole, the sum of the weights of the parts' arcs that run along it.
template <typename T>
class ArcSums
{
public:
  explicit ArcSums(const SpaceTimeGraph& whole)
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
  const SpaceTimeGraph& Whole;
  Array<T> Changes, Sums;
};

/// For each arc of the whole, the number of a part's arcs that run along it. Those may have holes.
Array<Index> countAlong(const SpaceTimeGraph& whole, const RootedForest& forest,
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
