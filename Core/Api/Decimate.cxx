#include "isotopo/Decimate.h"

#include "Api/Conversion.h"
#include "Jobs/DecimationJob.h"

namespace isotopo::api
{

DecimatedMesh decimate(const Mesh& mesh, Numbers values, const DecimationOptions& options)
{
  option::TargetReduction.check(options.targetReduction, "targetReduction");
  checkRange("maximumFieldError", options.maximumFieldError.value_or(0), 0);
  requirePositions(mesh, "Decimation");
  const isotopo::Domain domain = toDomain(mesh, values);
  const Field field = toField(values, domain);
  const Geometry geometry = toGeometry(mesh, domain);
  isotopo::DecimationOptions converted;
  converted.metric = options.metric;
  converted.maximumFieldError = fieldErrorBound(
    domain, field, options.maximumFieldError.value_or(-1), options.targetReduction, -1);
  converted.flatBoundary = options.simplifyFlatBoundary;
  Monitor monitor = callersMonitor();
  const DecimationLevel level =
    DecimationJob(domain, field, geometry, converted, {}, nullptr, monitor)
      .decimate(options.targetReduction, -1, monitor);
  return { { level.mesh.vertices.begin(), level.mesh.vertices.end() },
    { level.mesh.corners.begin(), level.mesh.corners.end() }, level.reduction,
    level.errors.rootMeanSquare, level.errors.largest };
}

}
