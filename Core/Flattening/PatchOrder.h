#pragma once

#include "Base/Monitor.h"
#include "Flattening/NeighborList.h"

namespace isotopo
{

/// Orders a *patch*: a connected set of vertices of one value, which is to lie above the rest of
/// its plateau. Each of its vertices gets a neighbour before it and one after it. Only a patch with
/// nothing around it on one side keeps one extremum there.
class PatchOrder
{
public:
  /// The marks of a patch's vertices, and of all others of its value.
  static constexpr Index InPatch = -2;
  static constexpr Index Outside = -1;

  /// Touches only the marks of vertices that have the patch's value.
  PatchOrder(const Domain& domain, Span<const double> values, Array<Index>& marks, Monitor& monitor)
    : Neighbors(domain)
    , Values(values)
    , Numbers(marks)
    , Progress(monitor)
  {
  }

  /// Appends the patch of `start` in its new order, and leaves its marks at zero or more. Returns
  /// false if a part of the patch hangs by one vertex, and so keeps an extremum.
  bool appendPatch(Index start, Array<Index>& order);

private:
  static constexpr Index Listed = -3;
  static constexpr Index Source = 0;
  static constexpr Index Sink = 1;

  /// A vertex of the search tree, in preorder.
  struct Visit
  {
    Index vertex;
    Index parent;
    /// The earliest vertex that the subtree is joined to.
    Index low;
  };

  template <typename Visitor>
  void forEachInPatch(Index v, const Visitor& visit);
  void listMembers(Index start);
  Index farthestFrom(std::vector<Index> queue);
  void search();
  void number(Array<Index>& order);

  NeighborList Neighbors;
  Span<const double> Values;
  Array<Index>& Numbers;
  Monitor& Progress;
  Array<Index> Members;
  BySide<std::vector<Index>> Borders;
  Array<std::pair<Index, Index>> Stack;
  Array<Visit> Visits;
  Array<BySide<Index>> Chain;
  /// Where each ancestor lies, seen from the search.
  Array<Side> Facing;
};

}
