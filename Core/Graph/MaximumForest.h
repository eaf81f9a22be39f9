#pragma once

#include "Base/Array.h"

namespace isotopo
{

/// Connectivity under insertion and expiry of links whose time of expiry is known when they are
/// inserted (Parsa, 2012). It keeps the spanning forest of the longest-lived links in a link-cut
/// tree, so that a link that expires never needs a replacement. Each operation takes amortised
/// logarithmic time.
class MaximumForest
{
public:
  Index addVertex();

  /// Removes the links that `vertex` owns. They must be the next to expire.
  void expireLinksOf(Index vertex);

  /// Precondition: no link is left at `vertex`.
  void removeVertex(Index vertex) { this->Unused.push_back(vertex); }

  /// Links two vertices until time `expiry`. If that closes a cycle, returns the soonest expiry on
  /// it, and otherwise None.
  Index link(Index owner, Index other, Index expiry);

  /// A number that stands for the component of `vertex` until that component is next changed.
  Index component(Index vertex);

  /// A bound on the numbers of vertices and components.
  Index capacity() const { return countOf(this->Nodes); }

private:
  /// A vertex or a link. Links are nodes too, so that they keep their expiry when a tree gets a new
  /// root.
  struct Node
  {
    BySide<Index> children;
    Index parent;
    Index expiry;
    /// The node that expires first in this splay subtree.
    Index soonest;
    /// The owner's list of links.
    Index nextLink;
    /// For a link in the forest, the end that does not own it.
    Index other;
    bool reversed;
  };

  Index addNode(Index expiry);
  bool isSplayRoot(Index x) const;
  void pushReversal(Index x);
  void updateSoonest(Index x);
  void rotate(Index x);
  void splay(Index x);
  void expose(Index x);
  void makeRoot(Index x);
  void detachExposedLink(Index link);

  Array<Node> Nodes;
  Array<Index> Unused;
  Array<Index> Path;
};

}
