#include "Features/Catalog.h"

#include "Base/Parallel.h"
#include "Features/Labels.h"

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

void measureOutlines(const FeatureField& input, Catalog& catalog)
{
  Array<double> touches;
  for (const auto& outline : catalog.outlines)
  {
    catalog.areas.push_back(catalog.dimension <= 3 ? outline->area : NAN);
    touches.push_back(outline->touchesBoundary ? 1 : 0);
  }
  if (input.partition)
  {
    catalog.areas = sumOverRanks(input.partition->team(), catalog.areas);
    touches = sumOverRanks(input.partition->team(), touches);
  }
  catalog.touchesBoundary =
    tabulate<std::uint8_t>(touches.size(), [&](std::size_t row) { return touches[row] > 0; });
}

}

// No two cores touch, and a basin touches the background only where the field falls to the floor.
// So an outline depends on its own region alone.
OutlineList CatalogMaker::takeKnownOutlines(const PeakList& list, const std::vector<bool>& drawn)
{
  const OutlineList last = std::exchange(this->LastOutlines, {});
  OutlineList known(list.peaks.size());
  const Array<Index> matches = last.empty() ? Array<Index>() : matchRegions(this->LastList, list);
  for (std::size_t row = 0; row < matches.size(); ++row)
  {
    if (matches[row] != None && last[matches[row]]->isDrawn == drawn[row])
    {
      known[row] = last[matches[row]];
    }
  }
  return known;
}

Catalog CatalogMaker::make(const CatalogRequest& request, Span<Index> labels, Monitor& monitor)
{
  const FeatureField& input = this->Tree.input();
  PeakList list = this->Tree.select(request.options, monitor);
  Catalog catalog;
  catalog.peaks = list.peaks;
  catalog.labeling = labelRegions(this->Tree, list, labels, monitor);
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
  catalog.outlines = this->takeKnownOutlines(list, drawn);
  request.cells ? traceCellFaces(*request.cells, catalog.peaks, catalog.labeling, drawn,
                    catalog.outlines, monitor)
                : traceOutlines(input, catalog.peaks, catalog.labeling,
                    isovaluesOf(catalog, this->side()), drawn, catalog.outlines, monitor);
  measureOutlines(input, catalog);
  this->LastList = std::move(list);
  this->LastOutlines = catalog.outlines;
  return catalog;
}

}
