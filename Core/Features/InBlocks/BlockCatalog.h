// The catalog of a field beyond memory. README.md in the folder above explains the steps.
#pragma once

#include "Features/InBlocks/PeakCensus.h"
#include "Features/InBlocks/StoredLabels.h"

namespace isotopo
{

/// As a CatalogMaker. It keeps the hills on disk, so that another threshold only joins them again.
class BlockCatalogMaker : private CatalogSteps
{
public:
  /// The field must outlive it. Throws an Error if all of it is gaps.
  BlockCatalogMaker(std::shared_ptr<const BlockLayout> layout, const StoredArray& field, Side side,
    Adjacency adjacency, Monitor& monitor);

  Side side() const { return this->Height.up(); }

  /// It has the peaks down to the lower threshold at which a track lives on.
  PeakTree& tree(const FeatureOptions& options, Monitor& monitor);

  /// The result has stored labels. `drawn` is as in a CatalogRequest.
  Catalog make(const FeatureOptions& options, std::vector<const StoredArray*> arrays,
    std::vector<Index> drawn, Monitor& monitor);

private:
  /// The hills, for one way to treat the lowest plateau.
  struct Ground
  {
    bool sharesLowest;
    std::unique_ptr<BlockHills> hills;
    std::unique_ptr<PeakCensus> census;
  };

  /// The peaks of at least some persistence above a floor.
  struct Pruned
  {
    std::optional<double> floor;
    double least;
    std::unique_ptr<PrunedHills> hills;
    std::unique_ptr<PeakTree> tree;
  };

  PeakTree& treeFor(const FeatureOptions& options, double threshold, Monitor& monitor) override;
  Survey survey(const FeatureOptions& options, Monitor& monitor) override;
  Array<RegionShape> measureShapes(const PeakList& list, Monitor& monitor) override;
  Catalog addLayer(PeakList list, Catalog& catalog, Monitor& monitor) override;
  VertexId countPeaks(const FeatureOptions& options) override;

  PersistenceRule ruleFor(std::optional<double> floor) const
  {
    return { this->Values.type(), this->Height, floor };
  }
  Population allValues() const;
  void findGround(const FeatureOptions& options, Monitor& monitor);
  double thresholdOfTracks(const FeatureOptions& options, Monitor& monitor);
  PeakTree& treeDownTo(const FeatureOptions& options, double least, Monitor& monitor);
  Parts<HillPart> hillParts() const;
  Parts<LabeledPart> labeledParts(const LabelLayer& labels,
    const std::vector<const StoredArray*>& arrays, Monitor& monitor) const;

  std::shared_ptr<const BlockLayout> Layout;
  const StoredArray& Values;
  /// The whole grid, without its values.
  FeatureField Whole;
  Heights Height;
  Adjacency Neighbors;
  BySide<Key> Extremes;
  std::optional<Survey> Surveyed;
  std::optional<Ground> Found;
  std::optional<Pruned> Kept;
  /// Of the call of make() that runs. The field comes first.
  std::vector<const StoredArray*> Measured;
  std::vector<Index> Drawn;
};

}
