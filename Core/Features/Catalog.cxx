#include "Features/Catalog.h"

#include "Base/Parallel.h"
#include "Domain/Patches.h"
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

int largestOfAllRanks(const FeatureField& input, int own)
{
  const Array<int> all = input.fromAllRanks(Array<int>{ own });
  return *std::max_element(all.begin(), all.end());
}

CellCuts shapeOfCells(const FeatureField& input, const CellStructure& structure, int dimension)
{
  const bool hasCubes = structure.cubes || stepsByMoves(input.domain) || patchesOf(input.domain);
  return largestOfAllRanks(input, hasCubes ? 1 : 0) > 0 && (dimension == 2 || dimension == 3)
    ? CellCuts::cube(dimension)
    : CellCuts::simplex(dimension);
}

/// Adds the features of a further layer, whose labels cover those before.
void addLayer(Catalog& catalog, const Catalog& layer, Span<Index> labels)
{
  Lists<RegionRun>& runs = catalog.labeling.runs;
  for (std::size_t chunk = 0; chunk < layer.labeling.runs.size(); ++chunk)
  {
    for (const auto& [first, count, row] : layer.labeling.runs[chunk])
    {
      std::fill_n(labels.data() + first, count, layer.peaks[row].id);
      runs.items.push_back({ first, count, row + countOf(catalog.peaks) });
    }
    runs.close();
  }
  append(catalog.peaks, layer.peaks);
  append(catalog.shapes, layer.shapes);
  append(catalog.areas, layer.areas);
  append(catalog.touchesBoundary, layer.touchesBoundary);
  catalog.outlines.insert(catalog.outlines.end(), layer.outlines.begin(), layer.outlines.end());
  for (std::size_t a = 0; a < layer.statistics.size(); ++a)
  {
    append(catalog.statistics[a], layer.statistics[a]);
  }
}

}

CatalogMaker::CatalogMaker(const FeatureField& input, Side side, const CellStructure& structure)
  : Input(input)
  , Up(side)
  , Cells(structure.cells)
  , Dimension(largestOfAllRanks(
      input, structure.cells ? structure.cells->dimension : dimension(input.domain)))
  , Neighbors(input, structure.adjacency, structure.cliques)
  , Shape(shapeOfCells(input, structure, this->Dimension))
{
  if (!this->Shape.isSimplex() && (structure.cubes || structure.adjacency != Adjacency::Corners))
  {
    this->OfCubes.emplace(input, Adjacency::Corners, structure.cubes);
  }
}

FeatureField CatalogMaker::outlined() const
{
  return this->Shape.isSimplex() ? this->Input
    : this->OfCubes              ? this->OfCubes->linked()
                                 : this->Neighbors.linked();
}

PeakTree& CatalogMaker::tree(const FeatureOptions& options, Monitor& monitor)
{
  const auto build = [&](bool sharesLowest) {
    this->LastOutlines.clear();
    this->Tree.reset();
    this->Tree.emplace(this->Neighbors.linked(), this->Up, sharesLowest, this->Dimension, monitor);
  };
  const bool isBasin = options.region == RegionKind::Basin;
  if (!this->Tree)
  {
    build(isBasin && !options.floor);
  }
  if (const bool needsLowest = isBasin && this->Tree->isAllAbove(options.floor);
      needsLowest != this->Tree->sharesLowest())
  {
    build(needsLowest);
  }
  this->Tree->rank(options.floor);
  return *this->Tree;
}

// An outline depends on its own region alone.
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

