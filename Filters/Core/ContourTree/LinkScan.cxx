#include "ContourTree/LinkScan.h"

#include "Base/RadixSort.h"
#include "ContourTree/Findings.h"
#include "Domain/GridLink.h"

#include <numeric>

namespace isotopo
{
namespace
{

void recordRun(const Field& field, VertexId first, VertexId count,
  const BySide<GridLink::Run>& seeds, LinkScan& scan, Findings& found)
{
  constexpr GridLink::Mask Stop = GridLink::Mask{ 1 } << 63;
  Index* const down = &scan.steps[Lower][first];
  Index* const up = &scan.steps[Upper][first];
  std::array<std::uint16_t, GridLink::LongestRun> criticals; // NOLINT: filled before it is read.
  std::size_t criticalCount = 0;
  for (VertexId i = 0; i < count; ++i)
  {
    const GridLink::Mask lower = seeds[Lower][i];
    const GridLink::Mask upper = seeds[Upper][i];
    down[i] = ~__builtin_ctzll(lower | Stop);
    up[i] = ~__builtin_ctzll(upper | Stop);
    // x & (x - 1) is nonzero for several bits, and x - 1 has the top bit for none.
    const GridLink::Mask unusual = ((lower | Stop) & (lower - 1)) | ((upper | Stop) & (upper - 1));
    criticals[criticalCount] = static_cast<std::uint16_t>(i);
    criticalCount += unusual != 0 ? 1 : 0;
  }
  for (const std::uint16_t i : Span<const std::uint16_t>(criticals.data(), criticalCount))
  {
    found.sortKeys.push_back(field.sortKey(first + i));
    for (const Side side : { Lower, Upper })
    {
      for (GridLink::Mask rest = seeds[side][i]; rest != 0; rest &= rest - 1)
      {
        found.directions.items.push_back(__builtin_ctzll(rest));
      }
      found.directions.close();
    }
  }
}

Findings scanByMasks(const Grid& grid, const Field& field, LinkScan& scan, Monitor& monitor)
{
  const GridLink link(grid);
  const VertexId rowLength = grid.extents()[0];
  return scanChunks(
    grid.vertexCount(), 1 << 16, monitor, [&](VertexId first, VertexId last, Findings& found) {
      BySide<GridLink::Run> seeds{};
      GridLink::Memo memo{};
      for (VertexId count = 0; first < last; first += count)
      {
        count = std::min({ last - first, rowLength - first % rowLength, GridLink::LongestRun });
        link.findSeeds(field, first, count, seeds, memo);
        recordRun(field, first, count, seeds, scan, found);
      }
    });
}

template <typename Model>
Findings scanBySimplices(const Model& domain, const Field& field, LinkScan& scan, Monitor& monitor)
{
  PerThread<LinkComponents<Model>> links;
  return scanChunks(
    domain.vertexCount(), 2048, monitor, [&](VertexId first, VertexId last, Findings& found) {
      LinkComponents<Model>& link = links.local(domain, field);
      for (VertexId v = first; v < last; ++v)
      {
        scanVertex(domain, field, v, link, scan, found);
      }
    });
}

Findings scanVertices(const Domain& domain, const Field& field, LinkScan& scan, Monitor& monitor)
{
  if (const Grid* grid = std::get_if<Grid>(&domain))
  {
    return !GridLink::fits(*grid) ? scanBySimplices(*grid, field, scan, monitor)
      : grid->isWhole()           ? scanByMasks(*grid, field, scan, monitor)
                                  : scanByRuns(*grid, field, scan, monitor);
  }
  const Mesh* mesh = std::get_if<Mesh>(&domain);
  return mesh ? scanBySimplices(*mesh, field, scan, monitor)
              : scanByRuns(std::get<ImplicitMesh>(domain), field, scan, monitor);
}

/// As ascendingOrder(), for vertices in any order.
Array<Index> orderOf(const Array<SortKey>& sortKeys)
{
  if (std::is_sorted(sortKeys.begin(), sortKeys.end(),
        [](const SortKey& a, const SortKey& b) { return a.vertex < b.vertex; }))
  {
    return ascendingOrder(sortKeys);
  }
  Array<Keyed> keyed =
    tabulate<Keyed>(checkedIndex(sortKeys.size(), "critical points"), [&](Index i) {
      return Keyed{ static_cast<Key>(sortKeys[i].vertex), i };
    });
  sortByKey(keyed);
  const Array<Index> byId =
    tabulate<Index>(keyed.size(), [&](std::size_t i) { return keyed[i].index; });
  return pick(byId, ascendingOrder(pick(sortKeys, byId)));
}

/// Reads the findings in their own order, since scattered writes wait less than scattered reads.
void storeSeeds(const Findings& found, const Array<Index>& placeOf, Side side, LinkScan& scan)
{
  Lists<LinkScan::Seed>& seeds = scan.seeds[side];
  seeds.offsets.resize(placeOf.size() + 1);
  for (std::size_t i = 0; i < placeOf.size(); ++i)
  {
    seeds.offsets[placeOf[i] + 1] = countOf(found.directions[2 * i + side]);
  }
  std::partial_sum(seeds.offsets.begin(), seeds.offsets.end(), seeds.offsets.begin());
  seeds.items.resize(seeds.offsets.back());
  forEachIndex(placeOf.size(), [&](std::size_t i) {
    const Span<const Index> directions = found.directions[2 * i + side];
    std::transform(
      directions.begin(), directions.end(), seeds[placeOf[i]].begin(), [](Index direction) {
        return LinkScan::Seed{ direction, None };
      });
    if (directions.empty())
    {
      scan.steps[side][found.sortKeys[i].vertex] = placeOf[i];
    }
  });
}

}

LinkScan scanLinks(const Domain& domain, const Field& field, Monitor& monitor)
{
  field.checkCovers(vertexCount(domain));
  LinkScan scan;
  scan.steps[Lower].resize(vertexCount(domain));
  scan.steps[Upper].resize(vertexCount(domain));
  Findings found = scanVertices(domain, field, scan, monitor);
  scan.simplyConnected = found.junctions.empty();
  scan.junctions = std::move(found.junctions);
  if (!std::is_sorted(scan.junctions.begin(), scan.junctions.end()))
  {
    std::sort(scan.junctions.begin(), scan.junctions.end());
  }
  if (found.sortKeys.empty())
  {
    throw Error("The domain has no edges, and so no contours.");
  }
  const Array<Index> order = orderOf(found.sortKeys);
  Array<Index> placeOf(order.size());
  scan.criticals = tabulate<SortKey>(countOf(order), [&](Index place) {
    placeOf[order[place]] = place;
    return found.sortKeys[order[place]];
  });
  inParallel([&] { storeSeeds(found, placeOf, Lower, scan); },
    [&] { storeSeeds(found, placeOf, Upper, scan); });
  return scan;
}

}
