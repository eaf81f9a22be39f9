// The link scan of a domain that is like a grid in most places. It compares the vertices of a run
// with their neighbours in vector registers, as the scan of a whole grid does.
#include "ContourTree/Findings.h"
#include "Domain/GridLink.h"
#include "Domain/MaskFlood.h"
#include "Domain/RunComparison.h"
#include "Domain/Stencil.h"

namespace isotopo
{
namespace
{

/// One thread's work on the runs that are given to it.
class RunScanner
{
public:
  RunScanner(const Stencil& stencil, const GridLink& link, const Field& field, LinkScan& scan)
    : Links(stencil)
    , Tables(link)
    , Values(field)
    , Scan(scan)
  {
  }

  void scan(const StencilRun& run, Findings& found)
  {
    this->loadLink(run);
    if (this->hasSeveralEarlierComponents(run))
    {
      std::generate_n(
        std::back_inserter(found.junctions), run.count, [v = run.first]() mutable { return v++; });
    }
    for (VertexId done = 0; done < run.count; done += GridLink::LongestRun)
    {
      const VertexId count = std::min(run.count - done, GridLink::LongestRun);
      this->findLower(run, done, count);
      this->findSeeds(count);
      this->record(run, done, count, found);
    }
  }

private:
  /// Finds the directions that the run's link has, and which of them it joins.
  void loadLink(const StencilRun& run)
  {
    const Mask open = this->Links.openIn(run);
    if (open == this->LastOpen && run.cells == this->LastCells)
    {
      return;
    }
    this->LastOpen = open;
    this->LastCells = run.cells;
    this->Open = 0;
    std::fill_n(this->Beside.begin(), this->Links.directionCount(), 0);
    for (const Stencil::Facet& facet : this->Links.facets())
    {
      const Mask rest = this->Links.remainderOf(facet, open, run.cells);
      this->Open |= rest;
      for (Mask bits = rest; bits != 0; bits &= bits - 1)
      {
        this->Beside[__builtin_ctzll(bits)] |= rest;
      }
    }
    this->FitsTables = true;
    for (Mask bits = this->Open; bits != 0; bits &= bits - 1)
    {
      const int d = __builtin_ctzll(bits);
      this->FitsTables &= (this->Tables.adjacent(Lower)[d] & this->Open & ~this->Beside[d]) == 0;
    }
  }

  /// Calls `visit` with the directions that are joined to the vertex in each component of a part.
  template <typename Visitor>
  void forEachComponent(Mask part, Side side, const Visitor& visit) const
  {
    const Mask* const adjacent = this->Tables.adjacent(side).data();
    while (const Mask starts = part & this->Tables.joined(side))
    {
      const Mask component =
        floodFromFirst(starts, part, [&](int d) { return adjacent[d] & this->Beside[d]; });
      part &= ~component;
      visit(component & this->Tables.joined(side));
    }
  }

  void keepSeeds(Span<Mask> parts, Side side)
  {
    if (this->FitsTables)
    {
      this->Tables.keepSeeds(parts, side, this->Recent);
      return;
    }
    for (Mask& part : parts)
    {
      this->forEachComponent(
        std::exchange(part, 0), side, [&](Mask component) { part |= component & (0 - component); });
    }
  }

  bool hasSeveralEarlierComponents(const StencilRun& run)
  {
    Mask earlier = 0;
    for (int d = 0; d < this->Links.directionCount(); ++d)
    {
      earlier |= static_cast<Mask>(run.neighbors[d] < run.first) << d;
    }
    earlier &= this->Open;
    this->keepSeeds({ &earlier, 1 }, Lower);
    return (earlier & (earlier - 1)) != 0;
  }

  void findLower(const StencilRun& run, VertexId done, VertexId count)
  {
    for (int d = 0; d < this->Links.directionCount(); ++d)
    {
      this->Deltas[d] = run.neighbors[d] - run.first;
    }
    findLowerNeighbors(this->Values, run.first + done, this->Deltas.data(), this->Open,
      Span<Mask>(this->LowerLinks.data(), count));
  }

  Mask partOf(VertexId i, Side side) const
  {
    return side == Lower ? this->LowerLinks[i] : this->Open & ~this->LowerLinks[i];
  }

  void findSeeds(VertexId count)
  {
    for (const Side side : { Lower, Upper })
    {
      for (VertexId i = 0; i < count; ++i)
      {
        this->Seeds[side][i] = this->partOf(i, side);
      }
      this->keepSeeds(Span<Mask>(this->Seeds[side].data(), count), side);
    }
  }

