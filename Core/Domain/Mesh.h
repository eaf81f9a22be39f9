#pragma once

#include "Domain/Unstructured.h"
#include "Domain/VisitOrder.h"

#include <algorithm>

namespace isotopo
{

/// A loop over a simplex's corners that is unrolled for the usual case, a tetrahedron.
template <typename T, typename Visitor>
inline void forEachCorner(Span<const T> corners, const Visitor& visit)
{
  if (corners.size() == 4)
  {
    visit(corners[0]);
    visit(corners[1]);
    visit(corners[2]);
    visit(corners[3]);
    return;
  }
  for (const T corner : corners)
  {
    visit(corner);
  }
}

/// Whether a simplex lists a vertex twice, and so has fewer dimensions. It does not branch.
inline bool repeatsCorner(Span<const Index> corners)
{
  if (corners.size() == 4)
  {
    const auto same = [corners](int a, int b) { return corners[a] == corners[b] ? 1 : 0; };
    return (same(0, 1) | same(0, 2) | same(0, 3) | same(1, 2) | same(1, 3) | same(2, 3)) != 0;
  }
  std::ptrdiff_t repeats = 0;
  for (const Index& corner : corners)
  {
    repeats += std::count(corners.begin(), &corner, corner);
  }
  return repeats > 0;
}

/// A simplicial complex of any dimension. It need not be a manifold or connected, and its simplices
/// may differ in dimension. A model of the domain concept in Domain.h.
class Mesh : public Unstructured
{
public:
  static constexpr bool StoresSimplices = true;

  /// `corners` holds `dimension` + 1 vertices for each simplex; a smaller simplex repeats some.
  /// Simplices that are a single vertex, repeat another or are a face of another are dropped.
  /// Throws an Error on an id out of range. The simplices should be arranged for `order`.
  /// `labels` is null, or has an entry for each simplex, which is dropped with it.
  Mesh(VertexId vertexCount, int dimension, Array<Index> corners, VisitOrder order = {},
    Array<VertexId>* labels = nullptr);

  const VisitOrder& order() const { return this->Order; }

  VertexId vertexCount() const { return static_cast<VertexId>(this->Stars.size()); }
  int dimension() const { return static_cast<int>(this->Width) - 1; }
  Index simplexCount() const { return static_cast<Index>(this->Corners.size() / this->Width); }
  bool contains(VertexId v) const { return !this->star(v).empty(); }
  bool mayBeOnBoundary(VertexId v) const { return this->contains(v); }
  VertexId layerSize() const { return this->vertexCount(); }

  Span<const Index> simplex(Index s) const
  {
    return { &this->Corners[s * this->Width], this->Width };
  }

  const Array<Index>& corners() const { return this->Corners; }

  /// Whether all simplices have the mesh's dimension.
  bool isPure() const { return this->IsPure; }

  /// The simplices that have `v`, in ascending order.
  Span<const Index> star(VertexId v) const { return this->Stars[this->Order.turnOf(v)]; }

  /// Calls `loop` with a function that does what simplex() does. It is for the hottest loops, which
  /// are thus compiled once more for tetrahedra, and keep the mesh's members in registers.
  template <typename Loop>
  void withSimplices(const Loop& loop) const
  {
    const auto ofWidth = [corners = this->Corners.data()](auto width) {
      return [=](Index s) { return Span<const Index>(corners + s * width, width); };
    };
    this->Width == 4 ? loop(ofWidth(std::integral_constant<std::size_t, 4>()))
                     : loop(ofWidth(this->Width));
  }

  template <typename Visitor>
  void forEachSimplex(VertexId v, const Visitor& visit) const
  {
    this->forEachRow(this->Corners.data(), this->Width, v, visit);
  }

  /// Visits the star of `v` in any table that has a row of `width` entries for each simplex.
  template <typename T, typename Width, typename Visitor>
  void forEachRow(const T* table, Width width, VertexId v, const Visitor& visit) const
  {
    // Where the simplices are in no order, a pass over all stars would wait for each to come from
    // memory.
    const Span<const Index> own = this->star(v);
    const Index* const end = this->Stars.items.data() + this->Stars.items.size();
    const std::ptrdiff_t lead = std::min<std::ptrdiff_t>(64, end - own.end());
    for (const Index& s : own)
    {
      fetchSoon(table + (&s)[lead] * width);
      visit(Span<const T>(table + s * width, width));
    }
  }

  template <typename Visitor>
  void forEachSimplex(VertexId v, VertexId w, const Visitor& visit) const
  {
    // The smaller star keeps a walk around a vertex of huge degree linear.
    if (this->star(w).size() < this->star(v).size())
    {
      std::swap(v, w);
    }
    // Matches are gathered in a mask, as a branch for each simplex would often be mispredicted.
    const Span<const Index> all = this->star(v);
    for (std::size_t first = 0; first < all.size(); first += 64)
    {
      std::uint64_t matches = 0;
      for (std::size_t i = first; i < std::min(all.size(), first + 64); ++i)
      {
        bool found = false;
        forEachCorner(this->simplex(all[i]), [&](Index corner) { found |= corner == w; });
        matches |= static_cast<std::uint64_t>(found) << (i - first);
      }
      for (; matches != 0; matches &= matches - 1)
      {
        visit(this->simplex(all[first + lowestBit(matches)]));
      }
    }
  }

  template <typename Visitor>
  void forEachNeighbor(VertexId v, Side /*side*/, const Visitor& visit) const
  {
    this->forEachSimplex(v, [&](Span<const Index> corners) {
      forEachCorner(corners, [&](Index w) {
        if (w != v)
        {
          visit(VertexId{ w });
        }
      });
    });
  }

private:
  bool covers(Index s, Index face) const;
  bool isRedundant(Index s) const;
  Array<Index> findSuspects() const;
  void drop(const Array<Index>& simplices, Array<VertexId>* labels);

  std::size_t Width;
  Array<Index> Corners;
  VisitOrder Order;
  /// By turn.
  Lists<Index> Stars;
  bool IsPure = true;
};

/// Only a Mesh may be visited in another order than that of its ids.
template <typename Model>
VertexId turnIn(const Model& /*domain*/, VertexId v)
{
  return v;
}
inline VertexId turnIn(const Mesh& mesh, VertexId v)
{
  return mesh.order().turnOf(v);
}

template <typename Model>
VertexId vertexAtTurn(const Model& /*domain*/, VertexId turn)
{
  return turn;
}
inline VertexId vertexAtTurn(const Mesh& mesh, VertexId turn)
{
  return mesh.order().vertexAt(turn);
}

}
