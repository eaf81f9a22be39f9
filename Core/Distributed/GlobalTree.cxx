#include "Distributed/GlobalTree.h"

#include <cassert>

namespace isotopo
{

namespace
{

/// On all ranks, the position of each node. Only the regions of a periodic domain need them.
Array<Point> positionsIfPeriodic(const FieldPiece& piece, const Graph& graph)
{
  if (piece.geometry.periods().empty())
  {
    return {};
  }
  const Array<Point> positions = piece.lookUp(
    tabulate<VertexId>(graph.nodeCount(), [&](Index node) { return graph.nodes[node].vertex; }),
    Point{}, [&](VertexId v) { return piece.geometry.position(v); });
  return unpacked<Array<Point>>(piece.team().broadcast(pack(positions)));
}

}

GlobalTree::GlobalTree(const FieldPiece& piece, const GraphOptions& options, Monitor& monitor)
  : Piece(piece)
  , Type(options.type)
  , Local(computeLocalTree(piece, options, monitor))
{
}

const Analysis& GlobalTree::analyze(const Pruning& pruning, Monitor& monitor)
{
  const bool byHeight = pruning.measure == Measure::Persistence;
  // Which side of a loop is its branch depends on all that hangs on it, so nothing is held back.
  const Pruning needed =
    pruning == Pruning{ pruning.measure } || this->hasLoops() ? Pruning() : pruning;
  if (!this->Analyzed || !(this->MadeFor == needed || this->MadeFor == Pruning()))
  {
    this->Analyzed.reset();
    const Array<SubtreeSum> sums = this->resetSubtrees(needed.measure, monitor);
    this->graft(needed, monitor);
    monitor.reach(0.75);
    const Array<Index> arcOfAttachment = this->locateAttachments();
    Array<Index> labels = this->labelOwnVertices(arcOfAttachment, needed == Pruning(), monitor);
    this->labelNodeVertices(arcOfAttachment, labels);
    MeasuredGraph full;
    full.graph = this->Whole->tree;
    full.values = valuesOfNodes(full.graph.nodes, this->Piece.field);
    full.regions = Regions(full.graph, labels, full.values, this->Piece.field, this->Piece.geometry,
      monitor, positionsIfPeriodic(this->Piece, full.graph));
    if (needed.measure == Measure::Hypervolume)
    {
      this->flattenSubtrees(sums, arcOfAttachment, full.regions);
    }
    this->sumRegions(labels, full.regions);
    this->Analyzed.emplace(std::move(full), std::move(labels));
    this->MadeFor = needed;
    this->RegionsAreShared = false;
  }
  if (!byHeight && !std::exchange(this->RegionsAreShared, true))
  {
    Array<Region>& slices = this->Analyzed->regions().allSlices();
    unpack(
      this->Piece.team().broadcast(this->Piece.team().isRoot() ? pack(slices) : Message()), slices);
  }
  this->Analyzed->decomposeBy(pruning.measure, monitor);
  return *this->Analyzed;
}

std::vector<ContourRequest> GlobalTree::findOwnParts(
  const std::vector<ContourRequest>& requests) const
{
  assert(this->Analyzed && this->MadeFor == Pruning());
  Array<Index> byArc = tabulate<Index>(countOf(requests), [](Index r) { return r; });
  std::sort(byArc.begin(), byArc.end(), [&](Index a, Index b) {
    return std::tie(requests[a].level, requests[a].arc) <
      std::tie(requests[b].level, requests[b].arc);
  });
  const Graph& own = this->Local.own.graph();
  ArcLocator::Cursor cursor = this->Whole->map.cursor();
  std::vector<ContourRequest> parts;
  for (Index a = 0; a < own.arcCount(); ++a)
  {
    // The requests are ordered by level and arc, so each level on this arc takes two searches.
    const auto firstFrom = [&](const SortKey& level, Index arc) {
      return std::partition_point(byArc.begin(), byArc.end(), [&](Index r) {
        return std::tie(requests[r].level, requests[r].arc) < std::tie(level, arc);
      });
    };
    for (auto next = firstFrom(this->Local.nodes[own.arcs[a].down], 0);
         next != byArc.end() && requests[*next].level < this->Local.nodes[own.arcs[a].up];)
    {
      const SortKey level = requests[*next].level;
      const Index arc = this->Whole->map.find(cursor, a, own.arcs[a], level);
      std::for_each(firstFrom(level, arc), firstFrom(level, arc + 1), [&](Index r) {
        parts.push_back({ requests[r].isovalue, this->Piece.partition.ownLevel(level),
          own.nodes[own.arcs[a].down].vertex, own.seeds[a], Upper, requests[r].branch, arc, r });
      });
      next = firstFrom(level, MaximumIndex);
    }
  }
  std::stable_sort(parts.begin(), parts.end(),
    [](const ContourRequest& a, const ContourRequest& b) { return a.contour < b.contour; });
  return parts;
}

}
