// Merges the Reeb graphs of parts of a domain. The parts are the thick slices between time steps,
// or the pieces of MPI ranks. Where the whole can have no loop, ContourTree/Gluing.h is quicker.
//
// A contour of the whole is a union of the parts' contours, and two of those belong together if
// they share a contour of a *joint*: the subdomain that two parts have in common. So the graphs of
// the parts and of the joints are enough.
#pragma once

#include "Reeb/Embedding.h"

namespace isotopo
{

struct GraphPart
{
  /// Its arcs ascend by their lower nodes, and have no holes. Its nodes are not read.
  const ChordedGraph* graph;
  /// For each of its nodes, the index among the united nodes. A vertex that parts share, but that
  /// is on no edge of their joint, must be a node of each.
  Span<const Index> nodeMap;
};

/// The graph of what two parts share, as a guest of each. If it names one part twice, it joins
/// nothing, but gets its passages too.
struct Joint
{
  Span<const Arc> arcs;
  std::array<Index, 2> parts;
  std::array<const Embedding*, 2> embeddings;
};

struct MergedGraph
{
  /// Between the united nodes, of which the regular ones stay. They ascend by their lower nodes.
  Array<Arc> arcs;
  Array<Index> chords;
  /// The passages of each part and of each joint, as guests of the whole.
  std::vector<Array<Passage>> ofParts, ofJoints;
};

/// Throws an Error if an embedding does not follow monotone paths.
MergedGraph mergeGraphs(Index nodeCount, const std::vector<GraphPart>& parts,
  const std::vector<Joint>& joints, Monitor& monitor);

}
