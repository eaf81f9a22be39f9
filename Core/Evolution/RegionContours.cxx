#include "Evolution/RegionContours.h"

#include "Contours/CrossingMap.h"

namespace isotopo
{
namespace
{

/// Floods a region, and returns the edges that lead out of it.
template <typename Model>
Array<Crossing> findExits(const Model& domain, const Field& field, const ContourRequest& region,
  std::vector<bool>& isFlooded)
{
  Array<Crossing> exits;
  Array<VertexId> front(domain.contains(region.from) ? 1 : 0, region.from);
  isFlooded[region.from] = true;
  while (!front.empty())
  {
    const VertexId v = front.back();
    front.pop_back();
    domain.forEachNeighbor(v, region.side, [&](VertexId w) {
      if (isFlooded[w])
      {
        return;
      }
      if (field.sideOf(w, region.level) != region.side)
      {
        exits.push_back(region.side == Upper ? Crossing{ w, v } : Crossing{ v, w });
        return;
      }
      isFlooded[w] = true;
      front.push_back(w);
    });
  }
  return exits;
}

}

std::vector<Isosurface> contoursAround(const Domain& domain, const Field& field,
  const Geometry& geometry, const std::vector<ContourRequest>& regions, Monitor& monitor)
{
  std::vector<Isosurface> surfaces;
  std::vector<bool> isFlooded(vertexCount(domain));
  for (const ContourRequest& region : regions)
  {
    monitor.poll();
    CrossingMap<bool> traced;
    for (const Crossing& exit : std::visit(
           [&](const auto& model) { return findExits(model, field, region, isFlooded); }, domain))
    {
      if (traced.count(exit) == 0)
      {
        surfaces.push_back(extractIsosurface(domain, field, geometry,
          { region.isovalue, region.level, exit.below, exit.above, Upper, None, region.arc },
          monitor));
        for (const Crossing& edge : surfaces.back().contour.points)
        {
          traced[edge] = true;
        }
      }
    }
  }
  return surfaces;
}

}