  /// The direction of the neighbour of least id in each component, as the seeds of paths need it.
  void recordCritical(const StencilRun& run, VertexId i, VertexId offset, Findings& found) const
  {
    found.add(this->Values.sortKey(run.first + offset), [&](Side side) {
      this->forEachComponent(this->partOf(i, side), side, [&](Mask component) {
        int least = __builtin_ctzll(component);
        for (; component != 0; component &= component - 1)
        {
          const int d = __builtin_ctzll(component);
          least = run.neighbors[d] < run.neighbors[least] ? d : least;
        }
        found.directions.push_back(run.directions
            ? run.directions[least]
            : static_cast<Index>(run.neighbors[least] + offset));
      });
    });
  }

  void record(const StencilRun& run, VertexId done, VertexId count, Findings& found)
  {
    constexpr Mask Stop = Mask{ 1 } << 63;
    for (int d = 0; d < this->Links.directionCount(); ++d)
    {
      this->Directions[d] =
        run.directions ? run.directions[d] : static_cast<Index>(run.neighbors[d] + done);
    }
    const Index stride = run.directions ? 0 : 1;
    Index* const down = &this->Scan.steps[Lower][run.first + done];
    Index* const up = &this->Scan.steps[Upper][run.first + done];
    for (Index i = 0; i < count; ++i)
    {
      const Mask lower = this->Seeds[Lower][i];
      const Mask upper = this->Seeds[Upper][i];
      down[i] = ~(this->Directions[__builtin_ctzll(lower | Stop)] + stride * i);
      up[i] =
        ~(this->Directions[this->Tables.stepInto(this->partOf(i, Upper), Upper)] + stride * i);
      // x & (x - 1) is nonzero for several bits, and x - 1 has the top bit for none.
      if ((((lower | Stop) & (lower - 1)) | ((upper | Stop) & (upper - 1))) != 0)
      {
        this->recordCritical(run, i, done + i, found);
      }
    }
  }

  const Stencil& Links;
  const GridLink& Tables;
  Field Values;
  LinkScan& Scan;

  /// The link of the run in hand: its directions, and for each those that share a facet with it.
  Mask LastOpen = 0, LastCells = 0, Open = 0;
  std::array<Mask, 64> Beside{};
  bool FitsTables = true;

  GridLink::Memo Recent{};
  GridLink::Run LowerLinks{};
  BySide<GridLink::Run> Seeds{};
  std::array<VertexId, 64> Deltas{};
  std::array<Index, 64> Directions{};
};

template <typename Model>
void markGaps(const Model& domain, VertexId first, VertexId last, LinkScan& scan)
{
  for (VertexId v = first; v < last; ++v)
  {
    if (!domain.contains(v))
    {
      scan.steps[Lower][v] = scan.steps[Upper][v] = LinkScan::Gap;
    }
  }
}

}

Findings scanByRuns(const Grid& grid, const Field& field, LinkScan& scan, Monitor& monitor)
{
  const Stencil stencil(grid, grid.keepsThinParts());
  const GridLink link(grid);
  return scanChunks(
    grid.vertexCount(), 1 << 16, monitor, [&](VertexId first, VertexId last, Findings& found) {
      RunScanner scanner(stencil, link, field, scan);
      markGaps(grid, first, grid.hasGaps() ? last : first, scan);
      grid.forEachRun(first, last, [&](const StencilRun& run) { scanner.scan(run, found); });
    });
}

Findings scanByRuns(const ImplicitMesh& mesh, const Field& field, LinkScan& scan, Monitor& monitor)
{
  const ImplicitMesh::Source& source = mesh.source();
  const GridLink link(source.pattern(), mesh.vertexCount());
  forEachChunk(mesh.vertexCount(), 1 << 16,
    [&](VertexId first, VertexId last) { markGaps(mesh, first, last, scan); });
  PerThread<LinkComponents<ImplicitMesh>> links;
  const VertexId partsInChunk =
    1 + VertexId{ source.partCount() } * (1 << 15) / (mesh.vertexCount() + 1);
  return scanChunks(
    source.partCount(), partsInChunk, monitor, [&](VertexId first, VertexId last, Findings& found) {
      RunScanner scanner(source.stencil(), link, field, scan);
      const RunVisitor visit = [&](const StencilRun& run) {
        run.neighbors ? scanner.scan(run, found)
                      : scanVertex(mesh, field, run.first, links.local(mesh, field), scan, found);
      };
      for (auto part = static_cast<Index>(first); part < last; ++part)
      {
        source.forEachRun(part, visit);
      }
    });
}

}
