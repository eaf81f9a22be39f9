#pragma once

#include "Base/Parallel.h"
#include "Domain/Point.h"
#include "isotopo/Table.h"

namespace isotopo
{

/// Adds a column with `get(item)` for each of the table's items. `T` is a type of TableColumn's
/// values, or else consists of doubles, as a Point does.
template <typename T, typename Item, typename Get>
void addColumn(Table& table, std::string name, const Array<Item>& items, const Get& get)
{
  constexpr bool IsTuple = std::is_aggregate_v<T>;
  using Value = std::conditional_t<IsTuple, double, T>;
  constexpr std::size_t Bytes = sizeof(T);
  constexpr std::size_t Width = Bytes / sizeof(Value);
  std::vector<Value> values(items.size() * Width);
  forEachIndex(items.size(), [&](std::size_t row) {
    const auto value = static_cast<T>(std::invoke(get, items[row]));
    if constexpr (IsTuple)
    {
      std::memcpy(&values[row * Width], &value, sizeof value);
    }
    else
    {
      values[row] = value;
    }
  });
  table.rowCount = items.size();
  table.columns.push_back({ std::move(name), Width, std::move(values) });
}

}
