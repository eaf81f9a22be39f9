#include "vtkTopologyLayoutFilter.h"

#include "Jobs/GraphJob.h"
#include "Reading/ArcTable.h"
#include "Writing/OutputCells.h"

#include <vtkCellData.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>

using namespace isotopo;

namespace
{

/// A drawing of one branch has no width, and ParaView would look at it edge on. Two points that no
/// cell uses give its bounds a width.
Array<Point> WithWidth(Array<Point> points)
{
  if (!points.empty() &&
    std::all_of(points.begin(), points.end(), [&](const Point& p) { return p.x == points[0].x; }))
  {
    const auto [lowest, highest] = std::minmax_element(
      points.begin(), points.end(), [](const Point& a, const Point& b) { return a.y < b.y; });
    const Point foot = *lowest;
    const double margin = highest->y > foot.y ? (highest->y - foot.y) / 20 : 0.05;
    points.push_back({ foot.x - margin, foot.y, 0 });
    points.push_back({ foot.x + margin, foot.y, 0 });
  }
  return points;
}

}

vtkStandardNewMacro(vtkTopologyLayoutFilter);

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
  const Array<Point> points = WithWidth(lines.items);
  output->SetPoints(makePoints(points.size(), [&](std::size_t i) { return points[i]; }));
  output->SetLines(cellsFrom(makeArray<vtkIdType>(nullptr, lines.offsets.size(),
                               [&](std::size_t i) { return lines.offsets[i]; }),
    makeArray<vtkIdType>(nullptr, lines.items.size(), [](std::size_t i) { return i; })));
  output->GetCellData()->ShallowCopy(arcs.data()->GetCellData());
  output->GetFieldData()->ShallowCopy(arcs.data()->GetFieldData());
}
