#pragma once

#include "Contours/Crossing.h"
#include "Domain/Link.h"

namespace isotopo
{

/// The triangles around the edges of a mesh, for one thread. Searches at many levels come back to
/// the same vertices, so each star is read once, when it is first needed.
class EdgeRings
{
public:
  explicit EdgeRings(const Mesh& mesh)
    : Star(mesh)
    , Firsts(mesh.vertexCount(), None)
  {
  }

  /// The edge's number, or None if its lower end has too many neighbours for a mask.
  Index find(const Crossing& edge)
  {
    if (this->Firsts[edge.below] == None)
    {
      this->load(edge.below);
    }
    Index number = this->Firsts[edge.below];
    while (number != TooMany && this->Ends[number] != edge.above)
    {
      ++number;
    }
    return number == TooMany ? None : number;
  }

  /// Free for the caller's use. It starts as None.
  Index& noteOn(Index number) { return this->Notes[number]; }

  /// Calls `visit(w, other)` with the third corner of each triangle at an edge from `v`, and with
  /// the number of the edge from `v` to that corner.
  template <typename Visitor>
  void forEachThirdCorner(VertexId v, Index number, const Visitor& visit) const
  {
    const Index first = this->Firsts[v];
    for (Mask rest = this->Rings[number]; rest != 0; rest &= rest - 1)
    {
      const Index other = first + __builtin_ctzll(rest);
      visit(VertexId{ this->Ends[other] }, other);
    }
  }

  /// Forgets all numbers once they take more than 24 MB.
  void limitMemory();

private:
  static constexpr Index TooMany = -2;

  void load(VertexId v);

  StarMasks<Mesh> Star;
  /// For each vertex, the number of its first edge.
  Array<Index> Firsts;
  Array<VertexId> Loaded;
  /// For each edge. A ring has a bit for each edge of the same vertex.
  Array<Index> Ends, Notes;
  Array<Mask> Rings;
};

}
