// Boxes of cells at several levels of refinement, and the question which cell lies at a place. One
// level is enough for blocks that tile a grid, whose "cells" may just as well be the grid's points.
#pragma once

#include "Domain/Cuboid.h"

#include <unordered_map>

namespace isotopo
{

struct Patch
{
  int level;
  /// In the indices of its level.
  Cuboid box;
  /// The part of `box` that replaces coarser cells, which leaves out ghost layers.
  Cuboid cover;
  /// Its cells are the *slots* from this one on. The patches are listed by ascending slots.
  VertexId firstSlot;
};

struct PatchLayout
{
  /// Only so many of the three axes are used. Along the others, all indices are 0.
  int dimension = 3;
  /// The number of cells of level 0 along each axis.
  Place rootExtents = { 1, 1, 1 };
  std::array<bool, 3> periodic = {};
  /// For each level but the last, into how many parts the next one divides its cells.
  std::vector<Place> ratios;
  /// Where patches of one level overlap, the first that has no gap there counts.
  std::vector<Patch> patches;
  VertexId vertexCount = 0;
  /// The vertex of each slot, or None. Empty if each slot is the vertex of its own number.
  Array<Index> vertexOfSlot;
  /// For each vertex. Empty if there are none.
  std::vector<bool> gaps;
  /// Set if each patch lies within patches of the level before it, as in a tree.
  bool isNested = false;
  /// Set for a rank's piece, whose patches may cover only a part of a coarser cell.
  bool isPartial = false;

  Index vertexOf(VertexId slot) const
  {
    return this->vertexOfSlot.empty() ? static_cast<Index>(slot) : this->vertexOfSlot[slot];
  }

  /// All places of a level.
  Cuboid domainOf(int level) const;

  /// The shifts by which the places of a level repeat, among them zero, that bring some of
  /// domainOf(level) into `box`.
  template <typename Visitor>
  void forEachImage(const Cuboid& domain, const Cuboid& box, const Visitor& visit) const
  {
    const Cuboid images = box.with([&](int a, VertexId from, VertexId to) {
      return this->periodic[a]
        ? std::pair<VertexId, VertexId>(from < 0 ? -1 : 0, to > domain.last[a] ? 1 : 0)
        : std::pair<VertexId, VertexId>(0, 0);
    });
    images.forEachPlace([&](const Place& image) {
      visit(Place{
        image[0] * domain.extent(0), image[1] * domain.extent(1), image[2] * domain.extent(2) });
    });
  }
};

class PatchLevels
{
public:
  /// In the result of fill(), a cell that finer cells replace.
  static constexpr Index Refined = -2;

  /// Throws an Error if a finer level replaces only a part of some cell.
  explicit PatchLevels(PatchLayout layout);

  const PatchLayout& layout() const { return this->Layout; }
  const Cuboid& domainOf(int level) const { return this->Levels[level].domain; }

  /// For each place of a box at a level: the vertex of the leaf cell that holds it, which may be a
  /// coarser one; or Refined; or None. The box may reach one cell past the domain.
  void fill(int level, const Cuboid& box, Index* vertices) const;

private:
  /// A patch, or with a `patch` of None, cells that a finer level replaces.
  struct Entry
  {
    Cuboid box;
    Index patch;
  };

  /// The entries are found through cubic bins of about their size.
  struct Level
  {
    Cuboid domain;
    /// In the order in which they are painted, so that the last one counts.
    std::vector<Entry> entries;
    int binBits = 2;
    std::unordered_map<std::uint64_t, std::vector<Index>> bins;

    void sortIntoBins();
    template <typename Visitor>
    void forEachBin(const Cuboid& box, const Visitor& visit) const;
    std::vector<Index> entriesNear(const Cuboid& box) const;
  };

  Cuboid coverOf(const Entry& entry) const;
  void addReplacedCells(int level);
  void checkWholeCells(int level) const;
  void paint(const Entry& entry, const Cuboid& part, const Cuboid& box, Index* vertices) const;
  void inherit(int level, const Cuboid& box, Index* vertices) const;

  PatchLayout Layout;
  std::vector<Level> Levels;
};

}
