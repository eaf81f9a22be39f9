#include "Reading/ArcTable.h"

#include <vtkCellData.h>

#include <string>

namespace isotopo
{

ArcTable::ArcTable(vtkDataObject* arcs)
  : Data(vtkDataSet::SafeDownCast(arcs))
{
  if (!this->Data)
  {
    throw Error(std::string("A ") + arcs->GetClassName() +
      " holds no arcs. Connect the Arcs port of ContourTree or ReebGraph.");
  }
  this->Count = checkedIndex(this->Data->GetNumberOfCells(), "arcs");
}

bool ArcTable::has(const char* name) const
{
  return this->Data->GetCellData()->GetArray(name) != nullptr;
}

vtkDataArray* ArcTable::require(const char* name) const
{
  vtkDataArray* array = this->Data->GetCellData()->GetArray(name);
  if (!array || array->GetNumberOfValues() != this->Count)
  {
    throw Error(std::string("The arcs lack the cell array '") + name +
      "'. Connect the Arcs port of ContourTree or ReebGraph.");
  }
  return array;
}

Array<ArcRow> ArcTable::rows() const
{
  const BySide<Array<Index>> nodes = { this->column<Index>("DownNode"),
    this->column<Index>("UpNode") };
  const BySide<Array<double>> values = { this->column<double>("DownScalar"),
    this->column<double>("UpScalar") };
  const Array<Index> branches = this->column<Index>("BranchId");
  const Array<double> volumes = this->column<double>("Volume", 0);
  const Array<double> importances = this->column<double>("Importance", 0);
  const Array<Index> genera = this->column<Index>("Genus", 0);
  return tabulate<ArcRow>(this->Count, [&](Index a) {
    if (nodes[Lower][a] < 0 || nodes[Lower][a] >= nodes[Upper][a] ||
      !(values[Lower][a] <= values[Upper][a]))
    {
      throw Error("Some arc does not run from a lower node to a higher one. Its arrays were "
                  "changed after it was computed.");
    }
    return ArcRow{ { nodes[Lower][a], nodes[Upper][a] }, { values[Lower][a], values[Upper][a] },
      branches[a], volumes[a], importances[a], genera[a] };
  });
}

}
