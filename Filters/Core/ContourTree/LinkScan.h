#pragma once

#include "Base/Monitor.h"
#include "Domain/Domain.h"
#include "Domain/Field.h"

namespace isotopo
{

/// The first stage of Chiang and Lu's algorithm: the result of one pass over all vertices' links.
struct LinkScan
{
  /// An edge from a critical vertex into one component of its link.
  struct Seed
  {
    Index direction;
    /// The critical vertex at which the monotone path that starts this way ends, once known.
    Index end;
  };

  /// In `steps`, a vertex outside the domain.
  static constexpr Index Gap = std::numeric_limits<Index>::min();

  /// The vertices whose lower or upper link is empty or in several components, ascending.
  Array<SortKey> criticals;

  /// For each critical vertex, the neighbour of least id in each component.
  BySide<Lists<Seed>> seeds;

  /// For each side and vertex, the next step of a monotone path. A negative entry is `~direction`
  /// of a neighbour on that side. Any other is the index in `criticals` of the extremum at which
  /// the path ends. Any neighbour would do. On a grid it is the one whose own path is likeliest to
  /// have been followed already: that of least id below, and that of greatest id above.
  BySide<Array<Index>> steps;

  /// True if the scan has proved each component of the domain to be simply connected. That holds
  /// if, at each vertex, the neighbours of lesser id are connected within its link.
  bool simplyConnected = true;

  /// The vertices at which that may fail, ascending. Of those in a Mesh, it may have only some.
  Array<VertexId> junctions = {};

  /// Empty unless all paths have been followed. Then each seed has its end, and each entry of
  /// `steps` is Gap or a place in this list. It has the extrema, as indices in `criticals`. Those
  /// with close ids have close places, in an order that differs between runs.
  Array<Index> extrema = {};
};

LinkScan scanLinks(const Domain& domain, const Field& field, Monitor& monitor);

/// Only what a tree of some type needs. For a merge tree, `steps` is empty on the root's side, and
/// the components of a link on that side may count as one. Its scan tells nothing about loops.
LinkScan scanLinks(const Domain& domain, const Field& field, Monitor& monitor, TreeType type);

/// The same with all paths followed, which is quicker than following them afterwards. A merge tree
/// gets no seeds on its root's side.
LinkScan scanAndFollow(const Domain& domain, const Field& field, Monitor& monitor, TreeType type);

/// Follows the steps of one side from `v` to an extremum, and points every vertex on the way at it.
/// Threads may share the entries: all that write to one entry write the same value.
template <typename Model>
Index followSteps(const Model& domain, Index* entries, VertexId v)
{
  const auto load = [entries](
                      VertexId at) { return __atomic_load_n(entries + at, __ATOMIC_RELAXED); };
  const Index first = load(v);
  if (first >= 0 || first == LinkScan::Gap)
  {
    return first;
  }
  const VertexId next = domain.step(v, ~first);
  Index end = load(next);
  if (end >= 0) // The usual case.
  {
    __atomic_store_n(entries + v, end, __ATOMIC_RELAXED);
    return end;
  }
  for (VertexId at = next; end < 0; end = load(at))
  {
    at = domain.step(at, ~end);
  }
  for (Index step = first; step < 0; step = load(v))
  {
    __atomic_store_n(entries + v, end, __ATOMIC_RELAXED);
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
