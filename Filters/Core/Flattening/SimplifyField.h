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

/// A field without minima or maxima of persistence below `threshold`, within `threshold` of
/// `field`. Throws an Error if doubles are too coarse for that bound.
SimplifiedField simplifyField(const Domain& domain, const Field& field, const Geometry& geometry,
  double threshold, Monitor& monitor);

}
