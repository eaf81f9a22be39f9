// From a field to its measured features, in one call for each choice of thresholds.
#pragma once

#include "Features/Measures.h"
#include "Features/Neighborhood.h"
#include "Features/Outlines.h"

namespace isotopo
{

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
  Labeling labeling;
  /// Of the regions.
  int dimension = 0;
  /// The least persistence that was asked of a feature, and the number of peaks before that.
  double threshold = 0;
  Index peakCount = 0;
};

/// Makes the catalogs of one field, which must outlive it. It keeps the tree, and traces only the
/// outlines that the catalog before did not have.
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
  FeatureField outlined() const;
  std::vector<double> thresholdsOfLayers(const FeatureOptions& options, Monitor& monitor);
  Array<Index> chooseRows(
    const PeakList& list, Index firstId, Index most, Span<Index> labels, Monitor& monitor) const;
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
