#include "Domain/Field.h"

#include "Base/Parallel.h"
#include "Base/RadixSort.h"

#include <string>

namespace isotopo
{
namespace
{

/// The tie rule is the same along a row, so each loop is one vector comparison.
template <typename T>
inline void compareRow(const T* __restrict row, VertexId delta, std::uint16_t bit,
  std::uint16_t* __restrict masks, std::size_t count)
{
  const T* neighbors = row + delta;
  if (delta < 0)
  {
    for (std::size_t i = 0; i < count; ++i)
    {
      masks[i] |= neighbors[i] <= row[i] ? bit : 0;
    }
    return;
  }
  for (std::size_t i = 0; i < count; ++i)
  {
    masks[i] |= neighbors[i] < row[i] ? bit : 0;
  }
}

#ifdef __x86_64__
template <typename T>
__attribute__((target("avx2"), flatten)) void compareRowAvx2(
  const T* row, VertexId delta, std::uint16_t bit, std::uint16_t* masks, std::size_t count)
{
  compareRow(row, delta, bit, masks, count);
}
#endif

}

Field Field::ofType(int typeCode)
{
  const auto none = [](auto value) {
    return Field(static_cast<const decltype(value)*>(nullptr), 0);
  };
  return std::array{ none(std::int8_t()), none(std::uint8_t()), none(std::int16_t()),
    none(std::uint16_t()), none(std::int32_t()), none(std::uint32_t()), none(std::int64_t()),
    none(std::uint64_t()), none(float()), none(double()) }
    .at(typeCode);
}

void Field::checkCovers(VertexId vertexCount) const
{
  if (this->Size < vertexCount)
  {
    throw Error("The field has " + std::to_string(this->Size) + " values, but the domain has " +
      std::to_string(vertexCount) + " points.");
  }
}

double Field::valueOf(Key key) const
{
  return this->visit([key](const auto* values) {
    using T = std::decay_t<decltype(*values)>;
    const auto offset = static_cast<std::int64_t>(key ^ keyOf(T()));
    if constexpr (std::is_floating_point_v<T>)
    {
      const Key bits = offset < 0 ? 0 - key : offset;
      double value = 0;
      std::memcpy(&value, &bits, sizeof value);
      return value;
    }
    else
    {
      return std::is_signed_v<T> ? static_cast<double>(offset) : static_cast<double>(key);
    }
  });
}

void Field::readKeys(VertexId first, Span<Key> keys) const
{
  this->visit([=](const auto* values) {
    std::transform(values + first, values + first + keys.size(), keys.begin(),
      [](auto value) { return keyOf(value); });
  });
}

void Field::readValues(VertexId first, Span<double> values) const
{
  this->visit(
    [=](const auto* source) { std::copy_n(source + first, values.size(), values.begin()); });
}

void Field::markLower(
  VertexId first, VertexId delta, std::uint16_t bit, Span<std::uint16_t> masks) const
{
  this->visit([=](const auto* values) {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2"))
    {
      compareRowAvx2(values + first, delta, bit, masks.data(), masks.size());
      return;
    }
#endif
    compareRow(values + first, delta, bit, masks.data(), masks.size());
  });
}

Array<Index> ascendingOrder(const Array<SortKey>& sortKeys)
{
  const Index count = checkedIndex(sortKeys.size(), "vertices to sort");
  Array<Keyed> keyed = tabulate<Keyed>(count, [&](Index i) { return Keyed{ sortKeys[i].key, i }; });
  sortByKey(keyed);
  return tabulate<Index>(count, [&](Index i) { return keyed[i].index; });
}

}
