#include "ContourTree/CriticalPoints.h"

#include "Base/Parallel.h"
#include "Domain/Boundary.h"

namespace isotopo
{

Array<CriticalPoint> findCriticalPoints(
  const Domain& domain, const Field& field, bool includeBoundaryExtrema, Monitor& monitor)
{
  const LinkScan scan = scanLinks(domain, field, monitor);
  monitor.reach(0.5);
  const Boundary boundary(domain);
  monitor.reach(0.8);
  Array<CriticalPoint> points = tabulate<CriticalPoint>(scan.criticals.size(), [&](std::size_t i) {
    const Degree components = { countOf(scan.seeds[Lower][i]), countOf(scan.seeds[Upper][i]) };
    // On a surface, a simple saddle splits both links.
    const bool surfaceSaddle = dimension(domain) == 2 && components == Degree{ 2, 2 };
    return CriticalPoint{ scan.criticals[i], components,
      surfaceSaddle ? CriticalType::Join : criticalType(components),
      boundary.placeOf(scan.criticals[i].vertex) != None };
  });
  if (includeBoundaryExtrema)
  {
    for (const VertexId v : boundary.extrema(field))
    {
      if (!std::binary_search(scan.criticals.begin(), scan.criticals.end(), field.sortKey(v)))
      {
        points.push_back({ field.sortKey(v), { 1, 1 }, CriticalType::GenusChange, true });
      }
    }
    const auto ascending = [](const CriticalPoint& a, const CriticalPoint& b) {
      return a.sortKey < b.sortKey;
    };
    const auto added = points.begin() + countOf(scan.criticals);
    std::sort(added, points.end(), ascending);
    std::inplace_merge(points.begin(), added, points.end(), ascending);
  }
  return points;
}

}
