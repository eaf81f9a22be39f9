#include "Reading/CellShapes.h"

#include "Jobs/Support.h"
#include "Reading/VtkVersions.h"

#include <vtkGenericCell.h>
#include <vtkHigherOrderHexahedron.h>
#include <vtkHigherOrderQuadrilateral.h>
#include <vtkHigherOrderWedge.h>
#include <vtkNew.h>
#include <vtkPoints.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <optional>
#include <set>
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

void numberPoints(vtkGenericCell* cell, int type, vtkIdType count)
{
  cell->SetCellType(type);
  cell->GetPointIds()->SetNumberOfIds(count < 0 ? cell->GetNumberOfPoints() : count);
  cell->GetPoints()->SetNumberOfPoints(cell->GetNumberOfPoints());
  std::iota(cell->GetPointIds()->begin(), cell->GetPointIds()->end(), 0);
}

/// A convex part, by the lattice steps to its corners as decimal digits: z, y, x.
struct Tile
{
  int type;
  std::vector<int> corners;
};

/// Stands for a cell type in a Tile.
constexpr int Octahedron = -1;

/// The prisms over flat tiles.
std::vector<Tile> extrude(std::vector<Tile> tiles)
{
  for (auto& [type, corners] : tiles)
  {
    type = type == VTK_QUAD ? VTK_HEXAHEDRON : VTK_WEDGE;
    for (const int corner : std::vector(corners))
    {
      corners.push_back(corner + 100);
    }
  }
  return tiles;
}

/// The tiles that fill a cell whose points lie on a lattice; none for another type.
std::vector<Tile> tilesOf(int type)
{
  std::vector<Tile> square = { { VTK_QUAD, { 0, 1, 11, 10 } } };
  std::vector<Tile> triangles = { { VTK_TRIANGLE, { 0, 1, 10 } }, { VTK_TRIANGLE, { 1, 11, 10 } } };
  switch (type)
  {
    case VTK_QUADRATIC_EDGE:
    case VTK_LAGRANGE_CURVE:
      return { { VTK_LINE, { 0, 1 } } };
    case VTK_LAGRANGE_TRIANGLE:
      return triangles;
    case VTK_BIQUADRATIC_QUAD:
    case VTK_QUADRATIC_LINEAR_QUAD:
    case VTK_LAGRANGE_QUADRILATERAL:
      return square;
    case VTK_TRIQUADRATIC_HEXAHEDRON:
    case VTK_LAGRANGE_HEXAHEDRON:
      return extrude(square);
    case VTK_QUADRATIC_LINEAR_WEDGE:
    case VTK_BIQUADRATIC_QUADRATIC_WEDGE:
    case VTK_LAGRANGE_WEDGE:
      return extrude(triangles);
    case VTK_BIQUADRATIC_QUADRATIC_HEXAHEDRON:
      return extrude({ triangles[0], triangles[1], { VTK_TRIANGLE, { 0, 1, 11 } },
        { VTK_TRIANGLE, { 0, 11, 10 } }, { VTK_QUAD, { 1, 12, 21, 10 } } });
    case VTK_LAGRANGE_TETRAHEDRON:
      return { { VTK_TETRA, { 0, 1, 10, 100 } }, { VTK_TETRA, { 11, 101, 110, 111 } },
        { Octahedron, { 1, 10, 100, 110, 101, 11 } } };
    default:
      return {};
  }
}

Part facesOfTile(int type, const Face& corners)
{
  // An octahedron lists three corners, and then their opposites.
  Part faces = { { 0, 1, 2 }, { 0, 1, 5 }, { 0, 4, 2 }, { 0, 4, 5 }, { 3, 1, 2 }, { 3, 1, 5 },
    { 3, 4, 2 }, { 3, 4, 5 } };
  if (type != Octahedron)
  {
    vtkNew<vtkGenericCell> linear;
    numberPoints(linear, type, -1);
    faces = facesOf(linear);
  }
  for (Face& face : faces)
  {
    std::transform(face.begin(), face.end(), face.begin(), [&](int i) { return corners[i]; });
  }
  return faces;
}

using Node = std::array<int, 3>;

