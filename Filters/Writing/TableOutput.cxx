#include "Writing/TableOutput.h"

#include "Reading/Arrays.h"

#include <vtkFieldData.h>
#include <vtkStringArray.h>
#include <vtkTable.h>

namespace isotopo
{
namespace
{

template <typename T>
vtkSmartPointer<vtkAbstractArray> arrayOfColumn(
  const TableColumn& column, const std::vector<T>& values)
{
  using Value = std::conditional_t<std::is_same_v<T, VertexId>, vtkIdType, T>;
  const ArrayPointer array =
    newArray(dataTypeOf<Value>(), column.name.c_str(), values.size() / column.width, column.width);
  std::copy(values.begin(), values.end(), valuesOf<Value>(array));
  return array;
}

vtkSmartPointer<vtkAbstractArray> arrayOfColumn(
  const TableColumn& column, const std::vector<std::string>& words)
{
  auto array = vtkSmartPointer<vtkStringArray>::New();
  array->SetName(column.name.c_str());
  for (const std::string& word : words)
  {
    array->InsertNextValue(word);
  }
  return array;
}

}

void* ArrayColumns::allocate(const std::string& name, Type type, std::size_t rowCount, int width)
{
  constexpr std::array Types = { VTK_UNSIGNED_CHAR, VTK_INT,
    sizeof(vtkIdType) == sizeof(VertexId) ? VTK_ID_TYPE : VTK_LONG_LONG, VTK_DOUBLE };
  const ArrayPointer array = newArray(
    Types.at(static_cast<int>(type)), name.c_str(), static_cast<vtkIdType>(rowCount), width);
  this->Arrays->AddArray(array);
  return array->GetVoidPointer(0);
}

void writeTable(const Table& table, vtkTable* output)
{
  output->Initialize();
  for (const TableColumn& column : table.columns)
  {
    output->AddColumn(
      std::visit([&](const auto& values) { return arrayOfColumn(column, values); }, column.values));
  }
}

}
