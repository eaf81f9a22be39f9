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
  Outlines outlines;
  Labeling labeling;
  /// Of the regions.
  int dimension = 0;
};

/// `labels` gets the feature id of each vertex, and the result's labeling refers to it.
Catalog makeCatalog(
  PeakTree& tree, const CatalogRequest& request, Span<Index> labels, Monitor& monitor);

}
