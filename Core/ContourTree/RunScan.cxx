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
  RunScanner(const Stencil& stencil, const GridLink& link, const Field& field, RawScan& scan)
    : Links(stencil)
    , Tables(link)
    , Values(field)
    , Scan(scan)
  {
  }

  void scan(const StencilRun& run, Findings& found)
  {
    this->loadLink(run);
    this->IdsAscend = this->ascendsWithDirection(run);
    if (this->hasSeveralEarlierComponents(run))
    {
      std::generate_n(
        std::back_inserter(found.junctions), run.count, [v = run.first]() mutable { return v++; });
    }
    for (VertexId done = 0; done < run.count; done += GridLink::LongestRun)
    {
      const VertexId count = std::min(run.count - done, GridLink::LongestRun);
      this->findParts(run, done, count);
      this->findSteps(count);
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
        this->Beside[lowestBit(bits)] |= rest;
      }
    }
    this->FitsTables = true;
    for (Mask bits = this->Open; bits != 0; bits &= bits - 1)
    {
      const int d = lowestBit(bits);
      this->FitsTables &= (this->Tables.adjacent(Lower)[d] & this->Open & ~this->Beside[d]) == 0;
    }
  }

  /// Whether the first direction into a component is also the one of least id.
  bool ascendsWithDirection(const StencilRun& run) const
  {
    VertexId before = None;
    bool ascends = true;
    for (Mask bits = this->Open; bits != 0; bits &= bits - 1)
    {
      const VertexId neighbor = run.neighbors[lowestBit(bits)];
      ascends &= std::exchange(before, neighbor) < neighbor;
    }
    return ascends;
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

  /// The first direction into each component of a part.
  Mask seedsOf(Mask part, Side side)
  {
    if (this->FitsTables)
    {
      return this->Tables.seedsOf(part, side, this->Recent);
    }
    Mask seeds = 0;
    this->forEachComponent(
      part, side, [&](Mask component) { seeds |= component & (0 - component); });
    return seeds;
  }

  bool hasSeveralEarlierComponents(const StencilRun& run)
  {
    Mask earlier = 0;
    for (int d = 0; d < this->Links.directionCount(); ++d)
    {
      earlier |= static_cast<Mask>(run.neighbors[d] < run.first) << d;
    }
    const Mask seeds = this->seedsOf(earlier & this->Open, Lower);
    return (seeds & (seeds - 1)) != 0;
  }

  void findParts(const StencilRun& run, VertexId done, VertexId count)
  {
    for (int d = 0; d < this->Links.directionCount(); ++d)
    {
      this->Deltas[d] = run.neighbors[d] - run.first;
    }
    findLowerNeighbors(this->Values, run.first + done, this->Deltas.data(), this->Open,
      Span<Mask>(this->Parts[Lower].data(), count));
    std::transform(this->Parts[Lower].begin(), this->Parts[Lower].begin() + count,
      this->Parts[Upper].begin(), [open = this->Open](Mask lower) { return open & ~lower; });
  }

  void findSteps(VertexId count)
  {
    for (const Side side : { Lower, Upper })
    {
      const Span<const Mask> parts(this->Parts[side].data(), count);
      if (this->FitsTables)
      {
        this->Tables.findSteps(parts, side, this->Recent, this->Steps[side].data());
        continue;
      }
      std::transform(parts.begin(), parts.end(), this->Steps[side].begin(),
        [&](Mask part) { return this->Tables.stepOf(part, this->seedsOf(part, side), side); });
    }
  }

  /// The direction of the neighbour of least id in each component, as the seeds of paths need it.
  void recordCritical(const StencilRun& run, VertexId i, VertexId offset, Findings& found)
  {
    const auto add = [&](int d) {
      found.addSeed(
        run.directions ? run.directions[d] : static_cast<Index>(run.neighbors[d] + offset));
    };
    found.add(this->Values.sortKey(run.first + offset), [&](Side side) {
      if (!this->IdsAscend)
      {
        this->forEachComponent(
          this->Parts[side][i], side, [&](Mask component) { add(leastOf(component, run)); });
        return;
      }
      for (Mask seeds = this->seedsOf(this->Parts[side][i], side); seeds != 0; seeds &= seeds - 1)
      {
        add(lowestBit(seeds));
      }
    });
  }

  static int leastOf(Mask directions, const StencilRun& run)
  {
    int least = lowestBit(directions);
    for (; directions != 0; directions &= directions - 1)
    {
      const int d = lowestBit(directions);
      least = run.neighbors[d] < run.neighbors[least] ? d : least;
    }
    return least;
  }

  void record(const StencilRun& run, VertexId done, VertexId count, Findings& found)
  {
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
      const GridLink::Step lower = this->Steps[Lower][i];
      const GridLink::Step upper = this->Steps[Upper][i];
      down[i] = ~(this->Directions[lower % GridLink::NoComponent] + stride * i);
      up[i] = ~(this->Directions[upper % GridLink::NoComponent] + stride * i);
      if ((lower | upper) >= GridLink::NoComponent)
      {
        this->recordCritical(run, i, done + i, found);
      }
    }
  }

  const Stencil& Links;
  const GridLink& Tables;
  Field Values;
  RawScan& Scan;

  /// The link of the run in hand: its directions, and for each those that share a facet with it.
  Mask LastOpen = 0, LastCells = 0, Open = 0;
  std::array<Mask, 64> Beside{};
  bool FitsTables = true, IdsAscend = true;

  GridLink::Memo Recent{};
  BySide<GridLink::Run> Parts{};
  BySide<GridLink::RunOf<GridLink::Step>> Steps{};
  std::array<VertexId, 64> Deltas{};
  std::array<Index, 64> Directions{};
};

template <typename Model>
void markGaps(const Model& domain, VertexId first, VertexId last, RawScan& scan)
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

std::vector<Findings> scanByRuns(
  const Grid& grid, const Field& field, RawScan& scan, Monitor& monitor)
{
  const Stencil stencil(grid, grid.keepsThinParts());
  const GridLink link(grid);
  return scanChunks(grid.vertexCount(), 1 << 16, scan, monitor,
    [&](VertexId first, VertexId last, Findings& found) {
      RunScanner scanner(stencil, link, field, scan);
      markGaps(grid, first, grid.hasGaps() ? last : first, scan);
      grid.forEachRun(first, last, [&](const StencilRun& run) { scanner.scan(run, found); });
    });
}

std::vector<Findings> scanByRuns(
  const ImplicitMesh& mesh, const Field& field, RawScan& scan, Monitor& monitor)
{
  const ImplicitMesh::Source& source = mesh.source();
  const GridLink link(source.pattern(), mesh.vertexCount());
  forEachChunk(mesh.vertexCount(), 1 << 16,
    [&](VertexId first, VertexId last) { markGaps(mesh, first, last, scan); });
  PerThread<LinkComponents<ImplicitMesh>> links;
  const VertexId partsInChunk =
    1 + VertexId{ source.partCount() } * (1 << 15) / (mesh.vertexCount() + 1);
  return scanChunks(source.partCount(), partsInChunk, scan, monitor,
    [&](VertexId first, VertexId last, Findings& found) {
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
