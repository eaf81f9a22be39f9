#include "Input/Descriptions.h"

#include "Base/Parallel.h"

#include <cmath>

namespace isotopo
{
namespace
{

template <typename T>
Field viewAs(const api::Numbers& numbers)
{
  return { static_cast<const T*>(numbers.address()), static_cast<VertexId>(numbers.size()) };
}

template <typename Signed>
Field viewIntegers(const api::Numbers& numbers)
{
  return numbers.kind() == api::Numbers::Kind::Signed
    ? viewAs<Signed>(numbers)
    : viewAs<std::make_unsigned_t<Signed>>(numbers);
}

void checkAxes(const api::Grid& grid, const std::vector<double>& numbers, const std::string& name)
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

std::vector<double> ticksAlong(const api::Grid& grid, std::size_t axis)
{
  std::vector<double> ticks = grid.ticks.empty() ? std::vector<double>() : grid.ticks[axis];
  for (VertexId i = 0; i < grid.extents[axis] && grid.ticks.empty(); ++i)
  {
    ticks.push_back((grid.origin.empty() || axis >= 3 ? 0 : grid.origin[axis]) +
      static_cast<double>(i) * (grid.spacing.empty() ? 1 : grid.spacing[axis]));
  }
  if (countOf(ticks) != grid.extents[axis] ||
    !std::all_of(ticks.begin(), ticks.end(), [](double x) { return std::isfinite(x); }))
  {
    throw Error("Axis " + std::to_string(axis) + " needs a finite tick for each of its points.");
  }
  return ticks;
}

}

Field viewOf(const api::Numbers& numbers)
{
  if (!numbers.address() && !numbers.empty())
  {
    throw Error("An array of " + std::to_string(numbers.size()) + " numbers has a null pointer.");
  }
  const bool isFloating = numbers.kind() == api::Numbers::Kind::Floating;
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

Field checkSize(const Field& field, VertexId count, const std::string& subject)
{
  if (field.size() != count)
  {
    throw Error(subject + " has " + std::to_string(field.size()) + " values, but the domain has " +
      std::to_string(count) + " points.");
  }
  return field;
}

Grid gridOf(const api::Grid& grid, const std::vector<bool>& periodic)
{
  checkAxes(grid, grid.spacing, "spacing");
  checkAxes(grid, grid.origin, "origin");
  checkAxes(grid, std::vector<double>(grid.periodic.size()), "list of periodic axes");
  checkAxes(grid, std::vector<double>(grid.ticks.size()), "list of ticks");
  return Grid(grid.extents, grid.connectivity, true, periodic);
}

Lattice latticeOf(const api::Grid& grid)
{
  Lattice lattice{};
  for (std::size_t a = 0; a < std::max<std::size_t>(grid.extents.size(), 3); ++a)
  {
    Geometry::Axis& axis = lattice.axes.emplace_back(Geometry::Axis{ plainDirection(a), { 0 } });
    axis.coordinates = a < grid.extents.size() ? ticksAlong(grid, a) : axis.coordinates;
    if (a < std::min<std::size_t>(grid.directions.size(), 3))
    {
      axis.direction = { grid.directions[a][0], grid.directions[a][1], grid.directions[a][2] };
    }
  }
  if (!grid.directions.empty() && lattice.axes.size() == 3)
  {
    Geometry::noteShear(lattice.axes);
  }
  lattice.axes[0].isLongitude = grid.rules.coordinates == Coordinates::Geographic;
  return lattice;
}

Array<Point> pointsOf(const api::Numbers& coordinates, VertexId count)
{
  const Field xyz = viewOf(coordinates);
  if (xyz.size() != 0 && xyz.size() != 3 * count)
  {
    throw Error("The domain has " + std::to_string(xyz.size()) +
      " coordinates, but needs three for each of the field's " + std::to_string(count) +
      " values.");
  }
  return tabulate<Point>(count, [&](VertexId v) {
    return xyz.size() == 0 ? Point{}
                           : Point{ xyz.value(3 * v), xyz.value(3 * v + 1), xyz.value(3 * v + 2) };
  });
}

Array<Index> cornersOf(const api::Mesh& mesh, VertexId pointCount)
{
  if (mesh.dimension < 1 || mesh.cells.empty() ||
    mesh.cells.size() % (mesh.dimension + std::size_t{ 1 }) != 0)
  {
    throw Error(
      "A mesh needs a dimension of 1 or more, and one or more cells of dimension + 1 ids. "
      "This one has dimension " +
      std::to_string(mesh.dimension) + " and " + std::to_string(mesh.cells.size()) + " ids.");
  }
  if (mesh.cells.kind() == api::Numbers::Kind::Floating)
  {
    throw Error("The cells of a mesh must be an array of integers.");
  }
  return viewOf(mesh.cells).visit([&](const auto* ids) {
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

}
