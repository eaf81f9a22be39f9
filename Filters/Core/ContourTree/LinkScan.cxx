#include "ContourTree/LinkScan.h"

#include "ContourTree/Findings.h"
#include "ContourTree/MergeTrees.h"
#include "Domain/GridLink.h"

namespace isotopo
{
namespace
{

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

Findings scanVertices(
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
                          : scanVertices(domain, field, type, scan, monitor);
  if (type != TreeType::Contour)
  {
    discard(scan.steps[type == TreeType::Join ? Upper : Lower]);
  }
  storeFindings(std::move(found), scan);
  return scan;
}

}
