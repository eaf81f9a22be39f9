#include "Features/Catalog.h"

#include "Base/Parallel.h"
#include "Domain/Patches.h"
#include "Features/Labels.h"

namespace isotopo
{
namespace
{

HillPart hillsOf(const PeakTree& tree)
{
  return { tree.input().field, tree.input().geometry, tree.hills().ofVertex };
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
  catalog.labeling = labelRegions(hillsOf(*this->Tree), this->Up, list, labels, monitor);
  catalog.dimension = this->Dimension;
  monitor.reach(0.8);

  std::vector<MeasuredArray> arrays = request.arrays;
  arrays.insert(arrays.begin(), MeasuredArray{ this->Input.field });
  RegionMeasures measures = measureRegions(this->Tree->input(), catalog.peaks,
    onePart(LabeledPart{ this->Input.geometry, catalog.labeling, arrays }), arrays.size(),
    std::min(3, this->Dimension), monitor);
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

/// One call of make().
class CatalogMaker::Steps : public CatalogSteps
{
public:
  Steps(CatalogMaker& maker, const CatalogRequest& request, Span<Index> labels)
    : Maker(maker)
    , Request(request)
    , Labels(labels)
  {
  }

  Survey survey(const FeatureOptions& options, Monitor& monitor) override
  {
    return this->Maker.tree(options, monitor).survey(monitor);
  }

  PeakTree& treeFor(const FeatureOptions& options, double /*threshold*/, Monitor& monitor) override
  {
    return this->Maker.tree(options, monitor);
  }

  Array<RegionShape> measureShapes(const PeakList& list, Monitor& monitor) override
  {
    const PeakTree& tree = *this->Maker.Tree;
    const Labeling labeling =
      labelRegions(hillsOf(tree), tree.side(), list, this->freeLabels(), monitor);
    const std::vector<MeasuredArray> none;
    const LabeledPart all{ tree.input().geometry, labeling, none };
    return measureRegions(tree.input(), list.peaks, onePart(all), 0, 1, monitor).shapes;
  }

  Catalog addLayer(PeakList list, Catalog& catalog, Monitor& monitor) override
  {
    Catalog layer =
      this->Maker.measure(std::move(list), this->Request, this->freeLabels(), monitor);
    if (!std::exchange(this->HasLayer, true))
    {
      catalog.labeling = std::move(layer.labeling);
      return layer;
    }
    Lists<RegionRun>& runs = catalog.labeling.runs;
    for (std::size_t chunk = 0; chunk < layer.labeling.runs.size(); ++chunk)
    {
      for (const auto& [first, count, row] : layer.labeling.runs[chunk])
      {
        std::fill_n(this->Labels.data() + first, count, layer.peaks[row].id);
        runs.items.push_back({ first, count, row + countOf(catalog.peaks) });
      }
      runs.close();
    }
    return layer;
  }

  VertexId countPeaks(const FeatureOptions& options) override
  {
    return this->Maker.Tree->rank(options.floor);
  }

private:
  /// The caller's, until they have the first layer.
  Span<Index> freeLabels()
  {
    this->Further.resize(this->HasLayer ? this->Labels.size() : 0);
    return this->HasLayer ? Span<Index>(this->Further) : this->Labels;
  }

  CatalogMaker& Maker;
  const CatalogRequest& Request;
  Span<Index> Labels;
  Array<Index> Further;
  bool HasLayer = false;
};

Catalog CatalogMaker::make(const CatalogRequest& request, Span<Index> labels, Monitor& monitor)
{
  Steps steps(*this, request, labels);
  return makeCatalog(steps, request.options, monitor);
}

}
