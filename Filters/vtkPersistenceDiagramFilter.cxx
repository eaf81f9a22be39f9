#include "vtkPersistenceDiagramFilter.h"

#include "Adapt/ArcTable.h"

#include <vtkObjectFactory.h>
#include <vtkTable.h>

using namespace isotopo;

vtkStandardNewMacro(vtkPersistenceDiagramFilter);

void vtkPersistenceDiagramFilter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
}

vtkPersistenceDiagramFilter::vtkPersistenceDiagramFilter()
  : vtkIsoTopologyAlgorithm({ VTK_TABLE })
{
}

void vtkPersistenceDiagramFilter::Execute(
  vtkInformationVector** inputs, vtkInformationVector* outputs, Monitor& /*monitor*/)
{
  const ArcTable arcs(vtkDataObject::GetData(inputs[0]));
  const Array<ArcRow> arcRows = arcs.rows();
  const BranchTable branches = groupByBranch(arcRows);
  const Array<ArcRow>& rows = branches.rows;
  const Index count = countOf(rows);
  vtkTable* table = vtkTable::GetData(outputs);
  table->AddColumn(makeArray<int>("BranchId", count, [&](Index b) { return rows[b].branch; }));
  table->AddColumn(
    makeArray<double>("Birth", count, [&](Index b) { return rows[b].values[Lower]; }));
  table->AddColumn(
    makeArray<double>("Death", count, [&](Index b) { return rows[b].values[Upper]; }));
  table->AddColumn(makeArray<double>("Persistence", count,
    [&](Index b) { return heightBetween(rows[b].values[Lower], rows[b].values[Upper]); }));
  table->AddColumn(makeArray<double>("Volume", count, [&](Index b) { return rows[b].volume; }));
  table->AddColumn(
    makeArray<double>("Importance", count, [&](Index b) { return rows[b].importance; }));
  for (const Side side : { Lower, Upper })
  {
    const auto ends = arcs.column<VertexId>(side == Lower ? "DownVertex" : "UpVertex", None);
    const ArrayPointer column =
      newArray(VTK_ID_TYPE, side == Lower ? "BirthVertex" : "DeathVertex", count);
    auto* const vertices = valuesOf<vtkIdType>(column);
    for (Index arc = 0; arc < arcs.size(); ++arc)
    {
      if (const Index b = branches.rowOfArc[arc];
          arcRows[arc].ends.end(side) == rows[b].ends.end(side))
      {
        vertices[b] = ends[arc];
      }
    }
    table->AddColumn(column);
  }
}
