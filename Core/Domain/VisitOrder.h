#pragma once

#include "Base/Array.h"
#include "Domain/Point.h"

#include <memory>

namespace isotopo
{

/// The order in which passes over a mesh take its vertices. A vertex's *turn* is its place in that
/// order. It changes no result, since ids alone name the vertices and break their ties.
class VisitOrder
{
public:
  /// By id.
  VisitOrder() = default;

  /// `vertices` has each once.
  explicit VisitOrder(Array<Index> vertices);

  /// By id, unless the cells, of `width` corners each, are scattered. Then it is the order in which
  /// a plane meets the points, which may be null. A pass then finds its neighbours in the cache,
  /// and on a convex mesh, each vertex's earlier neighbours are connected.
  static VisitOrder suitedTo(Span<const Index> corners, int width, const Array<Point>* points);

  bool isById() const { return this->Turns == nullptr; }
  Index vertexAt(VertexId turn) const
  {
    return this->isById() ? static_cast<Index>(turn) : this->Vertices[turn];
  }
  Index turnOf(VertexId v) const { return this->isById() ? static_cast<Index>(v) : this->Turns[v]; }

  /// Puts cells roughly in the order of their corners' turns. `labels` has one entry for each cell,
  /// which moves with it, or is null. Precondition: the corners are in range.
  void arrange(Span<Index> corners, int width, Array<VertexId>* labels = nullptr) const;

private:
  std::shared_ptr<const std::array<Array<Index>, 2>> Storage;
  const Index *Vertices = nullptr, *Turns = nullptr;
};

}
