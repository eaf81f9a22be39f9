#pragma once

#include "Adapt/Scalars.h"

namespace isotopo
{

/// Which vertex each point is. There are as many vertices as points: where points are joined, some
/// vertices stay unused. An empty array stands for the identity.
struct Numbering
{
  Array<Index> vertexOfPoint, pointOfVertex;
  /// What each vertex is called in the outputs. They ascend.
  Array<VertexId> ids;

  VertexId vertexOf(VertexId point) const
  {
    return this->vertexOfPoint.empty() ? point : this->vertexOfPoint[point];
  }
  VertexId pointOf(VertexId v) const
  {
    return this->pointOfVertex.empty() ? v : this->pointOfVertex[v];
  }
  VertexId idOf(VertexId v) const { return this->ids.empty() ? v : this->ids[v]; }

  /// Out of range if there is none.
  VertexId vertexWithId(VertexId id) const;

  template <typename T>
  Array<T> byVertex(Array<T> ofPoints) const
  {
    return this->pointOfVertex.empty() ? std::move(ofPoints) : pick(ofPoints, this->pointOfVertex);
  }

  /// Puts the values and the gaps of the points into the order of the vertices.
  void apply(Scalars& scalars) const;
};

/// Numbers the vertices in the order of the points' ids, and joins points of one id. Gaps are
/// joined to nothing. The unused vertices come last, so the others are as far apart as in a serial
/// run.
Numbering numberByIds(const Array<VertexId>& ids, const Flags& gaps);

bool hasGlobalIds(const Blocks& blocks);

/// Throws an Error if one is negative.
Array<VertexId> readGlobalIds(const Blocks& blocks);

}
