// The parts of a catalog that are the same in memory and beyond it.
#include "Features/Catalog.h"

#include "Base/Parallel.h"

namespace isotopo
{
namespace
{

/// A half maximum must not depend on how many peaks are listed. So without a threshold, the basins
/// are first shared among the peaks that pass the automatic one. The peaks below it get theirs in
/// further layers, and may lie within the regions of the first.
std::vector<double> thresholdsOfLayers(
  CatalogSteps& steps, const FeatureOptions& options, Monitor& monitor)
{
  if (options.minimumPersistence > 0 ||
    (options.count >= 0 && options.region != RegionKind::HalfMaximum))
  {
    return { options.minimumPersistence };
  }
  const Scale scale = steps.survey(options, monitor).scale.with(options.scale);
  std::vector<double> thresholds = { scale.threshold(), scale.noise, 0 };
  thresholds.erase(options.isAutomatic() ? thresholds.begin() + 1
                                         : std::unique(thresholds.begin(), thresholds.end()),
    thresholds.end());
  return thresholds;
}

/// At most `most` rows, from an id on, whose regions are large enough.
Array<Index> chooseRows(
  CatalogSteps& steps, const PeakList& list, Index firstId, Index most, Monitor& monitor)
{
  const double least = list.options.minimumVolume;
  const Array<RegionShape> shapes =
    least == 0 ? Array<RegionShape>() : steps.measureShapes(list, monitor);
  Array<Index> rows;
  for (Index row = 0; row < countOf(list.peaks) && countOf(rows) < most; ++row)
  {
    if (list.peaks[row].id >= firstId && (least == 0 || shapes[row].volume >= least))
    {
      rows.push_back(row);
    }
  }
  return rows;
}

void appendRows(Catalog& catalog, Catalog layer)
{
  const auto add = [](auto& all, auto& more) {
    if (all.empty())
    {
      all.swap(more);
    }
    all.insert(all.end(), more.begin(), more.end());
  };
  add(catalog.peaks, layer.peaks);
  add(catalog.shapes, layer.shapes);
  add(catalog.areas, layer.areas);
  add(catalog.touchesBoundary, layer.touchesBoundary);
  add(catalog.outlines, layer.outlines);
  catalog.statistics.resize(layer.statistics.size());
  for (std::size_t a = 0; a < layer.statistics.size(); ++a)
  {
    add(catalog.statistics[a], layer.statistics[a]);
  }
  catalog.dimension = layer.dimension;
}

}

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
/// A half maximum lies between the values as it is.
Array<double> isovaluesOf(const Catalog& catalog, RegionKind region, Side side)
{
  return tabulate<double>(catalog.peaks.size(), [&](std::size_t row) {
    const Statistics& field = catalog.statistics[0][row];
    const double level = catalog.peaks[row].level;
    return region == RegionKind::HalfMaximum
      ? level
      : level / 2 + (side == Upper ? field.minimum : field.maximum) / 2;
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

Catalog makeCatalog(CatalogSteps& steps, const FeatureOptions& options, Monitor& monitor)
{
  const std::vector<double> thresholds = thresholdsOfLayers(steps, options, monitor);
  PeakTree* tree = &steps.treeFor(options, thresholds[0], monitor);
  Index room = tree->listsNothing(options, monitor) ? 0
    : options.count > 0                             ? options.count
                                                    : MaximumIndex;
  Index nextId = 0;
  Catalog catalog;
  for (std::size_t layer = 0; layer < thresholds.size() && (layer == 0 || room > 0); ++layer)
  {
    tree = layer == 0 ? tree : &steps.treeFor(options, thresholds[layer], monitor);
    PeakList list = tree->select(options, thresholds[layer], monitor);
    const Index firstId = std::exchange(nextId, countOf(list.peaks));
    tree->keepRows(list, chooseRows(steps, list, firstId, room, monitor));
    room -= countOf(list.peaks);
    if (layer == 0 || !list.peaks.empty())
    {
      appendRows(catalog, steps.addLayer(std::move(list), catalog, monitor));
    }
  }
  tree->linkToParents(catalog.peaks);
  catalog.threshold = thresholds.back();
  catalog.peakCount = steps.countPeaks(options);
  return catalog;
}

}
