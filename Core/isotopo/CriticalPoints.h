#pragma once

#include "isotopo/Input.h"

namespace isotopo::api
{

struct CriticalPoint
{
  VertexId vertex;
  double value;
  CriticalType type;
  /// The numbers of components that its lower and its higher neighbours form.
  Index lowerComponents, upperComponents;
  bool onBoundary;
};

/// The minima, maxima and saddles, in ascending order. `includeBoundaryExtrema` adds the points
/// that are extrema only within the boundary. Throws an Error unless a grid is Simplicial.
std::vector<CriticalPoint> criticalPoints(const Domain& domain, Numbers values,
  bool includeBoundaryExtrema = option::IncludeBoundaryExtrema.as<bool>());

}
