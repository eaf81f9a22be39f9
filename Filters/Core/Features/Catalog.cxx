#include "Features/Catalog.h"

#include "Base/Parallel.h"

namespace isotopo
{
namespace
{

std::vector<bool> markDrawn(const Array<Peak>& peaks, std::vector<Index> ids)
{
  sortUnique(ids);
  std::vector<bool> drawn;
  std::transform(peaks.begin(), peaks.end(), std::back_inserter(drawn), [&](const Peak& peak) {
    return ids.empty() || std::binary_search(ids.begin(), ids.end(), peak.id);
  });
  return drawn;
}

/// Halfway between a region's level and its lowest value. On smooth data that is the level. On
/// labels or a mask, the outline then runs between the points, and not through those outside.
Array<double> isovaluesOf(const Catalog& catalog, Side side)
{
  return tabulate<double>(catalog.peaks.size(), [&](std::size_t row) {
    const Statistics& field = catalog.statistics[0][row];
    return catalog.peaks[row].level / 2 + (side == Upper ? field.minimum : field.maximum) / 2;
  });
}

}

Catalog makeCatalog(
  PeakTree& tree, const CatalogRequest& request, Span<Index> labels, Monitor& monitor)
{
  const FeatureField& input = tree.input();
  Catalog catalog;
  std::tie(catalog.peaks, catalog.labeling) = tree.select(request.options, labels, monitor);
  monitor.reach(0.8);

  std::vector<MeasuredArray> arrays = request.arrays;
  arrays.insert(arrays.begin(), MeasuredArray{ input.field });
  catalog.dimension = request.cells ? request.cells->mesh.dimension() : dimension(input.domain);
  RegionMeasures measures = measureRegions(
    input, catalog.peaks, catalog.labeling, arrays, std::min(3, catalog.dimension), monitor);
  catalog.shapes = std::move(measures.shapes);
  catalog.statistics = std::move(measures.statistics);
  monitor.reach(0.85);

  const std::vector<bool> drawn = markDrawn(catalog.peaks, request.drawn);
  catalog.outlines = request.cells
    ? traceCellFaces(*request.cells, catalog.peaks, catalog.labeling, drawn, monitor)
    : traceOutlines(
        input, catalog.peaks, catalog.labeling, isovaluesOf(catalog, tree.side()), drawn, monitor);
  return catalog;
}

}
