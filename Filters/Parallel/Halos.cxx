#include "Parallel/Halos.h"

#include "Reading/GridInput.h"
#include "Reading/PatchInput.h"
#include "Reading/RankLattices.h"

#include <numeric>

namespace isotopo
{
namespace
{

/// A block of some rank, and its place among that rank's.
struct Owner
{
  int rank;
  Index block;
  unsigned flatIndex;
};

/// The blocks of all ranks, in the order of a serial run.
struct WholeLayout
{
  PatchLayout layout;
  std::vector<Owner> owners;
  std::vector<Period> periods;
  /// If set, a vertex's id is its index in the one grid, and otherwise its slot.
  bool isOneGrid;
  /// Of all points by their ids, if those are the vertices and lie on a lattice.
  std::optional<Geometry> lattice = {};

  VertexId idOf(Index patch, const Place& place) const
  {
    const Patch& own = this->layout.patches[patch];
    return this->isOneGrid ? this->layout.domainOf(0).indexOf(place)
                           : own.firstSlot + own.box.indexOf(place);
  }

  /// The cells of level `to` that overlap a box of the finer or equal level `from`.
  Cuboid coarsened(Cuboid box, int from, int to) const
  {
    for (; from > to; --from)
    {
      box = box.coarsened(this->layout.ratios[from - 1]);
    }
    return box;
  }
};

/// A box of some block that a rank needs.
struct Request
{
  Index patch;
  Cuboid box;
};

/// What the owner tells of a vertex.
struct Sample
{
  std::array<std::byte, sizeof(Key)> value;
  Point position;
  double volume;
  bool isGap;
};

/// For curvilinear pieces, whose indices are known but which have no lattice.
Alignment alignmentOf(const GridTiling& tiling, const std::vector<Owner>& owners)
{
  const Box& whole = tiling.whole();
  Alignment alignment;
  for (const VertexId extent : whole.extents())
  {
    alignment.root.axes.push_back({ {}, std::vector<double>(extent) });
  }
  const auto cellsOf = [&](const Box& points) {
    const Box cells = tiling.cellsOf(points);
    return Cuboid{}.with([&](int a, VertexId /*from*/, VertexId /*to*/) {
      return std::pair(cells.first[a] - whole.first[a], cells.last[a] - whole.first[a]);
    });
  };
  for (const Owner& owner : owners)
  {
    alignment.blocks.push_back(
      { 0, cellsOf(tiling.outer(owner.rank)), cellsOf(tiling.inner(owner.rank)), 0 });
  }
  return alignment;
}

WholeLayout findLayout(Team& team, const Adaptation& work, const GridTiling& tiling)
{
  const Blocks& blocks = work.parts.blocks;
  const bool onCells = work.parts.verticesAreCells;
  Array<Owner> own;
  for (Index b = 0; b < countOf(blocks); ++b)
  {
    own.push_back({ team.rank(), b, blocks[b].isAdaptive ? blocks[b].flatIndex : 0 });
  }
  const Array<Owner> byRank = concatenate<Owner>(team.allGather(pack(own)));
  Array<Index> order = tabulate<Index>(countOf(byRank), [](Index b) { return b; });
  std::stable_sort(order.begin(), order.end(),
    [&](Index a, Index b) { return byRank[a].flatIndex < byRank[b].flatIndex; });
  WholeLayout whole{ {}, pick(std::vector(byRank.begin(), byRank.end()), order), {},
    tiling.isOneGrid() };

  const std::optional<std::vector<BlockShape>> shapes = gatherShapes(team, blocks);
  const bool isAmr = team.any(!blocks.empty() && blocks[0].isAdaptive);
  std::optional<Alignment> alignment = !shapes ? std::nullopt
    : isAmr                                    ? alignLevels(pick(*shapes, order))
                                               : alignTiles(*shapes);
  if (alignment)
  {
    whole.periods = periodsOf(alignment->root, periodicAxesOf(work), onCells);
  }
  if (alignment && !onCells)
  {
    Geometry::Patch patch{ 0, alignment->root.origin, {} };
    for (std::size_t a = 0; a < alignment->root.axes.size(); ++a)
    {
      patch.add(alignment->root.axes[a], false, work.options.periodic[a]);
    }
    whole.lattice.emplace(std::vector{ patch }, Geometry::Sharing::ByCells, whole.periods);
  }
  if (whole.isOneGrid ? !tiling.isExact() : !alignment || !onCells)
  {
    throw NeedsWholeInput(whole.isOneGrid
        ? "The ranks' boxes overlap in cells that are not marked as ghosts"
        : onCells ? "AtCenters has no distributed form on a mesh"
                  : "Periodic has no distributed form on blocks");
  }
  whole.layout = (whole.isOneGrid ? alignmentOf(tiling, whole.owners) : *alignment)
                   .layoutOf(onCells, work.options.periodic);
  return whole;
}

/// In the order of the blocks, which decides between those that overlap.
Array<Request> listRequests(const WholeLayout& whole, int rank)
{
  const PatchLayout& layout = whole.layout;
  Array<Request> requests;
  for (Index mine = 0; mine < countOf(layout.patches); ++mine)
  {
    const Patch& own = layout.patches[mine];
    for (int level = 0; level <= own.level && whole.owners[mine].rank == rank; ++level)
    {
      const Cuboid needed = whole.coarsened(own.box.grown(layout.dimension), own.level, level);
      layout.forEachImage(layout.domainOf(level), needed, [&](const Place& shift) {
        for (Index p = 0; p < countOf(layout.patches); ++p)
        {
          if (const Cuboid box = layout.patches[p].cover.intersect(needed.shifted(shift, -1));
              layout.patches[p].level == level && !box.empty())
          {
            requests.push_back({ p, box });
          }
        }
      });
    }
  }
  // The largest box of a block comes first, and makes those within it needless.
  std::sort(requests.begin(), requests.end(), [](const Request& a, const Request& b) {
    return std::tuple(a.patch, -a.box.size(), a.box) < std::tuple(b.patch, -b.box.size(), b.box);
  });
  requests.erase(std::unique(requests.begin(), requests.end(),
                   [](const Request& a, const Request& b) {
                     return a.patch == b.patch && a.box.intersect(b.box) == b.box;
                   }),
    requests.end());
  return requests;
}

/// A cell that finer cells replace is a gap to the others, who may lack those.
void hideReplacedCells(const WholeLayout& whole, int rank, const Adaptation& work)
{
  const std::vector<Patch>& patches = whole.layout.patches;
  for (std::size_t p = 0; p < patches.size(); ++p)
  {
    for (std::size_t finer = 0; finer < patches.size() && whole.owners[p].rank == rank; ++finer)
    {
      if (patches[finer].level > patches[p].level && !patches[finer].cover.empty())
      {
        whole.coarsened(patches[finer].cover, patches[finer].level, patches[p].level)
          .intersect(patches[p].box)
          .forEachPlace([&](const Place& place) {
            work.scalars.cellGaps.set(
              work.parts.blocks[whole.owners[p].block].firstCell + patches[p].box.indexOf(place));
          });
      }
    }
  }
}

std::vector<Array<Sample>> answer(
  const std::vector<Array<Request>>& requests, const WholeLayout& whole, const Adaptation& work)
{
  const bool onCells = work.parts.verticesAreCells;
  const Field field = fieldOf(work.scalars.values);
  std::vector<std::optional<Geometry>> geometries(work.parts.blocks.size());
  std::vector<Array<Sample>> answers(requests.size());
  for (std::size_t rank = 0; rank < requests.size(); ++rank)
  {
    for (const Request& request : requests[rank])
    {
      const Block& block = work.parts.blocks[whole.owners[request.patch].block];
      std::optional<Geometry>& geometry = geometries[whole.owners[request.patch].block];
      if (!geometry)
      {
        geometry = geometryOfGrid(block, onCells);
      }
      request.box.forEachPlace([&](const Place& place) {
        const VertexId index = whole.layout.patches[request.patch].box.indexOf(place);
        const VertexId element = block.first(onCells) + index;
        Sample& sample =
          answers[rank].emplace_back(Sample{ {}, {}, 0, work.scalars.gaps()[element] });
        std::copy_n(
          field.bytes() + element * field.valueSize(), field.valueSize(), sample.value.begin());
        geometry->read(index, 1, &sample.position, &sample.volume);
      });
    }
  }
  return answers;
}

/// One rank's vertices, from the samples that it has fetched.
class Assembly
{
public:
  Assembly(const WholeLayout& whole, const Array<Request>& requests)
    : Whole(whole)
    , Requests(requests)
    , Layout(whole.layout)
  {
    this->Layout.patches.clear();
    this->Layout.isPartial = true;
    Array<VertexId> idOfSlot;
    for (const Request& request : requests)
    {
      this->Layout.patches.push_back({ whole.layout.patches[request.patch].level, request.box,
        request.box, static_cast<VertexId>(idOfSlot.size()) });
      request.box.forEachPlace(
        [&](const Place& place) { idOfSlot.push_back(whole.idOf(request.patch, place)); });
    }
    // One more slot gives an unused vertex, for the rank's elements that are no vertex at all.
    idOfSlot.push_back(idOfSlot.empty() ? 0 : idOfSlot.back());
    this->BySlots = numberByIds(idOfSlot, Flags());
    this->UsedCount = static_cast<Index>(
      std::unique(this->BySlots.ids.begin(), this->BySlots.ids.end()) - this->BySlots.ids.begin());
    this->BySlots.ids.resize(this->UsedCount);
    this->BySlots.ids.push_back(this->BySlots.ids.back());
    this->Layout.vertexCount = this->UsedCount + 1;
    this->Layout.vertexOfSlot = tabulate<Index>(countOf(idOfSlot) - 1, [this](Index slot) {
      const Index v = this->BySlots.vertexOfPoint[slot];
      return this->BySlots.pointOfVertex[v] == slot ? v : None;
    });
  }

