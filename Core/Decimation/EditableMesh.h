#pragma once

#include "Domain/Mesh.h"

#include <boost/container/small_vector.hpp>

namespace isotopo
{

/// A mesh whose edges can be collapsed and split. Simplices keep their orientation.
class EditableMesh
{
public:
  /// Room for the simplices at a typical vertex of a tetrahedral mesh.
  using Star = boost::container::small_vector<Index, 26>;

  /// Simplices that vanish are not removed from a star larger than this, since searching it for
  /// each would take quadratic time. The vertex of such a star must not be an end of a collapsed
  /// edge.
  static constexpr std::size_t LargestTidyStar = 4096;

  explicit EditableMesh(const Mesh& mesh);

  int dimension() const { return static_cast<int>(this->Width) - 1; }
  Index vertexCount() const { return countOf(this->Stars); }
  const Star& star(Index v) const { return this->Stars[v]; }
  Span<const Index> simplex(Index s) const
  {
    return { &this->Corners[s * this->Width], this->Width };
  }

  bool has(Index s, Index v) const
  {
    bool found = false;
    forEachCorner(this->simplex(s), [&](Index corner) { found |= corner == v; });
    return found;
  }

  /// Moves `from` onto `to`, and returns the number of simplices that vanish.
  Index collapse(Index from, Index to);

  /// Puts a new vertex on an edge, and returns it. The cost follows the smaller star.
  Index split(Index near, Index far);

  /// Precondition: no edge was collapsed.
  Mesh freeze() const { return { this->vertexCount(), this->dimension(), this->Corners }; }

private:
  void replace(Index s, Index from, Index to);

  std::size_t Width;
  Array<Index> Corners;
  Array<Star> Stars;
};

}
