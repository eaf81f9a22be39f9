#pragma once

#include "Base/Probing.h"
#include "Domain/Surface.h"

namespace isotopo
{

/// The link of one vertex after another in a domain of tetrahedra, held in bit masks. It counts
/// what a Surface counts, many times faster, but takes only links of up to 64 vertices.
/// The link scan cannot serve, since it finds components and counts no triangles.
class SmallLink
{
public:
  SmallLink() { this->Slots.fill(None); }

  /// Returns false if the link is too large, or has cells that are no triangles.
  /// Precondition: the domain lists no simplex twice.
  template <typename Model>
  bool load(const Model& domain, VertexId v)
  {
    std::for_each_n(this->Vertices.begin(), std::exchange(this->Count, 0),
      [this](const Vertex& vertex) { this->Slots[vertex.slot] = None; });
    this->Triangles.clear();
    bool fits = domain.dimension() == 3;
    domain.forEachSimplex(v, [&](auto corners) {
      if ((fits = fits && this->Count + 3 <= countOf(this->Vertices)))
      {
        const int own = (corners[1] == v) + 2 * (corners[2] == v) + 3 * (corners[3] == v);
        const VertexId a = corners[(own + 1) % 4];
        const VertexId b = corners[(own + 2) % 4];
        const VertexId c = corners[(own + 3) % 4];
        fits = a != b && a != c && b != c && a != v && b != v && c != v;
        this->addTriangle({ this->placeOf(a), this->placeOf(b), this->placeOf(c) });
      }
    });
    return fits;
  }

  /// Whether each edge has several triangles, as it has unless the vertex is on the boundary.
  bool isClosed() const
  {
    return std::all_of(this->Vertices.begin(), this->Vertices.begin() + this->Count,
      [](const Vertex& vertex) { return vertex.edges[0] == vertex.edges[1]; });
  }

  /// The shape of the cells whose vertices all satisfy `part`, minus that of the cells whose
  /// vertices all do not.
  template <typename Part>
  ContourShape shapeOfDifference(const Part& part) const
  {
    Bits in = 0;
    for (int i = 0; i < this->Count; ++i)
    {
      in |= static_cast<Bits>(part(this->Vertices[i].id)) << i;
    }
    ContourShape shape;
    for (int i = 0; i < this->Count; ++i)
    {
      const std::array<Bits, 3>& edges = this->Vertices[i].edges;
      const bool isIn = (in >> i & 1) != 0;
      const Bits earlier = edges[0] & (isIn ? in : ~in) & ((Bits{ 1 } << i) - 1);
      const Bits rim = edges[0] & ~edges[1];
      const bool isSingular = edges[2] != 0 || (rim != 0 && bitCount(rim) != 2);
      const ContourShape own = { 1 - bitCount(earlier), 0, isSingular ? 1 : 0 };
      shape += isIn ? own : -own;
    }
    for (const Bits triangle : this->Triangles)
    {
      shape.eulerCharacteristic += ((triangle & ~in) == 0 ? 1 : 0) - ((triangle & in) == 0 ? 1 : 0);
    }
    return shape;
  }

private:
  /// A set of the link's vertices.
  using Bits = std::uint64_t;

  struct Vertex
  {
    VertexId id;
    /// The other ends of its edges that have at least one, two and three triangles.
    std::array<Bits, 3> edges;
    std::uint8_t slot;
  };

  int placeOf(VertexId v)
  {
    const auto stops = [&](auto place) { return place == None || this->Vertices[place].id == v; };
    const auto slot = static_cast<std::uint8_t>(
      &probe(this->Slots.data(), this->Slots.size(), v, stops) - this->Slots.data());
    if (this->Slots[slot] == None)
    {
      this->Slots[slot] = this->Count;
      this->Vertices[this->Count++] = { v, {}, slot };
    }
    return this->Slots[slot];
  }

  void addTriangle(const std::array<int, 3>& places)
  {
    const Bits triangle = Bits{ 1 } << places[0] | Bits{ 1 } << places[1] | Bits{ 1 } << places[2];
    this->Triangles.push_back(triangle);
    for (const int place : places)
    {
      const Bits others = triangle ^ Bits { 1 } << place;
      std::array<Bits, 3>& edges = this->Vertices[place].edges;
      edges = { edges[0] | others, edges[1] | (edges[0] & others), edges[2] | (edges[1] & others) };
    }
  }

  /// A hash table of places in Vertices.
  std::array<int, 256> Slots{};
  std::array<Vertex, 64> Vertices{};
  int Count = 0;
  std::vector<Bits> Triangles;
};

}
