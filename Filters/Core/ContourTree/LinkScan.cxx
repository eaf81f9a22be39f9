#include "ContourTree/LinkScan.h"

#include "Base/Parallel.h"
#include "Domain/GridLink.h"
#include "Domain/Link.h"

#include <numeric>

namespace isotopo
{
namespace
{

/// Critical vertices in the order of their ids. The directions of vertex i's lower and upper link
/// components are lists 2i and 2i + 1.
struct Findings
{
  Array<SortKey> sortKeys;
  Lists<Index> directions;

  void append(const Findings& more)
  {
    const std::int64_t base = this->directions.offsets.back();
    isotopo::append(this->sortKeys, more.sortKeys);
    isotopo::append(this->directions.items, more.directions.items);
    std::transform(more.directions.offsets.begin() + 1, more.directions.offsets.end(),
      std::back_inserter(this->directions.offsets),
      [base](std::int64_t offset) { return base + offset; });
  }
};

/// Runs `scanChunk(first, last, findings)` over all vertices.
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

Index directionTo(const Mesh& /*mesh*/, VertexId /*v*/, VertexId neighbor)
{
  return static_cast<Index>(neighbor);
}

Index directionTo(const Grid& grid, VertexId v, VertexId neighbor)
{
  Index direction = 0;
  while (grid.step(v, direction) != neighbor)
  {
    ++direction;
  }
  return direction;
}

template <typename Model>
void recordVertex(const Model& domain, const Field& field, VertexId v,
  const LinkComponents<Model>& link, LinkScan& scan, Findings& found)
{
  for (const Side side : { Lower, Upper })
  {
    scan.steps[side][v] =
      link.seeds(side).empty() ? LinkScan::Gap : ~directionTo(domain, v, link.seeds(side)[0]);
  }
  if (domain.contains(v) && (link.seeds(Lower).size() != 1 || link.seeds(Upper).size() != 1))
  {
    found.sortKeys.push_back(field.sortKey(v));
    for (const Side side : { Lower, Upper })
    {
      for (const VertexId seed : link.seeds(side))
      {
        found.directions.items.push_back(directionTo(domain, v, seed));
      }
      found.directions.close();
    }
  }
}

template <typename Model>
Findings scanBySimplices(const Model& domain, const Field& field, LinkScan& scan, Monitor& monitor)
{
  PerThread<LinkComponents<Model>> links;
  std::atomic<bool> simplyConnected{ true };
  Findings all = scanChunks(
    domain.vertexCount(), 2048, monitor, [&](VertexId first, VertexId last, Findings& found) {
      LinkComponents<Model>& link = links.local(domain, field);
      for (VertexId v = first; v < last; ++v)
      {
        link.compute(v);
        recordVertex(domain, field, v, link, scan, found);
        if (simplyConnected && !link.earlierLinkIsConnected())
        {
          simplyConnected = false;
        }
      }
    });
  scan.simplyConnected = simplyConnected;
  return all;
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
  const Grid* grid = std::get_if<Grid>(&domain);
  const Findings found = grid && GridLink::fits(*grid)
    ? scanByMasks(*grid, field, scan, monitor)
    : std::visit(
        [&](const auto& model) { return scanBySimplices(model, field, scan, monitor); }, domain);
  if (found.sortKeys.empty())
  {
    throw Error("The domain has no edges, and so no contours.");
  }
  const Array<Index> order = ascendingOrder(found.sortKeys);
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
