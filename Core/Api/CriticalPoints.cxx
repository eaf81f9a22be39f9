#include "isotopo/CriticalPoints.h"

#include "Api/Calls.h"
#include "ContourTree/CriticalPoints.h"

namespace isotopo::api
{

std::vector<CriticalPoint> criticalPoints(
  const Domain& domain, Numbers values, bool includeBoundaryExtrema)
{
  Monitor monitor = callersMonitor();
  const ArrayInput input(domain, values, {}, monitor);
  input.requireSimplicial("Finding critical points");
  const Field& field = input.field();
  std::vector<CriticalPoint> points;
  for (const auto& point :
    findCriticalPoints(input.domain(), field, includeBoundaryExtrema, monitor))
  {
    points.push_back({ point.sortKey.vertex, field.value(point.sortKey.vertex), point.type,
      point.components[Lower], point.components[Upper], point.onBoundary });
  }
  return points;
}

}
