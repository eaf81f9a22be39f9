#pragma once

#include "Analysis/ComputeGraph.h"
#include "ContourTree/MonotonePaths.h"
#include "Distributed/SeamTree/SeamTree.h"

namespace isotopo
{

/// The graph of a rank's piece, with the rank's own vertex numbers.
///
/// Labelling is a third of the time of a contour tree. So where the algorithm allows, it waits:
/// most runs need only the labels of the whole tree, and those can be found in the same way.
class OwnGraph
{
public:
  OwnGraph(
    const FieldPiece& piece, const GraphOptions& options, bool mayHaveLoops, Monitor& monitor);

  const Graph& graph() const { return this->Segmented.graph; }

  /// Precondition: the vertex is no node.
  Index arcOf(const SortKey& vertex) const;

  bool isLabeled() const { return !this->Paths; }

  /// The arc of each vertex. The caller may take them away if it needs no more.
  Array<Index>& labels(const Field& field, Monitor& monitor);

  /// The arcs of a tree of the whole instead, of which `chains` are the chains. Each node of this
  /// graph has its `anchors` there. The nodes' own vertices are left to the caller. Precondition:
  /// isLabeled() is false, and no labels are needed later.
  Array<Index> labelsIn(const Graph& whole, const Chains& chains, const Anchors& anchors,
    const FieldPiece& piece, Monitor& monitor);

private:
  SegmentedGraph Segmented;
  std::optional<PathsOfTree> Paths;
};

}
