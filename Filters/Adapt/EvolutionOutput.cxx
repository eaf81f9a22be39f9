#include "Adapt/EvolutionOutput.h"

#include "Adapt/OutputCells.h"
#include "Adapt/SurfaceOutput.h"

#include <vtkCellData.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkTable.h>

#include <cmath>

namespace isotopo
{
namespace
{

const std::vector<VertexId>& extentsOf(const Input& input)
{
  return std::get<Grid>(input.domain()).extents();
}

Point nearestPoint(const Input& input, const std::array<double, 3>& indices)
{
  const std::vector<VertexId>& extents = extentsOf(input);
  VertexId v = 0;
  for (std::size_t axis = extents.size(); axis-- > 0;)
  {
    v = v * extents[axis] +
      std::llround(std::clamp(indices[axis], 0.0, static_cast<double>(extents[axis] - 1)));
  }
  return input.geometry().position(v);
}

/// One cell's length, perpendicular to a flat grid.
Point timeAxisOf(const Input& input)
{
  const Point along = input.geometry().edge(0, 1);
  const Point normal = cross(along, input.geometry().edge(0, extentsOf(input)[0]));
  const bool isFlat = extentsOf(input).size() == 2 && dot(normal, normal) > 0;
  return isFlat ? std::sqrt(dot(along, along) / dot(normal, normal)) * normal : Point{};
}

}

Box boxOfPoints(const Input& input, const std::array<double, 6>& bounds)
{
  const std::vector<VertexId>& extents = extentsOf(input);
  Box box{ extents, std::vector<VertexId>(extents.size(), 0) };
  for (VertexId v = 0; v < vertexCount(input.domain()); ++v)
  {
    const Point p = input.geometry().position(v);
    const bool inside = p.x >= bounds[0] && p.x <= bounds[1] && p.y >= bounds[2] &&
      p.y <= bounds[3] && p.z >= bounds[4] && p.z <= bounds[5];
    for (VertexId axis = 0, rest = v; inside && axis < countOf(extents); rest /= extents[axis++])
    {
      box.first[axis] = std::min(box.first[axis], rest % extents[axis]);
      box.last[axis] = std::max(box.last[axis], rest % extents[axis]);
    }
  }
  if (box.empty())
  {
    throw Error("The Box holds no point of the grid. Give it as (xmin, xmax, ymin, ymax, zmin, "
                "zmax), or turn AvoidBox off.");
  }
  return box;
}

void writeMatches(const std::vector<Match>& matches, vtkTable* output)
{
  const Index count = countOf(matches);
  output->AddColumn(makeArray<int>("MatchId", count, [](Index m) { return m; }));
  output->AddColumn(makeArray<double>("LowScalar", count, [&](Index m) { return matches[m].low; }));
  output->AddColumn(
    makeArray<double>("HighScalar", count, [&](Index m) { return matches[m].high; }));
  output->AddColumn(
    makeArray<int>("PiecesAtFirst", count, [&](Index m) { return matches[m].contoursAtFirst; }));
  output->AddColumn(
    makeArray<int>("PiecesAtLast", count, [&](Index m) { return matches[m].contoursAtLast; }));
  output->AddColumn(makeArray<std::uint8_t>(
    "TouchesBoundary", count, [&](Index m) { return matches[m].touchesBoundary; }));
}

void writeTracks(const Tracks& tracks, Index firstStep, const Input& input, vtkPolyData* output)
{
  const std::vector<StepContour>& contours = tracks.contours;
  const Index count = countOf(contours);
  const Point time = timeAxisOf(input);
  output->SetPoints(makePoints(count, [&](Index p) {
    return nearestPoint(input, contours[p].center) + static_cast<double>(contours[p].step) * time;
  }));
  output->SetVerts(makeVertices(count));
  output->SetLines(makeCells(countOf(tracks.links), 2,
    [&](vtkIdType i) { return tracks.links[i / 2].end(i % 2 == 0 ? Lower : Upper); }));
  output->GetPointData()->AddArray(
    makeArray<int>("Step", count, [&](Index p) { return firstStep + contours[p].step; }));
  output->GetPointData()->SetScalars(
    makeArray<int>("PieceId", count, [&](Index p) { return contours[p].id; }));
  output->GetPointData()->AddArray(
    makeArray<double>("Size", count, [&](Index p) { return contours[p].size; }));
}

void writeStepContours(
  const Tracks& tracks, Index step, const Input& input, vtkPolyData* output, Monitor& monitor)
{
  std::vector<StepContour> contours;
  std::copy_if(tracks.contours.begin(), tracks.contours.end(), std::back_inserter(contours),
    [step](const StepContour& contour) { return contour.step == step; });
  std::vector<ContourRequest> requests;
  std::transform(contours.begin(), contours.end(), std::back_inserter(requests),
    [](const StepContour& contour) { return contour.request; });
  const Array<Index> owners =
    writeSurfaces(extractSurfaces(requests, input, monitor), input, output);
  output->GetPointData()->SetActiveScalars(nullptr);
  output->GetCellData()->SetScalars(makeArray<int>(
    "PieceId", owners.size(), [&](std::size_t c) { return contours[owners[c]].id; }));
}

}
