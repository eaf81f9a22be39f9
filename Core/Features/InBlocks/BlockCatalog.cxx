#include "Features/InBlocks/BlockCatalog.h"

#include "Base/Parallel.h"
#include "Features/InBlocks/BlockOutlines.h"
#include "Features/InBlocks/SeamDistances.h"

namespace isotopo
{
namespace
{

/// Where the progress stands after each stage.
constexpr double PlateausCrossed = 0.1, HillsFound = 0.5, PeaksCounted = 0.6, PeaksPruned = 0.72,
                 BlocksLabeled = 0.8, RegionsMeasured = 0.86;

BySide<Key> findExtremes(const Population& all, Heights heights, Monitor& monitor)
{
  BySide<Key> extremes = { ~Key{ 0 }, 0 };
  all.samples([&](const ValueSample& sample) {
    forEachChunkInOrder(sample.count, 1 << 18, [&](VertexId first, VertexId last) {
      monitor.poll();
      BySide<Key> own = { ~Key{ 0 }, 0 };
      sample.values.visit([&](const auto* values) {
        for (VertexId v = first; v < last; ++v)
        {
          if (const Key height = heights(keyOf(values[v]));
              !sample.hills || sample.hills[v] != None)
          {
            own = { std::min(own[Lower], height), std::max(own[Upper], height) };
          }
        }
      });
      return [&extremes, own] {
        extremes = { std::min(own[Lower], extremes[Lower]), std::max(own[Upper], extremes[Upper]) };
      };
    });
  });
  if (extremes[Lower] > extremes[Upper])
  {
    refuseAllGaps();
  }
  return extremes;
}

}

BlockCatalogMaker::BlockCatalogMaker(std::shared_ptr<const BlockLayout> layout,
  const StoredArray& field, Side side, Adjacency adjacency, Monitor& monitor)
  : Layout(std::move(layout))
  , Values(field)
  , Whole{ this->Layout->domain(), field.type(), this->Layout->geometry() }
  , Height(side)
  , Neighbors(adjacency)
  , Extremes(findExtremes(this->allValues(), this->Height, monitor))
{
}

Population BlockCatalogMaker::allValues() const
{
  const Parts<ValueSample> samples = [this](const auto& visit) {
    const Tiling& tiling = this->Layout->tiling();
    for (Index tile = 0; tile < tiling.count(); ++tile)
    {
      const BlockValues own = this->Values.read(tile, tiling.blockOf(tile, NoMargin));
      const Array<Index> marks = tabulate<Index>(
        own.gaps.size(), [&](std::size_t v) { return own.gaps[v] == 0 ? 0 : None; });
      visit(ValueSample{ own.field, own.field.size(), marks.empty() ? nullptr : marks.data() });
    }
  };
  return { samples, this->Values.type(), vertexCount(this->Whole.domain) };
}

void BlockCatalogMaker::findGround(const FeatureOptions& options, Monitor& monitor)
{
  const bool sharesLowest = options.region == RegionKind::Basin &&
    this->ruleFor(options.floor).isAboveFloor(this->Extremes[Lower]);
  if (this->Found && this->Found->sharesLowest == sharesLowest)
  {
    return;
  }
  this->Kept.reset();
  this->Found.reset();
  Monitor ofPlateaus = monitor.part(0, PlateausCrossed);
  const SeamDistances seams(*this->Layout, this->Values, this->Neighbors, this->Height,
    sharesLowest ? std::nullopt : std::optional(this->Extremes[Lower]), ofPlateaus);
  const auto findOwn = [&](Index tile, Monitor& quiet) {
    const BlockInput input(*this->Layout, this->Values, tile, WholeCells);
    const Neighborhood neighbors(
      { input.domain, input.values.field, input.geometry, input.loneVertices }, this->Neighbors,
      nullptr);
    return findHills(neighbors.linked(), this->Height, seams.around(tile, input), quiet);
  };
  Monitor ofHills = monitor.part(PlateausCrossed, HillsFound);
  auto hills = std::make_unique<BlockHills>(this->Layout->tiling(), this->Height, findOwn, ofHills);
  Monitor ofCensus = monitor.part(HillsFound, PeaksCounted);
  auto census =
    std::make_unique<PeakCensus>(this->Layout->tiling(), *hills, this->Height, false, ofCensus);
  this->Found = Ground{ sharesLowest, std::move(hills), std::move(census) };
}

Survey BlockCatalogMaker::survey(const FeatureOptions& options, Monitor& monitor)
{
  this->findGround(options, monitor);
  if (!this->Surveyed)
  {
    this->Surveyed = surveyField(this->allValues(), this->Height,
      this->Found->census->persistences(this->ruleFor({}), false), this->Extremes,
      dimension(this->Whole.domain), monitor);
  }
  return *this->Surveyed;
}

VertexId BlockCatalogMaker::countPeaks(const FeatureOptions& options)
{
  return this->Found->census->persistences(this->ruleFor(options.floor), true).size;
}

Parts<HillPart> BlockCatalogMaker::hillParts() const
{
  return [this](const auto& visit) {
    const Tiling& tiling = this->Layout->tiling();
    for (Index tile = 0; tile < tiling.count(); ++tile)
    {
      const GridBlock block = tiling.blockOf(tile, NoMargin);
      const BlockValues values = this->Values.read(tile, block);
      const Array<Fate> fates = this->Kept->hills->fatesOf(tile);
      visit(HillPart{ values.field, this->Layout->geometryOf(block),
        this->Found->hills->hillsOfVertices(tile), fates });
    }
  };
}

PeakTree& BlockCatalogMaker::treeDownTo(
  const FeatureOptions& options, double least, Monitor& monitor)
{
  if (this->Kept && this->Kept->floor == options.floor && this->Kept->least <= least)
  {
    return *this->Kept->tree;
  }
  const PersistenceRule rule = this->ruleFor(options.floor);
  this->Layout->budget().checkRows(this->Found->census->countKept(rule, least), "peaks",
    "MinimumPersistence", vertexCount(this->Whole.domain));
  this->Kept.reset();
  Monitor own = monitor.part(PeaksCounted, PeaksPruned);
  auto hills = std::make_unique<PrunedHills>(
    this->Layout->tiling(), *this->Found->hills, this->Height,
    [&](Key top, Key saddle) { return top == saddle || rule(top, saddle) < least; }, own);
  const auto survey = [this, options](Monitor& later) { return this->survey(options, later); };
  auto tree = std::make_unique<PeakTree>(this->Whole, this->side(), this->Found->sharesLowest,
    PrunedField{ hills->takeHills(), this->hillParts(), survey });
  tree->rank(options.floor);
  this->Kept = Pruned{ options.floor, least, std::move(hills), std::move(tree) };
  return *this->Kept->tree;
}

double BlockCatalogMaker::thresholdOfTracks(const FeatureOptions& options, Monitor& monitor)
{
  return options.isAutomatic() ? this->survey(options, monitor).scale.lowerThreshold()
                               : LivingShare * options.minimumPersistence;
}

PeakTree& BlockCatalogMaker::tree(const FeatureOptions& options, Monitor& monitor)
{
  this->findGround(options, monitor);
  return this->treeDownTo(options, this->thresholdOfTracks(options, monitor), monitor);
}

// A count needs only that many peaks, or more if some of them turn out to be specks.
PeakTree& BlockCatalogMaker::treeFor(
  const FeatureOptions& options, double threshold, Monitor& monitor)
{
  this->findGround(options, monitor);
  if (!options.spared.empty())
  {
    return this->treeDownTo(
      options, std::min(threshold, this->thresholdOfTracks(options, monitor)), monitor);
  }
  if (options.count > 0 && options.region != RegionKind::HalfMaximum)
  {
    const Population all = this->Found->census->persistences(this->ruleFor(options.floor), true);
    for (VertexId count = options.count; count < all.size; count *= 4)
    {
      const double least = persistenceAt(all, static_cast<double>(count - 1), monitor);
      PeakTree& tree = this->treeDownTo(options, std::max(least, threshold), monitor);
      if (least <= threshold ||
        countOf(tree.select(options, least, monitor).peaks) == options.count)
      {
        return tree;
      }
    }
  }
  return this->treeDownTo(options, threshold, monitor);
}

Parts<LabeledPart> BlockCatalogMaker::labeledParts(
  const LabelLayer& labels, const std::vector<const StoredArray*>& arrays, Monitor& monitor) const
{
  return [this, &labels, arrays, &monitor](const auto& visit) {
    const Tiling& tiling = this->Layout->tiling();
    for (Index tile = 0; tile < tiling.count(); ++tile)
    {
      monitor.reach(1.0 * tile / tiling.count());
      if (!labels.reaches(tile))
      {
        continue;
      }
      const GridBlock block = tiling.blockOf(tile, NoMargin);
      const Array<Index> ids = labels.read(tile, block);
      std::vector<BlockValues> held;
      held.reserve(arrays.size());
      std::vector<MeasuredArray> measured;
      for (const StoredArray* array : arrays)
      {
        const BlockValues& own = held.emplace_back(array->read(tile, block));
        measured.push_back({ own.field, own.gaps });
      }
      visit(
        LabeledPart{ this->Layout->geometryOf(block), labels.runsOf(block, block, ids), measured });
    }
  };
}

Array<RegionShape> BlockCatalogMaker::measureShapes(const PeakList& list, Monitor& monitor)
{
  Monitor quiet = monitor.withoutProgress();
  const LabelLayer labels(*this->Layout, *this->Kept->tree, list, quiet);
  return measureRegions(this->Whole, list.peaks, this->labeledParts(labels, {}, quiet), 0, 1, quiet)
    .shapes;
}

Catalog BlockCatalogMaker::addLayer(PeakList list, Catalog& catalog, Monitor& monitor)
{
  Monitor ofLabels = monitor.part(PeaksPruned, BlocksLabeled);
  const auto labels =
    std::make_shared<const LabelLayer>(*this->Layout, *this->Kept->tree, list, ofLabels);
  catalog.storedLabels =
    std::make_shared<const StoredLabels>(this->Layout, catalog.storedLabels.get(), labels);

  Catalog layer;
  layer.peaks = std::move(list.peaks);
  layer.dimension = dimension(this->Whole.domain);
  Monitor ofMeasures = monitor.part(BlocksLabeled, RegionsMeasured);
  RegionMeasures measures = measureRegions(this->Whole, layer.peaks,
    this->labeledParts(*labels, this->Measured, ofMeasures), this->Measured.size(),
    std::min(3, layer.dimension), ofMeasures);
  layer.shapes = std::move(measures.shapes);
  layer.statistics = std::move(measures.statistics);

  Monitor ofOutlines = monitor.part(RegionsMeasured, 1);
  layer.outlines = traceInBlocks(*this->Layout, this->Values, *labels,
    isovaluesOf(layer, list.options.region, this->side()), markDrawn(layer.peaks, this->Drawn),
    ofOutlines);
  measureOutlines(this->Whole, layer);
  return layer;
}

Catalog BlockCatalogMaker::make(const FeatureOptions& options,
  std::vector<const StoredArray*> arrays, std::vector<Index> drawn, Monitor& monitor)
{
  arrays.insert(arrays.begin(), &this->Values);
  this->Measured = std::move(arrays);
  this->Drawn = std::move(drawn);
  return makeCatalog(*this, options, monitor);
}

}
