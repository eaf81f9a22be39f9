#pragma once

#include "isotopo/Input.h"

#include <optional>

namespace isotopo::api
{

struct DecimationOptions
{
  /// The share of the cells to remove. 1 removes as many as can be. So does -1, but within
  /// `maximumFieldError`, which then is 1% of the field's range unless it is set.
  double targetReduction = option::TargetReduction.byDefault;
  /// A bound on the change of the field at each point of the input.
  std::optional<double> maximumFieldError = {};
  /// Edges are collapsed in ascending order of this error.
  ErrorMetric metric = option::ErrorMetric.as<ErrorMetric>();
  /// Lets points move within flat parts of the boundary too. The domain keeps its shape.
  bool simplifyFlatBoundary = option::SimplifyFlatBoundary.as<bool>();
};

struct DecimatedMesh
{
  /// The input's points that are left, in ascending order. They keep their positions and values.
  std::vector<Index> vertices;
  /// Laid out as the cells of a Mesh, with indices into `vertices`.
  std::vector<Index> cells;
  /// The share of the cells that were removed. It is below the target if that cannot be reached.
  double reduction = 0;
  /// The root mean square and the largest change of the field, over the input's points.
  double rmsFieldError = 0;
  double largestFieldError = 0;
};

/// Collapses edges of a mesh of triangles or tetrahedra, such that no level set changes its
/// topology at any isovalue.
DecimatedMesh decimate(const Mesh& mesh, Numbers values, const DecimationOptions& options = {});

}
