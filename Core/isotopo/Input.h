// How a caller describes a domain and the values on it.
//
// All structs of the API are aggregates whose optional members have defaults. Later releases add
// members only at the end, so code that fills them in order, or by name, keeps compiling.
#pragma once

#include "isotopo/Options.h"
#include "isotopo/Types.h"

#include <array>
#include <iterator>
#include <type_traits>
#include <variant>
#include <vector>

namespace isotopo::api
{

using isotopo::Aborted;
using isotopo::Connectivity;
using isotopo::Coordinates;
using isotopo::CriticalType;
using isotopo::Error;
using isotopo::ErrorMetric;
using isotopo::Index;
using isotopo::Measure;
using isotopo::None;
using isotopo::Span;
using isotopo::TreeType;
using isotopo::VertexId;

/// A span of floats, doubles or integers of any width. It does not own or copy them, so they must
/// outlive the calls that it is passed to. No result refers to them.
class Numbers
{
public:
  enum class Kind
  {
    Signed,
    Unsigned,
    Floating
  };

  Numbers() = default;

  template <typename T>
  Numbers(const T* first, std::size_t size)
    : First(first)
    , Size(size)
    , ItemSize(sizeof(T))
    , ItemKind(kindOf<T>())
  {
    static_assert(std::is_arithmetic_v<T> && sizeof(T) <= 8,
      "The numbers must be floats, doubles or integers.");
  }

  /// From a std::vector, a std::array, a C array, a span, or anything else with data() and size().
  template <typename Container, typename = decltype(*std::data(std::declval<const Container&>()))>
  Numbers(const Container& container)
    : Numbers(std::data(container), std::size(container))
  {
  }

  const void* address() const { return this->First; }
  std::size_t size() const { return this->Size; }
  bool empty() const { return this->Size == 0; }
  std::size_t itemSize() const { return this->ItemSize; }
  Kind kind() const { return this->ItemKind; }

private:
  template <typename T>
  static constexpr Kind kindOf()
  {
    if (std::is_floating_point_v<T>)
    {
      return Kind::Floating;
    }
    return std::is_signed_v<T> ? Kind::Signed : Kind::Unsigned;
  }

  const void* First = nullptr;
  std::size_t Size = 0;
  std::size_t ItemSize = sizeof(double);
  Kind ItemKind = Kind::Floating;
};

using Position = std::array<double, 3>;

/// How a domain and its values are read. docs/input.md has the rules. NaN is always a gap.
struct InputRules
{
  /// Further values that are gaps.
  std::vector<double> fillValues = {};
  bool detectFillValue = option::DetectFillValue.as<bool>();
  Coordinates coordinates = option::Coordinates.as<Coordinates>();
  /// These two act on a grid that has `points`.
  bool joinSeams = option::JoinSeams.as<bool>();
  bool mergePoints = option::MergePoints.as<bool>();
};

/// A grid. Its values are stored with the first axis varying fastest.
struct Grid
{
  /// The number of points along each axis. At most 8 axes may have more than one point.
  std::vector<VertexId> extents;
  /// The distance between points along each axis. Empty stands for 1.
  std::vector<double> spacing = {};
  /// The coordinates of the first point. Empty stands for 0.
  std::vector<double> origin = {};
  Connectivity connectivity = Connectivity::Simplicial;
  /// For each axis, whether one more cell joins its last points to its first. Empty stands for
  /// none.
  std::vector<bool> periodic = {};
  /// A number for each point, which is zero where there is a gap. Empty stands for no gaps.
  Numbers mask = {};
  /// The coordinates along each axis, in place of `spacing` and `origin`.
  std::vector<std::vector<double>> ticks = {};
  /// The unit vectors along the first three axes. Empty stands for x, y and z.
  std::vector<Position> directions = {};
  /// For a curvilinear grid of up to three axes: x, y and z of each point, in place of all those.
  Numbers points = {};
  InputRules rules = {};
};

/// A simplicial mesh of any dimension. It has one point for each value of the field.
struct Mesh
{
  /// 1 for segments, 2 for triangles, 3 for tetrahedra, and so on.
  int dimension;
  /// `dimension` + 1 point ids for each cell. A cell of a lower dimension repeats an id.
  Numbers cells;
  /// x, y and z of each point. Only volumes, contours and decimation need them.
  Numbers points = {};
  /// As that of a grid.
  Numbers mask = {};
  InputRules rules = {};
};

using Domain = std::variant<Grid, Mesh>;

}