Catalog CatalogMaker::measure(
  PeakList list, const CatalogRequest& request, Span<Index> labels, Monitor& monitor)
{
  Catalog catalog;
  catalog.peaks = list.peaks;
  catalog.labeling = labelRegions(*this->Tree, list, labels, monitor);
  catalog.dimension = this->Dimension;
  monitor.reach(0.8);

  std::vector<MeasuredArray> arrays = request.arrays;
  arrays.insert(arrays.begin(), MeasuredArray{ this->Input.field });
  RegionMeasures measures = measureRegions(this->Tree->input(), catalog.peaks, catalog.labeling,
    arrays, std::min(3, this->Dimension), monitor);
  catalog.shapes = std::move(measures.shapes);
  catalog.statistics = std::move(measures.statistics);
  monitor.reach(0.85);

  const std::vector<bool> drawn = markDrawn(catalog.peaks, request.drawn);
  catalog.outlines = this->takeKnownOutlines(list, drawn);
  this->Cells
    ? traceCellFaces(*this->Cells, std::get<Mesh>(this->Input.domain), catalog.peaks,
        catalog.labeling, drawn, catalog.outlines, monitor)
    : traceOutlines(this->outlined(), this->Shape, catalog.peaks, catalog.labeling,
        isovaluesOf(catalog, list.options.region, this->Up), drawn, catalog.outlines, monitor);
  measureOutlines(this->Input, catalog);
  this->LastList = std::move(list);
  this->LastOutlines = catalog.outlines;
  return catalog;
}

/// A half maximum must not depend on how many peaks are listed. So without a threshold, the basins
/// are first shared among the peaks that pass the automatic one. The peaks below it get theirs in
/// further layers, and may lie within the regions of the first.
std::vector<double> CatalogMaker::thresholdsOfLayers(
  const FeatureOptions& options, Monitor& monitor)
{
  if (options.minimumPersistence > 0 ||
    (options.count >= 0 && options.region != RegionKind::HalfMaximum))
  {
    return { options.minimumPersistence };
  }
  const Scale scale = this->Tree->survey(monitor).scale.with(options.scale);
  std::vector<double> thresholds = { scale.threshold(), scale.noise, 0 };
  thresholds.erase(options.isAutomatic() ? thresholds.begin() + 1
                                         : std::unique(thresholds.begin(), thresholds.end()),
    thresholds.end());
  return thresholds;
}

/// At most `most` rows, from an id on, whose regions are large enough. It overwrites `labels`.
Array<Index> CatalogMaker::chooseRows(
  const PeakList& list, Index firstId, Index most, Span<Index> labels, Monitor& monitor) const
{
  const double least = list.options.minimumVolume;
  const RegionMeasures measures = least == 0
    ? RegionMeasures()
    : measureRegions(this->Tree->input(), list.peaks,
        labelRegions(*this->Tree, list, labels, monitor), {}, 1, monitor);
  Array<Index> rows;
  for (Index row = 0; row < countOf(list.peaks) && countOf(rows) < most; ++row)
  {
    if (list.peaks[row].id >= firstId && (least == 0 || measures.shapes[row].volume >= least))
    {
      rows.push_back(row);
    }
  }
  return rows;
}

Catalog CatalogMaker::make(const CatalogRequest& request, Span<Index> labels, Monitor& monitor)
{
  const FeatureOptions& options = request.options;
  PeakTree& peaks = this->tree(options, monitor);
  const std::vector<double> thresholds = this->thresholdsOfLayers(options, monitor);
  Index room = peaks.listsNothing(options, monitor) ? 0
    : options.count > 0                             ? options.count
                                                    : MaximumIndex;
  Index nextId = 0;
  Catalog catalog;
  for (std::size_t layer = 0; layer < thresholds.size() && (layer == 0 || room > 0); ++layer)
  {
    Array<Index> further(layer == 0 ? 0 : labels.size());
    const Span<Index> own = layer == 0 ? labels : Span<Index>(further.data(), further.size());
    PeakList list = peaks.select(options, thresholds[layer], monitor);
    const Index firstId = std::exchange(nextId, countOf(list.peaks));
    peaks.keepRows(list, this->chooseRows(list, firstId, room, own, monitor));
    room -= countOf(list.peaks);
    if (layer == 0)
    {
      catalog = this->measure(std::move(list), request, own, monitor);
    }
    else if (!list.peaks.empty())
    {
      addLayer(catalog, this->measure(std::move(list), request, own, monitor), labels);
    }
  }
  peaks.linkToParents(catalog.peaks);
  catalog.threshold = thresholds.back();
  catalog.peakCount = peaks.rank(options.floor);
  return catalog;
}

}
