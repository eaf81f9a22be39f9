// The link scan of a whole grid.
#include "Base/Flags.h"
#include "ContourTree/Findings.h"
#include "ContourTree/MergeTrees.h"
#include "Domain/GridLink.h"

namespace isotopo
{
namespace
{

/// One thread's work on the rows of a whole grid. A Part is a mask that has all its directions.
template <typename Part>
class RowScanner
{
public:
  RowScanner(const GridLink& link, const Field& field, TreeType type)
    : Links(link)
    , Values(field)
    , Type(type)
  {
  }

  void scan(VertexId first, Index count, RawScan& scan, Findings& found)
  {
    this->Links.findParts(this->Values, first, count, this->Parts);
    this->Flags.fill(0);
    for (const Side side : { Lower, Upper })
    {
      hasLeavesOn(this->Type, side) ? this->recordSteps(side, count, &scan.steps[side][first])
                                    : this->flagExtrema(side, count);
    }
    this->recordCriticals(first, this->listFlagged(count), found);
  }

private:
  using Mask = GridLink::Mask;

  void recordSteps(Side side, Index count, Index* __restrict steps)
  {
    this->Links.findSteps(
      Span<const Part>(this->Parts[side].data(), count), side, this->Recent, this->Steps.data());
    for (Index i = 0; i < count; ++i)
    {
      this->Flags[i] |= this->Steps[i] >= GridLink::NoComponent ? 1 : 0;
      steps[i] = ~(this->Steps[i] % GridLink::NoComponent);
    }
  }

  /// On the root's side, nothing else matters.
  void flagExtrema(Side side, Index count)
  {
    const auto joined = static_cast<Part>(this->Links.joined(side));
    for (Index i = 0; i < count; ++i)
    {
      this->Flags[i] |= (this->Parts[side][i] & joined) == 0 ? 1 : 0;
    }
  }

  Span<const Index> listFlagged(Index count)
  {
    Index* next = this->Flagged.data();
    forEachFlagged(this->Flags, count, [&next](Index i) { *next++ = i; });
    return { this->Flagged.data(), static_cast<std::size_t>(next - this->Flagged.data()) };
  }

  void recordCriticals(VertexId first, Span<const Index> places, Findings& found)
  {
    Index next = countOf(found.seeds);
    found.seeds.resize(next + places.size() * (8 * sizeof(Part) + 1));
    found.criticals.resize(found.criticals.size() + places.size());
    Findings::Critical* critical = found.criticals.data() + found.criticals.size() - places.size();
    for (const Index i : places)
    {
      critical->sortKey = this->Values.sortKey(first + i);
      critical->first = next;
      critical->extremum = None;
      for (const Side side : { Lower, Upper })
      {
        next += critical->counts[side] = this->listSeeds(i, side, &found.seeds[next]);
      }
      ++critical;
    }
    found.seeds.resize(next);
  }

  /// Returns their number, and may write one more. On the root's side, one seed stands for all.
  Index listSeeds(Index i, Side side, LinkScan::Seed* seeds)
  {
    if (hasLeavesOn(this->Type, side))
    {
      return listDirections(this->Links.seedsOf(this->Parts[side][i], side, this->Recent), seeds);
    }
    const Mask joined = this->Parts[side][i] & this->Links.joined(side);
    *seeds = { lowestBit(joined | Mask{ 1 } << 63), None };
    return joined != 0 ? 1 : 0;
  }

  /// It does not branch for the first three.
  static Index listDirections(Mask bits, LinkScan::Seed* seeds)
  {
    Index count = 0;
    const auto take = [&] {
      seeds[count] = { lowestBit(bits | Mask{ 1 } << 63), None };
      count += bits != 0 ? 1 : 0;
      bits &= bits - 1;
    };
    take();
    take();
    take();
    for (; bits != 0; bits &= bits - 1)
    {
      seeds[count++] = { lowestBit(bits), None };
    }
    return count;
  }

  const GridLink& Links;
  Field Values;
  TreeType Type;
  GridLink::Memo Recent{};
  BySide<GridLink::RunOf<Part>> Parts{};
  GridLink::RunOf<GridLink::Step> Steps{};
  /// 1 for a critical vertex.
  GridLink::RunOf<std::uint8_t> Flags{};
  GridLink::RunOf<Index> Flagged{};
};

template <typename Part>
std::vector<Findings> scanRowsAs(
  const Grid& grid, const Field& field, TreeType type, RawScan& scan, Monitor& monitor)
{
  const GridLink link(grid);
  const VertexId rowLength = grid.extents()[0];
  PerThread<RowScanner<Part>> scanners;
  return scanChunks(grid.vertexCount(), 1 << 15, scan, monitor,
    [&](VertexId first, VertexId last, Findings& found) {
      RowScanner<Part>& scanner = scanners.local(link, field, type);
      for (VertexId count = 0; first < last; first += count)
      {
        count = std::min({ last - first, rowLength - first % rowLength, GridLink::LongestRun });
        scanner.scan(first, static_cast<Index>(count), scan, found);
      }
    });
}

}

std::vector<Findings> scanByRows(
  const Grid& grid, const Field& field, TreeType type, RawScan& scan, Monitor& monitor)
{
  return GridLink::fitsShortMask(grid)
    ? scanRowsAs<GridLink::ShortMask>(grid, field, type, scan, monitor)
    : scanRowsAs<GridLink::Mask>(grid, field, type, scan, monitor);
}

}
