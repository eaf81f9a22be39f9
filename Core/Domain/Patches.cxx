#include "Domain/Patches.h"

#include "Base/Parallel.h"

namespace isotopo
{
namespace
{

/// Where the domain is a single coarse cell thick, no simplex has distinct corners. Its faces then
/// have to stay, as they do for thin parts.
bool mayBeOneCellThick(const PatchLayout& layout)
{
  const auto count =
    std::count(layout.rootExtents.begin(), layout.rootExtents.begin() + layout.dimension, 1);
  return count > 0 && count < layout.dimension;
}

/// Whether a cube has all its corners, and has collapsed along no axis.
bool isSolid(const Patches::Cube& cube, int dimension)
{
  int axes = 0;
  for (int corner = 0; corner < 1 << dimension; ++corner)
  {
    for (int axis = 1; axis < 1 << dimension; axis *= 2)
    {
      axes |= cube[corner] == cube[corner ^ axis] ? 0 : axis;
    }
  }
  return axes + 1 == 1 << dimension && *std::min_element(cube.begin(), cube.end()) >= 0;
}

/// Drops the simplices that repeat an earlier one, or are a face of another.
void dropFaces(std::vector<Index>& corners, std::size_t width)
{
  const auto covers = [&](std::size_t a, std::size_t b) {
    const Index* first = &corners[a];
    return std::all_of(&corners[b], &corners[b] + width,
      [&](Index v) { return std::find(first, first + width, v) != first + width; });
  };
  std::vector<Index> kept;
  for (std::size_t s = 0; s < corners.size(); s += width)
  {
    const Index* first = &corners[s];
    const bool isWhole = std::all_of(
      first, first + width, [&](Index v) { return std::count(first, first + width, v) == 1; });
    bool isRedundant = false;
    for (std::size_t other = 0; other < corners.size() && !isWhole && !isRedundant; other += width)
    {
      isRedundant = covers(other, s) && (other < s || !covers(s, other));
    }
    kept.insert(kept.end(), first, first + (isRedundant ? 0 : width));
  }
  corners = std::move(kept);
}

}

Patches::Patches(PatchLayout layout, bool keepsThinParts, Adjacency adjacency)
  : Source(
      layout.vertexCount, layout.dimension, keepsThinParts || mayBeOneCellThick(layout), adjacency)
  , KeepsThinParts(keepsThinParts || mayBeOneCellThick(layout))
  , Cells(std::move(layout))
{
  const PatchLayout& own = this->Cells.layout();
  this->SlotOfVertex =
    invert(own.vertexOfSlot, own.vertexOfSlot.empty() ? 0 : countOf(this->Flags));
  this->divideIntoParts();
  this->FillBox = own.gaps.empty() && !own.isPartial && own.periodic == std::array<bool, 3>{} &&
    std::count(own.vertexOfSlot.begin(), own.vertexOfSlot.end(), None) == 0;
  forEachChunkInOrder(
    this->partCount(), 1 + this->partCount() / 256, [&](std::int64_t first, std::int64_t last) {
      Array<Copy> copies;
      Array<VertexId> lone;
      bool seesHole = false;
      for (auto part = static_cast<Index>(first); part < last; ++part)
      {
        seesHole |= this->classify(part, copies, lone);
      }
      return [this, seesHole, copies = std::move(copies), lone = std::move(lone)] {
        this->FillBox &= !seesHole;
        append(this->Copies, copies);
        append(this->Lone, lone);
      };
    });
  std::sort(this->Copies.begin(), this->Copies.end(),
    [](const Copy& a, const Copy& b) { return a.vertex < b.vertex; });
  std::sort(this->Lone.begin(), this->Lone.end());
  if (!this->isSimplicial() && !own.ratios.empty())
  {
    this->listIrregularEdges();
  }
}

void Patches::divideIntoParts()
{
  const PatchLayout& layout = this->Cells.layout();
  const Place size = layout.dimension == 3 ? Place{ 256, 16, 16 } : Place{ 256, 256, 1 };
  for (Index p = 0; p < countOf(layout.patches); ++p)
  {
    const Cuboid box =
      layout.patches[p].box.intersect(this->Cells.domainOf(layout.patches[p].level));
    box.shifted(box.first, -1).coarsened(size).forEachPlace([&](const Place& place) {
      this->Parts.push_back(
        { p, Cuboid{ place, place }.refined(size).shifted(box.first).intersect(box) });
    });
  }
}

/// For each direction, the difference of the indices within a box.
Patches::Neighbors Patches::offsetsIn(const Cuboid& box) const
{
  Neighbors offsets{};
  std::transform(this->pattern().directions().begin(), this->pattern().directions().end(),
    offsets.begin(), [&](const Grid::Direction& d) {
      return d.move[0] + box.extent(0) * (d.move[1] + box.extent(1) * d.move[2]);
    });
  return offsets;
}

/// Calls `onRun` for the part's leaves, whose neighbours may be Refined or repeat, and `onCopy`.
/// Returns whether a place of the domain in or beside the part has no leaf.
template <typename OnRun, typename OnCopy>
bool Patches::walk(Index part, const OnRun& onRun, const OnCopy& onCopy) const
{
  const PatchLayout& layout = this->Cells.layout();
  const Patch& patch = layout.patches[this->Parts[part].patch];
  const Cuboid& box = this->Parts[part].box;
  const Cuboid padded = box.grown(layout.dimension);
  std::vector<Index> ids(padded.size() + 1);
  this->Cells.fill(patch.level, padded, ids.data());
  // Not zero where the next place does not carry on from this one.
  std::vector<std::uint8_t> ends(padded.size());
  std::transform(ids.begin(), ids.end() - 1, ids.begin() + 1, ends.begin(),
    [](Index id, Index next) { return next != (id < 0 ? id : id + 1) ? 1 : 0; });

  const Neighbors offsets = this->offsetsIn(padded);
  const int directionCount = this->stencil().directionCount();
  const VertexId length = box.extent(0);
  std::array<std::uint8_t, 256> runEnds{};
  Neighbors neighbors{};
  box.forEachRow([&](const Place& start) {
    const VertexId row = padded.indexOf(start);
    const VertexId slot = patch.firstSlot + patch.box.indexOf(start);
    std::copy_n(&ends[row], length, runEnds.begin());
    for (int d = 0; d < directionCount; ++d)
    {
      std::transform(runEnds.begin(), runEnds.begin() + length, &ends[row + offsets[d]],
        runEnds.begin(), std::bit_or<>());
    }
    for (VertexId i = 0, end = 0; i < length; i = end)
    {
      end = i + 1;
      const Index v = layout.vertexOf(slot + i);
      if (v == None || ids[row + i] != v)
      {
        onCopy(v, ids[row + i]);
        continue;
      }
      while (end < length && runEnds[end - 1] == 0 &&
        (layout.vertexOfSlot.empty() || layout.vertexOfSlot[slot + end] == v + end - i))
      {
        ++end;
      }
      std::transform(offsets.begin(), offsets.begin() + directionCount, neighbors.begin(),
        [&](VertexId offset) { return ids[row + i + offset]; });
      onRun(StencilRun{ v, end - i, neighbors.data() });
    }
  });
  return std::count(ids.begin(), ids.end() - 1, None) >
    padded.size() - padded.intersect(this->Cells.domainOf(patch.level)).size();
}

/// A coarser neighbour lies in several directions, and these are connected within the link. So it
/// changes no count of components, unless a simplex that has it twice would have to bridge a gap.
bool Patches::isLikeGrid(const StencilRun& run) const
{
  const VertexId* const end = run.neighbors + this->stencil().directionCount();
  const VertexId least = *std::min_element(run.neighbors, end);
  return least >= 0 ||
    (least == None &&
      (this->Cells.layout().ratios.empty() ||
        std::all_of(run.neighbors, end,
          [&](const VertexId& w) { return w == None || std::find(&w + 1, end, w) == end; })));
}

std::uint8_t Patches::flagsOf(const StencilRun& run, const Neighbors& offsetsInPatch) const
{
  const Stencil& stencil = this->stencil();
  const Stencil::Mask open = stencil.openIn(run);
  if (open == stencil.allDirections())
  {
    const bool isInPatch = std::equal(run.neighbors, run.neighbors + stencil.directionCount(),
      offsetsInPatch.begin(), [&](VertexId w, VertexId offset) { return w == run.first + offset; });
    return Contained | Interior | (isInPatch ? InPatch : 0);
  }
  Neighbors neighbors{};
  std::copy_n(run.neighbors, stencil.directionCount(), neighbors.begin());
  const auto isSimplex = [&](const Stencil::Facet& facet) {
    std::array<VertexId, 3> others = { -1, -2, -3 };
    const Stencil::Mask rest = stencil.remainderOf(facet, open, run.cells);
    for (Stencil::Mask bits = rest, i = 0; bits != 0 && !this->KeepsThinParts; bits &= bits - 1)
    {
      others[i++] = neighbors[lowestBit(bits)];
    }
    return rest != 0 &&
      (this->KeepsThinParts ||
        (others[0] != others[1] && others[1] != others[2] && others[0] != others[2]));
  };
  return std::any_of(stencil.facets().begin(), stencil.facets().end(), isSimplex) ? Contained : 0;
}

/// Returns what walk() does.
bool Patches::classify(Index part, Array<Copy>& copies, Array<VertexId>& lone)
{
  const Neighbors offsets =
    this->offsetsIn(this->Cells.layout().patches[this->Parts[part].patch].box);
  const auto onRun = [&](const StencilRun& run) {
    const std::uint8_t flags = this->flagsOf(run, offsets);
    std::fill_n(
      &this->Flags[run.first], run.count, flags | (this->isLikeGrid(run) ? 0 : IsIrregular));
    // The simplices toward finer cells are not among those that flagsOf() has seen.
    for (VertexId v = run.first; flags == 0 && v < run.first + run.count; ++v)
    {
      std::vector<Index> corners;
      this->Patches::listSimplices(v, corners);
      this->Flags[v] |= corners.empty() ? 0 : Contained;
      lone.resize(lone.size() + (corners.empty() ? 1 : 0), v);
    }
  };
  return this->walk(part, onRun, [&](Index v, Index original) {
    if (v != None && original >= 0)
    {
      copies.push_back({ v, original });
    }
  });
}

void Patches::forEachRun(Index part, const RunVisitor& visit) const
{
  const auto onRun = [&](const StencilRun& run) {
    if ((this->Flags[run.first] & IsIrregular) != 0)
    {
      for (VertexId v = run.first; v < run.first + run.count; ++v)
      {
        if ((this->Flags[v] & Contained) != 0)
        {
          visit({ v, 1, nullptr });
        }
      }
    }
    else if ((this->Flags[run.first] & Contained) != 0)
    {
      visit(run);
    }
  };
  this->walk(part, onRun, [](Index /*v*/, Index /*original*/) {});
}

/// The simplices at a cell that lies within the leaf `v`, and has no Refined neighbour.
void Patches::addSimplices(Index v, const Neighbors& neighbors, std::vector<Index>& corners) const
{
  const int width = this->pattern().dimension() + 1;
  Stencil::Mask useless = 0;
  for (int d = 0; d < this->stencil().directionCount() && !this->KeepsThinParts; ++d)
  {
    useless |= static_cast<Stencil::Mask>(neighbors[d] < 0 || neighbors[d] == v) << d;
  }
  for (const Stencil::Facet& facet : this->stencil().facets())
  {
    if ((facet.directions & useless) != 0)
    {
      continue;
    }
    std::array<Index, 4> simplex = { v, v, v, v };
    int count = 1;
    for (Stencil::Mask bits = facet.directions; bits != 0; bits &= bits - 1)
    {
      const auto w = static_cast<Index>(neighbors[lowestBit(bits)]);
      if (w >= 0 && w != v && w != simplex[1] && w != simplex[2])
      {
        simplex[count++] = w;
      }
    }
    if (count == width || (count > 1 && this->KeepsThinParts))
    {
      corners.insert(corners.end(), simplex.begin(), simplex.begin() + width);
    }
  }
}

template <typename Visitor>
void Patches::forEachCellIn(int level, const Cuboid& cells, const Visitor& visit) const
{
  const PatchLayout& layout = this->Cells.layout();
  const Cuboid padded = cells.grown(layout.dimension);
  std::vector<Index> ids(padded.size());
  this->Cells.fill(level, padded, ids.data());
  const Neighbors offsets = this->offsetsIn(padded);
  cells.forEachPlace([&](const Place& place) {
    Neighbors neighbors{};
    std::transform(offsets.begin(), offsets.end(), neighbors.begin(),
      [center = &ids[padded.indexOf(place)]](VertexId offset) { return center[offset]; });
    if (std::find(neighbors.begin(), neighbors.end(), PatchLevels::Refined) == neighbors.end())
    {
      visit(neighbors);
    }
    else
    {
      this->forEachCellIn(level + 1, Cuboid{ place, place }.refined(layout.ratios[level]), visit);
    }
  });
}

/// Divides a leaf into cells that have no Refined neighbour, and visits the neighbours of each.
template <typename Visitor>
void Patches::forEachCellOf(VertexId v, const Visitor& visit) const
{
  const std::vector<Patch>& patches = this->Cells.layout().patches;
  const VertexId slot = this->SlotOfVertex.empty() ? v : this->SlotOfVertex[v];
  const Patch& patch = std::partition_point(patches.begin(), patches.end(),
    [slot](const Patch& other) { return other.firstSlot <= slot; })[-1];
  if ((this->Flags[v] & InPatch) != 0)
  {
    Neighbors neighbors = this->offsetsIn(patch.box);
    std::for_each(neighbors.begin(), neighbors.end(), [v](VertexId& offset) { offset += v; });
    visit(neighbors);
    return;
  }
  const Place place = patch.box.placeAt(slot - patch.firstSlot);
  this->forEachCellIn(patch.level, { place, place }, visit);
}

std::vector<Patches::Cube> Patches::cubesAt(VertexId v) const
{
  const int dimension = this->pattern().dimension();
  const int center = this->stencil().directionCount() / 2;
  std::vector<Cube> cubes;
  this->forEachCellOf(v, [&](const Neighbors& neighbors) {
    // The directions count through the moves in base three, but for the center.
    constexpr std::array<int, 8> Moves = { 0, 1, 3, 4, 9, 10, 12, 13 };
    for (int own = 0; own < 1 << dimension; ++own)
    {
      Cube cube{};
      for (int corner = 0; corner < 1 << dimension; ++corner)
      {
        const int move = center + Moves[corner] - Moves[own];
        cube[corner] =
          static_cast<Index>(move == center ? v : neighbors[move < center ? move : move - 1]);
      }
      cubes.insert(cubes.end(), isSolid(cube, dimension) ? 1 : 0, cube);
    }
  });
  sortUnique(cubes);
  return cubes;
}

/// Ascending.
std::vector<Index> Patches::findNeighbors(VertexId v) const
{
  std::vector<Index> found;
  found.reserve(64);
  // The parts of a coarse cell repeat most neighbours, which this spares the sort.
  std::array<VertexId, 128> seen; // NOLINT: filled next.
  seen.fill(None);
  this->forEachCellOf(v, [&](const Neighbors& neighbors) {
    for (int d = 0; d < this->stencil().directionCount(); ++d)
    {
      if (const VertexId w = neighbors[d]; (this->stencil().joined() >> d & 1) != 0 && w >= 0 &&
          w != v && std::exchange(seen[w * GoldenRatio >> 57], w) != w)
      {
        found.push_back(static_cast<Index>(w));
      }
    }
  });
  sortUnique(found);
  return found;
}

void Patches::listIrregularEdges()
{
  forEachChunkInOrder(countOf(this->Flags), 1024, [&](Index first, Index last) {
    std::vector<std::pair<Index, std::vector<Index>>> found;
    for (Index v = first; v < last; ++v)
    {
      if ((this->Flags[v] & IsIrregular) != 0)
      {
        found.emplace_back(v, this->findNeighbors(v));
      }
    }
    return [this, found = std::move(found)] {
      for (const auto& [v, neighbors] : found)
      {
        this->Irregular.push_back(v);
        append(this->NeighborsOfIrregular.items, neighbors);
        this->NeighborsOfIrregular.close();
      }
    };
  });
}

void Patches::listEdges(VertexId v, std::vector<Index>& corners) const
{
  const auto add = [&](const auto& neighbors) {
    const std::size_t width = this->pattern().dimension() + 1;
    std::size_t place = corners.size();
    corners.resize(place + neighbors.size() * width, static_cast<Index>(v));
    for (const Index w : neighbors)
    {
      corners[(place += width) - 1] = w;
    }
  };
  const auto known = std::lower_bound(this->Irregular.begin(), this->Irregular.end(), v);
  known != this->Irregular.end() && *known == v
    ? add(this->NeighborsOfIrregular[known - this->Irregular.begin()])
    : add(this->findNeighbors(v));
}

/// A simplex with distinct corners has `v` once, so it is found from just one of the cells in `v`.
void Patches::listSimplices(VertexId v, std::vector<Index>& corners) const
{
  if (!this->isSimplicial())
  {
    this->listEdges(v, corners);
    return;
  }
  this->forEachCellOf(v, [&](const Neighbors& neighbors) {
    this->addSimplices(static_cast<Index>(v), neighbors, corners);
  });
  if (this->KeepsThinParts && (this->Flags[v] & InPatch) == 0)
  {
    dropFaces(corners, this->pattern().dimension() + 1);
  }
}

}
