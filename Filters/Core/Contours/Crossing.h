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

  struct Hash
  {
    std::size_t operator()(const Crossing& edge) const
    {
      constexpr Key Golden = 0x9e3779b97f4a7c15;
      const Key mixed =
        (static_cast<Key>(edge.below) * Golden + static_cast<Key>(edge.above)) * Golden;
      return mixed ^ mixed >> 32;
    }
  };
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
