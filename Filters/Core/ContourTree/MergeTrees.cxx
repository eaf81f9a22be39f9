#include "ContourTree/MergeTrees.h"

namespace isotopo
{
namespace
{

Arc arcFromLeaf(Index leaf, Index parent, Side side)
{
  if (parent == None)
  {
    return NoArc;
  }
  return side == Lower ? Arc{ leaf, parent } : Arc{ parent, leaf };
}

/// A merge tree from which nodes are taken out. A node keeps the XOR of its children, which is its
/// only child when that is needed.
class ShrinkingTree
{
public:
  void load(const Array<Index>& parents)
  {
    this->Nodes.assign(parents.size(), Node{ None, 0, 0 });
    for (Index node = 0; node < countOf(parents); ++node)
    {
      const Index parent = this->Nodes[node].parent = parents[node];
      if (parent != None)
      {
        ++this->Nodes[parent].childCount;
        this->Nodes[parent].children ^= node;
      }
    }
  }

  Index childCount(Index node) const { return this->Nodes[node].childCount; }

  /// Returns the leaf's parent.
  Index removeLeaf(Index leaf)
  {
    const Index parent = this->Nodes[leaf].parent;
    if (parent == None)
    {
      throw Error("The join and split trees do not fit together: the domain has a loop.");
    }
    --this->Nodes[parent].childCount;
    this->Nodes[parent].children ^= leaf;
    return parent;
  }

  /// Takes out a node that has one child.
  void splice(Index node)
  {
    const auto [parent, count, child] = std::exchange(this->Nodes[node], Node{ None, 0, 0 });
    this->Nodes[child].parent = parent;
    if (parent != None)
    {
      this->Nodes[parent].children ^= node ^ child;
    }
  }

private:
  struct Node
  {
    Index parent, childCount, children;
  };
  Array<Node> Nodes;
};

// A leaf of the contour tree is a leaf of one merge tree with one child in the other.
Array<Arc> peelLeaves(const BySide<Array<Index>>& parents, Monitor& monitor)
{
  BySide<ShrinkingTree> trees;
  inParallel(
    [&] { trees[Lower].load(parents[Lower]); }, [&] { trees[Upper].load(parents[Upper]); });
  const auto isLeaf = [&](Index node) {
    return trees[Lower].childCount(node) + trees[Upper].childCount(node) == 1;
  };
  Array<Arc> arcs(parents[Lower].size(), NoArc);
  for (Index start = 0; start < countOf(arcs); ++start)
  {
    monitor.pollAt(start);
    for (Index node = start; node <= start && isLeaf(node);)
    {
      const Side side = trees[Lower].childCount(node) == 0 ? Lower : Upper;
      const Index parent = trees[side].removeLeaf(node);
      trees[opposite(side)].splice(node);
      arcs[node] = arcFromLeaf(node, parent, side);
      node = parent;
    }
  }
  return arcs;
}

}

Array<Arc> combineMergeTrees(const BySide<Array<Index>>& parents, TreeType type, Monitor& monitor)
{
  if (type == TreeType::Contour)
  {
    return peelLeaves(parents, monitor);
  }
  const Side side = type == TreeType::Join ? Lower : Upper;
  return tabulate<Arc>(countOf(parents[side]),
    [&](Index node) { return arcFromLeaf(node, parents[side][node], side); });
}

}