  /// Makes the domain and the geometry, and replaces the scalars by those of the vertices.
  void adopt(const std::vector<Array<Sample>>& samples, const Adaptation& work)
  {
    const VertexId count = this->Layout.vertexCount;
    Scalars& scalars = work.scalars;
    scalars.values = newArray(scalars.values->GetDataType(), scalars.values->GetName(), count);
    const std::size_t size = scalars.values->GetDataTypeSize();
    auto* const values = valuesOf<std::byte>(scalars.values);
    std::fill_n(values, count * size, std::byte{});
    Array<Point> positions(count, Point{});
    Array<double> volumes(count, 0);
    Flags gaps(count);
    this->SourceRanks.assign(count, None);
    std::vector<std::size_t> next(samples.size());
    for (std::size_t r = 0, slot = 0; r < this->Requests.size(); ++r)
    {
      const int rank = this->Whole.owners[this->Requests[r].patch].rank;
      for (const std::size_t end = slot + this->Requests[r].box.size(); slot < end;
           ++slot, ++next[rank])
      {
        if (const Index v = this->Layout.vertexOfSlot[slot]; v != None)
        {
          const Sample& sample = samples[rank][next[rank]];
          std::copy_n(sample.value.begin(), size, values + v * size);
          std::tie(positions[v], volumes[v], this->SourceRanks[v]) =
            std::tie(sample.position, sample.volume, rank);
          if (sample.isGap)
          {
            gaps.set(v);
          }
        }
      }
    }
    this->Own = &adoptPatches(work, this->Layout, gaps);
    work.parts.geometry.emplace(std::move(positions), std::move(volumes), this->Whole.periods);
    for (const auto& [v, original] : this->Own->copies())
    {
      if (const Field field = fieldOf(scalars.values);
          !gaps[v] && field.key(v) != field.key(original))
      {
        refuseOverlap(this->ids()[original], this->ids()[v], field.value(original), field.value(v));
      }
    }
  }

