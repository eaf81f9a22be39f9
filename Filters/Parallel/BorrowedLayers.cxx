#include "Parallel/BorrowedLayers.h"

#include "Parallel/GridShare.h"
#include "Parallel/Shipping.h"
#include "Reading/GridInput.h"
#include "Reading/RankLattices.h"
#include "Writing/PointArrays.h"

#include <vtkImageData.h>

namespace isotopo
{
namespace
{

/// The field at some elements, and all arrays of the elements as a dataset.
struct Loan
{
  Array<std::byte> values;
  Array<std::uint8_t> gaps;
  Message arrays;
};

class Borrower
{
public:
  Borrower(Team& team, const Adaptation& work, const GridTiling& tiling)
    : Ranks(team)
    , Work(work)
    , Tiling(tiling)
    , OnCells(work.parts.verticesAreCells)
    , Whole(Layers::of(this->OnCells ? tiling.cellsOf(tiling.whole()) : tiling.whole()))
    , Own(this->shareOf(team.rank()))
    , Count(checkedIndex(this->Own.vertices.count(), "points on one rank"))
  {
  }

  Partition adapt(const Lattice& lattice)
  {
    Messages loans;
    for (int rank = 0; rank < this->Ranks.size(); ++rank)
    {
      loans.push_back(rank == this->Ranks.rank() ? Message() : this->lend(this->shareOf(rank)));
    }
    Array<std::uint8_t> flags = this->adoptValues(this->Ranks.exchange(std::move(loans)));
    const std::vector<Period> periods =
      periodsOf(lattice, periodicAxesOf(this->Work), this->OnCells);
    if (this->Own.own.count() == 0)
    {
      this->Work.parts.domain.emplace(
        Mesh(this->Count, Grid(this->Whole.extents()).dimension(), {}));
      this->Work.parts.geometry.emplace(
        Array<Point>(this->Count, Point{}), Array<double>(this->Count, 0), periods);
      return this->makePartition();
    }
    this->hideCubes(flags);
    flags.resize(*std::max_element(flags.begin(), flags.end()) == 0 ? 0 : flags.size());
    adoptGrid(this->Work, this->Own.vertices.extents(), this->Own.isPeriodic, std::move(flags));
    Partition partition = this->makePartition();
    this->place(lattice, periods, partition);
    return partition;
  }

private:
  GridShare shareOf(int rank) const
  {
    return { this->Tiling, rank, this->OnCells, this->Work.options.periodic };
  }

  /// Calls `visit(element, vertex)` for the lender's elements that the borrower needs and lacks.
  template <typename Visitor>
  static void forEachLent(const GridShare& lender, const GridShare& borrower, const Visitor& visit)
  {
    const Layers needed = lender.own.intersect(borrower.corners);
    Array<VertexId> known;
    needed.intersect(borrower.own)
      .forEach(lender.elements, lender.elements,
        [&](VertexId element, VertexId) { known.push_back(element); });
    needed.forEach(lender.elements, borrower.vertices, [&](VertexId element, VertexId v) {
      if (!std::binary_search(known.begin(), known.end(), element))
      {
        visit(element, v);
      }
    });
  }

  Message lend(const GridShare& borrower) const
  {
    const Field field = fieldOf(this->Work.scalars.values);
    Loan loan;
    Array<Blend> elements;
    forEachLent(this->Own, borrower, [&](VertexId element, VertexId /*v*/) {
      append(loan.values, Span(field.bytes() + element * field.valueSize(), field.valueSize()));
      loan.gaps.push_back(this->Work.scalars.gaps()[element] ? Grid::Gap : 0);
      elements.push_back({ element, element, 0 });
    });
    if (elements.empty())
    {
      return {};
    }
    vtkNew<vtkImageData> line;
    line->SetDimensions(countOf(elements) + (this->OnCells ? 1 : 0), 1, 1);
    blendArrays(this->Work.parts.blocks, this->OnCells, elements,
      line->GetAttributes(this->OnCells ? vtkDataObject::CELL : vtkDataObject::POINT));
    return pack(loan.values, loan.gaps, packData(line));
  }

