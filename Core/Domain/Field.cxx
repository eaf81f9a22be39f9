#include "Domain/Field.h"

#include "Base/Parallel.h"
#include "Base/RadixSort.h"

#include <string>

namespace isotopo
{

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

Array<Index> ascendingOrder(const Array<SortKey>& sortKeys)
{
  const Index count = checkedIndex(sortKeys.size(), "vertices to sort");
  Array<Keyed> keyed = tabulate<Keyed>(count, [&](Index i) { return Keyed{ sortKeys[i].key, i }; });
  sortByKey(keyed);
  return tabulate<Index>(count, [&](Index i) { return keyed[i].index; });
}

}
