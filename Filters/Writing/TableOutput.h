#pragma once

#include "Jobs/Columns.h"
#include "isotopo/Table.h"

class vtkFieldData;
class vtkTable;

namespace isotopo
{

/// Makes each column one of a dataset's arrays.
class ArrayColumns final : public Columns
{
public:
  explicit ArrayColumns(vtkFieldData* arrays)
    : Arrays(arrays)
  {
  }

private:
  void* allocate(const std::string& name, Type type, std::size_t rowCount, int width) override;

  vtkFieldData* Arrays;
};

void writeTable(const Table& table, vtkTable* output);

}