  /// Numbers the vertices, and makes the values theirs. Returns their gaps.
  Array<std::uint8_t> adoptValues(const Messages& loans) const
  {
    const auto& [parts, scalars, options, monitor] = this->Work;
    Numbering& numbering = parts.numbering;
    numbering.vertexOfPoint.resize(this->Own.elements.count());
    numbering.pointOfVertex.assign(this->Count, 0);
    this->Own.elements.forEach(
      this->Own.elements, this->Own.vertices, [&](VertexId element, VertexId v) {
        numbering.vertexOfPoint[element] = static_cast<Index>(v);
        numbering.pointOfVertex[v] = static_cast<Index>(element);
      });
    const ArrayPointer given = std::exchange(scalars.values,
      newArray(scalars.values->GetDataType(), scalars.values->GetName(), this->Count));
    Array<std::uint8_t> flags(this->Count, Grid::Gap);
    withValues(scalars.values, [&, &gaps = scalars.gaps()](auto* values) {
      std::fill_n(values, this->Count, 0);
      const auto* const from = static_cast<decltype(values)>(given->GetVoidPointer(0));
      this->Own.own.forEach(
        this->Own.elements, this->Own.vertices, [&](VertexId element, VertexId v) {
          values[v] = from[element];
          flags[v] = gaps[element] ? Grid::Gap : 0;
        });
    });
    // Of several ranks that have a point, the least one's value counts.
    for (int rank = this->Ranks.size() - 1; rank >= 0; --rank)
    {
      if (!loans[rank].empty())
      {
        this->borrow(this->shareOf(rank), loans[rank], flags);
      }
    }
    return flags;
  }

  void borrow(const GridShare& lender, const Message& message, Array<std::uint8_t>& flags) const
  {
    Input::Parts& parts = this->Work.parts;
    Loan loan;
    unpack(message, loan.values, loan.gaps, loan.arrays);
    const Blocks& before = parts.borrowed.empty() ? parts.blocks : parts.borrowed;
    Block block = listBlocks(unpackData(loan.arrays))[0];
    block.firstPoint = pointCount(before);
    block.firstCell = cellCount(before);
    auto* const values = valuesOf<std::byte>(this->Work.scalars.values);
    const std::size_t size = loan.values.size() / loan.gaps.size();
    Index next = 0;
    forEachLent(lender, this->Own, [&](VertexId /*element*/, VertexId v) {
      std::copy_n(&loan.values[next * size], size, values + v * size);
      flags[v] = loan.gaps[next];
      parts.numbering.pointOfVertex[v] = static_cast<Index>(block.first(this->OnCells) + next++);
    });
    parts.borrowed.push_back(std::move(block));
  }

  /// Those of other ranks, and the input's own hidden cells.
  void hideCubes(Array<std::uint8_t>& flags) const
  {
    Layers existing = this->Own.vertices;
    for (std::size_t a = 0; a < 3; ++a)
    {
      const bool endsAtLastLayer = existing.indices[a].size() > 1 && !this->Own.isPeriodic[a];
      existing.indices[a].resize(existing.indices[a].size() - (endsAtLastLayer ? 1 : 0));
    }
    const Layers& vertices = this->Own.vertices;
    existing.forEach(
      vertices, vertices, [&](VertexId v, VertexId) { flags[v] |= Grid::HiddenCell; });
    this->Own.starts.forEach(
      vertices, vertices, [&](VertexId v, VertexId) { flags[v] &= ~Grid::HiddenCell; });
    if (const Flags& gaps = this->Work.scalars.cellGaps; !this->OnCells && gaps.any())
    {
      const Layers cells = Layers::of(this->Tiling.cellsOf(this->Tiling.outer(this->Ranks.rank())));
      cells.intersect(this->Own.starts).forEach(cells, vertices, [&](VertexId cell, VertexId v) {
        flags[v] |= gaps[cell] ? Grid::HiddenCell : 0;
      });
    }
  }

