#include "Binding/Results.h"
#include "Jobs/ContourJob.h"
#include "Jobs/DecimationJob.h"

namespace isotopo::binding
{
namespace
{

void describeSurfaces(
  const std::vector<Isosurface>& surfaces, const ArrayInput& input, Results& results)
{
  const int width = dimension(input.domain());
  Array<Point> points;
  Array<Point> normals;
  Array<Index> corners;
  Array<Index> owners;
  for (const Isosurface& surface : surfaces)
  {
    const Index start = checkedIndex(points.size(), "points in its contours");
    for (const Contour::Cell& cell : surface.contour.cells)
    {
      std::transform(cell.begin(), cell.begin() + width, std::back_inserter(corners),
        [start](Index point) { return start + point; });
    }
    owners.resize(corners.size() / width, static_cast<Index>(&surface - surfaces.data()));
    append(points, surface.positions);
    append(normals, width == 3 ? normalsOf(surface, input.geometry()) : Array<Point>());
  }
  results.columns["mesh"].addPoints(
    "points", points.size(), [&](std::size_t i) { return points[i]; });
  results.columns["mesh"].addCopy("cells", corners, width);
  describeContours(surfaces, owners, results.columns["cell_arrays"]);
  if (width == 3)
  {
    results.columns["point_arrays"].addPoints(
      "Normals", normals.size(), [&](std::size_t i) { return normals[i]; });
  }
}

py::dict contours(const py::handle& grid, const py::dict& keywords)
{
  const Settings settings(keywords);
  const Described given(grid, settings);
  const bool hasIsovalue = settings.has(option::Isovalue.name);
  const ContourChoice choice{ hasIsovalue ? std::optional(settings.number(option::Isovalue))
                                          : std::nullopt,
    settings.has("Branches")
      ? std::optional(distinctBranches(settings.get<std::vector<Index>>("Branches")))
      : std::nullopt,
    settings.integer(option::NumberOfContours), settings.number(option::Position) };
  const auto type = settings.choice<TreeType>(option::TreeType);
  const AnalysisOptions options{ { hasIsovalue ? TreeType::Contour : type }, false,
    settings.choice<Measure>(option::SimplifyBy) };
  return run(settings, [&](Results& results, Monitor& monitor) {
    const ArrayInput input = readInput(given, {}, results, monitor);
    input.requirePositions("Tracing contours");
    const Analysis analysis(input.domain(), input.field(), input.geometry(), options, monitor);
    std::vector<Isosurface> surfaces =
      extractSurfaces(chooseContours(analysis, input.field(), choice), input.domain(),
        input.field(), input.geometry(), monitor);
    if (hasIsovalue)
    {
      keepLargest(surfaces, sizesOf(surfaces), choice.count);
    }
    describeSurfaces(surfaces, input, results);
  });
}

/// Each tetrahedron gets a positive volume.
void describeMesh(
  const ArrayInput& input, const Array<Index>& vertices, Array<Index> corners, Results& results)
{
  const Geometry& geometry = input.geometry();
  const int width = dimension(input.domain()) + 1;
  forEachIndex(width == 4 ? corners.size() / 4 : 0, [&](std::size_t s) {
    Index* const own = &corners[4 * s];
    const auto edge = [&](int i) {
      return geometry.position(vertices[own[i]]) - geometry.position(vertices[own[0]]);
    };
    if (dot(cross(edge(1), edge(2)), edge(3)) < 0)
    {
      std::swap(own[0], own[1]);
    }
  });
  results.columns["mesh"].addPoints(
    "points", vertices.size(), [&](std::size_t i) { return geometry.position(vertices[i]); });
  results.columns["mesh"].addCopy("cells", corners, width);
  results.columns["point_arrays"].add<VertexId>(
    "OriginalPointId", vertices.size(), [&](std::size_t i) { return vertices[i]; });
}

void describeWholeMesh(const ArrayInput& input, Results& results)
{
  const Mesh& mesh = std::get<Mesh>(input.domain());
  describeMesh(input,
    tabulate<Index>(static_cast<Index>(mesh.vertexCount()), [](Index v) { return v; }),
    mesh.corners(), results);
}

py::dict decimate(const py::handle& grid, const py::dict& keywords)
{
  const Settings settings(keywords);
  const Described given(grid, settings);
  DecimationOptions options{ settings.choice<ErrorMetric>(option::ErrorMetric),
    settings.number(option::Weight), settings.number(option::MaximumFieldError),
    settings.flag(option::PreserveTopology), settings.flag(option::QuickCheck),
    settings.flag(option::CrossRegions), settings.flag(option::SimplifyFlatBoundary) };
  const double reduction = settings.number(option::TargetReduction);
  const double tolerance = settings.number(option::Tolerance);
  const bool wantsRegions = settings.flag(option::OutputRegions);
  const bool wantsHierarchy = settings.flag(option::OutputHierarchy);
  checkOutputs(wantsRegions, wantsHierarchy);
  return run(settings, [&](Results& results, Monitor& monitor) {
    const ArrayInput input = readInput(given, { false, std::nullopt, true }, results, monitor);
    input.requirePositions("Decimation");
    if (wantsRegions)
    {
      Array<Index> regions = findRegions(input.domain(), input.field(), monitor).arcOfVertex;
      input.spreadOverSeams(regions.data());
      describeWholeMesh(input, results);
      results.columns["point_arrays"].addCopy("RegionId", regions);
      return;
    }
    options.maximumFieldError = wantsHierarchy ? options.maximumFieldError
                                               : fieldErrorBound(input.domain(), input.field(),
                                                   options.maximumFieldError, reduction, tolerance);
    DecimationJob job(
      input.domain(), input.field(), input.geometry(), options, {}, nullptr, monitor);
    if (wantsHierarchy)
    {
      describeWholeMesh(input, results);
      describeHierarchy(
        job.hierarchy(monitor), results.columns["point_arrays"], results.columns["numbers"]);
      return;
    }
    DecimationLevel level = job.decimate(reduction, tolerance, monitor);
    describeMesh(input, level.mesh.vertices, std::move(level.mesh.corners), results);
    describeLevel(level, results.columns["numbers"]);
    if (level.limit != DecimationLevel::Limit::Target)
    {
      results.warnings.push_back(noteOnShortfall(level, reduction));
    }
  });
}

}

void defineMeshJobs(py::module_& module)
{
  module.def("contours", contours).def("decimate", decimate);
}

}
