// A sequence of collapses in the form in which users store it. docs/hierarchy-format.md defines it.
#pragma once

#include "Decimation/Decimation.h"

#include <string>

namespace isotopo
{

struct Hierarchy
{
  static constexpr int Version = 1;

  /// For each vertex: the number of collapses before its own, and the vertex onto which it moves.
  /// Both are None if it stays.
  Array<Index> orders, targets;
  /// For each vertex, the largest error of a collapse up to its own, or -1.
  Array<double> errors;
  /// Of these, only the metric, preserveTopology and flatBoundary are stored.
  DecimationOptions options;
  /// Hashes of the simplices with the orders and targets, and of all real numbers.
  std::uint32_t cellDigest, numberDigest;
  /// Weighted sums of the real numbers, which rounding changes little.
  Array<double> sums;
};

Hierarchy makeHierarchy(const Mesh& mesh, const Field& field, const Geometry& geometry,
  const CollapseSequence& sequence, const DecimationOptions& options);

/// Throws an Error unless the hierarchy was made for this mesh and field. If a writer has rounded
/// the numbers since, each collapse must pass its checks again.
CollapseSequence restoreSequence(const Hierarchy& hierarchy, const Domain& mesh, const Field& field,
  const Geometry& geometry, Monitor& monitor);

/// Throws the Error for a hierarchy that cannot be replayed.
[[noreturn]] void refuseHierarchy(const std::string& cause);

}
