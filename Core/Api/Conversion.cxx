#include "Api/Conversion.h"

#include "Base/Parallel.h"

#include <cmath>

namespace isotopo::api
{
namespace
{

template <typename T>
Field viewAs(const Numbers& numbers)
{
  return { static_cast<const T*>(numbers.address()), static_cast<VertexId>(numbers.size()) };
}

template <typename Signed>
Field viewIntegers(const Numbers& numbers)
{
  return numbers.kind() == Numbers::Kind::Signed ? viewAs<Signed>(numbers)
                                                 : viewAs<std::make_unsigned_t<Signed>>(numbers);
}

Field view(const Numbers& numbers)
{
  if (!numbers.address() && !numbers.empty())
  {
    throw Error("An array of " + std::to_string(numbers.size()) + " numbers has a null pointer.");
  }
  const bool isFloating = numbers.kind() == Numbers::Kind::Floating;
  switch (numbers.itemSize())
  {
    case 1:
      return viewIntegers<std::int8_t>(numbers);
    case 2:
      return viewIntegers<std::int16_t>(numbers);
    case 4:
      return isFloating ? viewAs<float>(numbers) : viewIntegers<std::int32_t>(numbers);
    default:
      return isFloating ? viewAs<double>(numbers) : viewIntegers<std::int64_t>(numbers);
  }
}

void checkAxes(const Grid& grid, const std::vector<double>& numbers, const std::string& name)
{
  if (!numbers.empty() && numbers.size() != grid.extents.size())
  {
    throw Error("The grid has " + std::to_string(grid.extents.size()) + " axes, but its " + name +
      " has " + std::to_string(numbers.size()) + " numbers.");
  }
  if (!std::all_of(numbers.begin(), numbers.end(), [](double x) { return std::isfinite(x); }))
  {
    throw Error("The grid's " + name + " must be finite.");
  }
}

double coordinateAt(const Grid& grid, std::size_t axis, double index)
{
  return (grid.origin.empty() ? 0 : grid.origin[axis]) +
    index * (grid.spacing.empty() ? 1 : grid.spacing[axis]);
}

/// Axes after the third share its direction. That leaves the volumes right, and no call returns
/// positions on such a grid.
Geometry latticeOf(const Grid& grid, const isotopo::Domain& converted)
{
  constexpr std::array<Point, 3> Directions = { { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } } };
  std::vector<Geometry::Axis> axes(grid.extents.size());
  for (std::size_t a = 0; a < axes.size(); ++a)
  {
    axes[a].direction = Directions[std::min<std::size_t>(a, 2)];
    for (VertexId i = 0; i < grid.extents[a]; ++i)
    {
      axes[a].coordinates.push_back(coordinateAt(grid, a, static_cast<double>(i)));
    }
  }
  Geometry::Patch patch{};
  std::vector<Period> periods;
  for (std::size_t a = 0; a < axes.size(); ++a)
  {
    const bool isPeriodic = !grid.periodic.empty() && grid.periodic[a] && grid.extents[a] > 1;
    patch.add(axes[a], false, isPeriodic);
    if (isPeriodic && axes.size() <= 3)
    {
      periods.push_back(axes[a].pointPeriod());
    }
  }
  // A point keeps the share of all its cells where thin parts are kept, so that they have a volume.
  const bool byCells =
    wholeGridOf(converted) || std::get<isotopo::Grid>(converted).keepsThinParts();
  Geometry geometry(
    { patch }, byCells ? Geometry::Sharing::ByCells : Geometry::Sharing::BySimplices, periods);
  if (!byCells)
  {
    geometry.shareSimplices(converted);
  }
  return geometry;
}

Array<Index> cornersOf(const Mesh& mesh, VertexId pointCount)
{
  if (mesh.cells.kind() == Numbers::Kind::Floating)
  {
    throw Error("The cells of a mesh must be an array of integers.");
  }
  return view(mesh.cells).visit([&](const auto* ids) {
    return tabulate<Index>(mesh.cells.size(), [&](std::size_t i) {
      const auto id = static_cast<double>(ids[i]);
      if (id < 0 || id >= static_cast<double>(pointCount))
      {
        throw Error("A cell uses point " + std::to_string(ids[i]) + ", but the field has " +
          std::to_string(pointCount) + " values.");
      }
      return static_cast<Index>(id);
    });
  });
}

isotopo::Mesh toMesh(const Mesh& mesh, std::size_t valueCount)
{
  const Index pointCount = checkedIndex(valueCount, "points");
  if (mesh.dimension < 1 || mesh.cells.empty() ||
    mesh.cells.size() % (mesh.dimension + std::size_t{ 1 }) != 0)
  {
    throw Error(
      "A mesh needs a dimension of 1 or more, and one or more cells of dimension + 1 ids. "
      "This one has dimension " +
      std::to_string(mesh.dimension) + " and " + std::to_string(mesh.cells.size()) + " ids.");
  }
  if (!mesh.points.empty() && mesh.points.size() != 3 * valueCount)
  {
    throw Error("The mesh has " + std::to_string(mesh.points.size()) +
      " coordinates, but needs three for each of the field's " + std::to_string(valueCount) +
      " values.");
  }
  return { pointCount, mesh.dimension, cornersOf(mesh, pointCount) };
}

isotopo::Grid toGrid(const Grid& grid, bool keepsThinParts)
{
  checkAxes(grid, grid.spacing, "spacing");
  checkAxes(grid, grid.origin, "origin");
  checkAxes(grid, std::vector<double>(grid.periodic.size()), "list of periodic axes");
  isotopo::Grid result(grid.extents, grid.connectivity, true, grid.periodic);
  if (!grid.mask.empty())
  {
    const Field mask = view(grid.mask);
    result.setGaps(tabulate<std::uint8_t>(mask.size(),
                     [&](VertexId v) { return mask.value(v) == 0 ? isotopo::Grid::Gap : 0; }),
      keepsThinParts);
  }
  return result;
}

}

