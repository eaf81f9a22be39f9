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
  const Model& domain, const Field& field, LinkScan& scan, Monitor& monitor)
{
  PerThread<LinkComponents<Model>> links;
  return scanChunks(
    domain.vertexCount(), 2048, scan, monitor, [&](VertexId first, VertexId last, Findings& found) {
      LinkComponents<Model>& link = links.local(domain, field);
      for (VertexId v = first; v < last; ++v)
      {
        scanVertex(domain, field, v, link, scan, found);
      }
    });
}

std::vector<Findings> scanVertices(
  const Domain& domain, const Field& field, TreeType type, LinkScan& scan, Monitor& monitor)
{
  if (const Grid* grid = std::get_if<Grid>(&domain))
  {
    return GridLink::fits(*grid) ? scanByRuns(*grid, field, scan, monitor)
                                 : scanBySimplices(*grid, field, scan, monitor);
  }
  if (const Mesh* mesh = std::get_if<Mesh>(&domain))
  {
    return mesh->dimension() == 3 && mesh->isPure() ? scanByStars(*mesh, field, type, scan, monitor)
                                                    : scanBySimplices(*mesh, field, scan, monitor);
  }
  return scanByRuns(std::get<ImplicitMesh>(domain), field, scan, monitor);
}

/// Also fills the steps, which end at places in `scan.extrema`.
std::vector<Findings> findCriticals(
  const Domain& domain, const Field& field, TreeType type, LinkScan& scan, Monitor& monitor)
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

}

LinkScan scanLinks(const Domain& domain, const Field& field, Monitor& monitor)
{
  return scanLinks(domain, field, monitor, TreeType::Contour);
}

LinkScan scanLinks(const Domain& domain, const Field& field, Monitor& monitor, TreeType type)
{
  LinkScan scan;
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
  discard(scan.extrema);
  return scan;
}

LinkScan scanAndFollow(const Domain& domain, const Field& field, Monitor& monitor, TreeType type)
{
  LinkScan scan;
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
  return scan;
}

}
