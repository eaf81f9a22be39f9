#pragma once

#include "isotopo/Input.h"

namespace isotopo::api
{

struct SimplifiedField
{
  std::vector<double> values;
  /// The number of extrema below the threshold that no field can be rid of. They lie on plateaus of
  /// infinite values, or in parts of a mesh that are attached by a single point.
  Index extremaLeft = 0;
};

/// Removes the minima and maxima of a persistence below `threshold`, and changes no value by more
/// than `threshold`. Throws an Error unless a grid is Simplicial.
SimplifiedField simplify(const Domain& domain, Numbers values, double threshold);

}
