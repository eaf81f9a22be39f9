#include "Writing/MeshOutput.h"

#include "Reading/VtkVersions.h"
#include "Writing/OutputCells.h"

#include <vtkCellData.h>

#include <numeric>

namespace isotopo
{
namespace
{

Array<Point> blendPositions(const Input& input, const Array<Blend>& blends)
{
  const VertexId inputCount = input.elementCount();
  Array<Point> positions;
  positions.reserve(blends.size());
  const auto at = [&](VertexId v) {
    return v < inputCount ? input.geometry().position(v) : positions[v - inputCount];
  };
  for (const auto& [a, b, weight] : blends)
  {
    positions.push_back(weight == 0 ? at(a) : at(a) + weight * (at(b) - at(a)));
  }
  return positions;
}

/// Copies the distinct corners, and returns their number.
int copyDistinct(Span<const Index> corners, vtkIdType* result)
{
  int count = 0;
  for (const Index corner : corners)
  {
    if (std::find(result, result + count, corner) == result + count)
    {
      result[count++] = corner;
    }
  }
  return count;
}

}

void writeMesh(const Input& input, const Array<Blend>& points, const Array<Index>& corners,
  vtkUnstructuredGrid* output)
{
  const Array<Point> positions = blendPositions(input, points);
  const std::size_t width = dimension(input.domain()) + 1;
  const Index count = checkedIndex(corners.size() / width, "simplices");
  const auto copySimplex = [&](Index s, vtkIdType* ids) {
    return copyDistinct({ &corners[s * width], width }, ids);
  };
  const ArrayPointer offsetArray = makeArray<vtkIdType>(nullptr, count + 1, [&](Index next) {
    return next > 0 ? copySimplex(next - 1, std::array<vtkIdType, 4>().data()) : 0;
  });
  auto* const offsets = valuesOf<vtkIdType>(offsetArray);
  std::partial_sum(offsets, offsets + count + 1, offsets);

  // The input's own tetrahedra keep their orientation, even if it is wrong.
  const bool turn = !std::all_of(input.blocks().begin(), input.blocks().end(), hasOnlyTetrahedra);
  const ArrayPointer connectivity = newArray(VTK_ID_TYPE, nullptr, offsets[count]);
  const ArrayPointer types =
    makeArray<std::uint8_t>(nullptr, count, [&, all = valuesOf<vtkIdType>(connectivity)](Index s) {
      vtkIdType* const ids = all + offsets[s];
      const int size = copySimplex(s, ids);
      const auto edge = [&](int i) { return positions[ids[i]] - positions[ids[0]]; };
      if (turn && size == 4 && dot(cross(edge(1), edge(2)), edge(3)) < 0)
      {
        std::swap(ids[0], ids[1]);
      }
      return size == 4 ? VTK_TETRA : size == 3 ? VTK_TRIANGLE : VTK_LINE;
    });
  output->SetPoints(makePoints(positions.size(), [&](std::size_t i) { return positions[i]; }));
  setSimplices(
    output, vtkUnsignedCharArray::SafeDownCast(types), cellsFrom(offsetArray, connectivity));
  blendPointArrays(input, points, output->GetPointData());
}

void writeCellArrays(const Input& input, const Array<Index>& simplices, vtkUnstructuredGrid* output)
{
  // A simplex between centers is of no one cell. The cell arrays are at its points.
  if (input.verticesAreCells() ||
    std::all_of(input.blocks().begin(), input.blocks().end(),
      [](const Block& block) { return block.arrays(true)->GetNumberOfArrays() == 0; }))
  {
    return;
  }
  const Array<Blend> cells = tabulate<Blend>(simplices.size(), [&](std::size_t i) {
    const VertexId cell = input.cellOfSimplex()[simplices[i]];
    return Blend{ cell, cell, 0 };
  });
  blendArrays(input.blocks(), true, cells, output->GetCellData());
  const char* name = input.cameFromCells() ? input.values()->GetName() : nullptr;
  if (vtkAbstractArray* source = name ? output->GetCellData()->GetAbstractArray(name) : nullptr)
  {
    source->SetName((std::string(name) + "_Cells").c_str());
  }
}

}