/// Each point by the places of its parametric coordinates among those of all points.
std::map<Node, int> latticeOf(vtkCell* cell)
{
  const auto coordinate = [places = cell->GetParametricCoords()](
                            int i, int axis) { return std::lround(1e6 * places[3 * i + axis]); };
  const auto count = static_cast<int>(cell->GetNumberOfPoints());
  std::vector<Node> sites(count);
  for (int axis = 0; axis < 3; ++axis)
  {
    std::set<long> ticks;
    for (int i = 0; i < count; ++i)
    {
      ticks.insert(coordinate(i, axis));
    }
    for (int i = 0; i < count; ++i)
    {
      sites[i][axis] =
        static_cast<int>(std::distance(ticks.begin(), ticks.find(coordinate(i, axis))));
    }
  }
  std::map<Node, int> lattice;
  for (int i = 0; i < count; ++i)
  {
    lattice[sites[i]] = i;
  }
  return lattice;
}

/// Lays each tile wherever the cell has all its corners.
std::vector<Part> layTiles(vtkCell* cell, const std::vector<Tile>& tiles)
{
  const std::map<Node, int> lattice = latticeOf(cell);
  std::vector<Part> parts;
  for (const auto& [site, point] : lattice)
  {
    for (const auto& [type, steps] : tiles)
    {
      Face corners;
      for (const int step : steps)
      {
        const auto along = [&, &site = site, first = steps[0]](int axis, int unit) {
          return site[axis] + step / unit % 10 - first / unit % 10;
        };
        const auto found = lattice.find({ along(0, 1), along(1, 10), along(2, 100) });
        corners.push_back(found == lattice.end() ? None : found->second);
      }
      if (std::count(corners.begin(), corners.end(), None) == 0)
      {
        parts.push_back(facesOfTile(type, corners));
      }
    }
  }
  return parts;
}

/// A face with a point on each edge and one in its middle, as the quads around that one.
Part surroundMiddle(const Face& face)
{
  const int sides = countOf(face) / 2;
  Part quads;
  for (int i = 0; i < sides; ++i)
  {
    const int before = face[sides + (i + sides - 1) % sides];
    quads.push_back({ before, face[i], face[sides + i], face.back() });
  }
  return quads;
}

/// The cell's last point is inside it: the pyramids from there over the quads of its faces.
std::vector<Part> surroundCenter(vtkCell* cell, const Part& faces)
{
  const auto center = static_cast<int>(cell->GetNumberOfPoints()) - 1;
  std::vector<Part> parts;
  for (const Face& face : faces)
  {
    for (const Face& base : surroundMiddle(face))
    {
      Part& part = parts.emplace_back(1, base);
      for (std::size_t i = 0; i < base.size() && cell->GetCellDimension() == 3; ++i)
      {
        part.push_back({ base[i], base[(i + 1) % base.size()], center });
      }
    }
  }
  return parts;
}

/// The point of a cell whose parametric coordinates are nearest to the mean of some others'.
int pointAmid(vtkCell* cell, const Face& others)
{
  const double* places = cell->GetParametricCoords();
  std::vector<double> distances(cell->GetNumberOfPoints());
  for (std::size_t i = 0; i < 3 * distances.size(); ++i)
  {
    const double offset = std::accumulate(others.begin(), others.end(), 0.0,
      [&](double sum, int other) { return sum + places[3 * other + i % 3] - places[i]; });
    distances[i / 3] += offset * offset;
  }
  return static_cast<int>(std::min_element(distances.begin(), distances.end()) - distances.begin());
}

/// The faces of a linear type, each with the points that `cell` has amid its edges and itself.
Part facesWithMiddles(vtkCell* cell, int linearType)
{
  vtkNew<vtkGenericCell> linear;
  numberPoints(linear, linearType, -1);
  Part faces = facesOf(linear);
  for (Face& face : faces)
  {
    const Face corners = face;
    for (std::size_t i = 0; i < corners.size(); ++i)
    {
      face.push_back(pointAmid(cell, { corners[i], corners[(i + 1) % corners.size()] }));
    }
    face.push_back(pointAmid(cell, corners));
  }
  return faces;
}

/// For the quadratic Lagrange cells that have a point amid each face and one inside, the linear
/// type of the same shape. None for other cells.
int linearTypeOfComplete(int type, vtkIdType pointCount)
{
  return type == VTK_LAGRANGE_TRIANGLE && pointCount == 7  ? VTK_TRIANGLE
    : type == VTK_LAGRANGE_TETRAHEDRON && pointCount == 15 ? VTK_TETRA
    : type == VTK_LAGRANGE_WEDGE && pointCount == 21       ? VTK_WEDGE
                                                           : None;
}

