#pragma once

#include "Domain/Field.h"

namespace isotopo
{

/// An edge that a level crosses: a point of the level set.
struct Crossing
{
  VertexId below, above;

  VertexId end(Side side) const { return side == Lower ? this->below : this->above; }
  friend bool operator==(const Crossing& a, const Crossing& b)
  {
    return a.below == b.below && a.above == b.above;
  }
};

/// The crossing that shares a triangle with `edge` and has `corner`, a third vertex of it.
/// `level` stands for the gap just above its vertex.
inline Crossing crossingToward(
  const Crossing& edge, VertexId corner, const Field& field, const Rank& level)
{
  return field.sideOf(corner, level) == Lower ? Crossing{ corner, edge.above }
                                              : Crossing{ edge.below, corner };
}

}