  Partition makePartition() const
  {
    const Layers& vertices = this->Own.vertices;
    Overlaps copies;
    for (int rank = 0; rank < this->Ranks.size(); ++rank)
    {
      if (const Layers both = vertices.intersect(this->shareOf(rank).vertices);
          rank != this->Ranks.rank() && both.count() > 0)
      {
        Array<VertexId>& shared = copies.emplace_back(Overlap{ rank, {} }).vertices;
        both.forEach(vertices, vertices, [&](VertexId v, VertexId) { shared.push_back(v); });
      }
    }
    Partition partition(this->Ranks, vertices.offsetsIn(this->Whole), std::move(copies));
    partition.findSeams(*this->Work.parts.domain);
    return partition;
  }

  /// A point has its share of this rank's cubes. A cell's volume counts on the least rank.
  void place(const Lattice& lattice, std::vector<Period> periods, const Partition& partition) const
  {
    Geometry::Patch patch = patchOf(lattice, periodicAxesOf(this->Work), this->OnCells);
    for (std::size_t a = 0, used = 0; a < 3; ++a)
    {
      if (lattice.axes[a].coordinates.size() > 1)
      {
        patch.axes[used] = this->ownTicks(a, patch.axes[used]);
        ++used;
      }
    }
    Geometry& geometry = this->Work.parts.geometry.emplace(std::vector{ std::move(patch) },
      this->OnCells ? Geometry::Sharing::ByCells : Geometry::Sharing::BySimplices,
      std::move(periods));
    if (!this->OnCells)
    {
      geometry.shareSimplices(*this->Work.parts.domain);
      return;
    }
    for (const VertexId v : partition.ownedByOthers())
    {
      geometry.setVolume(v, 0);
    }
  }

  std::vector<Geometry::Tick> ownTicks(std::size_t a, const std::vector<Geometry::Tick>& all) const
  {
    const std::vector<VertexId>& whole = this->Whole.indices[a];
    const std::vector<VertexId>& starts = this->Own.starts.indices[a];
    std::vector<Geometry::Tick> ticks;
    for (const VertexId index : this->Own.vertices.indices[a])
    {
      Geometry::Tick& tick = ticks.emplace_back(all[index - whole.front()]);
      const BySide<VertexId> cubes = { index == whole.front() ? whole.back() : index - 1, index };
      for (const Side side : { Lower, Upper })
      {
        const bool isOwn = std::binary_search(starts.begin(), starts.end(), cubes[side]);
        tick.lengths[side] = isOwn || this->OnCells ? tick.lengths[side] : 0;
      }
    }
    return ticks;
  }

  Team& Ranks;
  const Adaptation& Work;
  const GridTiling& Tiling;
  bool OnCells;
  Layers Whole;
  GridShare Own;
  Index Count;
};

}

std::optional<Partition> adaptWithBorrowedLayers(
  Team& team, const Adaptation& work, const GridTiling& tiling)
{
  const InputOptions& options = work.options;
  if (!tiling.isOneGrid() || !tiling.isExact() || options.keepsThinParts || options.needsCubes ||
    options.connectivity != Connectivity::Simplicial)
  {
    return std::nullopt;
  }
  const std::optional<std::vector<BlockShape>> shapes = gatherShapes(team, work.parts.blocks);
  const std::optional<Alignment> alignment = shapes ? alignTiles(*shapes) : std::nullopt;
  if (!alignment ||
    (!work.parts.verticesAreCells &&
      periodsOf(alignment->root, periodicAxesOf(work), false).empty()))
  {
    return std::nullopt;
  }
  return Borrower(team, work, tiling).adapt(alignment->root);
}

}
