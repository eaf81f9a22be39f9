// Meshes of a cube, as solvers write them.
#pragma once

#include "Inputs.h"

namespace bench
{

using Object = vtkSmartPointer<vtkDataObject>;

/// Calls `visit` with the id of each point of a cube, and its three indices.
template <typename Visitor>
void forEachPoint(int size, const Visitor& visit)
{
  for (vtkIdType id = 0; id < vtkIdType{ size } * size * size; ++id)
  {
    const vtkIdType row = id / size;
    const vtkIdType slice = row / size;
    visit(id, id % size, row % size, slice);
  }
}

enum class CellKind
{
  Hexahedra,
  Tetrahedra,
  /// Every other column of hexahedra is two columns of wedges.
  Mixed,
  /// Hexahedra that are given by their faces.
  Polyhedra
};

/// The unit cube with `size` points along each axis, and smooth waves as the scalars of its points
/// and of its cells. If `shuffles`, both come in random order.
DataSet solverMesh(int size, CellKind kind, bool shuffles);

/// Three levels of blocks of `width`^3 cells, refined where `interest` is high, until there are
/// `leafCount`.
Object amrOf(vtkIdType leafCount, int width, const std::function<double(const Place&)>& field,
  const std::function<double(const Place&)>& interest);

}
