#pragma once

#include "Base/Monitor.h"
#include "Domain/Field.h"
#include "Domain/Geometry.h"

namespace isotopo
{

struct SimplifiedField
{
  Array<double> values;
  /// The number of extrema below the threshold that cannot be removed; see tiltPlateaus().
  Index leftOver = 0;
};

/// Fills `values`, one for each vertex, with a field that has no minima or maxima of persistence
/// below `threshold`, and is within `threshold` of `field`. Returns the number of such extrema that
/// cannot be removed. Throws an Error if doubles are too coarse for that bound.
Index simplifyField(const Domain& domain, const Field& field, double threshold, Span<double> values,
  Monitor& monitor);

/// The same in the form of release 1.0. It does not read the geometry.
SimplifiedField simplifyField(const Domain& domain, const Field& field, const Geometry& geometry,
  double threshold, Monitor& monitor);

}
