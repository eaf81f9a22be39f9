#include "isotopo/Decimate.h"

#include "Api/Calls.h"
#include "Jobs/DecimationJob.h"

namespace isotopo::api
{

DecimatedMesh decimate(const Mesh& mesh, Numbers values, const DecimationOptions& options)
{
  option::TargetReduction.check(options.targetReduction, "targetReduction");
  checkRange("maximumFieldError", options.maximumFieldError.value_or(0), 0);
  Monitor monitor = callersMonitor();
  const ArrayInput input(mesh, values, { false, std::nullopt, true }, monitor);
  input.requirePositions("Decimation");
  isotopo::DecimationOptions converted;
  converted.metric = options.metric;
  converted.maximumFieldError = fieldErrorBound(input.domain(), input.field(),
    options.maximumFieldError.value_or(-1), options.targetReduction, -1);
  converted.flatBoundary = options.simplifyFlatBoundary;

  const DecimationLevel level =
    DecimationJob(input.domain(), input.field(), input.geometry(), converted, {}, nullptr, monitor)
      .decimate(options.targetReduction, -1, monitor);
  return { { level.mesh.vertices.begin(), level.mesh.vertices.end() },
    { level.mesh.corners.begin(), level.mesh.corners.end() }, level.reduction,
    level.errors.rootMeanSquare, level.errors.largest };
}

}
