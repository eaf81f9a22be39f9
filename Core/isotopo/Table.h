// Results as named columns, which are those of the filters' tables in docs/filters.md.
#pragma once

#include "isotopo/Types.h"

#include <string>
#include <variant>
#include <vector>

namespace isotopo
{

struct TableColumn
{
  std::string name;
  /// The number of values in each row, such as 3 for a position.
  int width;
  /// Row after row.
  std::variant<std::vector<std::uint8_t>, std::vector<Index>, std::vector<VertexId>,
    std::vector<double>, std::vector<std::string>>
    values;
};

struct Table
{
  std::size_t rowCount = 0;
  std::vector<TableColumn> columns = {};

  /// The values of a column. Throws an Error if none has that name and that type.
  template <typename T>
  const std::vector<T>& get(const std::string& name) const
  {
    for (const TableColumn& column : this->columns)
    {
      if (const auto* values = std::get_if<std::vector<T>>(&column.values);
          values && column.name == name)
      {
        return *values;
      }
    }
    throw Error("The table has no column " + name + " of that type.");
  }
};

}
