#include "Blocks/BlockLayout.h"

#include "Input/Descriptions.h"
#include "Input/Globe.h"

namespace isotopo
{

namespace
{

Lattice checkedLatticeOf(const api::Grid& grid)
{
  gridOf(grid, grid.periodic);
  return latticeOf(grid);
}

}

struct BlockLayout::Frame
{
  Frame(Lattice given, std::size_t axisCount, std::vector<bool> wraps, Coordinates coordinates)
    : lattice(std::move(given))
    , periodic(std::move(wraps))
  {
    while (this->extents.size() < axisCount)
    {
      this->extents.push_back(countOf(this->lattice.axes[this->extents.size()].coordinates));
    }
    this->periodic.resize(axisCount);
    if (coordinates == Coordinates::Geographic)
    {
      Graticule graticule;
      graticule.add(this->lattice);
      graticule.settle(nullptr);
      const Closure closure = graticule.closure(false);
      this->periodic[0] = this->periodic[0] || closure.wraps[0];
      this->poles = graticule.poles(closure.isClosed, false);
    }
  }

  Lattice lattice;
  std::vector<VertexId> extents;
  std::vector<bool> periodic;
  std::optional<Geometry::Poles> poles;
};

bool BlockLayout::suits(const api::Domain& domain)
{
  const auto* grid = std::get_if<api::Grid>(&domain);
  const auto isAxis = [](VertexId extent) { return extent > 1; };
  if (!grid || !grid->points.empty() ||
    std::count_if(grid->extents.begin(), grid->extents.end(), isAxis) < 2)
  {
    return false;
  }
  return grid->rules.coordinates != Coordinates::Geographic ||
    (grid->extents.size() <= 3 && followsGraticule(checkedLatticeOf(*grid)));
}

BlockLayout::BlockLayout(
  const api::Grid& grid, const MemoryBudget& budget, const std::vector<VertexId>& tileCounts)
  : BlockLayout(
      Frame(checkedLatticeOf(grid), grid.extents.size(), grid.periodic, grid.rules.coordinates),
      grid.rules, budget, tileCounts)
{
}

BlockLayout::BlockLayout(const Lattice& lattice, const std::vector<bool>& periodic,
  const api::InputRules& rules, const MemoryBudget& budget)
  : BlockLayout(Frame(lattice, lattice.axes.size(), periodic, rules.coordinates), rules, budget, {})
{
}

BlockLayout::BlockLayout(const Frame& frame, api::InputRules rules, const MemoryBudget& budget,
  const std::vector<VertexId>& tileCounts)
  : Rules(std::move(rules))
  , Budget(budget)
  , Whole(Grid(frame.extents, Connectivity::Simplicial, true, frame.periodic))
  , Tiles(tileCounts.empty() ? budget.tile(frame.extents, frame.periodic)
                             : Tiling::evenly(frame.extents, tileCounts, frame.periodic))
  , Places(placeGrid(this->Whole, patchOf(frame.lattice, frame.periodic, false),
      periodsOf(frame.lattice, frame.periodic, false), true))
  , Poles(frame.poles)
{
  if (this->Poles)
  {
    this->Places.adoptGlobe(*this->Poles);
  }
}

Geometry BlockLayout::geometryOf(const GridBlock& block, const Domain* simplices) const
{
  const Geometry::Patch& whole = *this->Places.onlyLattice();
  Geometry::Patch patch{ 0, whole.origin, {} };
  for (std::size_t a = 0; a < block.layers.size(); ++a)
  {
    if (this->Tiles.extents()[a] > 1)
    {
      const std::vector<Geometry::Tick>& all = whole.axes[patch.axes.size()];
      std::transform(block.layers[a].begin(), block.layers[a].end(),
        std::back_inserter(patch.axes.emplace_back()), [&](VertexId layer) { return all[layer]; });
    }
  }
  Geometry geometry({ std::move(patch) },
    simplices ? Geometry::Sharing::BySimplices : Geometry::Sharing::ByCells,
    this->Places.periods());
  if (simplices)
  {
    geometry.shareSimplices(*simplices);
  }
  if (this->Poles)
  {
    geometry.adoptGlobe(*this->Poles);
  }
  return geometry;
}

// A block across a periodic side is periodic itself, and hides the cells between its two ends.
Grid BlockLayout::gridOf(
  const GridBlock& block, Array<std::uint8_t> gaps, std::optional<Connectivity> ofTree) const
{
  std::vector<bool> periodic;
  for (std::size_t a = 0; a < block.layers.size(); ++a)
  {
    const std::vector<VertexId>& layers = block.layers[a];
    periodic.push_back(this->Tiles.isPeriodic(a) && layers.front() == 0 &&
      layers.back() == this->Tiles.extents()[a] - 1);
    const auto jump = std::adjacent_find(
      layers.begin(), layers.end(), [](VertexId own, VertexId next) { return next != own + 1; });
    if (jump != layers.end())
    {
      GridBlock end = block;
      end.layers[a] = { *jump };
      gaps.resize(block.vertexCount(), 0);
      for (const VertexId v : end.verticesIn(block))
      {
        gaps[v] |= Grid::HiddenCell;
      }
    }
  }
  Grid grid(block.extents(), ofTree.value_or(Connectivity::Simplicial), true, periodic);
  if (!gaps.empty())
  {
    grid.setGaps(std::move(gaps), !ofTree);
  }
  return grid;
}

}
