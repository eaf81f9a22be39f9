// A hyper-tree grid as AMR: the roots are one patch, and the children of each node are another.
#include "Reading/Alignment.h"
#include "Reading/GridInput.h"
#include "Reading/PatchInput.h"

#include <vtkHyperTreeGrid.h>
#include <vtkHyperTreeGridNonOrientedGeometryCursor.h>
#include <vtkNew.h>

namespace isotopo
{
namespace
{

Lattice rootLatticeOf(vtkHyperTreeGrid* trees)
{
  Lattice lattice{ {}, { { { 1, 0, 0 }, {} }, { { 0, 1, 0 }, {} }, { { 0, 0, 1 }, {} } } };
  const std::array<vtkDataArray*, 3> arrays = { trees->GetXCoordinates(), trees->GetYCoordinates(),
    trees->GetZCoordinates() };
  for (std::size_t a = 0; a < 3; ++a)
  {
    const Array<double> values = arrays[a] ? copyValues<double>(arrays[a]) : Array<double>();
    const std::size_t count = trees->GetDimensions()[a];
    if (count > 1 && values.size() < count)
    {
      throw Error("A hyper-tree grid has fewer coordinates than its dimensions need.");
    }
    lattice.axes[a].coordinates.assign(values.begin(), values.end());
    lattice.axes[a].coordinates.resize(count);
  }
  return lattice;
}

class TreeReader
{
public:
  TreeReader(vtkHyperTreeGrid* trees, VertexId cellCount, Monitor& monitor)
    : Centers(cellCount, Point{})
    , Volumes(cellCount, 0)
    , Progress(monitor)
  {
    this->Cells.root = rootLatticeOf(trees);
    Cuboid roots{};
    for (int a = 0; a < 3; ++a)
    {
      this->Ratio[a] = this->Cells.isFlat(a) ? 1 : trees->GetBranchFactor();
      roots.last[a] = std::max(countOf(this->Cells.root.axes[a].coordinates) - 2, 0);
    }
    this->addPatch(0, roots);
    vtkHyperTreeGrid::vtkHyperTreeGridIterator next;
    trees->InitializeTreeIterator(next);
    for (vtkIdType tree = 0; next.GetNextTree(tree);)
    {
      trees->InitializeNonOrientedGeometryCursor(this->Cursor, tree);
      const Place place = this->placeOfRoot();
      this->read(0, place, roots.indexOf(place));
    }
  }

  Alignment Cells;
  Array<Index> VertexOfSlot;
  Array<Point> Centers;
  Array<double> Volumes;

private:
  /// Returns the patch's first slot.
  VertexId addPatch(int level, const Cuboid& box)
  {
    this->Cells.ratios.resize(std::max(countOf(this->Cells.ratios), level), this->Ratio);
    this->Cells.blocks.push_back({ level, box, box, 0 });
    this->VertexOfSlot.resize(checkedIndex(this->VertexOfSlot.size() + box.size(), "cells"), None);
    return countOf(this->VertexOfSlot) - box.size();
  }

  /// Places are found from the cursor's geometry, since VTK orders the axes of flat grids in ways
  /// of its own.
  Place placeOfRoot() const
  {
    Place place{};
    for (int a = 0; a < 3; ++a)
    {
      const std::vector<double>& ticks = this->Cells.root.axes[a].coordinates;
      const auto isNearer = [x = this->Cursor->GetOrigin()[a]](
                              double p, double q) { return std::abs(p - x) < std::abs(q - x); };
      place[a] =
        std::min_element(ticks.begin(), ticks.end() - (ticks.size() > 1 ? 1 : 0), isNearer) -
        ticks.begin();
    }
    return place;
  }

  void read(int level, const Place& place, VertexId slot)
  {
    this->Progress.pollAt(slot);
    if (this->Cursor->IsMasked())
    {
      return;
    }
    const vtkIdType v = this->Cursor->GetGlobalNodeIndex();
    if (v < 0 || v >= countOf(this->Centers))
    {
      throw Error("A node of the hyper-tree grid has no index into its cell arrays.");
    }
    std::array<double, 3> corner{};
    std::array<double, 3> size{};
    std::copy_n(this->Cursor->GetOrigin(), 3, corner.begin());
    this->Volumes[v] = 1;
    for (int a = 0; a < 3; ++a)
    {
      size[a] = this->Cells.isFlat(a) ? 0 : this->Cursor->GetSize()[a];
      this->Volumes[v] *= this->Cells.isFlat(a) ? 1 : std::abs(size[a]);
    }
    this->Centers[v] = { corner[0] + size[0] / 2, corner[1] + size[1] / 2,
      corner[2] + size[2] / 2 };
    this->VertexOfSlot[slot] = static_cast<Index>(v);
    if (!this->Cursor->IsLeaf())
    {
      this->readChildren(level + 1, Cuboid{ place, place }.refined(this->Ratio), corner);
    }
  }

  void readChildren(int level, const Cuboid& box, const std::array<double, 3>& corner)
  {
    const VertexId firstSlot = this->addPatch(level, box);
    for (int child = 0; child < box.size(); ++child)
    {
      this->Cursor->ToChild(child);
      Place place = box.first;
      for (int a = 0; a < 3; ++a)
      {
        const double steps =
          (this->Cursor->GetOrigin()[a] - corner[a]) / this->Cursor->GetSize()[a];
        place[a] += steps > 0.5 ? std::min<VertexId>(steps > 1.5 ? 2 : 1, box.extent(a) - 1) : 0;
      }
      this->read(level, place, firstSlot + box.indexOf(place));
      this->Cursor->ToParent();
    }
  }

  Monitor& Progress;
  Place Ratio{};
  vtkNew<vtkHyperTreeGridNonOrientedGeometryCursor> Cursor;
};

}

void adaptHyperTrees(const Adaptation& work)
{
  const Block& block = work.parts.blocks[0];
  checkMeshable(work.parts.blocks, work.options);
  TreeReader reader(block.trees, block.cellCount, work.monitor);
  PatchLayout layout = reader.Cells.layoutOf(true, work.options.periodic);
  layout.vertexCount = block.cellCount;
  layout.vertexOfSlot = std::move(reader.VertexOfSlot);
  layout.isNested = true;
  adoptPatches(work, std::move(layout), work.scalars.cellGaps);
  work.parts.geometry.emplace(std::move(reader.Centers), std::move(reader.Volumes),
    periodsOf(reader.Cells.root, periodicAxesOf(work), true));
}

}