isotopo::Domain toDomain(const Domain& domain, const Numbers& values, bool keepsThinParts)
{
  if (const Grid* grid = std::get_if<Grid>(&domain))
  {
    return toGrid(*grid, keepsThinParts);
  }
  return toMesh(std::get<Mesh>(domain), values.size());
}

Array<VertexId> loneVerticesOf(const isotopo::Domain& domain)
{
  const auto* grid = std::get_if<isotopo::Grid>(&domain);
  return grid ? grid->loneVertices() : Array<VertexId>();
}

Field toArray(const Numbers& values, const isotopo::Domain& domain, const std::string& subject)
{
  const Field field = view(values);
  if (field.size() != vertexCount(domain))
  {
    throw Error(subject + " has " + std::to_string(values.size()) + " values, but the domain has " +
      std::to_string(vertexCount(domain)) + " points.");
  }
  return field;
}

Field toField(const Numbers& values, const isotopo::Domain& domain)
{
  const Field field = toArray(values, domain, "The field");
  const auto* grid = std::get_if<isotopo::Grid>(&domain);
  const Array<VertexId> lone =
    grid && grid->keepsThinParts() ? grid->loneVertices() : Array<VertexId>();
  field.visit([&](const auto* typed) {
    for (VertexId v = 0; v < field.size(); ++v)
    {
      if (std::isnan(typed[v]) &&
        (contains(domain, v) || std::binary_search(lone.begin(), lone.end(), v)))
      {
        throw Error("The value at point " + std::to_string(v) + " is NaN.");
      }
    }
  });
  return field;
}

bool hasVolumes(const Domain& domain)
{
  const Mesh* mesh = std::get_if<Mesh>(&domain);
  return !mesh || (!mesh->points.empty() && mesh->dimension <= 3);
}

Geometry toGeometry(const Domain& domain, const isotopo::Domain& converted)
{
  if (const Grid* grid = std::get_if<Grid>(&domain))
  {
    return latticeOf(*grid, converted);
  }
  if (!hasVolumes(domain))
  {
    return { Point{}, { { Point{}, std::vector<double>(vertexCount(converted)) } } };
  }
  const Field xyz = view(std::get<Mesh>(domain).points);
  const auto pointAt = [&](VertexId v) {
    return Point{ xyz.value(3 * v), xyz.value(3 * v + 1), xyz.value(3 * v + 2) };
  };
  return { tabulate<Point>(vertexCount(converted), pointAt), converted };
}

Position positionAt(const Grid& grid, const Position& indices)
{
  Position position{};
  for (std::size_t axis = 0, next = 0; axis < grid.extents.size(); ++axis)
  {
    position.at(axis) = coordinateAt(grid, axis, grid.extents[axis] > 1 ? indices[next++] : 0);
  }
  return position;
}

void requirePositions(const Domain& domain, const std::string& task)
{
  const Grid* grid = std::get_if<Grid>(&domain);
  if (grid ? grid->extents.size() > 3 : std::get<Mesh>(domain).dimension > 3)
  {
    throw Error(task + " needs a domain of at most three dimensions.");
  }
  if (!hasVolumes(domain))
  {
    throw Error(task + " needs the mesh's points.");
  }
}

void requireSimplicial(const Domain& domain, const std::string& task)
{
  if (const Grid* grid = std::get_if<Grid>(&domain);
      grid && grid->connectivity != Connectivity::Simplicial)
  {
    throw Error(task + " needs Simplicial connectivity.");
  }
}

}
