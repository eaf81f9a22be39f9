// The one order of vertices: by value in the array's own type, then by id.
#pragma once

#include "Base/Array.h"

#include <cstring>
#include <type_traits>
#include <variant>

namespace isotopo
{

/// An unsigned integer that sorts as the value from which it was made.
using Key = std::uint64_t;

template <typename T>
Key keyOf(T value)
{
  constexpr Key SignBit = Key{ 1 } << 63;
  if constexpr (std::is_floating_point_v<T>)
  {
    const double wide = value + 0.0; // The sum turns -0 into +0.
    Key bits = 0;
    std::memcpy(&bits, &wide, sizeof bits);
    return (bits & SignBit) != 0 ? 0 - bits : bits | SignBit;
  }
  else if constexpr (std::is_signed_v<T>)
  {
    return static_cast<Key>(static_cast<std::int64_t>(value)) ^ SignBit;
  }
  else
  {
    return value;
  }
}

/// The same order in 32 bits, for a type that has no more.
template <typename T>
std::uint32_t shortKeyOf(T value)
{
  static_assert(sizeof(T) <= 4);
  if constexpr (std::is_floating_point_v<T>)
  {
    constexpr std::uint32_t SignBit = 1U << 31;
    std::uint32_t bits = 0;
    std::memcpy(&bits, &value, sizeof bits);
    return (bits & SignBit) != 0 ? 0 - bits : bits | SignBit; // -0 becomes +0.
  }
  else
  {
    return static_cast<std::uint32_t>(keyOf(value) - keyOf(std::numeric_limits<T>::min()));
  }
}

/// What vertices are sorted by: the key of the value, and then the id.
///
/// It also serves as a *level*, which separates the vertices into those below it and those above
/// it. The level of a sort key lies just above its vertex, so that vertex counts as below.
struct SortKey
{
  Key key;
  VertexId vertex;

  friend bool operator<(const SortKey& a, const SortKey& b)
  {
    return wordPair(a.key, static_cast<Key>(a.vertex + 1)) <
      wordPair(b.key, static_cast<Key>(b.vertex + 1));
  }
  friend bool operator==(const SortKey& a, const SortKey& b)
  {
    return a.key == b.key && a.vertex == b.vertex;
  }

  /// The level just below the vertex.
  SortKey justBelow() const { return { this->key, this->vertex - 1 }; }
};

/// A view of one number for each vertex. It does not own the numbers. The value at a vertex of the
/// domain must not be NaN.
class Field
{
public:
  template <typename T>
  Field(const T* values, VertexId size)
    : Values(values)
    , Size(size)
  {
  }

  template <typename T, typename Allocator>
  explicit Field(const std::vector<T, Allocator>& values)
    : Field(values.data(), static_cast<VertexId>(values.size()))
  {
  }

  VertexId size() const { return this->Size; }

  /// Throws an Error if there are fewer values than that.
  void checkCovers(VertexId vertexCount) const;

  /// Calls `function` with a pointer of the values' own type.
  template <typename Function>
  decltype(auto) visit(const Function& function) const
  {
    return std::visit(function, this->Values);
  }

  /// Numbers the types in the order of the list below. Stored indexes depend on it.
  int typeCode() const { return static_cast<int>(this->Values.index()); }
  std::size_t valueSize() const
  {
    return this->visit([](const auto* values) { return sizeof *values; });
  }
  const std::byte* bytes() const
  {
    return this->visit(
      [](const auto* values) { return reinterpret_cast<const std::byte*>(values); });
  }

  /// A view of other memory as values of the same type.
  Field over(Span<const std::byte> bytes) const
  {
    return this->visit([bytes](const auto* values) {
      return Field(reinterpret_cast<decltype(values)>(bytes.data()), bytes.size() / sizeof *values);
    });
  }

  /// An empty field of a type, for calls that need only the type.
  static Field ofType(int typeCode);

  /// The inverse of keyOf() for this field's type.
  double valueOf(Key key) const;

  Key key(VertexId v) const
  {
    return this->visit([v](const auto* values) { return keyOf(values[v]); });
  }

  double value(VertexId v) const
  {
    return this->visit([v](const auto* values) { return static_cast<double>(values[v]); });
  }

  SortKey sortKey(VertexId v) const { return { this->key(v), v }; }

  /// The side of `from` on which `v` lies.
  Side sideOf(VertexId v, const SortKey& from) const
  {
    return from < this->sortKey(v) ? Upper : Lower;
  }

  /// Fills `keys` or `values` for consecutive vertices.
  void readKeys(VertexId first, Span<Key> keys) const;
  void readValues(VertexId first, Span<double> values) const;

private:
  std::variant<const std::int8_t*, const std::uint8_t*, const std::int16_t*, const std::uint16_t*,
    const std::int32_t*, const std::uint32_t*, const std::int64_t*, const std::uint64_t*,
    const float*, const double*>
    Values;
  VertexId Size;
};

/// `high - low`, and 0 rather than NaN for equal infinities.
inline double heightBetween(double low, double high)
{
  return low == high ? 0 : high - low;
}

/// The indices that put `sortKeys` in ascending order. Precondition: they are in order of vertex
/// id.
Array<Index> ascendingOrder(const Array<SortKey>& sortKeys);

}
