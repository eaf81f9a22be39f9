#pragma once

#include "Blocks/MemoryBudget.h"
#include "Input/Lattice.h"
#include "isotopo/Input.h"

namespace isotopo
{

/// A lattice that is cut into blocks: all that is known of it without its values.
class BlockLayout
{
public:
  /// Whether a grid is a lattice with two or more axes. Any other domain takes more memory to
  /// describe than its values do.
  static bool suits(const api::Domain& domain);

  /// It ignores the grid's mask. `tileCounts` stand in for those that the budget gives.
  BlockLayout(const api::Grid& grid, const MemoryBudget& budget,
    const std::vector<VertexId>& tileCounts = {});

  /// The same for the lattice of a dataset.
  BlockLayout(const Lattice& lattice, const std::vector<bool>& periodic,
    const api::InputRules& rules, const MemoryBudget& budget);

  const Tiling& tiling() const { return this->Tiles; }
  const MemoryBudget& budget() const { return this->Budget; }
  const api::InputRules& rules() const { return this->Rules; }

  /// Of the whole grid, without gaps.
  const Domain& domain() const { return this->Whole; }
  const Geometry& geometry() const { return this->Places; }

  /// Each vertex has the position and the share of volume that it has in the whole grid. With the
  /// block's `simplices`, that share is of those.
  Geometry geometryOf(const GridBlock& block, const Domain* simplices = nullptr) const;

  /// The block's cells. `gaps` has a flag for each vertex, or is empty. Thin parts are kept,
  /// unless it is for a tree of some connectivity.
  Grid gridOf(
    const GridBlock& block, Array<std::uint8_t> gaps, std::optional<Connectivity> ofTree) const;

private:
  /// The lattice, with what the globe adds to it.
  struct Frame;

  BlockLayout(const Frame& frame, api::InputRules rules, const MemoryBudget& budget,
    const std::vector<VertexId>& tileCounts);

  api::InputRules Rules;
  MemoryBudget Budget;
  Domain Whole;
  Tiling Tiles;
  Geometry Places;
  std::optional<Geometry::Poles> Poles;
};

}
