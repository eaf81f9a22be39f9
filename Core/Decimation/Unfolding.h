#pragma once

#include "Base/Monitor.h"
#include "Domain/Domain.h"
#include "Domain/Field.h"

namespace isotopo
{

/// A vertex `weight` of the way along an edge from `a` to `b`, either of which may be new itself.
struct EdgeSplit
{
  Index a, b;
  double weight;
};

struct UnfoldedMesh
{
  /// The input's vertices come first, and then one for each split.
  Domain mesh;
  Array<EdgeSplit> splits;
  Array<double> values;
  /// The largest change of the field anywhere, and the smallest difference between two of the
  /// input's values. The change is less than that difference, unless doubles are too coarse to
  /// allow it.
  double largestMove, smallestGap;
  /// The number of multiple saddles that cannot be unfolded, because the domain is no manifold
  /// there.
  Index leftOver;
};

/// Splits edges at the multiple saddles until each saddle is simple: its link has three components,
/// or four inside a surface, where that is the least that a saddle can have.
UnfoldedMesh unfoldSaddles(const Domain& mesh, const Field& field, Monitor& monitor);

}
