#pragma once

#include "Writing/PointArrays.h"

class vtkUnstructuredGrid;

namespace isotopo
{

/// Writes simplices, stored as in the input's Mesh, on points that are blended from the input's.
/// Tetrahedra that were split from other cells are turned to have positive volume.
void writeMesh(const Input& input, const Array<Blend>& points, const Array<Index>& corners,
  vtkUnstructuredGrid* output);

/// Gives each cell of the output the values of the cell from which a simplex of the input's Mesh
/// came. If the field was averaged from a cell array, that gets the ending "_Cells", so that the
/// field's name stays unambiguous.
void writeCellArrays(
  const Input& input, const Array<Index>& simplices, vtkUnstructuredGrid* output);

}
