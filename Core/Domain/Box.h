#pragma once

#include "Domain/Field.h"
#include "Domain/Grid.h"

#include <functional>

namespace isotopo
{

/// A box of a grid's vertices: along each axis, from `first` to `last`, both included.
struct Box
{
  std::vector<VertexId> first, last;

  static Box whole(const std::vector<VertexId>& extents);

  std::vector<VertexId> extents() const;
  VertexId vertexCount() const;
  bool empty() const { return this->vertexCount() == 0; }
  Box intersect(const Box& other) const;

  /// This box's vertex `v`, as a vertex of `outer`.
  VertexId vertexIn(const Box& outer, VertexId v) const;

  /// The vertex of this box that `outer` calls `v`, or None.
  VertexId vertexFrom(const Box& outer, VertexId v) const;

  /// Calls `visit` with the first vertex of each row, as this box and as `outer` number it.
  void forEachRow(const Box& outer,
    const std::function<void(VertexId own, VertexId inOuter, VertexId length)>& visit) const;

  /// The box as a grid whose simplices are those that it has inside `outer`. Precondition: it has
  /// more than one vertex.
  Grid gridIn(const Box& outer, Connectivity connectivity) const;

  /// A copy of the box's part of an array on `outer`, whose items have `size` bytes.
  Array<std::byte> cut(const Box& outer, const std::byte* items, std::size_t size) const;
  /// The reverse of cut(): copies the box's `part` into `items`.
  void paste(const Box& outer, const std::byte* part, std::byte* items, std::size_t size) const;

  friend bool operator==(const Box& a, const Box& b)
  {
    return a.first == b.first && a.last == b.last;
  }
};

}
