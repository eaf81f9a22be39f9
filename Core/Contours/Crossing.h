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

/// In the triangle of `edge` and a third vertex, `corner`, the other edge that the level crosses.
inline Crossing crossingToward(
  const Crossing& edge, VertexId corner, const Field& field, const SortKey& level)
{
  return field.sideOf(corner, level) == Lower ? Crossing{ corner, edge.above }
                                              : Crossing{ edge.below, corner };
}

}