  /// Each of the rank's own points or cells stands for the leaf at its place.
  Numbering numberOwnElements(int rank, const Adaptation& work) const
  {
    const bool onCells = work.parts.verticesAreCells;
    Numbering numbering{ Array<Index>(elementCount(work.parts.blocks, onCells)), {}, this->ids() };
    for (std::size_t p = 0; p < this->Whole.owners.size(); ++p)
    {
      if (const Patch& patch = this->Whole.layout.patches[p]; this->Whole.owners[p].rank == rank)
      {
        this->Own->levels().fill(patch.level, patch.box,
          &numbering.vertexOfPoint[work.parts.blocks[this->Whole.owners[p].block].first(onCells)]);
      }
    }
    std::replace_if(
      numbering.vertexOfPoint.begin(), numbering.vertexOfPoint.end(), [](Index v) { return v < 0; },
      this->UsedCount);
    return numbering;
  }

  /// The vertices that came from other ranks, or went to them.
  Array<VertexId> listShared(const std::vector<Array<Request>>& incoming, int rank) const
  {
    Array<VertexId> shared;
    for (Index v = 0; v < this->UsedCount; ++v)
    {
      shared.resize(
        shared.size() + (this->SourceRanks[v] != rank && this->SourceRanks[v] != None ? 1 : 0), v);
    }
    for (int other = 0; other < countOf(incoming); ++other)
    {
      for (std::size_t r = 0; other != rank && r < incoming[other].size(); ++r)
      {
        const Request& request = incoming[other][r];
        request.box.forEachPlace([&](const Place& place) {
          shared.push_back(this->BySlots.vertexWithId(this->Whole.idOf(request.patch, place)));
        });
      }
    }
    sortUnique(shared);
    return shared;
  }

