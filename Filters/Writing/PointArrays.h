// Carries the input's arrays to the points or cells of an output, by VTK's rules.
#pragma once

#include "Reading/Input.h"

class vtkPointData;

namespace isotopo
{

/// A place `weight` of the way from `a` to `b`. With a weight of 0 it is `a` exactly.
struct Blend
{
  VertexId a, b;
  double weight;
};

/// Gives `output` every point array of the blocks, or with `onCells` every cell array, at the
/// blends. An id past the blocks' last names an earlier blend.
///
/// An array keeps its role, such as that of the active vectors, and gets a type that holds the
/// values of all blocks. Where a block lacks it, its values are NaN, or 0 for whole numbers. Ids
/// cannot be interpolated, so arrays of them are left out unless each blend is of one element.
void blendArrays(
  const Blocks& blocks, bool onCells, const Array<Blend>& blends, vtkDataSetAttributes* output);

/// The same for blends of the input's vertices. The field is among the arrays, as the active
/// scalars.
void blendPointArrays(const Input& input, const Array<Blend>& blends, vtkPointData* output);

}
