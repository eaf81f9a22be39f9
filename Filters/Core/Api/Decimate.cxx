#include "isotopo/Decimate.h"

#include "Api/Conversion.h"
#include "Decimation/FieldErrors.h"

#include <cmath>

namespace isotopo::api
{
namespace
{

isotopo::DecimationOptions toOptions(
  const DecimationOptions& options, const isotopo::Mesh& mesh, const Field& field)
{
  const bool isAutomatic = options.targetReduction == -1;
  if (!isAutomatic && !(options.targetReduction >= 0 && options.targetReduction <= 1))
  {
    throw Error("targetReduction must be between 0 and 1, or -1.");
  }
  requireNotNegative(options.maximumFieldError.value_or(0), "maximumFieldError");
  isotopo::DecimationOptions converted;
  converted.metric = options.metric;
  converted.maximumFieldError =
    options.maximumFieldError.value_or(isAutomatic ? usualFieldError(mesh, field) : -1);
  converted.flatBoundary = options.simplifyFlatBoundary;
  return converted;
}

}

DecimatedMesh decimate(const Mesh& mesh, Numbers values, const DecimationOptions& options)
{
  requirePositions(mesh, "Decimation");
  const isotopo::Domain domain = toDomain(mesh, values);
  Monitor monitor;
  const Field field = toField(values, domain);
  const Geometry geometry = toGeometry(mesh, domain);
  const isotopo::Mesh& full = meshToDecimate(domain);
  CollapseSearch search(domain, field, geometry, toOptions(options, full, field), {}, monitor);
  const double count = full.simplexCount();
  const Index target = targetOf(full, options.targetReduction);
  const CollapseSequence& sequence = search.reach(target, -1, monitor);
  const Index level = sequence.levelFor(target, -1);
  const isotopo::DecimatedMesh result = sequence.replay(full, level);
  const FieldErrors errors =
    measureFieldErrors(full, field, geometry, sequence, result, level, monitor);
  return { { result.vertices.begin(), result.vertices.end() },
    { result.corners.begin(), result.corners.end() },
    1 - sequence.totalsAt(level).simplicesLeft / count, errors.rootMeanSquare, errors.largest };
}

}
