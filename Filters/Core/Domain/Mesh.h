#pragma once

#include "Base/Array.h"

#include <algorithm>

namespace isotopo
{

/// A simplicial complex of any dimension: manifold or not, pure or not, in any number of pieces.
/// A model of the domain concept in Domain.h.
class Mesh
{
public:
  /// `corners` holds `dimension` + 1 vertices for each simplex; a smaller simplex repeats some.
  /// Simplices that are a single vertex, repeat another or are a face of another are dropped.
  /// Throws an Error on an id out of range.
  Mesh(VertexId vertexCount, int dimension, Array<Index> corners);

  VertexId vertexCount() const { return static_cast<VertexId>(this->Stars.size()); }
  int dimension() const { return static_cast<int>(this->Width) - 1; }
  Index simplexCount() const { return static_cast<Index>(this->Corners.size() / this->Width); }
  bool contains(VertexId v) const { return this->Stars.sizeOf(v) > 0; }
  bool mayBeOnBoundary(VertexId v) const { return this->contains(v); }
  static VertexId step(VertexId /*v*/, Index direction) { return direction; }

  Span<const Index> simplex(Index s) const
  {
    return { &this->Corners[s * this->Width], this->Width };
  }

  /// The simplices that have `v`, in ascending order.
  Span<const Index> star(VertexId v) const { return this->Stars[v]; }

  template <typename Visitor>
  void forEachSimplex(VertexId v, const Visitor& visit) const
  {
    for (const Index s : this->star(v))
    {
      visit(this->simplex(s));
    }
  }

  template <typename Visitor>
  void forEachSimplex(VertexId v, VertexId w, const Visitor& visit) const
  {
    // The smaller star keeps a walk around a vertex of huge degree linear.
    if (this->Stars.sizeOf(w) < this->Stars.sizeOf(v))
    {
      std::swap(v, w);
    }
    this->forEachSimplex(v, [&](Span<const Index> corners) {
      if (std::find(corners.begin(), corners.end(), w) != corners.end())
      {
        visit(corners);
      }
    });
  }

  template <typename Visitor>
  void forEachNeighbor(VertexId v, Side /*side*/, const Visitor& visit) const
  {
    this->forEachSimplex(v, [&](Span<const Index> corners) {
      for (const Index w : corners)
      {
        if (w != v)
        {
          visit(VertexId{ w });
        }
      }
    });
  }

private:
  /// What tells most simplices apart at a glance.
  struct Summary
  {
    /// None unless the corners are distinct.
    Index least;
    std::uint32_t hash;
  };

  Summary summarize(Index s) const;
  void listStars(const Array<Summary>& summaries);
  bool covers(Index s, Index face) const;
  bool isRedundantFace(Index s) const;
  Array<std::uint8_t> findRedundant(const Array<Summary>& summaries) const;

  std::size_t Width;
  Array<Index> Corners;
  Lists<Index> Stars;
};

}
