// From a field to its measured features, in one call for each choice of thresholds.
#pragma once

#include "Features/Measures.h"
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
  /// Set if the vertices are the cells of a mesh, and the domain is only their graph.
  const CellSimplices* cells = nullptr;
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
};

/// Makes the catalogs of one field, which must outlive it. It keeps the tree, and traces only the
/// outlines that the catalog before did not have.
class CatalogMaker
{
public:
  CatalogMaker(const FeatureField& input, Side side, Monitor& monitor)
    : Tree(input, side, monitor)
  {
  }

  Side side() const { return this->Tree.side(); }

  /// `labels` gets the feature id of each vertex, and the result's labeling refers to it.
  Catalog make(const CatalogRequest& request, Span<Index> labels, Monitor& monitor);

private:
  OutlineList takeKnownOutlines(const PeakList& list, const std::vector<bool>& drawn);

  PeakTree Tree;
  PeakList LastList;
  /// Empty unless they are those of `LastList`.
  OutlineList LastOutlines;
};

}
