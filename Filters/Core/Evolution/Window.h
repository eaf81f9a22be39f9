#pragma once

#include "ContourTree/Gluing.h"
#include "Evolution/StepRecord.h"

namespace isotopo
{

/// A range of numbers of pieces at a step of the window. `most` is negative for no limit.
struct PieceConstraint
{
  Index step, least, most;
};

struct Query
{
  std::vector<PieceConstraint> constraints;
  bool avoidBoundary = false;
  bool avoidBox = false;
  /// The least number of steps from a contour's first piece to its last, both included.
  Index minimumLifeSpan = 0;
};

/// A range of isovalues over which one space-time contour meets a query and has these properties.
struct Match
{
  double low, high;
  Index piecesAtFirst, piecesAtLast;
  bool touchesBoundary;
  /// The arcs of the window's tree that it runs along.
  Span<const Index> arcs;
};

/// The matches point into `paths`.
struct Matches
{
  /// Widest first.
  std::vector<Match> list;
  Lists<Index> paths;
};

/// The contour tree of a run of steps in space and time, glued from their stored trees.
class Window
{
public:
  /// Takes two or more records. Branches and pieces of less than `minimumPersistence` are left out.
  Window(IndexSettings settings, std::vector<StepRecord> records, double minimumPersistence,
    Monitor& monitor);

  Matches find(const Query& query) const;

  const IndexSettings& settings() const { return this->Settings; }
  Index stepCount() const { return countOf(this->Records); }
  const StepRecord& record(Index step) const { return this->Records[step]; }

  /// The space-time tree. Vertex v of step s is `s * vertexCount + v`. The arcs have holes.
  const Array<Rank>& nodes() const { return this->Glued.nodes; }
  const Array<Arc>& arcs() const { return this->Arcs; }

  /// A step's arcs, with holes for those that are left out.
  const Array<Arc>& piecesOf(Index step) const { return this->SliceArcs[step]; }

  /// A record whose slab has a step.
  static Index slabOf(Index step) { return std::max(step, 1); }

  const Array<Rank>& slabNodes(Index slab) const { return this->Slabs[slab].nodes; }

  /// The node in the slab of `slab` for a node of `step`, which is that step or the one before.
  Index slabNodeOf(Index slab, Index step, Index node) const
  {
    return this->Slabs[slab].places[step == slab ? 1 : 0][node];
  }

  /// The node of the space-time tree for a node of a step.
  Index nodeOf(Index step, Index node) const
  {
    return this->Glued.nodeMaps[slabOf(step) - 1][this->slabNodeOf(slabOf(step), step, node)];
  }

private:
  struct SlabNodes
  {
    Array<Rank> nodes;
    /// Where the nodes of the earlier step, those of the later, and the slab's own are.
    std::array<Array<Index>, 3> places;
  };

  /// For each arc, what every row tells.
  struct RowCounts
  {
    Array<Index> atFirst, atLast, atWalls;
  };

  SlabNodes listSlabNodes(Index step) const;
  Array<Index> countPieces(Index step) const;
  Array<Index> countContacts(Array<Index> Slab::*changes) const;

  /// For each arc, the first or the last step at which its contours have a piece, or None.
  Array<Index> findOutermostSteps(Side side) const;
  Array<Index> measureLifeSpans() const;

  /// The arcs, with holes for those that fail.
  Array<Arc> meetConstraints(const Query& query, const RowCounts& known) const;

  IndexSettings Settings;
  std::vector<StepRecord> Records;
  std::vector<SlabNodes> Slabs;
  std::vector<Array<Arc>> SliceArcs;
  GluedTrees Glued;
  Array<Arc> Arcs;
  RootedForest Forest;
  /// As Arcs, with holes for those that are left out.
  Array<Arc> KeptArcs;
  Array<Degree> KeptDegrees;
};

}
