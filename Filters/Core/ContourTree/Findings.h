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

  /// Keeps the memory.
  void clear()
  {
    this->sortKeys.clear();
    this->directions.offsets.resize(1);
    this->directions.items.clear();
    this->junctions.clear();
  }
};

Findings joinFindings(std::vector<Findings> parts);

/// Runs `scanChunk(first, last, findings)` over the numbers below `count`.
template <typename ScanChunk>
Findings scanChunks(
  VertexId count, VertexId chunkSize, Monitor& monitor, const ScanChunk& scanChunk)
{
  std::vector<Findings> parts((count + chunkSize - 1) / chunkSize);
  PerThread<Findings> growing;
  forEachChunk(count, chunkSize, [&](VertexId first, VertexId last) {
    monitor.poll();
    Findings& found = growing.local();
    found.clear();
    scanChunk(first, last, found);
    parts[first / chunkSize] = found;
  });
  return joinFindings(std::move(parts));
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
