#include "ContourTree/LinkScan.h"

#include "Base/RadixSort.h"
#include "ContourTree/Findings.h"
#include "ContourTree/MergeTrees.h"
#include "Domain/GridLink.h"

#include <endian.h>

#include <numeric>

namespace isotopo
{
namespace
{

/// One thread's work on the rows of a whole grid.
class RowScanner
{
public:
  RowScanner(const GridLink& link, const Field& field, TreeType type)
    : Links(link)
    , Values(field)
    , Type(type)
  {
  }

  void scan(VertexId first, Index count, LinkScan& scan, Findings& found)
  {
    this->Links.findParts(this->Values, first, count, this->Parts);
    this->Flags.fill(0);
    for (const Side side : { Lower, Upper })
    {
      this->Links.findSteps(
        Span<const Mask>(this->Parts[side].data(), count), side, this->Recent, this->Steps.data());
      this->recordSteps(count, hasLeavesOn(this->Type, side) ? &scan.steps[side][first] : nullptr);
    }
    // Most vertices are regular, so their flags are tested eight at a time.
    for (Index group = 0; group < count; group += 8)
    {
      std::uint64_t flags = 0;
      std::memcpy(&flags, &this->Flags[group], sizeof flags);
      for (flags = le64toh(flags); flags != 0; flags &= flags - 1)
      {
        this->recordCritical(first, group + __builtin_ctzll(flags) / 8, found);
      }
    }
  }

private:
  /// Without `steps`, the side is that of the root, where only extrema matter.
  void recordSteps(Index count, Index* __restrict steps)
  {
    const int critical = GridLink::NoComponent | (steps ? GridLink::SeveralComponents : 0);
    for (Index i = 0; i < count; ++i)
    {
      this->Flags[i] |= (this->Steps[i] & critical) != 0 ? 1 : 0;
    }
    for (Index i = 0; steps && i < count; ++i)
    {
      steps[i] = ~(this->Steps[i] % GridLink::NoComponent);
    }
  }

  void recordCritical(VertexId first, Index i, Findings& found)
  {
    found.sortKeys.push_back(this->Values.sortKey(first + i));
    for (const Side side : { Lower, Upper })
    {
      for (Mask rest = this->Links.seedsOf(this->Parts[side][i], side, this->Recent); rest != 0;
           rest &= rest - 1)
      {
        found.directions.items.push_back(__builtin_ctzll(rest));
      }
      found.directions.close();
    }
  }

  const GridLink& Links;
  Field Values;
  TreeType Type;
  GridLink::Memo Recent{};
  BySide<GridLink::Run> Parts{};
  std::array<GridLink::Step, GridLink::LongestRun> Steps{};
  /// 1 for a critical vertex.
  std::array<std::uint8_t, GridLink::LongestRun> Flags{};
};

Findings scanByRows(
  const Grid& grid, const Field& field, TreeType type, LinkScan& scan, Monitor& monitor)
{
  const GridLink link(grid);
  const VertexId rowLength = grid.extents()[0];
  PerThread<RowScanner> scanners;
  return scanChunks(
    grid.vertexCount(), 1 << 16, monitor, [&](VertexId first, VertexId last, Findings& found) {
      RowScanner& scanner = scanners.local(link, field, type);
      for (VertexId count = 0; first < last; first += count)
      {
        count = std::min({ last - first, rowLength - first % rowLength, GridLink::LongestRun });
        scanner.scan(first, static_cast<Index>(count), scan, found);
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
    return GridLink::fits(*grid) ? scanByRuns(*grid, field, scan, monitor)
                                 : scanBySimplices(*grid, field, scan, monitor);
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
  forEachIndex(placeOf.size(), [&](std::size_t i) {
    __builtin_prefetch(&seeds.offsets[placeOf[ahead(i, 16, placeOf)] + 1]);
    seeds.offsets[placeOf[i] + 1] = countOf(found.directions[2 * i + side]);
  });
  std::partial_sum(seeds.offsets.begin(), seeds.offsets.end(), seeds.offsets.begin());
  seeds.items.resize(seeds.offsets.back());
  forEachIndex(placeOf.size(), [&](std::size_t i) {
    __builtin_prefetch(&seeds.offsets[placeOf[ahead(i, 32, placeOf)]]);
    __builtin_prefetch(seeds[placeOf[ahead(i, 16, placeOf)]].data());
    const Span<const Index> directions = found.directions[2 * i + side];
    LinkScan::Seed* seed = seeds[placeOf[i]].data();
    for (const Index direction : directions)
    {
      *seed++ = { direction, None };
    }
    if (directions.empty() && !scan.steps[side].empty())
    {
      scan.steps[side][scan.criticals[placeOf[i]].vertex] = placeOf[i];
    }
  });
}

}

LinkScan scanLinks(const Domain& domain, const Field& field, Monitor& monitor)
{
  return scanLinks(domain, field, monitor, TreeType::Contour);
}

LinkScan scanLinks(const Domain& domain, const Field& field, Monitor& monitor, TreeType type)
{
  field.checkCovers(vertexCount(domain));
  const Grid* grid = wholeGridOf(domain);
  const bool byRows = grid && GridLink::fits(*grid);
  LinkScan scan;
  for (const Side side : { Lower, Upper })
  {
    scan.steps[side].resize(!byRows || hasLeavesOn(type, side) ? vertexCount(domain) : 0);
  }
  Findings found = byRows ? scanByRows(*grid, field, type, scan, monitor)
                          : scanVertices(domain, field, scan, monitor);
  if (type != TreeType::Contour)
  {
    discard(scan.steps[type == TreeType::Join ? Upper : Lower]);
  }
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
  Array<Index> order = orderOf(found.sortKeys);
  Array<Index> placeOf(order.size());
  scan.criticals = tabulate<SortKey>(countOf(order), [&](Index place) {
    placeOf[order[place]] = place;
    return found.sortKeys[order[place]];
  });
  discard(order);
  discard(found.sortKeys);
  inParallel([&] { storeSeeds(found, placeOf, Lower, scan); },
    [&] { storeSeeds(found, placeOf, Upper, scan); });
  return scan;
}

}
