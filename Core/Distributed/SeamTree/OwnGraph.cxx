#include "Distributed/SeamTree/OwnGraph.h"

#include "ContourTree/Labeling.h"

namespace isotopo
{

OwnGraph::OwnGraph(
  const FieldPiece& piece, const GraphOptions& options, bool mayHaveLoops, Monitor& monitor)
{
  if (piece.isEmpty())
  {
    this->Segmented.arcOfVertex.assign(vertexCount(piece.domain), None);
  }
  else if (!mayHaveLoops && wholeGridOf(piece.domain) && hasFewDirections(piece.domain) &&
    options.type == TreeType::Contour && options.method == Method::MonotonePaths)
  {
    std::tie(this->Segmented.graph, this->Paths) = unlabeledContourTree(
      piece.domain, scanAndFollow(piece.domain, piece.field, monitor, options.type), monitor);
  }
  else
  {
    this->Segmented = computeGraph(piece.domain, piece.field, options, monitor);
  }
}

Index OwnGraph::arcOf(const SortKey& vertex) const
{
  if (!this->Paths)
  {
    return this->Segmented.arcOfVertex[vertex.vertex];
  }
  const auto& [ends, nodeMap, chains] = *this->Paths;
  const Array<SortKey>& nodes = this->graph().nodes;
  Chains::Query query{
    static_cast<Index>(std::upper_bound(nodes.begin(), nodes.end(), vertex) - nodes.begin()) - 1,
    chains.chainOf(nodeMap[ends[Lower][vertex.vertex]]),
    chains.chainOf(nodeMap[ends[Upper][vertex.vertex]])
  };
  chains.answer({ &query, 1 });
  return query.arc;
}

Array<Index>& OwnGraph::labels(const Field& field, Monitor& monitor)
{
  if (this->Paths)
  {
    PathsOfTree paths = *std::exchange(this->Paths, std::nullopt);
    this->Segmented.arcOfVertex = labelVertices(field, std::move(paths.ends), paths.nodeMap,
      this->graph(), paths.chains, TreeType::Contour, monitor);
    labelNodes(this->Segmented);
  }
  return this->Segmented.arcOfVertex;
}

// A vertex's minimum lies in its component of the sublevel set, and so does that minimum's anchor.
Array<Index> OwnGraph::labelsIn(const Graph& whole, const Chains& chains, const Anchors& anchors,
  const FieldPiece& piece, Monitor& monitor)
{
  PathsOfTree paths = *std::exchange(this->Paths, std::nullopt);
  const Array<Degree> degrees = degreesOf(this->graph().nodeCount(), this->graph().arcs);
  for (Index& node : paths.nodeMap)
  {
    node = node == None ? None : anchors[degrees[node][Lower] == 0 ? Lower : Upper][node];
  }
  // Each node gets the least of this rank's vertices that is not before it.
  const Graph renumbered{ tabulate<SortKey>(whole.nodeCount(),
                            [&](Index node) {
                              const auto [key, before] =
                                piece.partition.ownLevel(whole.nodes[node].justBelow());
                              return SortKey{ key, before + 1 };
                            }),
    {}, {} };
  return labelVertices(piece.field, std::move(paths.ends), paths.nodeMap, renumbered, chains,
    TreeType::Contour, monitor);
}

}
