#pragma once

#include "Blocks/BlockLayout.h"
#include "Blocks/BlockStore.h"
#include "Features/Overlaps.h"

namespace isotopo
{

/// The regions of one list of peaks, or other labels, on disk.
class LabelLayer
{
public:
  explicit LabelLayer(const BlockLayout& layout)
    : Tiles(layout.tiling())
    , Ids(layout.tiling(), WholeStars, sizeof(Index))
  {
  }

  /// The tree's parts must be the layout's tiles, in their order.
  LabelLayer(
    const BlockLayout& layout, const PeakTree& tree, const PeakList& list, Monitor& monitor);

  /// Takes the labels of the next tile.
  void add(const Array<Index>& ids);

  const Array<Peak>& peaks() const { return this->Peaks; }

  /// Whether some vertex of a tile has a label.
  bool reaches(Index tile) const { return this->Reached[tile]; }

  /// The feature ids of a block within WholeStars of the tile.
  Array<Index> read(Index tile, const GridBlock& block) const
  {
    return this->Ids.read<Index>(tile, block);
  }

  /// The runs of the vertices of `own`, from the `ids` of a block that has it.
  Labeling runsOf(const GridBlock& own, const GridBlock& block, const Array<Index>& ids) const;

private:
  Tiling Tiles;
  Array<Peak> Peaks;
  BlockStore Ids;
  std::vector<bool> Reached;
};

/// The labels of a catalog beyond memory. Later layers cover earlier ones.
class StoredLabels
{
public:
  /// Takes the labels of a box, and may change them.
  using Target = std::function<void(const Box& box, Span<Index> labels)>;

  StoredLabels(std::shared_ptr<const BlockLayout> layout, const StoredLabels* before,
    std::shared_ptr<const LabelLayer> layer);

  /// Fills the labels of a box.
  void read(const Box& box, Index* labels, Monitor& monitor) const;

  /// Gives each label once, in boxes of whole `chunks`.
  void write(const std::vector<VertexId>& chunks, const Target& target, Monitor& monitor) const;

  /// The label of each of some vertices.
  Array<Index> at(const Array<VertexId>& ids, Monitor& monitor) const;

  /// As findSharedParts(). Both must have the same tiles. `peaks` are those of all layers.
  Array<SharedPart> sharedWith(
    const Array<Peak>& peaks, const StoredLabels& later, Monitor& monitor) const;

private:
  Array<Index> read(Index tile, const GridBlock& block) const;

  std::shared_ptr<const BlockLayout> Layout;
  std::vector<std::shared_ptr<const LabelLayer>> Layers;
};

}
