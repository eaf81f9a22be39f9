#include "vtkTopologyLayoutFilter.h"

#include "Adapt/ArcTable.h"
#include "Adapt/OutputCells.h"
#include "Graph/Layout.h"

#include <vtkCellData.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>

using namespace isotopo;

vtkStandardNewMacro(vtkTopologyLayoutFilter);

void vtkTopologyLayoutFilter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
}

vtkTopologyLayoutFilter::vtkTopologyLayoutFilter()
  : vtkIsoTopologyAlgorithm({ VTK_POLY_DATA })
{
}

void vtkTopologyLayoutFilter::Execute(
  vtkInformationVector** inputs, vtkInformationVector* outputs, Monitor& /*monitor*/)
{
  const ArcTable arcs(vtkDataObject::GetData(inputs[0]));
  const Lists<Point> lines = drawGraph(arcs.rows());
  vtkPolyData* output = vtkPolyData::GetData(outputs);
  output->SetPoints(makePoints(lines.items.size(), [&](std::size_t i) { return lines.items[i]; }));
  output->SetLines(cellsFrom(makeArray<vtkIdType>(nullptr, lines.offsets.size(),
                               [&](std::size_t i) { return lines.offsets[i]; }),
    makeArray<vtkIdType>(nullptr, lines.items.size(), [](std::size_t i) { return i; })));
  output->GetCellData()->ShallowCopy(arcs.data()->GetCellData());
  output->GetFieldData()->ShallowCopy(arcs.data()->GetFieldData());
}
