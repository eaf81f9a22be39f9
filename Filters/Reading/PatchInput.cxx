// The adapters for blocks on a lattice, and for AMR.
#include "Reading/PatchInput.h"

#include "Reading/Alignment.h"
#include "Reading/CellAverages.h"
#include "Reading/GridInput.h"

namespace isotopo
{
namespace
{

std::shared_ptr<const Patches> makePatches(
  const Adaptation& work, PatchLayout layout, const Flags& gaps)
{
  layout.gaps.resize(gaps.any() ? layout.vertexCount : 0);
  for (std::size_t v = 0; v < layout.gaps.size(); ++v)
  {
    layout.gaps[v] = gaps[static_cast<VertexId>(v)];
  }
  return std::make_shared<const Patches>(std::move(layout), work.options.keepsThinParts);
}

const Patches& adopt(const Adaptation& work, const std::shared_ptr<const Patches>& patches)
{
  work.parts.numbering.copies = patches->copies();
  work.parts.loneVertices = patches->loneVertices();
  work.parts.domain.emplace(ImplicitMesh(patches));
  return *patches;
}

/// Throws an Error if two blocks have different values in cells that both have, and are no ghosts
/// in. Returns the number of points at which blocks that only touch have different values.
VertexId countDisagreements(
  const Adaptation& work, const Patches& patches, const Alignment& alignment)
{
  const bool onCells = work.parts.verticesAreCells;
  const Blocks& blocks = work.parts.blocks;
  const Field field = fieldOf(work.scalars.values);
  const auto blockAt = [&](VertexId v) { return &blockOf(blocks, v, onCells) - blocks.data(); };
  const auto isOwn = [&](VertexId v) {
    const Patch& patch = patches.levels().layout().patches[blockAt(v)];
    const Place place = patch.box.placeAt(v - patch.firstSlot);
    return !work.scalars.gaps()[v] && !patch.cover.intersect({ place, place }).empty();
  };
  VertexId count = 0;
  for (const auto& [v, original] : patches.copies())
  {
    if (field.key(v) != field.key(original) && isOwn(v) && isOwn(original))
    {
      if (!alignment.blocks[blockAt(v)]
             .cover.intersect(alignment.blocks[blockAt(original)].cover)
             .empty())
      {
        refuseOverlap(original, v, field.value(original), field.value(v));
      }
      ++count;
    }
  }
  return count;
}

/// Whether each cell of the lattice is in some block, and neither hidden nor a ghost there.
bool fillsLattice(const Adaptation& work, const Alignment& alignment)
{
  const Blocks& blocks = work.parts.blocks;
  const Cuboid whole = Cuboid{}.with([&](int a, VertexId /*from*/, VertexId /*to*/) {
    return std::pair<VertexId, VertexId>(
      0, std::max(countOf(alignment.root.axes[a].coordinates) - 2, 0));
  });
  if (static_cast<double>(whole.extent(0)) * static_cast<double>(whole.extent(1)) *
      static_cast<double>(whole.extent(2)) >
    static_cast<double>(cellCount(blocks)))
  {
    return false;
  }
  Array<std::uint8_t> isFilled(whole.size(), 0);
  for (std::size_t b = 0; b < blocks.size(); ++b)
  {
    const Cuboid& box = alignment.blocks[b].box;
    if (!work.scalars.cellGaps.any())
    {
      box.forEachRow([&](const Place& start) {
        std::fill_n(isFilled.begin() + whole.indexOf(start), box.extent(0), 1);
      });
      continue;
    }
    box.forEachPlace([&](const Place& place) {
      isFilled[whole.indexOf(place)] |=
        work.scalars.cellGaps[blocks[b].firstCell + box.indexOf(place)] ? 0 : 1;
    });
  }
  return std::find(isFilled.begin(), isFilled.end(), 0) == isFilled.end();
}

/// Marching cubes and cubical complexes are of a Grid.
bool needsGrid(const InputOptions& options)
{
  return options.prefersGrid || options.connectivity == Connectivity::MarchingCubes;
}

/// The blocks become one Grid, in whose order ties are broken.
void assembleGrid(const Adaptation& work, const Patches& patches, const Alignment& alignment)
{
  const bool onCells = work.parts.verticesAreCells;
  const Cuboid whole = patches.levels().domainOf(0);
  Numbering numbering{ Array<Index>(elementCount(work.parts.blocks, onCells)),
    Array<Index>(checkedIndex(whole.size(), "points")), {}, {}, true };
  patches.levels().fill(0, whole, numbering.pointOfVertex.data());
  Array<std::uint8_t> flags = tabulate<std::uint8_t>(
    whole.size(), [&](VertexId v) { return numbering.pointOfVertex[v] == None ? Grid::Gap : 0; });
  flags.resize(std::count(flags.begin(), flags.end(), Grid::Gap) > 0 ? flags.size() : 0);
  std::replace(numbering.pointOfVertex.begin(), numbering.pointOfVertex.end(), None, 0);
  for (const Patch& patch : patches.levels().layout().patches)
  {
    patch.box.forEachPlace([&](const Place& place) {
      numbering.vertexOfPoint[patch.firstSlot + patch.box.indexOf(place)] =
        static_cast<Index>(whole.indexOf(place));
    });
  }
  // The field may have been averaged to the points already.
  work.scalars.onCells = onCells;
  putInVertexOrder(numbering, work.scalars, onCells);
  work.parts.numbering = std::move(numbering);
  std::vector<VertexId> extents;
  for (const Geometry::Axis& axis : alignment.root.axes)
  {
    extents.push_back(std::max(countOf(axis.coordinates) - (onCells ? 1 : 0), 1));
  }
  adoptGrid(work, extents, periodicAxesOf(work), std::move(flags));
  adoptLattice(work, alignment.root, periodicAxesOf(work));
}

void adaptCells(const Adaptation& work, const Alignment& alignment)
{
  const auto patches =
    makePatches(work, alignment.layoutOf(true, work.options.periodic), work.scalars.cellGaps);
  countDisagreements(work, *patches, alignment);
  if (needsGrid(work.options) && !work.parts.blocks[0].isAdaptive)
  {
    assembleGrid(work, *patches, alignment);
    return;
  }
  checkMeshable(work.parts.blocks, work.options);
  adopt(work, patches);
  std::vector<Geometry::Patch> lattices;
  for (const Block& block : work.parts.blocks)
  {
    const Lattice lattice = *latticeOf(block);
    lattices.push_back({ block.firstCell, lattice.origin, {} });
    std::for_each(lattice.axes.begin(), lattice.axes.end(),
      [&](const Geometry::Axis& axis) { lattices.back().add(axis, true, false); });
  }
  work.parts.geometry.emplace(std::move(lattices), Geometry::Sharing::ByCells,
    periodsOf(alignment.root, periodicAxesOf(work), true));
}

/// Each block has its part of the whole lattice's ticks, so a shared point has its whole volume.
void placePoints(const Adaptation& work, const Alignment& alignment)
{
  Geometry::Patch whole{ 0, alignment.root.origin, {} };
  for (std::size_t a = 0; a < 3; ++a)
  {
    whole.add(alignment.root.axes[a], false, work.options.periodic[a]);
  }
  std::vector<Geometry::Patch> lattices;
  for (const Patch& patch : alignment.layoutOf(false, {}).patches)
  {
    Geometry::Patch& own =
      lattices.emplace_back(Geometry::Patch{ patch.firstSlot, whole.origin, {} });
    for (std::size_t a = 0; a < whole.axes.size(); ++a)
    {
      own.axes.emplace_back(
        whole.axes[a].begin() + patch.box.first[a], whole.axes[a].begin() + patch.box.last[a] + 1);
    }
  }
  const bool bySimplices = !work.options.keepsThinParts;
  work.parts.geometry.emplace(std::move(lattices),
    bySimplices ? Geometry::Sharing::BySimplices : Geometry::Sharing::ByCells,
    periodsOf(alignment.root, periodicAxesOf(work), false));
  if (bySimplices && work.scalars.pointGaps.any())
  {
    work.parts.geometry->shareSimplices(*work.parts.domain);
  }
}

/// Gives each copy of a point the mean of the cells around it in all blocks.
void average(const Adaptation& work, const Patches& patches)
{
  Numbering joined;
  joined.vertexOfPoint =
    tabulate<Index>(pointCount(work.parts.blocks), [](VertexId point) { return point; });
  for (const auto& [v, original] : patches.copies())
  {
    joined.vertexOfPoint[v] = original;
  }
  adoptMeans(
    pick(sumCells(work.parts.blocks, work.scalars, joined), joined.vertexOfPoint), work.scalars);
}

bool adaptPoints(const Adaptation& work, const Alignment& alignment)
{
  Scalars& scalars = work.scalars;
  const PatchLayout layout = alignment.layoutOf(false, work.options.periodic);
  std::shared_ptr<const Patches> patches = makePatches(work, layout, scalars.pointGaps);
  const VertexId disagreements =
    scalars.onCells ? 0 : countDisagreements(work, *patches, alignment);
  if (disagreements > 0)
  {
    work.parts.warnings.push_back("Blocks that touch have different values at " +
      std::to_string(disagreements) + (disagreements == 1 ? " point" : " points") +
      ". The value of the first block counts.");
  }
  // A gap in just one of the blocks at a point takes only that block's simplices.
  const Array<Patches::Copy>& copies = patches->copies();
  if (!fillsLattice(work, alignment) ||
    std::any_of(copies.begin(), copies.end(),
      [&](const Patches::Copy& copy) { return scalars.pointGaps[copy.vertex]; }))
  {
    return false;
  }
  if (scalars.onCells && work.options.periodic != Periodic{})
  {
    throw Error(
      "Periodic cannot average cell values across several blocks. Set CellValues to AtCenters.");
  }
  if (scalars.onCells)
  {
    average(work, *patches);
    patches = scalars.pointGaps.any() ? makePatches(work, layout, scalars.pointGaps) : patches;
  }
  if (needsGrid(work.options))
  {
    assembleGrid(work, *patches, alignment);
    return true;
  }
  adopt(work, patches);
  placePoints(work, alignment);
  return true;
}

}

const Patches& adoptPatches(const Adaptation& work, PatchLayout layout, const Flags& gaps)
{
  return adopt(work, makePatches(work, std::move(layout), gaps));
}

void refuseOverlap(VertexId first, VertexId second, double firstValue, double secondValue)
{
  throw Error("Two blocks overlap and have different values there: " + toText(firstValue) +
    " at id " + std::to_string(first) + ", and " + toText(secondValue) + " at id " +
    std::to_string(second) + ". Mark the cells of one as ghosts, or extract one block.");
}

bool adaptTiles(const Adaptation& work)
{
  const std::optional<std::vector<BlockShape>> shapes = shapesOf(work.parts.blocks);
  const std::optional<Alignment> alignment = shapes ? alignTiles(*shapes) : std::nullopt;
  if (!alignment || (alignment->isFlat(0) && alignment->isFlat(1) && alignment->isFlat(2)))
  {
    return false;
  }
  if (!work.parts.verticesAreCells)
  {
    return adaptPoints(work, *alignment);
  }
  adaptCells(work, *alignment);
  return true;
}

void adaptAmr(const Adaptation& work)
{
  adaptCells(work, alignLevels(shapesOf(work.parts.blocks).value()));
}

}
