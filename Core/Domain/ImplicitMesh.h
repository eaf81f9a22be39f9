#pragma once

#include "Domain/Stencil.h"
#include "Domain/Unstructured.h"

#include <memory>

namespace isotopo
{

/// A simplicial complex of up to three dimensions whose simplices are computed when they are asked
/// for, and whose links are mostly like a grid's. A model of the domain concept in Domain.h.
class ImplicitMesh : public Unstructured
{
public:
  static constexpr bool StoresSimplices = false;

  /// What computes the simplices: see Patches and Hexahedra.
  class Source
  {
  public:
    virtual ~Source() = default;

    /// Appends the corners of each simplex at `v`, which is in the domain.
    virtual void listSimplices(VertexId v, std::vector<Index>& corners) const = 0;

    /// The runs of all parts together cover each vertex of the domain once, in any order.
    virtual Index partCount() const = 0;
    virtual void forEachRun(Index part, const RunVisitor& visit) const = 0;

    /// A small grid that has the directions of the runs.
    const Grid& pattern() const { return this->Pattern; }
    const Stencil& stencil() const { return this->Links; }

  protected:
    friend class ImplicitMesh;
    static constexpr std::uint8_t Contained = 1;
    static constexpr std::uint8_t Interior = 2;

    Source(VertexId vertexCount, int dimension, bool keepsThinParts,
      Adjacency adjacency = Adjacency::Simplicial)
      : Flags(checkedIndex(vertexCount, "points"), 0)
      , Pattern(Grid(std::vector<VertexId>(dimension, 3)).withAdjacency(adjacency))
      , Links(this->Pattern, keepsThinParts)
    {
    }

    /// For each vertex. Further bits are free for the source's own use.
    Array<std::uint8_t> Flags;

  private:
    Grid Pattern;
    Stencil Links;
  };

  explicit ImplicitMesh(std::shared_ptr<const Source> source)
    : Own(std::move(source))
  {
  }

  const Source& source() const { return *this->Own; }
  VertexId vertexCount() const { return countOf(this->Own->Flags); }
  int dimension() const { return this->Own->Pattern.dimension(); }
  bool contains(VertexId v) const { return (this->Own->Flags[v] & Source::Contained) != 0; }
  bool mayBeOnBoundary(VertexId v) const
  {
    return (this->Own->Flags[v] & (Source::Contained | Source::Interior)) == Source::Contained;
  }
  VertexId layerSize() const { return this->vertexCount(); }

  template <typename Visitor>
  void forEachSimplex(VertexId v, const Visitor& visit) const
  {
    this->forEachSimplex(v, v, visit);
  }

  template <typename Visitor>
  void forEachSimplex(VertexId v, VertexId w, const Visitor& visit) const
  {
    const std::vector<Index> all = this->cornersAt(v);
    const std::size_t width = this->dimension() + 1;
    for (const Index* corners = all.data(); corners != all.data() + all.size(); corners += width)
    {
      if (std::find(corners, corners + width, w) != corners + width)
      {
        visit(Span<const Index>(corners, width));
      }
    }
  }

  template <typename Visitor>
  void forEachNeighbor(VertexId v, Side /*side*/, const Visitor& visit) const
  {
    // Most repeats are caught by the last neighbour that was seen with the same hash.
    std::array<Index, 64> seen; // NOLINT: filled next.
    seen.fill(None);
    for (const Index w : this->cornersAt(v))
    {
      if (w != v && std::exchange(seen[w * GoldenRatio >> 58], w) != w)
      {
        visit(VertexId{ w });
      }
    }
  }

private:
  std::vector<Index> cornersAt(VertexId v) const
  {
    std::vector<Index> corners;
    if (this->contains(v))
    {
      corners.reserve(96);
      this->Own->listSimplices(v, corners);
    }
    return corners;
  }

  std::shared_ptr<const Source> Own;
};

}
