#include "Drawing.h"

#include <vtkActor.h>
#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkCompositeDataSet.h>
#include <vtkIdList.h>
#include <vtkMapper.h>
#include <vtkMatrix4x4.h>
#include <vtkPropCollection.h>
#include <vtkRenderer.h>

#include <algorithm>

namespace isotopo::panels
{

Drawing drawingIn(vtkRenderer* renderer)
{
  Drawing largest;
  vtkCollectionSimpleIterator place = nullptr;
  vtkPropCollection* props = renderer->GetViewProps();
  props->InitTraversal(place);
  while (vtkProp* prop = props->GetNextProp(place))
  {
    auto* actor = vtkActor::SafeDownCast(prop);
    vtkMapper* mapper = actor && actor->GetVisibility() ? actor->GetMapper() : nullptr;
    if (!mapper || mapper->GetNumberOfInputConnections(0) == 0)
    {
      continue;
    }
    for (vtkPolyData* data :
      vtkCompositeDataSet::GetDataSets<vtkPolyData>(mapper->GetInputDataObject(0, 0)))
    {
      vtkCellData* arrays = data->GetCellData();
      if (arrays->GetArray("DownNode") && arrays->GetArray("UpNode") &&
        arrays->GetArray("BranchId") && data->GetNumberOfLines() == data->GetNumberOfCells() &&
        data->GetNumberOfLines() > largest.size())
      {
        largest = { data, actor };
      }
    }
  }
  return largest;
}

Marks marksOf(const Drawing& drawing, int branchLimit)
{
  vtkCellData* arrays = drawing.arcs->GetCellData();
  vtkDataArray* branches = arrays->GetArray("BranchId");
  const std::array ends = { arrays->GetArray("DownNode"), arrays->GetArray("UpNode") };
  vtkNew<vtkIdList> line;
  const auto placeOf = [&](vtkIdType index) {
    std::array<double, 4> point = { 0, 0, 0, 1 };
    drawing.arcs->GetPoint(line->GetId(index), point.data());
    return vtkVector3d(drawing.actor->GetMatrix()->MultiplyDoublePoint(point.data()));
  };
  Marks marks;
  std::map<int, double> longest;
  for (vtkIdType arc = 0; arc < drawing.size(); ++arc)
  {
    const int branch = static_cast<int>(branches->GetTuple1(arc));
    if (branch >= branchLimit)
    {
      continue;
    }
    drawing.arcs->GetLines()->GetCellAtId(arc, line);
    for (const int end : { 0, 1 })
    {
      DrawnNode& node = marks.nodes[ends[end]->GetTuple1(arc)];
      node.place = placeOf(end * (line->GetNumberOfIds() - 1));
      node.branch = branch;
      ++node.arcs[1 - end];
      auto& range =
        marks.ranges.try_emplace(branch, std::array{ HUGE_VAL, -HUGE_VAL }).first->second;
      range = { std::min(range[0], node.place[1]), std::max(range[1], node.place[1]) };
    }
    for (vtkIdType i = 1; i < line->GetNumberOfIds(); ++i)
    {
      const vtkVector3d from = placeOf(i - 1), to = placeOf(i);
      if (to[1] - from[1] > longest[branch])
      {
        longest[branch] = to[1] - from[1];
        marks.anchors[branch] = { { (from[0] + to[0]) / 2, (from[1] + to[1]) / 2, from[2] } };
      }
    }
  }
  for (const auto& [id, node] : marks.nodes)
  {
    if (node.isLeaf())
    {
      marks.anchors[node.branch] = { node.place, node.arcs[0] > 0 ? 1 : -1 };
    }
  }
  return marks;
}

}
