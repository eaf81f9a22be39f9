#include "isotopo/CriticalPoints.h"

#include "Api/Conversion.h"
#include "ContourTree/CriticalPoints.h"

namespace isotopo::api
{

std::vector<CriticalPoint> criticalPoints(
  const Domain& domain, Numbers values, bool includeBoundaryExtrema)
{
  requireSimplicial(domain, "Finding critical points");
  const isotopo::Domain converted = toDomain(domain, values);
  const Field field = toField(values, converted);
  Monitor monitor = callersMonitor();
  std::vector<CriticalPoint> points;
  for (const auto& point : findCriticalPoints(converted, field, includeBoundaryExtrema, monitor))
  {
    points.push_back({ point.sortKey.vertex, field.value(point.sortKey.vertex), point.type,
      point.components[Lower], point.components[Upper], point.onBoundary });
  }
  return points;
}

}
