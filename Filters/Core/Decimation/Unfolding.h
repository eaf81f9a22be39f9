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
  /// The most that the field has moved anywhere, and the smallest gap between the input's values.
  /// The first is the less unless doubles have no room for that.
  double largestMove, smallestGap;
  /// Multiple saddles that no refinement can unfold, as the domain is no manifold there.
  Index leftOver;
};

/// Splits edges at the multiple saddles until each saddle is simple: its link has three components,
/// or four inside a surface, where that is the least that a saddle can have.
UnfoldedMesh unfoldSaddles(const Domain& mesh, const Field& field, Monitor& monitor);

}
