// The simplices on the leaf cells of some PatchLevels.
//
// Think of all cells as refined to the finest level, and of that uniform grid as split by
// Freudenthal's rule. Replacing each corner of a simplex by the leaf that holds it gives the
// simplices here, except that those with a repeated corner vanish. They agree across the borders of
// levels, so contours have no cracks, and where all cells have one level they are the grid's.
#pragma once

#include "Domain/Domain.h"
#include "Domain/PatchLevels.h"

namespace isotopo
{

class Patches : public ImplicitMesh::Source
{
public:
  /// A vertex outside the domain, and the one that stands in its place.
  struct Copy
  {
    Index vertex, original;
  };

  /// A simplex with a gap is left out. With `keepsThinParts`, the rest of it stays instead.
  /// With another adjacency, which needs thin parts, the simplices are the edges between
  /// neighbours.
  Patches(PatchLayout layout, bool keepsThinParts, Adjacency adjacency = Adjacency::Simplicial);

  const PatchLevels& levels() const { return this->Cells; }

  /// Where patches overlap, by ascending vertex.
  const Array<Copy>& copies() const { return this->Copies; }

  /// The leaves that are no gaps, and yet are in no simplex. They ascend.
  const Array<VertexId>& loneVertices() const { return this->Lone; }

  /// Whether the leaves are sure to fill a box without periodic axes, in which no contours form a
  /// loop.
  bool fillBox() const { return this->FillBox; }

  /// The leaves around each point at which cells of `v` meet others along every axis. A coarse leaf
  /// is several corners. Precondition: the adjacency is Corners.
  using Cube = std::array<Index, 8>;
  std::vector<Cube> cubesAt(VertexId v) const;

  void listSimplices(VertexId v, std::vector<Index>& corners) const override;
  Index partCount() const override { return countOf(this->Parts); }
  void forEachRun(Index part, const RunVisitor& visit) const override;

private:
  /// A box of one patch that is small enough for the cache.
  struct Part
  {
    Index patch;
    Cuboid box;
  };

  /// The flag of a vertex whose neighbours are all in its own patch.
  static constexpr std::uint8_t InPatch = 4;
  /// The flag of a vertex whose link is not like a grid's.
  static constexpr std::uint8_t IsIrregular = 8;
  using Neighbors = std::array<VertexId, 26>;

  void divideIntoParts();
  void listIrregularEdges();
  std::vector<Index> findNeighbors(VertexId v) const;
  bool classify(Index part, Array<Copy>& copies, Array<VertexId>& lone);
  std::uint8_t flagsOf(const StencilRun& run, const Neighbors& offsetsInPatch) const;
  Neighbors offsetsIn(const Cuboid& box) const;
  template <typename OnRun, typename OnCopy>
  bool walk(Index part, const OnRun& onRun, const OnCopy& onCopy) const;
  bool isLikeGrid(const StencilRun& run) const;
  void addSimplices(Index v, const Neighbors& neighbors, std::vector<Index>& corners) const;
  void listEdges(VertexId v, std::vector<Index>& corners) const;
  bool isSimplicial() const { return this->pattern().connectivity() == Connectivity::Simplicial; }
  template <typename Visitor>
  void forEachCellIn(int level, const Cuboid& cells, const Visitor& visit) const;
  template <typename Visitor>
  void forEachCellOf(VertexId v, const Visitor& visit) const;

  bool KeepsThinParts;
  bool FillBox = false;
  PatchLevels Cells;
  Array<Index> SlotOfVertex;
  std::vector<Part> Parts;
  Array<Copy> Copies;
  Array<VertexId> Lone;
  /// With another adjacency: the irregular vertices, ascending, and their neighbours.
  /// Features read them in each of several passes.
  Array<Index> Irregular;
  Lists<Index> NeighborsOfIrregular;
};

/// Null for any other domain.
inline const Patches* patchesOf(const Domain& domain)
{
  return dynamic_cast<const Patches*>(sourceOf(domain));
}

}
