#include "Binding/Slices.h"
#include "Jobs/FieldJobs.h"
#include "Jobs/GraphJob.h"
#include "Jobs/StoredTree.h"

namespace isotopo::binding
{
namespace
{

/// On a flat image, ParaView's Contour filter cuts each pixel along our own diagonal.
void chooseConnectivity(Connectivity wish, api::Domain& domain)
{
  auto* grid = std::get_if<api::Grid>(&domain);
  if (!grid && wish != Connectivity::Simplicial)
  {
    throw Error("MarchingCubes connectivity needs a grid. Use Simplicial.");
  }
  const auto isLong = [](VertexId extent) { return extent > 1; };
  if (grid &&
    (!grid->ticks.empty() || !grid->points.empty() ||
      std::count_if(grid->extents.begin(), grid->extents.end(), isLong) > 2))
  {
    grid->connectivity = wish;
  }
}

void segment(
  const ArrayInput& input, const Analysis& analysis, const KeptGraph& kept, Columns& columns)
{
  const Array<Index>& labels = analysis.arcOfVertex();
  auto* const arcs = columns.reserve<Index>("ArcId", labels.size());
  if (kept.isWhole())
  {
    forEachIndex(labels.size(), [&](std::size_t v) { arcs[v] = labels[v]; });
  }
  else
  {
    relabel(labels, kept.simplification().arcMap, arcs);
  }
  input.spreadOverSeams(arcs);
  relabel({ arcs, labels.size() }, kept.measured().branchOfArc,
    columns.reserve<Index>("BranchId", labels.size()));
}

GraphOptions graphOptionsOf(const Settings& settings, bool isReeb)
{
  if (!isReeb)
  {
    return { settings.choice<TreeType>(option::TreeType),
      settings.choice<Method>(option::TreeMethod) };
  }
  return { TreeType::Contour,
    settings.choice<bool>(option::ReebMethod) ? Method::LevelSetSweep : Method::MonotonePaths };
}

void describeGraph(
  const KeptGraph& kept, const Analysis& analysis, const Numbering& numbering, Results& results)
{
  describeNodes(kept.measured(), numbering, results.columns["nodes"]);
  describeArcs(kept.measured(), analysis.branches(), numbering, results.columns["arcs"]);
  describeRegions(kept.measured(), results.columns["arcs"]);
  describeShapes(kept.measured(), analysis.branches(), results.columns["arcs"]);
}

/// Of a Grid beyond memory. The targets take the ArcId and the BranchId.
py::dict mergeTree(const py::handle& grid, const py::dict& keywords, const py::handle& ofArcs,
  const py::handle& ofBranches)
{
  const Settings settings(keywords);
  api::Domain domain = domainOf(grid, settings, {});
  chooseConnectivity(settings.choice<Connectivity>(option::TreeConnectivity), domain);
  const TreeType type = graphOptionsOf(settings, false).type;
  const Pruning pruning{ settings.choice<Measure>(option::SimplifyBy),
    settings.number(option::SimplifyThreshold), settings.integer(option::MaximumBranches) };
  const std::shared_ptr<const BlockLayout> layout = layoutOf(grid);
  const SlicedField field = slicedFieldOf(grid);
  const LabelTarget arcs(ofArcs);
  const LabelTarget branches(ofBranches);
  return run(settings, [&](Results& results, Monitor& monitor) {
    Monitor ofJob = monitor.part(0.1, 0.9);
    const StoredTree::Result tree = StoredTree(storeField(layout, field, results, monitor), type,
      std::get<api::Grid>(domain).connectivity, ofJob)
                                      .analyze(pruning, arcs.exists(), ofJob);
    results.warnings = tree.warnings;
    const KeptGraph kept(tree.analysis, pruning.threshold, pruning.limit);
    describeGraph(kept, tree.analysis, {}, results);
    if (Monitor ofWriting = monitor.part(0.9, 1); tree.labels)
    {
      arcs.fill(
        *tree.labels, [&](Span<Index> ids) { toKeptArcs(kept, ids); }, ofWriting);
      const auto toBranches = [&](Span<Index> ids) {
        toKeptArcs(kept, ids);
        relabel(ids, kept.measured().branchOfArc, ids.data());
      };
      branches.fill(*tree.labels, toBranches, ofWriting);
    }
  });
}

py::dict graph(const py::handle& grid, const py::dict& keywords, bool isReeb)
{
  const Settings settings(keywords);
  Described given(grid, settings);
  chooseConnectivity(settings.choice<Connectivity>(option::TreeConnectivity), given.domain);
  const AnalysisOptions options{ graphOptionsOf(settings, isReeb),
    settings.flag(option::TrackGenus), settings.choice<Measure>(option::SimplifyBy),
    settings.get<std::vector<bool>>("Subdomain") };
  const double threshold = settings.number(option::SimplifyThreshold);
  const Index limit = settings.integer(option::MaximumBranches);
  const bool segments = settings.flag(option::ComputeSegmentation);
  return run(settings, [&](Results& results, Monitor& monitor) {
    const ArrayInput input = readInput(given, {}, results, monitor);
    if (options.measure != Measure::Persistence)
    {
      input.requireVolumes("Pruning a mesh by volume or hypervolume");
    }
    const Analysis analysis(input.domain(), input.field(), input.geometry(), options, monitor);
    if (const Index loops = countLoops(analysis.full().graph, analysis.branches());
        loops > 0 && !isReeb)
    {
      results.warnings.push_back(noteOnLoops(loops));
    }
    const KeptGraph kept(analysis, threshold, limit);
    describeGraph(kept, analysis, input.numbering(), results);
    if (Columns& labels = results.columns["segmentation"]; segments)
    {
      segment(input, analysis, kept, labels);
    }
  });
}

/// Takes a row of DownNode, UpNode, DownScalar, UpScalar, BranchId and Importance for each arc, and
/// gives its line as a list of x and y.
std::vector<std::vector<std::array<double, 2>>> layout(
  const std::vector<std::tuple<Index, Index, double, double, Index, double>>& rows)
{
  const Lists<Point> lines = drawGraph(tabulate<ArcRow>(rows.size(), [&](std::size_t a) {
    const auto [down, up, low, high, branch, importance] = rows[a];
    return ArcRow{ { down, up }, { low, high }, branch, 0, importance, 0 };
  }));
  std::vector<std::vector<std::array<double, 2>>> all(lines.size());
  for (std::size_t a = 0; a < all.size(); ++a)
  {
    std::transform(
      lines[a].begin(), lines[a].end(), std::back_inserter(all[a]), [](const Point& point) {
        return std::array{ point.x, point.y };
      });
  }
  return all;
}

py::dict criticalPoints(const py::handle& grid, const py::dict& keywords)
{
  const Settings settings(keywords);
  const Described given(grid, settings);
  const bool withBoundary = settings.flag(option::IncludeBoundaryExtrema);
  return run(settings, [&](Results& results, Monitor& monitor) {
    const ArrayInput input = readInput(given, {}, results, monitor);
    const Array<CriticalPoint> points =
      findCriticalPoints(input.domain(), input.field(), withBoundary, monitor);
    NumpyColumns& columns = results.columns["points"];
    describeCriticalPoints(points, input.field(), input.numbering(), columns);
    columns.addPoints("Position", points.size(), [&, &geometry = input.geometry()](std::size_t i) {
      return geometry.position(points[i].sortKey.vertex);
    });
  });
}

py::dict simplify(const py::handle& grid, const py::dict& keywords)
{
  const Settings settings(keywords);
  const Described given(grid, settings);
  const double threshold = settings.number(option::SimplifyThreshold);
  return run(settings, [&](Results& results, Monitor& monitor) {
    const ArrayInput input = readInput(given, {}, results, monitor);
    Columns& columns = results.columns["field"];
    if (threshold == 0)
    {
      return;
    }
    const Index count = checkedIndex(input.field().size(), "points to simplify");
    const Span<double> values(columns.reserve<double>("values", count), count);
    if (const Index left = simplifyField(input.domain(), input.field(), threshold, values, monitor);
        left > 0)
    {
      results.warnings.push_back(noteOnExtremaLeft(left));
    }
    input.spreadOverSeams(values.data());
    columns.addValue<std::uint8_t>("fits", fitsTypeOf(values, input.field()));
  });
}

}

void defineGraphJobs(py::module_& module)
{
  module.def("graph", graph).def("merge_tree", mergeTree).def("layout", layout);
  module.def("critical_points", criticalPoints).def("simplify", simplify);
}

}
