// The basic types of the core's API. docs/core-api.md is its manual.
#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <utility>

namespace isotopo
{

/// A vertex of a domain. Grids may have more than 2^32 of them.
using VertexId = std::int64_t;

/// A node, an arc or a branch of a graph, or a stored element of a mesh.
using Index = std::int32_t;

/// Stands for a missing VertexId or Index.
constexpr Index None = -1;

/// A fault in the input or the settings. The message is written for the user.
class Error : public std::runtime_error
{
public:
  using std::runtime_error::runtime_error;
};

/// Thrown out of a computation that its caller has stopped.
class Aborted : public std::exception
{
public:
  const char* what() const noexcept override { return "The computation was aborted."; }
};

/// A view of consecutive elements, like C++20's std::span. It does not own them.
template <typename T>
class Span
{
public:
  Span() = default;
  Span(T* first, std::size_t size)
    : First(first)
    , Size(size)
  {
  }
  template <typename Container, typename = decltype(std::declval<Container&>().data())>
  Span(Container& container)
    : Span(container.data(), container.size())
  {
  }

  T* begin() const { return this->First; }
  T* end() const { return this->First + this->Size; }
  T* data() const { return this->First; }
  T& operator[](std::size_t i) const { return this->First[i]; }
  std::size_t size() const { return this->Size; }
  bool empty() const { return this->Size == 0; }

private:
  T* First = nullptr;
  std::size_t Size = 0;
};

/// Which vertices of a grid are neighbours.
enum class Connectivity
{
  /// The edges of Freudenthal's triangulation, with the first axis mirrored.
  Simplicial,
  /// Vertices above a level are joined along the axes, and those below it across face diagonals
  /// too. The simplices stay Freudenthal's: only the neighbours change.
  MarchingCubes,
  /// As MarchingCubes, but all vertices of a cell that are below the level are joined.
  ConvexHull
};

/// Which points are neighbours where no contours are drawn, as for features.
enum class Adjacency
{
  /// Those that share a cell.
  Corners,
  /// The ends of a cell's edge. As pixels or voxels, they share a face.
  Faces,
  /// The ends of a simplex's edge.
  Simplicial
};

enum class Coordinates
{
  Cartesian,
  /// x and y are longitude and latitude in degrees, and lengths along them are in metres. z is a
  /// level, which keeps its own unit.
  Geographic
};

enum class TreeType
{
  /// Follows the contours, which are the components of the level sets.
  Contour,
  /// Follows the components of the sublevel sets. The leaves are minima.
  Join,
  /// Follows the components of the superlevel sets. The leaves are maxima.
  Split
};

/// What makes a branch important. Volume and hypervolume include its side branches.
enum class Measure
{
  /// The difference between the values at the branch's two ends.
  Persistence,
  /// The volume of the branch's region.
  Volume,
  /// The integral, over that region, of the field's distance from the value at the branch's saddle.
  Hypervolume
};

/// The numbers are those of TTK, with one more at the end.
enum class CriticalType : std::int8_t
{
  Minimum,
  Join,
  Split,
  Maximum,
  MultipleSaddle,
  Regular,
  /// A contour changes its genus or its number of boundary loops, and stays one contour.
  GenusChange
};

/// The error by which decimation orders the edges that it collapses.
enum class ErrorMetric
{
  EdgeLength,
  ScalarDifference,
  /// A weighted sum of the two, as shares of the mesh's diagonal and of the field's range.
  Combined,
  /// The change of the field at the input's vertices.
  FieldError
};

}