std::vector<Part> partsOf(vtkGenericCell* cell)
{
  const int type = cell->GetCellType();
  if (const int linear = linearTypeOfComplete(type, cell->GetNumberOfPoints()); linear != None)
  {
    return surroundCenter(cell, facesWithMiddles(cell, linear));
  }
  if (const std::vector<Tile> tiles = tilesOf(type); !tiles.empty())
  {
    return layTiles(cell, tiles);
  }
  if (type == VTK_BIQUADRATIC_TRIANGLE || type == VTK_TRIQUADRATIC_PYRAMID)
  {
    return surroundCenter(cell, facesOf(cell));
  }
  if (type == VTK_CUBIC_LINE)
  {
    return { { { 0, 2 } }, { { 2, 3 } }, { { 3, 1 } } };
  }
  return cell->IsLinear() ? std::vector<Part>{ facesOf(cell) } : cutCorners(facesOf(cell));
}

std::int64_t lagrangePointCount(int type, const Degrees& degrees)
{
  const std::int64_t n = degrees[0] + 1;
  const std::int64_t triangle = n * (n + 1) / 2;
  const std::int64_t square = n * (degrees[1] + 1);
  const std::int64_t layers = degrees[2] + 1;
  return std::array{ n, triangle, square, triangle * (n + 2) / 3, square * layers,
    triangle * layers }[type - VTK_LAGRANGE_CURVE];
}

/// The degrees that give a Lagrange cell its number of points: those stored with it, if they do,
/// or else one degree along all axes.
std::optional<Degrees> findDegrees(int type, int pointCount, const Degrees& stored)
{
  if (type < VTK_LAGRANGE_CURVE || type > VTK_LAGRANGE_WEDGE)
  {
    return std::nullopt;
  }
  const Degrees given = { std::max(stored[0], 1), std::max(stored[1], 1), std::max(stored[2], 1) };
  if (*std::max_element(given.begin(), given.end()) < std::min(pointCount, 1 << 20) &&
    lagrangePointCount(type, given) == pointCount)
  {
    return given;
  }
  int degree = 1;
  while (lagrangePointCount(type, { degree, degree, degree }) < pointCount)
  {
    ++degree;
  }
  return linearTypeOfComplete(type, pointCount) != None ? Degrees{ 2, 2, 2 }
    : lagrangePointCount(type, { degree, degree, degree }) == pointCount
    ? std::optional(Degrees{ degree, degree, degree })
    : std::nullopt;
}

void setDegrees(vtkCell* cell, const Degrees& degrees)
{
  if (auto* box = vtkHigherOrderHexahedron::SafeDownCast(cell))
  {
    box->SetOrder(degrees[0], degrees[1], degrees[2]);
  }
  if (auto* square = vtkHigherOrderQuadrilateral::SafeDownCast(cell))
  {
    square->SetOrder(degrees[0], degrees[1]);
  }
  if (auto* wedge = vtkHigherOrderWedge::SafeDownCast(cell))
  {
    wedge->SetOrder(degrees[0], degrees[0], degrees[2], cell->GetNumberOfPoints());
  }
}

}

CellShape shapeOfCell(int type, int pointCount, const Degrees& stored)
{
  const bool isFixed = type == VTK_LINE || type == VTK_TRIANGLE ||
    (type >= VTK_PIXEL && type <= VTK_HEXAGONAL_PRISM) ||
    (type >= VTK_QUADRATIC_EDGE && type <= VTK_TRIQUADRATIC_PYRAMID &&
      type != VTK_QUADRATIC_POLYGON);
  const std::optional<Degrees> degrees = findDegrees(type, pointCount, stored);
  const bool fits =
    degrees || (type == VTK_QUADRATIC_POLYGON && pointCount >= 6 && pointCount % 2 == 0);
  if (!isFixed && !fits)
  {
    throw Error("Cells of type " + std::to_string(type) + " (" + nameOfCellType(type) + ") with " +
      std::to_string(pointCount) +
      " points are not supported. Apply Tessellate or Tetrahedralize first.");
  }
  vtkNew<vtkGenericCell> cell;
  numberPoints(cell, type, isFixed ? -1 : pointCount);
  if (degrees)
  {
    setDegrees(cell->GetRepresentativeCell(), *degrees);
  }
  if (cell->RequiresInitialization())
  {
    cell->Initialize();
  }
  return { static_cast<int>(cell->GetNumberOfPoints()), partsOf(cell) };
}

}
