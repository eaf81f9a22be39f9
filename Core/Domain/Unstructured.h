#pragma once

#include "Base/Types.h"

namespace isotopo
{

/// The members of the domain concept that Mesh and ImplicitMesh share. A direction is the id of the
/// neighbour to which it leads.
struct Unstructured
{
  static constexpr bool StepsByMoves = false;

  static VertexId step(VertexId /*v*/, Index direction) { return direction; }
  static Index directionTo(VertexId /*v*/, VertexId neighbor)
  {
    return static_cast<Index>(neighbor);
  }
  static Unstructured walker() { return {}; }
  static bool isSurelyConnected() { return false; }
  static bool hasFewDirections() { return true; }
};

}
