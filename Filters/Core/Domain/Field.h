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

/// A vertex's place in the order.
struct Rank
{
  Key key;
  VertexId vertex;

  friend bool operator<(const Rank& a, const Rank& b)
  {
    // One wide comparison has no branch to mispredict.
    __extension__ using Wide = unsigned __int128;
    const auto wide = [](const Rank& rank) {
      return Wide{ rank.key } << 64 | static_cast<Key>(rank.vertex + 1);
    };
    return wide(a) < wide(b);
  }
  friend bool operator==(const Rank& a, const Rank& b)
  {
    return a.key == b.key && a.vertex == b.vertex;
  }

  /// As a level, a rank stands for the gap just above its vertex. This is the gap just below.
  Rank justBelow() const { return { this->key, this->vertex - 1 }; }
};

/// A view of one number for each vertex. No vertex of the domain may be NaN.
class Field
{
public:
  template <typename T>
  explicit Field(const T* values)
    : Values(values)
  {
  }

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

  /// A view of other values of the same type.
  Field over(const std::byte* bytes) const
  {
    return this->visit(
      [bytes](const auto* values) { return Field(reinterpret_cast<decltype(values)>(bytes)); });
  }

  /// A view of no values, which stands for a type.
  static Field ofType(int typeCode);

  /// The value of this field's type that has a key.
  double valueOf(Key key) const;

  Key key(VertexId v) const
  {
    return this->visit([v](const auto* values) { return keyOf(values[v]); });
  }

  double value(VertexId v) const
  {
    return this->visit([v](const auto* values) { return static_cast<double>(values[v]); });
  }

  Rank rank(VertexId v) const { return { this->key(v), v }; }

  /// The side of `from` on which `v` lies.
  Side sideOf(VertexId v, const Rank& from) const { return from < this->rank(v) ? Upper : Lower; }

  /// Fills `keys` or `values` for consecutive vertices.
  void readKeys(VertexId first, Span<Key> keys) const;
  void readValues(VertexId first, Span<double> values) const;

  /// For consecutive vertices v, sets `bit` in v's mask if v + `delta` is lower than v.
  void markLower(
    VertexId first, VertexId delta, std::uint16_t bit, Span<std::uint16_t> masks) const;

private:
  std::variant<const std::int8_t*, const std::uint8_t*, const std::int16_t*, const std::uint16_t*,
    const std::int32_t*, const std::uint32_t*, const std::int64_t*, const std::uint64_t*,
    const float*, const double*>
    Values;
};

/// `high - low`, and 0 rather than NaN for equal infinities.
inline double heightBetween(double low, double high)
{
  return low == high ? 0 : high - low;
}

/// The places of `ranks` in ascending order. Precondition: the vertices ascend.
Array<Index> ascendingOrder(const Array<Rank>& ranks);

}
