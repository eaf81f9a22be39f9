// Phase 4 of GlobalTree: the arc of the whole tree for each of this rank's vertices.
#include "Distributed/GlobalTree.h"

#include <cassert>

namespace isotopo
{
namespace
{

/// Where an arc of the whole tree would end if no subtree were held back.
struct NearerEnd
{
  Index arc;
  SortKey sortKey;
};

}

/// For each local arc, the few arcs of the whole tree that it runs along; or None, if they are in
/// several chains. A subtree that is held back gets the arc of its attachment point.
Array<ArcLocator::Stretch> GlobalTree::findStretches(Array<Index> homes) const
{
  const Array<Arc>& own = this->Local.own.graph().arcs;
  const TreeMap& map = this->Whole->map;
  const Array<Index> places = map.locator().placesOfArcs();
  Array<ArcLocator::Stretch> stretches(own.size(), ArcLocator::Stretch{ None, None });
  const RootedForest& forest = this->Local.interior.forest();
  std::for_each(forest.order.rbegin(), forest.order.rend(), [&](Index subtree) {
    if (!this->Local.interior.isSent(subtree))
    {
      assert(homes[forest.parent[subtree]] != None);
      const Index place = places[homes[subtree] = homes[forest.parent[subtree]]];
      stretches[forest.parentArc[subtree]] = { place, place };
    }
  });
  ArcLocator::Cursor cursor = map.cursor();
  for (Index a = 0; a < countOf(own); ++a)
  {
    if (stretches[a].first == None)
    {
      stretches[a] = map.findStretch(cursor, a, own[a],
        { this->Local.nodes[own[a].down], this->Local.nodes[own[a].up] }, places);
    }
  }
  return stretches;
}

/// Turns the labels of this rank's own graph into those of the whole tree.
void GlobalTree::relabelVertices(
  const Array<Index>& arcOfAttachment, Array<Index>& labels, Monitor& monitor) const
{
  const Array<ArcLocator::Stretch> stretches = this->findStretches(arcOfAttachment);
  const TreeMap& map = this->Whole->map;
  assert(static_cast<VertexId>(labels.size()) == vertexCount(this->Piece.domain));
  forEachChunk(static_cast<VertexId>(labels.size()), 1 << 16, [&](VertexId first, VertexId last) {
    monitor.poll();
    ArcLocator::Cursor cursor = map.cursor();
    this->Piece.partition.forEachSortKey(
      this->Piece.field, first, last, [&](VertexId v, const SortKey& sortKey) {
        if (const Index a = labels[v]; a != None)
        {
          labels[v] = stretches[a].first != None
            ? map.locator().findIn(stretches[a], sortKey)
            : map.find(cursor, a, this->Local.own.graph().arcs[a], sortKey);
        }
      });
  });
}

// The full tree serves every later call, so the rank's own labels are not needed again.
Array<Index> GlobalTree::labelOwnVertices(
  const Array<Index>& arcOfAttachment, bool isFull, Monitor& monitor)
{
  OwnGraph& own = this->Local.own;
  if (isFull && !own.isLabeled())
  {
    const auto& [tree, map, anchors] = *this->Whole;
    return own.labelsIn(tree, map.locator(), anchors, this->Piece, monitor);
  }
  Array<Index>& kept = own.labels(this->Piece.field, monitor);
  Array<Index> labels = isFull ? std::exchange(kept, {}) : kept;
  this->relabelVertices(arcOfAttachment, labels, monitor);
  return labels;
}

// A node's own vertex gets the label that the serial tree gives it. Where several arcs qualify,
// that is the first in the order of the unsimplified tree, which sorts arcs by their far ends. With
// subtrees held back, an arc's true far end may be an attachment point that is no node here, so the
// ranks exchange the nearest ones.
void GlobalTree::labelNodeVertices(const Array<Index>& arcOfAttachment, Array<Index>& labels) const
{
  const Graph& tree = this->Whole->tree;
  const Array<Degree> degrees = degreesOf(tree.nodeCount(), tree.arcs);
  Array<Index> chosen = arcsOfNodes(tree);
  for (const Side side : { Lower, Upper })
  {
    const auto competes = [&](Index a) {
      const Index node = tree.arcs[a].end(opposite(side));
      return degrees[node][side] > 1 && tree.arcs[chosen[node]].end(opposite(side)) == node;
    };
    Array<SortKey> ends = tabulate<SortKey>(
      tree.arcCount(), [&](Index a) { return tree.nodes[tree.arcs[a].end(side)]; });
    const auto shorten = [&](const NearerEnd& end) {
      const bool isNearer = (end.sortKey < ends[end.arc]) == (side == Upper);
      ends[end.arc] = isNearer ? end.sortKey : ends[end.arc];
      return isNearer;
    };
    Array<NearerEnd> nearer;
    for (const Index attachment : this->Local.interior.attachments())
    {
      assert(arcOfAttachment[attachment] != None && "Subtrees at a node of the tree were sent.");
      if (competes(arcOfAttachment[attachment]) &&
        shorten({ arcOfAttachment[attachment], this->Local.nodes[attachment] }))
      {
        nearer.push_back({ arcOfAttachment[attachment], this->Local.nodes[attachment] });
      }
    }
    nearer = concatenate<NearerEnd>(this->Piece.team().allGather(pack(nearer)));
    std::for_each(nearer.begin(), nearer.end(), shorten);
    for (Index a = 0; a < tree.arcCount(); ++a)
    {
      Index& first = chosen[tree.arcs[a].end(opposite(side))];
      first = competes(a) && ends[a] < ends[first] ? a : first;
    }
  }
  forEachIndex(tree.nodeCount(), [&](Index node) {
    if (const VertexId v = this->Piece.find(tree.nodes[node].vertex); v != None)
    {
      labels[v] = chosen[node];
    }
  });
}

}
