#include "vtkPersistenceDiagramFilter.h"

#include "Reading/ArcTable.h"
#include "Writing/GraphOutput.h"

#include <vtkFieldData.h>
#include <vtkObjectFactory.h>
#include <vtkTable.h>

using namespace isotopo;

namespace
{

/// The vertices at the ends of each row.
using EndVertices = BySide<Array<VertexId>>;

EndVertices VerticesAtEnds(
  const ArcTable& arcs, const Array<ArcRow>& arcRows, const BranchTable& branches)
{
  EndVertices vertices;
  for (const Side side : { Lower, Upper })
  {
    const auto ends = arcs.column<VertexId>(side == Lower ? "DownVertex" : "UpVertex", None);
    vertices[side].resize(branches.rows.size());
    for (Index arc = 0; arc < arcs.size(); ++arc)
    {
      if (const Index b = branches.rowOfArc[arc];
          arcRows[arc].ends.end(side) == branches.rows[b].ends.end(side))
      {
        vertices[side][b] = ends[arc];
      }
    }
  }
  return vertices;
}

/// For each row, 1 if its lower end is an extremum, plus 2 if its upper end is.
Array<int> MarkExtrema(const Array<ArcRow>& arcs, const BranchTable& branches)
{
  Array<Index> ends;
  for (const ArcRow& arc : arcs)
  {
    ends.insert(ends.end(), { arc.ends.down, arc.ends.up });
  }
  std::sort(ends.begin(), ends.end());
  return tabulate<int>(branches.rows.size(), [&](std::size_t b) {
    const auto isLeaf = [&](Index node) {
      const auto [first, last] = std::equal_range(ends.begin(), ends.end(), node);
      return last - first == 1;
    };
    return (isLeaf(branches.rows[b].ends.down) ? 1 : 0) +
      (isLeaf(branches.rows[b].ends.up) ? 2 : 0);
  });
}

/// Where the graph zigzags, the field data has the ends that a branch's arcs do not reach.
void AdoptListedEnds(const ArcTable& arcs, Array<ArcRow>& rows, EndVertices& vertices)
{
  vtkDataArray* array = arcs.data()->GetFieldData()->GetArray(BranchEndsArray);
  const Array<double> listed = array ? copyValues<double>(array) : Array<double>();
  for (std::size_t i = 0; i + 5 <= listed.size(); i += 5)
  {
    const auto row = std::partition_point(
      rows.begin(), rows.end(), [&](const ArcRow& other) { return other.branch < listed[i]; });
    if (row != rows.end() && row->branch == listed[i])
    {
      vertices[Lower][row - rows.begin()] = std::llrint(listed[i + 1]);
      vertices[Upper][row - rows.begin()] = std::llrint(listed[i + 2]);
      row->values = { listed[i + 3], listed[i + 4] };
    }
  }
}

}

vtkStandardNewMacro(vtkPersistenceDiagramFilter);

vtkPersistenceDiagramFilter::vtkPersistenceDiagramFilter()
  : vtkIsoTopologyAlgorithm({ VTK_TABLE })
{
}

void vtkPersistenceDiagramFilter::Execute(
  vtkInformationVector** inputs, vtkInformationVector* outputs, Monitor& /*monitor*/)
{
  const ArcTable arcs(vtkDataObject::GetData(inputs[0]));
  const Array<ArcRow> arcRows = arcs.rows();
  BranchTable branches = groupByBranch(arcRows);
  EndVertices vertices = VerticesAtEnds(arcs, arcRows, branches);
  Array<ArcRow>& rows = branches.rows;
  AdoptListedEnds(arcs, rows, vertices);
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
    table->AddColumn(makeArray<vtkIdType>(side == Lower ? "BirthVertex" : "DeathVertex", count,
      [&](Index b) { return vertices[side][b]; }));
  }
  const Array<int> extrema = MarkExtrema(arcRows, branches);
  table->AddColumn(makeArray<int>("Extrema", count, [&](Index b) { return extrema[b]; }));
}
