// From a field to its measured features, in one call for each choice of thresholds.
#pragma once

#include "Features/Measures.h"
#include "Features/Neighborhood.h"
#include "Features/Outlines.h"

namespace isotopo
{

class StoredLabels;

struct CatalogRequest
{
  FeatureOptions options;
  /// The arrays to measure besides the field.
  std::vector<MeasuredArray> arrays = {};
  /// The ids whose outlines are drawn; empty for all.
  std::vector<Index> drawn = {};
};

/// What a domain of simplices does not tell about the cells.
struct CellStructure
{
  Adjacency adjacency = Adjacency::Simplicial;
  /// See Neighborhood.
  const Domain* cliques = nullptr;
  /// Set if the vertices are the cells of a mesh, and the domain is only their graph.
  const MeshCells* cells = nullptr;
  /// A mesh whose rows of corners are cells, in the form of CellCuts::cube().
  const Domain* cubes = nullptr;
};

/// All lists have one entry for each feature, most persistent first, and are the same on all ranks.
struct Catalog
{
  Array<Peak> peaks;
  Array<RegionShape> shapes;
  /// Of the field, and then of each further array.
  std::vector<Array<Statistics>> statistics;
  /// Of each region's whole outline. In 2D it is a length, in 1D a number of ends, and past 3D NaN.
  Array<double> areas;
  Array<std::uint8_t> touchesBoundary;
  /// Unlike the other lists, only this rank's share.
  OutlineList outlines;
  /// Beyond memory, the second takes the place of the first.
  Labeling labeling;
  std::shared_ptr<const StoredLabels> storedLabels;
  /// Of the regions.
  int dimension = 0;
  /// The least persistence that was asked of a feature, and the number of peaks before that.
  double threshold = 0;
  VertexId peakCount = 0;
};

/// The steps of a catalog that go over the vertices, in memory or block by block. makeCatalog()
/// chooses the features, and calls these.
class CatalogSteps
{
public:
  virtual ~CatalogSteps() = default;

  virtual Survey survey(const FeatureOptions& options, Monitor& monitor) = 0;

  /// It has all peaks that the options list at a threshold, and is ranked for their floor. It
  /// lasts until the next call.
  virtual PeakTree& treeFor(const FeatureOptions& options, double threshold, Monitor& monitor) = 0;

  /// Of a list from that tree.
  virtual Array<RegionShape> measureShapes(const PeakList& list, Monitor& monitor) = 0;

  /// Labels, measures and outlines the list's regions. Their labels cover those of the layers
  /// before, which the catalog has. Returns the rows to add to it.
  virtual Catalog addLayer(PeakList list, Catalog& catalog, Monitor& monitor) = 0;

  virtual VertexId countPeaks(const FeatureOptions& options) = 0;
};

Catalog makeCatalog(CatalogSteps& steps, const FeatureOptions& options, Monitor& monitor);

/// For each peak, whether it is among the `ids`. Empty stands for all.
std::vector<bool> markDrawn(const Array<Peak>& peaks, std::vector<Index> ids);

/// Where the outlines of a catalog's regions run. It must have its statistics.
Array<double> isovaluesOf(const Catalog& catalog, RegionKind region, Side side);

/// Sets the areas and what touches the boundary from the outlines.
void measureOutlines(const FeatureField& input, Catalog& catalog);

/// Makes the catalogs of one field in memory, which must outlive it. It keeps the tree, and traces
/// only the outlines that the catalog before did not have.
class CatalogMaker
{
public:
  CatalogMaker(const FeatureField& input, Side side, const CellStructure& structure = {});

  Side side() const { return this->Up; }

  /// The tree that make() uses for some options. It is ranked for their floor.
  PeakTree& tree(const FeatureOptions& options, Monitor& monitor);

  /// `labels` gets the feature id of each vertex, and the result's labeling refers to it.
  Catalog make(const CatalogRequest& request, Span<Index> labels, Monitor& monitor);

private:
  class Steps;

  FeatureField outlined() const;
  OutlineList takeKnownOutlines(const PeakList& list, const std::vector<bool>& drawn);
  Catalog measure(
    PeakList list, const CatalogRequest& request, Span<Index> labels, Monitor& monitor);

  FeatureField Input;
  Side Up;
  const MeshCells* Cells;
  int Dimension;
  Neighborhood Neighbors;
  /// Outlines cut the cells themselves, where those are known, since their simplices have a bias.
  CellCuts Shape;
  /// Has those cells, unless `Neighbors` does or they are simplices.
  std::optional<Neighborhood> OfCubes;
  std::optional<PeakTree> Tree;
  PeakList LastList;
  /// Empty unless they are those of `LastList`.
  OutlineList LastOutlines;
};

}
