#include "Adapt/CellShapes.h"

#include "Base/Types.h"

#include <vtkCellTypes.h>
#include <vtkGenericCell.h>
#include <vtkNew.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <string>

namespace isotopo
{
namespace
{

using Face = CellShape::Face;
using Part = CellShape::Part;

/// A polygon's points in VTK's order, which for a quadratic one is the corners and then the
/// middles.
Face pointsOf(vtkCell* polygon)
{
  Face face(polygon->GetPointIds()->begin(), polygon->GetPointIds()->end());
  if (polygon->GetCellType() == VTK_PIXEL)
  {
    std::swap(face[2], face[3]);
  }
  return face;
}

Part facesOf(vtkCell* cell)
{
  Part faces;
  for (int i = 0; i < cell->GetNumberOfFaces(); ++i)
  {
    faces.push_back(pointsOf(cell->GetFace(i)));
  }
  return faces.empty() ? Part{ pointsOf(cell) } : faces;
}

/// The ring that directed edges form.
Face ringOf(const std::map<int, int>& next)
{
  Face ring{ next.begin()->first };
  while (ring.size() < next.size())
  {
    ring.push_back(next.at(ring.back()));
  }
  return ring;
}

/// A cell with a point on each edge: each corner is cut off at those points, and a core remains.
std::vector<Part> cutCorners(const Part& faces)
{
  std::map<int, Part> corners;
  std::map<int, std::map<int, int>> cuts;
  Part core;
  for (const Face& face : faces)
  {
    const int sides = countOf(face) / 2;
    core.emplace_back(face.begin() + sides, face.end());
    for (int i = 0; i < sides; ++i)
    {
      const int before = face[sides + (i + sides - 1) % sides];
      corners[face[i]].push_back({ before, face[i], face[sides + i] });
      cuts[face[i]][before] = face[sides + i];
    }
  }
  std::vector<Part> parts;
  for (auto& [corner, part] : corners)
  {
    if (faces.size() > 1)
    {
      part.push_back(ringOf(cuts[corner]));
      core.push_back(part.back());
    }
    parts.push_back(part);
  }
  parts.push_back(core);
  return parts;
}

/// A cell whose points form a lattice of three along each axis: a linear cell at each corner.
std::vector<Part> halve(vtkCell* cell, int linearType)
{
  const auto codeOf = [](const double* place, double scale) {
    return std::lround(scale * (place[0] + 3 * place[1] + 9 * place[2]));
  };
  std::map<long, int> pointAt;
  for (vtkIdType i = 0; i < cell->GetNumberOfPoints(); ++i)
  {
    pointAt[codeOf(cell->GetParametricCoords() + 3 * i, 2)] = static_cast<int>(i);
  }
  vtkNew<vtkGenericCell> linear;
  linear->SetCellType(linearType);
  const double* places = linear->GetParametricCoords();
  std::vector<Part> parts;
  for (vtkIdType corner = 0; corner < linear->GetNumberOfPoints(); ++corner)
  {
    for (vtkIdType i = 0; i < linear->GetNumberOfPoints(); ++i)
    {
      linear->GetPointIds()->SetId(
        i, pointAt.at(codeOf(places + 3 * corner, 1) + codeOf(places + 3 * i, 1)));
    }
    parts.push_back(facesOf(linear));
  }
  return parts;
}

std::vector<Part> partsOf(vtkGenericCell* cell)
{
  switch (cell->GetCellType())
  {
    case VTK_QUADRATIC_EDGE:
      return { { { 0, 2 } }, { { 2, 1 } } };
    case VTK_CUBIC_LINE:
      return { { { 0, 2 } }, { { 2, 3 } }, { { 3, 1 } } };
    case VTK_BIQUADRATIC_QUAD:
      return halve(cell, VTK_QUAD);
    case VTK_TRIQUADRATIC_HEXAHEDRON:
      return halve(cell, VTK_HEXAHEDRON);
    default:
      return cell->IsLinear() ? std::vector<Part>{ facesOf(cell) } : cutCorners(facesOf(cell));
  }
}

}

CellShape shapeOfCellType(int type)
{
  const bool known = type == VTK_LINE || type == VTK_TRIANGLE || type == VTK_CUBIC_LINE ||
    (type >= VTK_PIXEL && type <= VTK_HEXAGONAL_PRISM) ||
    (type >= VTK_QUADRATIC_EDGE && type <= VTK_TRIQUADRATIC_HEXAHEDRON);
  if (!known)
  {
    throw Error("Cells of type " + std::to_string(type) + " (" +
      vtkCellTypes::GetClassNameFromTypeId(type) +
      ") are not supported. Apply Tessellate or Tetrahedralize first.");
  }
  vtkNew<vtkGenericCell> cell;
  cell->SetCellType(type);
  for (vtkIdType i = 0; i < cell->GetNumberOfPoints(); ++i)
  {
    cell->GetPointIds()->SetId(i, i);
  }
  return { static_cast<int>(cell->GetNumberOfPoints()), partsOf(cell) };
}

}
