// What the passes of the link scan share: see LinkScan.h.
#pragma once

#include "Base/Parallel.h"
#include "ContourTree/LinkScan.h"
#include "Domain/Link.h"

namespace isotopo
{

/// The critical vertices that a pass has found. The directions of vertex i's lower and upper link
/// components are lists 2i and 2i + 1.
struct Findings
{
  Array<SortKey> sortKeys;
  Lists<Index> directions;
  Array<VertexId> junctions;

  void append(const Findings& more)
  {
    const std::int64_t base = this->directions.offsets.back();
    isotopo::append(this->sortKeys, more.sortKeys);
    isotopo::append(this->junctions, more.junctions);
    isotopo::append(this->directions.items, more.directions.items);
    std::transform(more.directions.offsets.begin() + 1, more.directions.offsets.end(),
      std::back_inserter(this->directions.offsets),
      [base](std::int64_t offset) { return base + offset; });
  }
};

/// Runs `scanChunk(first, last, findings)` over the numbers below `count`.
template <typename ScanChunk>
Findings scanChunks(
  VertexId count, VertexId chunkSize, Monitor& monitor, const ScanChunk& scanChunk)
{
  Findings all;
  forEachChunkInOrder(count, chunkSize, [&](VertexId first, VertexId last) {
    monitor.poll();
    Findings found;
    scanChunk(first, last, found);
    return [&all, found = std::move(found)] { all.append(found); };
  });
  return all;
}

/// Reads a vertex's link from its simplices.
template <typename Model>
void scanVertex(const Model& domain, const Field& field, VertexId v, LinkComponents<Model>& link,
  LinkScan& scan, Findings& found)
{
  link.compute(v);
  for (const Side side : { Lower, Upper })
  {
    scan.steps[side][v] =
      link.seeds(side).empty() ? LinkScan::Gap : ~domain.directionTo(v, link.seeds(side)[0]);
  }
  if (domain.contains(v) && (link.seeds(Lower).size() != 1 || link.seeds(Upper).size() != 1))
  {
    found.sortKeys.push_back(field.sortKey(v));
    for (const Side side : { Lower, Upper })
    {
      for (const VertexId seed : link.seeds(side))
      {
        found.directions.items.push_back(domain.directionTo(v, seed));
      }
      found.directions.close();
    }
  }
  if (!link.earlierLinkIsConnected())
  {
    found.junctions.push_back(v);
  }
}

/// The pass for a grid with gaps or periodic axes, and for an implicit mesh. Its findings are in no
/// order.
Findings scanByRuns(const Grid& grid, const Field& field, LinkScan& scan, Monitor& monitor);
Findings scanByRuns(const ImplicitMesh& mesh, const Field& field, LinkScan& scan, Monitor& monitor);

}
