#include "ContourTree/LinkScan.h"

#include "ContourTree/Findings.h"
#include "ContourTree/MergeTrees.h"
#include "Domain/GridLink.h"

namespace isotopo
{
namespace
{

template <typename Model>
std::vector<Findings> scanBySimplices(
  const Model& domain, const Field& field, RawScan& scan, Monitor& monitor)
{
  PerThread<LinkComponents<Model>> links;
  return scanChunks(
    domain.vertexCount(), 2048, scan, monitor, [&](VertexId first, VertexId last, Findings& found) {
      LinkComponents<Model>& link = links.local(domain, field);
      for (VertexId turn = first; turn < last; ++turn)
      {
        scanVertex(domain, field, vertexAtTurn(domain, turn), link, scan, found);
      }
    });
}

std::vector<Findings> scanVertices(
  const Domain& domain, const Field& field, TreeType type, RawScan& scan, Monitor& monitor)
{
  if (const Grid* grid = std::get_if<Grid>(&domain))
  {
    return GridLink::fits(*grid) ? scanByRuns(*grid, field, scan, monitor)
                                 : scanBySimplices(*grid, field, scan, monitor);
  }
  if (const Mesh* mesh = std::get_if<Mesh>(&domain))
  {
    if (mesh->dimension() == 1 && type != TreeType::Contour)
    {
      return scanByEdges(domain, field, type, scan, monitor);
    }
    return mesh->dimension() == 3 && mesh->isPure() ? scanByStars(*mesh, field, type, scan, monitor)
                                                    : scanBySimplices(*mesh, field, scan, monitor);
  }
  return scanByRuns(std::get<ImplicitMesh>(domain), field, scan, monitor);
}

/// Also fills the steps, which end at places in `scan.extrema`.
std::vector<Findings> findCriticals(
  const Domain& domain, const Field& field, TreeType type, RawScan& scan, Monitor& monitor)
{
  field.checkCovers(vertexCount(domain));
  const Grid* grid = wholeGridOf(domain);
  const bool byRows = grid && GridLink::fits(*grid);
  for (const Side side : { Lower, Upper })
  {
    scan.steps[side].resize(!byRows || hasLeavesOn(type, side) ? vertexCount(domain) : 0);
  }
  std::vector<Findings> parts = byRows ? scanByRows(*grid, field, type, scan, monitor)
                                       : scanVertices(domain, field, type, scan, monitor);
  if (type != TreeType::Contour)
  {
    discard(scan.steps[type == TreeType::Join ? Upper : Lower]);
  }
  return parts;
}

/// The seeds' neighbours are listed first, so that no branch keeps the scattered reads apart.
template <typename Model>
void findSeedEnds(const Model& domain, LinkScan& scan, Side side)
{
  Lists<LinkScan::Seed>& lists = scan.seeds[side];
  forEachChunk(countOf(scan.criticals), 1024, [&](std::int64_t first, std::int64_t last) {
    const std::int64_t base = lists.offsets[first];
    const Span<LinkScan::Seed> seeds(lists.items.data() + base, lists.offsets[last] - base);
    std::vector<VertexId> vertices(seeds.size() + 1, None);
    for (std::int64_t critical = first; critical < last; ++critical)
    {
      vertices[lists.offsets[critical] - base] = scan.criticals[critical].vertex;
    }
    VertexId own = None;
    for (std::size_t i = 0; i < seeds.size(); ++i)
    {
      own = vertices[i] == None ? own : vertices[i];
      vertices[i] = seeds[i].end == None ? domain.step(own, seeds[i].direction) : None;
    }
    const Index* const steps = scan.steps[side].data();
    for (std::size_t i = 0; i < seeds.size(); ++i)
    {
      fetchSoon(steps + std::max<VertexId>(vertices[ahead(i, 48, vertices)], 0));
      seeds[i].end = vertices[i] == None ? seeds[i].end : steps[vertices[i]];
    }
  });
}

}

LinkScan scanLinks(const Domain& domain, const Field& field, Monitor& monitor, TreeType type)
{
  RawScan scan;
  std::vector<Findings> parts = findCriticals(domain, field, type, scan, monitor);
  storeFindings(
    parts, { true, true }, [](Findings& /*part*/) {}, scan);
  forEachChunk(countOf(parts), 1, [&](std::int64_t p, std::int64_t /*last*/) {
    for (const Findings::Critical& own : parts[p].criticals)
    {
      if (own.extremum != None)
      {
        own.endSteps(scan.extrema[own.extremum], scan);
      }
    }
  });
  return { { std::move(scan.criticals), std::move(scan.seeds) }, std::move(scan.steps),
    scan.simplyConnected, std::move(scan.junctions) };
}

FollowedPaths followPaths(const Domain& domain, LinkScan scan, Monitor& monitor)
{
  followAllPaths(domain, scan.steps, monitor);
  for (const Side side : { Lower, Upper })
  {
    std::visit([&](const auto& model) { findSeedEnds(model, scan, side); }, domain);
  }
  return { { std::move(scan.criticals), std::move(scan.seeds) }, std::move(scan.steps), {} };
}

FollowedPaths scanAndFollow(
  const Domain& domain, const Field& field, Monitor& monitor, TreeType type)
{
  RawScan scan;
  std::vector<Findings> parts = findCriticals(domain, field, type, scan, monitor);
  followAllPaths(domain, scan.steps, monitor);
  const auto readEnds = [&](Findings& part) { part.readEnds(domain, scan.steps); };
  storeFindings(parts, { hasLeavesOn(type, Lower), hasLeavesOn(type, Upper) }, readEnds, scan);
  discard(parts);
  for (Lists<LinkScan::Seed>& seeds : scan.seeds)
  {
    forEachIndex(seeds.items.size(),
      [items = seeds.items.data(), extrema = scan.extrema.data()](
        std::size_t i) { items[i].end = extrema[items[i].end]; });
  }
  return { { std::move(scan.criticals), std::move(scan.seeds) }, std::move(scan.steps),
    std::move(scan.extrema) };
}

}
