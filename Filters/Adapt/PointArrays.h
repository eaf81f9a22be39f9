#pragma once

#include "Adapt/Input.h"

class vtkPointData;

namespace isotopo
{

/// A point `weight` of the way from `a` to `b`. With a weight of 0 it is `a` exactly.
struct Blend
{
  VertexId a, b;
  double weight;
};

/// Gives `output` every point array of the input at the blended points, and the field if that came
/// from cells. An id past the input's points names an earlier blend. Where a block lacks an array,
/// its values are NaN, or 0 for whole numbers.
void blendPointArrays(const Input& input, Array<Blend> blends, vtkPointData* output);

}
