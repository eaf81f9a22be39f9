// What the passes of the link scan share: see LinkScan.h.
#pragma once

#include "Base/Parallel.h"
#include "ContourTree/LinkScan.h"
#include "Domain/Link.h"

namespace isotopo
{

/// The critical vertices that a pass has found.
struct Findings
{
  /// The directions into a vertex's link components start at `first`, with the lower ones.
  struct Critical
  {
    SortKey sortKey;
    std::int64_t first;
    BySide<Index> counts;
  };

  /// The directions of joinFindings() have so many more at their end.
  static constexpr Index Padding = 4;

  Array<Critical> criticals;
  Array<Index> directions;
  Array<VertexId> junctions;

  /// `addDirections(side)` must append those of one side.
  template <typename AddDirections>
  void add(const SortKey& sortKey, const AddDirections& addDirections)
  {
    const std::size_t first = this->directions.size();
    addDirections(Lower);
    const std::size_t middle = this->directions.size();
    addDirections(Upper);
    this->criticals.push_back({ sortKey, static_cast<std::int64_t>(first),
      { static_cast<Index>(middle - first),
        static_cast<Index>(this->directions.size() - middle) } });
  }

  /// Keeps the memory.
  void clear()
  {
    this->criticals.clear();
    this->directions.clear();
    this->junctions.clear();
  }
};

/// Sorts the critical vertices into `scan`, with their seeds, and ends the steps at the extrema.
void storeFindings(Findings found, LinkScan& scan);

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
    found.add(field.sortKey(v), [&](Side side) {
      for (const VertexId seed : link.seeds(side))
      {
        found.directions.push_back(domain.directionTo(v, seed));
      }
    });
  }
  if (!link.earlierLinkIsConnected())
  {
    found.junctions.push_back(v);
  }
}

/// The pass for a whole grid.
Findings scanByRows(
  const Grid& grid, const Field& field, TreeType type, LinkScan& scan, Monitor& monitor);

/// The pass for a mesh that has only tetrahedra.
Findings scanByStars(
  const Mesh& mesh, const Field& field, TreeType type, LinkScan& scan, Monitor& monitor);

/// The pass for a grid with gaps or periodic axes, and for an implicit mesh. Its findings are in no
/// order.
Findings scanByRuns(const Grid& grid, const Field& field, LinkScan& scan, Monitor& monitor);
Findings scanByRuns(const ImplicitMesh& mesh, const Field& field, LinkScan& scan, Monitor& monitor);

}
