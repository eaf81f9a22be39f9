#include "Writing/EvolutionOutput.h"

#include "Jobs/TimeQueries.h"
#include "Writing/OutputCells.h"
#include "Writing/SurfaceOutput.h"
#include "Writing/TableOutput.h"

#include <vtkCellData.h>
#include <vtkImageData.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkTable.h>

#include <cmath>
#include <map>

namespace isotopo
{
namespace
{

/// Two edges of a cell of a 2D domain, or zeros if it is a mesh that does not lie in one plane.
std::array<Point, 2> edgesInPlane(const Input& input)
{
  const Geometry& geometry = input.geometry();
  if (const Grid* grid = std::get_if<Grid>(&input.domain()))
  {
    return { geometry.edge(0, 1), geometry.edge(0, grid->extents()[0]) };
  }
  std::array<Point, 2> edges{};
  Point normal{};
  bool isFlat = true;
  const auto compare = [&](auto corners) {
    const std::array own = { geometry.edge(corners[0], corners[1]),
      geometry.edge(corners[0], corners[2]) };
    edges = dot(normal, normal) > 0 ? edges : own;
    normal = cross(edges[0], edges[1]);
    for (const Point& edge : own)
    {
      isFlat = isFlat &&
        dot(edge, normal) * dot(edge, normal) <= 1e-6 * dot(edge, edge) * dot(normal, normal);
    }
  };
  for (VertexId v = 0; v < vertexCount(input.domain()) && isFlat; ++v)
  {
    std::visit([&](const auto& model) { model.forEachSimplex(v, compare); }, input.domain());
  }
  if (normal.x + normal.y + normal.z < 0)
  {
    std::swap(edges[0], edges[1]);
  }
  return isFlat ? edges : std::array<Point, 2>{};
}

/// One cell's length, perpendicular to a flat domain.
Point timeAxisOf(const Input& input)
{
  const auto [along, across] =
    dimension(input.domain()) == 2 ? edgesInPlane(input) : std::array<Point, 2>{};
  const Point normal = cross(along, across);
  return dot(normal, normal) > 0 ? std::sqrt(dot(along, along) / dot(normal, normal)) * normal
                                 : Point{};
}

}

void writeMatches(const std::vector<Match>& matches, vtkTable* output)
{
  ArrayColumns columns(output->GetRowData());
  describeMatches(matches, columns);
}

void writeTracks(const Tracks& tracks, const IndexSettings& settings, Index firstStep,
  const Input& input, vtkPolyData* output)
{
  const std::vector<StepContour>& contours = tracks.contours;
  const Index count = countOf(contours);
  const Point time = timeAxisOf(input);
  output->SetPoints(makePoints(count, [&](Index p) {
    return centerOf(contours[p], settings, input.geometry()) +
      static_cast<double>(contours[p].step) * time;
  }));
  output->SetVerts(makeVertices(count));
  output->SetLines(makeCells(countOf(tracks.links), 2,
    [&](vtkIdType i) { return tracks.links[i / 2].end(i % 2 == 0 ? Lower : Upper); }));
  ArrayColumns columns(output->GetPointData());
  describeTracks(tracks, firstStep, columns);
  output->GetPointData()->SetActiveScalars("PieceId");
}

void writeStepContours(const Tracks& tracks, TreeType type, Index step, const Input& input,
  vtkPolyData* output, Monitor& monitor)
{
  std::vector<ContourRequest> requests;
  std::map<Index, Index> idOfArc;
  for (const StepContour& contour : tracks.contours)
  {
    if (contour.step == step)
    {
      requests.push_back(contour.request);
      idOfArc[contour.request.arc] = contour.id;
    }
  }
  const std::vector<Isosurface> surfaces = type == TreeType::Contour
    ? extractSurfaces(requests, input, monitor)
    : contoursAround(input.domain(), input.field(), input.geometry(), requests, monitor);
  const Array<Index> owners = writeSurfaces(surfaces, input, output);
  output->GetPointData()->SetActiveScalars(nullptr);
  output->GetCellData()->SetScalars(makeArray<int>("PieceId", owners.size(),
    [&](std::size_t c) { return idOfArc.at(surfaces[owners[c]].request.arc); }));
}

void writeOverview(const Overview& overview, Index firstStep, vtkImageData* output)
{
  const Index count = countOf(overview.components);
  output->SetExtent(
    firstStep, firstStep + count / Overview::LevelCount - 1, 0, Overview::LevelCount - 1, 0, 0);
  output->SetOrigin(0, overview.firstIsovalue, 0);
  output->SetSpacing(1, overview.spacing, 1);
  const auto arrayOf = [count](const char* name, const Array<Index>& counts) {
    return makeArray<int>(name, count, [&](Index i) { return counts[i]; });
  };
  output->GetPointData()->SetScalars(arrayOf("NumberOfPieces", overview.components));
  output->GetPointData()->AddArray(arrayOf("Splits", overview.splits));
  output->GetPointData()->AddArray(arrayOf("Merges", overview.merges));
}

}
