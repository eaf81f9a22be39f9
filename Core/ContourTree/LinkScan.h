#pragma once

#include "Base/Monitor.h"
#include "Domain/Domain.h"
#include "Domain/Field.h"

namespace isotopo
{

/// What all phases of a scan have.
struct CriticalVertices
{
  /// An edge from a critical vertex into one component of its link.
  struct Seed
  {
    Index direction;
    /// The critical vertex at which the monotone path that starts this way ends, once known.
    Index end;
  };

  /// In the arrays of all vertices, one outside the domain.
  static constexpr Index Gap = std::numeric_limits<Index>::min();

  /// The vertices whose lower or upper link is empty or in several components, ascending.
  Array<SortKey> criticals;

  /// For each critical vertex, the neighbour of least id in each component.
  BySide<Lists<Seed>> seeds;
};

/// The result of one pass over all vertices' links.
struct LinkScan : CriticalVertices
{

  /// For each side and vertex, the next step of a monotone path. A negative entry is `~direction`
  /// of a neighbour on that side. Any other is the index in `criticals` of the extremum at which
  /// the path ends. Any neighbour would do. On a grid it is the one whose own path is likeliest to
  /// have been followed already: that of least id below, and that of greatest id above.
  BySide<Array<Index>> steps;

  /// True if the scan has proved each component of the domain to be simply connected. That holds
  /// if, at each vertex, the neighbours of an earlier turn are connected within its link.
  bool simplyConnected = true;

  /// The vertices at which that may fail, ascending. Of those in a Mesh, it may have only some.
  Array<VertexId> junctions = {};
};

/// A scan whose paths have all been followed. Each seed has its end.
struct FollowedPaths : CriticalVertices
{
  /// For each side and vertex, Gap or the number of the extremum at which its path ends.
  BySide<Array<Index>> ends;

  /// For each such number, the index in `criticals`. It is empty if the numbers are those indices.
  /// Extrema with close ids have close numbers, in an order that differs between runs.
  Array<Index> extrema;
};

/// It has only what a tree of the type needs. For a merge tree, `steps` is empty on the root's
/// side, and the components of a link on that side may count as one. A saddle at which nothing
/// merges may be left out. Its scan tells nothing about loops.
LinkScan scanLinks(
  const Domain& domain, const Field& field, Monitor& monitor, TreeType type = TreeType::Contour);

/// Precondition: the scan is that of a contour tree.
FollowedPaths followPaths(const Domain& domain, LinkScan scan, Monitor& monitor);

/// Both at once, which is quicker than one after the other. A merge tree
/// gets no seeds on its root's side.
FollowedPaths scanAndFollow(
  const Domain& domain, const Field& field, Monitor& monitor, TreeType type);

/// Follows the steps of one side from `v` to an extremum, and points every vertex on the way at it.
/// Threads may share the entries: all that write to one entry write the same value.
template <typename Model>
Index followSteps(const Model& domain, Index* entries, VertexId v)
{
  const auto load = [entries](VertexId at) { return loadShared(entries[at]); };
  const Index first = load(v);
  if (first >= 0 || first == LinkScan::Gap)
  {
    return first;
  }
  const VertexId next = domain.step(v, ~first);
  Index end = load(next);
  if (end >= 0) // The usual case.
  {
    storeShared(entries[v], end);
    return end;
  }
  for (VertexId at = next; end < 0; end = load(at))
  {
    at = domain.step(at, ~end);
  }
  for (Index step = first; step < 0; step = load(v))
  {
    storeShared(entries[v], end);
    v = domain.step(v, ~step);
  }
  return end;
}

template <typename Model>
Index followSteps(const Model& domain, Array<Index>& steps, VertexId v)
{
  return followSteps(domain, steps.data(), v);
}

/// Does so for all vertices, with the `steps` of one side.
void followAllPaths(const Domain& domain, Array<Index>& steps, Side side, Monitor& monitor);

/// The same on each side that has steps.
void followAllPaths(const Domain& domain, BySide<Array<Index>>& steps, Monitor& monitor);

}
