#include "Writing/GraphLines.h"

#include "Writing/OutputCells.h"
#include "Writing/TableOutput.h"

#include <vtkPolyData.h>

#include <numeric>

namespace isotopo
{
namespace
{

/// The points between an arc's ends are the centers of its region's slices. A slice of one vertex
/// is most often just a node, and has no middle to speak of.
bool isBend(const Region& slice)
{
  return slice.vertexCount > 1;
}

/// On a periodic domain, an arc starts at its extremum and goes to the nearest image of each next
/// point. If it then misses its other node, it ends at an image of that node, which is returned.
Array<Point> unwrapArcs(const Graph& graph, const std::vector<Period>& periods,
  const vtkIdType* offsets, vtkIdType* ids, Span<Point> points)
{
  const Array<Degree> degrees = degreesOf(graph.nodeCount(), graph.arcs);
  Array<Point> images;
  for (Index arc = 0; arc < graph.arcCount(); ++arc)
  {
    const int step = degrees[graph.arcs[arc].up][Upper] == 0 ? -1 : 1;
    vtkIdType* id = ids + (step > 0 ? offsets[arc] : offsets[arc + 1] - 1);
    for (vtkIdType left = offsets[arc + 1] - offsets[arc] - 1; left > 0; --left, id += step)
    {
      const Point direct = points[id[step]] - points[*id];
      if (const Point shortest = shortestImage(direct, periods); !(shortest == direct))
      {
        const Point image = points[*id] + shortest;
        (left > 1 ? points[id[step]] : images.emplace_back()) = image;
        id[step] = left > 1 ? id[step] : countOf(points) + countOf(images) - 1;
      }
    }
  }
  return images;
}

/// The first point between the ends of an arc.
vtkIdType firstBendOf(const Graph& graph, const vtkIdType* offsets, Index arc)
{
  return graph.nodeCount() + offsets[arc] - vtkIdType{ 2 } * arc;
}

ArrayPointer connectArcs(const Graph& graph, const vtkIdType* offsets)
{
  ArrayPointer connectivity = newArray(VTK_ID_TYPE, nullptr, offsets[graph.arcCount()]);
  forEachIndex(graph.arcCount(), [&, ids = valuesOf<vtkIdType>(connectivity)](Index arc) {
    std::iota(ids + offsets[arc] + 1, ids + offsets[arc + 1] - 1, firstBendOf(graph, offsets, arc));
    ids[offsets[arc]] = graph.arcs[arc].down;
    ids[offsets[arc + 1] - 1] = graph.arcs[arc].up;
  });
  return connectivity;
}

}

RegionArrays::RegionArrays(const MeasuredGraph& measured)
  : offsets(newArray(VTK_ID_TYPE, nullptr, measured.graph.arcCount() + 1))
  , periods(measured.regions.periods())
{
  const Graph& graph = measured.graph;
  const Index count = graph.arcCount();
  ArrayColumns columns(this->measures);
  describeRegions(measured, columns);
  auto* const starts = valuesOf<vtkIdType>(this->offsets);
  starts[0] = 0;
  forEachIndex(count, [&](Index a) {
    const Span<const Region> slices = measured.regions.slices(a);
    starts[a + 1] = 2 + std::count_if(slices.begin(), slices.end(), isBend);
  });
  std::partial_sum(starts, starts + count + 1, starts);
  this->points = newArray(VTK_DOUBLE, "Points", firstBendOf(graph, starts, count), 3);
  forEachIndex(count, [&, all = valuesOf<Point>(this->points)](Index a) {
    Point* bend = all + firstBendOf(graph, starts, a);
    const Point* const end = all + firstBendOf(graph, starts, a + 1);
    for (const Region* slice = measured.regions.slices(a).data(); bend != end; ++slice)
    {
      if (isBend(*slice))
      {
        *bend++ = slice->center();
      }
    }
  });
}

void drawGraph(const Graph& graph, const RegionArrays& regions, const Array<Point>& positions,
  vtkPolyData* nodes, vtkPolyData* arcs)
{
  const Span<Point> points(valuesOf<Point>(regions.points), regions.points->GetNumberOfTuples());
  const auto* const offsets = valuesOf<vtkIdType>(regions.offsets);
  vtkSmartPointer<vtkPoints> nodePoints;
  vtkSmartPointer<vtkCellArray> vertices;
  ArrayPointer connectivity;
  // Getting an array's memory from the system is serial.
  inParallel(
    [&] {
      nodePoints =
        makePoints(graph.nodeCount(), [&](Index node) { return points[node] = positions[node]; });
    },
    [&] {
      vertices = makeVertices(graph.nodeCount());
      connectivity = connectArcs(graph, offsets);
    });
  nodes->SetPoints(nodePoints);
  nodes->SetVerts(vertices);
  const Array<Point> images = regions.periods.empty()
    ? Array<Point>()
    : unwrapArcs(graph, regions.periods, offsets, valuesOf<vtkIdType>(connectivity), points);
  const auto pointOrImage = [&](std::size_t i) {
    return i < points.size() ? points[i] : images[i - points.size()];
  };
  arcs->SetPoints(images.empty() ? pointsFrom(regions.points)
                                 : makePoints(points.size() + images.size(), pointOrImage));
  arcs->SetLines(cellsFrom(regions.offsets, connectivity));
}

}
