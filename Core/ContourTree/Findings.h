// What the passes of the link scan share: see LinkScan.h. They differ only in how they reach a
// vertex's neighbours: as whole rows, as runs, as the star of a tetrahedral mesh, by edges, or by
// simplices.
#pragma once

#include "Base/Parallel.h"
#include "ContourTree/LinkScan.h"
#include "Domain/Link.h"

#include <atomic>

namespace isotopo
{

/// A scan while the passes run. The critical vertices are not sorted yet, so the steps end at the
/// numbers of FollowedPaths.
struct RawScan : CriticalVertices
{
  BySide<Array<Index>> steps;
  Array<Index> extrema;
  bool simplyConnected = true;
  Array<VertexId> junctions;
};

/// The critical vertices that a pass has found in one part of the domain.
struct Findings
{
  struct Critical
  {
    SortKey sortKey;
    /// Where its seeds start, with the lower ones.
    Index first;
    /// Its place in RawScan::extrema, or None.
    Index extremum;
    BySide<Index> counts;

    /// Sets the vertex's step to `end` on each side on which it is an extremum.
    void endSteps(Index end, RawScan& scan) const
    {
      for (const Side side : { Lower, Upper })
      {
        if (this->counts[side] == 0 && !scan.steps[side].empty())
        {
          scan.steps[side][this->sortKey.vertex] = end;
        }
      }
    }
  };

  /// Once a pass is done, `seeds` has so many more at its end.
  static constexpr Index Padding = 4;

  Array<Critical> criticals;
  Array<LinkScan::Seed> seeds;
  Array<VertexId> junctions;

  void addSeed(Index direction) { this->seeds.push_back({ direction, None }); }

  /// `addSeeds(side)` must add those of one side.
  template <typename AddSeeds>
  void add(const SortKey& sortKey, const AddSeeds& addSeeds)
  {
    const Index first = countOf(this->seeds);
    addSeeds(Lower);
    const Index middle = countOf(this->seeds);
    addSeeds(Upper);
    this->criticals.push_back(
      { sortKey, first, None, { middle - first, countOf(this->seeds) - middle } });
  }

  /// Gives the extrema the next places after `extremumCount`, ends their steps there, and adds the
  /// padding.
  void finish(std::atomic<std::int64_t>& extremumCount, RawScan& scan);

  /// Gives the seeds their ends, from steps that were all followed. On a side without steps, the
  /// ends are meaningless.
  void readEnds(const Domain& domain, const BySide<Array<Index>>& steps);

  /// Keeps the memory.
  void clear()
  {
    this->criticals.clear();
    this->seeds.clear();
    this->junctions.clear();
  }
};

/// Sorts the critical vertices into `scan`, with their seeds on the sides that `hasSeeds` names,
/// and fills `scan.extrema`. It calls `prepare` on each part first, and changes the order within a
/// part.
void storeFindings(std::vector<Findings>& parts, BySide<bool> hasSeeds,
  const std::function<void(Findings&)>& prepare, RawScan& scan);

/// Runs `scanChunk(first, last, findings)` over the numbers below `count`.
template <typename ScanChunk>
std::vector<Findings> scanChunks(
  VertexId count, VertexId chunkSize, RawScan& scan, Monitor& monitor, const ScanChunk& scanChunk)
{
  std::vector<Findings> parts((count + chunkSize - 1) / chunkSize);
  PerThread<Findings> growing;
  std::atomic<std::int64_t> extremumCount{ 0 };
  forEachChunk(count, chunkSize, [&](VertexId first, VertexId last) {
    monitor.poll();
    Findings& found = growing.local();
    found.clear();
    scanChunk(first, last, found);
    found.finish(extremumCount, scan);
    parts[first / chunkSize] = found;
  });
  scan.extrema.resize(extremumCount);
  return parts;
}

/// Reads a vertex's link from its simplices.
template <typename Model>
void scanVertex(const Model& domain, const Field& field, VertexId v, LinkComponents<Model>& link,
  RawScan& scan, Findings& found)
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
        found.addSeed(domain.directionTo(v, seed));
      }
    });
  }
  if (!link.earlierLinkIsConnected())
  {
    found.junctions.push_back(v);
  }
}

/// The pass for a whole grid.
std::vector<Findings> scanByRows(
  const Grid& grid, const Field& field, TreeType type, RawScan& scan, Monitor& monitor);

/// The pass for a mesh that has only tetrahedra.
std::vector<Findings> scanByStars(
  const Mesh& mesh, const Field& field, TreeType type, RawScan& scan, Monitor& monitor);

/// The pass for a merge tree of a mesh that has only edges.
std::vector<Findings> scanByEdges(
  const Domain& graph, const Field& field, TreeType type, RawScan& scan, Monitor& monitor);

/// The pass for a grid with gaps or periodic axes, and for an implicit mesh. Its findings are in no
/// order.
std::vector<Findings> scanByRuns(
  const Grid& grid, const Field& field, RawScan& scan, Monitor& monitor);
std::vector<Findings> scanByRuns(
  const ImplicitMesh& mesh, const Field& field, RawScan& scan, Monitor& monitor);

}
