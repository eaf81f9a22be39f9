#pragma once

#include "Adapt/PointArrays.h"

class vtkUnstructuredGrid;

namespace isotopo
{

/// Writes simplices, stored as in the input's Mesh, on points that are blended from the input's.
/// Tetrahedra that were split from other cells are turned to have positive volume.
void writeMesh(const Input& input, const Array<Blend>& points, const Array<Index>& corners,
  vtkUnstructuredGrid* output);

}
