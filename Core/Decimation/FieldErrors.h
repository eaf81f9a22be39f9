#pragma once

#include "Decimation/Decimation.h"

namespace isotopo
{

/// How far a decimated field is from the input's, over all of the input's vertices.
struct FieldErrors
{
  double rootMeanSquare, largest;
};

/// The bound on the largest error if none is given: a hundredth of the field's finite range.
double usualFieldError(const Mesh& mesh, const Field& field);

/// `decimated` must be the replay of `sequence`, to any level, on `mesh`.
FieldErrors measureFieldErrors(const Mesh& mesh, const Field& field, const Geometry& geometry,
  const CollapseSequence& sequence, const DecimatedMesh& decimated, Index level, Monitor& monitor);

}