  const Array<VertexId>& ids() const { return this->BySlots.ids; }
  int sourceOf(VertexId v) const { return this->SourceRanks[v]; }

private:
  const WholeLayout& Whole;
  const Array<Request>& Requests;
  PatchLayout Layout;
  Numbering BySlots;
  Index UsedCount;
  Array<int> SourceRanks;
  const Patches* Own = nullptr;
};

/// What adoptCubes() does for a whole curvilinear grid.
void shareCubesOfPatches(PatchLayout layout, Geometry& geometry)
{
  layout.gaps.clear();
  const std::size_t width = std::size_t{ 1 } << layout.dimension;
  const auto patches = std::make_shared<const Patches>(std::move(layout), true, Adjacency::Corners);
  const ImplicitMesh mesh(patches);
  forEachIndex(mesh.vertexCount(), [&](VertexId v) {
    double sum = 0;
    for (const Patches::Cube& cube :
      mesh.contains(v) ? patches->cubesAt(v) : std::vector<Patches::Cube>())
    {
      sum += geometry.volumeOfCube({ cube.data(), width });
    }
    geometry.setVolume(v, sum / static_cast<double>(width));
  });
}

/// A cell's volume counts on the least rank whose domain has it. A point's is a sum over all its
/// simplices, which only the rank that it came from is sure to have. Where thin parts are
/// kept, a lattice's point has the share of all its cells, and counts as a cell does.
void keepOwnVolumes(const WholeLayout& whole, const Assembly& assembly, const Partition& partition,
  const Adaptation& work)
{
  Geometry& geometry = *work.parts.geometry;
  const bool byCells = whole.lattice && work.options.keepsThinParts;
  forEachIndex(byCells ? vertexCount(*work.parts.domain) : 0,
    [&](VertexId v) { geometry.setVolume(v, whole.lattice->volumeAt(partition.idOf(v))); });
  if (work.parts.verticesAreCells || byCells)
  {
    for (const VertexId v : partition.ownedByOthers())
    {
      geometry.setVolume(v, 0);
    }
    return;
  }
  work.options.needsCubes
    ? shareCubesOfPatches(patchesOf(*work.parts.domain)->levels().layout(), geometry)
    : geometry.shareSimplices(*work.parts.domain);
  for (VertexId v = 0; v < vertexCount(*work.parts.domain); ++v)
  {
    if (assembly.sourceOf(v) != partition.team().rank())
    {
      geometry.setVolume(v, 0);
    }
  }
}

}

Partition adaptWithHalos(Team& team, const Adaptation& work, const GridTiling& tiling)
{
  const WholeLayout whole = findLayout(team, work, tiling);
  hideReplacedCells(whole, team.rank(), work);
  const Array<Request> requests = listRequests(whole, team.rank());
  std::vector<Array<Request>> outgoing(team.size());
  for (const Request& request : requests)
  {
    outgoing[whole.owners[request.patch].rank].push_back(request);
  }
  const std::vector<Array<Request>> incoming = exchangeArrays(team, std::move(outgoing));
  Assembly assembly(whole, requests);
  assembly.adopt(exchangeArrays(team, answer(incoming, whole, work)), work);
  work.parts.numbering = assembly.numberOwnElements(team.rank(), work);

  Partition partition(team, assembly.ids(), assembly.listShared(incoming, team.rank()));
  partition.allowOverlap();
  partition.findSeams(*work.parts.domain);
  keepOwnVolumes(whole, assembly, partition, work);
  return partition;
}

}
