#pragma once

#include "Base/Parallel.h"
#include "Domain/Patches.h"

namespace isotopo
{

/// Which vertex each point is. There are as many vertices as points: where points are joined, some
/// vertices stay unused. An empty array stands for the identity. Where the cells are the
/// vertices, read "cell" for "point".
struct Numbering
{
  Array<Index> vertexOfPoint, pointOfVertex;
  /// What each vertex is called in the outputs. They ascend.
  Array<VertexId> ids;
  /// Instead of `vertexOfPoint`, where only a few points are not their own vertex. They ascend.
  Array<Patches::Copy> copies = {};
  /// Instead of `ids`: each vertex is called as its point, in whatever order those are.
  bool goesByPoints = false;

  VertexId vertexOf(VertexId point) const
  {
    const auto copy = this->firstCopyFrom(point);
    return copy != this->copies.end() && copy->vertex == point ? copy->original
      : this->vertexOfPoint.empty()                            ? point
                                                               : this->vertexOfPoint[point];
  }

  /// Calls `visit(point, vertex)` for the points from `first` to `last`.
  template <typename Visitor>
  void forEachVertex(VertexId first, VertexId last, const Visitor& visit) const
  {
    for (auto copy = this->firstCopyFrom(first); first < last; ++copy)
    {
      const VertexId end =
        copy == this->copies.end() ? last : std::min<VertexId>(last, copy->vertex);
      for (; first < end; ++first)
      {
        visit(first, this->vertexOfPoint.empty() ? first : this->vertexOfPoint[first]);
      }
      if (first == last)
      {
        return;
      }
      visit(first++, copy->original);
    }
  }

  Array<Patches::Copy>::const_iterator firstCopyFrom(VertexId point) const
  {
    return std::partition_point(this->copies.begin(), this->copies.end(),
      [point](const Patches::Copy& copy) { return copy.vertex < point; });
  }

  VertexId pointOf(VertexId v) const
  {
    return this->pointOfVertex.empty() ? v : this->pointOfVertex[v];
  }
  VertexId idOf(VertexId v) const
  {
    return this->goesByPoints ? this->pointOf(v) : this->ids.empty() ? v : this->ids[v];
  }

  /// Out of range if there is none.
  VertexId vertexWithId(VertexId id) const
  {
    if (this->goesByPoints)
    {
      return id >= 0 && id < countOf(this->vertexOfPoint) ? this->vertexOfPoint[id] : None;
    }
    const auto found = std::lower_bound(this->ids.begin(), this->ids.end(), id);
    return this->ids.empty()                     ? id
      : found != this->ids.end() && *found == id ? found - this->ids.begin()
                                                 : None;
  }

  template <typename T>
  Array<T> byVertex(Array<T> ofPoints) const
  {
    return this->pointOfVertex.empty() ? std::move(ofPoints) : pick(ofPoints, this->pointOfVertex);
  }
};

}
