#include "ContourTree/MergeTrees.h"

#include <numeric>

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

/// For each node of a merge tree, whether it is a leaf, a saddle or a root. A lone node is none.
Array<std::uint8_t> markCriticalNodes(const Array<Index>& parents)
{
  Array<std::uint8_t> marks(parents.size(), 0);
  for (const Index parent : parents)
  {
    if (parent != None)
    {
      marks[parent] = marks[parent] == 0 ? 1 : 2;
    }
  }
  std::transform(marks.begin(), marks.end(), parents.begin(), marks.begin(),
    [](std::uint8_t childCount, Index parent) { return childCount != (parent == None ? 0 : 1); });
  return marks;
}

/// The merge tree of the nodes that `nodeMap` keeps. Its leaves are on `side`.
Array<Index> skipDroppedNodes(
  Array<Index> parents, Side side, const Array<Index>& nodeMap, Index keptCount)
{
  // One more entry takes the writes of the dropped nodes, which spares a branch.
  Array<Index> kept(keptCount + std::size_t{ 1 });
  Array<Index>& nearestKept = parents;
  for (Index i = 0; i < countOf(parents); ++i)
  {
    const Index node = side == Upper ? i : countOf(parents) - 1 - i;
    const Index parent = parents[node] == None ? None : nearestKept[parents[node]];
    const Index own = nodeMap[node];
    kept[own == None ? keptCount : own] = parent;
    nearestKept[node] = own == None ? parent : own;
  }
  kept.pop_back();
  return kept;
}

/// Puts the arcs that exist into the order of a Graph.
Array<Arc> inGraphOrder(Index nodeCount, const Array<Arc>& arcs)
{
  Lists<Arc> above = groupInto<Arc>(nodeCount, [&](const auto& emit) {
    for (const Arc& arc : arcs)
    {
      if (arc.exists())
      {
        emit(arc.down, arc);
      }
    }
  });
  forEachIndex(nodeCount, [&](Index node) {
    if (above.sizeOf(node) > 1)
    {
      std::sort(above[node].begin(), above[node].end(), [](Arc a, Arc b) { return a.up < b.up; });
    }
  });
  return std::move(above.items);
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

ReducedTree keepNodes(const Array<SortKey>& nodes, const Array<std::uint8_t>& marks)
{
  constexpr Index ChunkSize = 1 << 14;
  std::vector<Index> keptBefore = { 0 };
  for (auto first = marks.begin(); first != marks.end();)
  {
    const auto last = first + std::min<std::ptrdiff_t>(ChunkSize, marks.end() - first);
    keptBefore.push_back(std::accumulate(std::exchange(first, last), last, keptBefore.back()));
  }
  ReducedTree tree{ {}, Array<Index>(nodes.size()) };
  tree.graph.nodes.resize(keptBefore.back());
  forEachChunk(countOf(nodes), ChunkSize, [&](std::int64_t first, std::int64_t last) {
    Index next = keptBefore[first / ChunkSize];
    const Index end = keptBefore[first / ChunkSize + 1];
    for (std::int64_t node = first; node < last; next += marks[node++])
    {
      tree.nodeMap[node] = next | (marks[node] - 1); // None if it goes.
      if (next < end)
      {
        tree.graph.nodes[next] = nodes[node];
      }
    }
  });
  return tree;
}

ReducedTree reduceMergeTrees(Array<SortKey> nodes, BySide<Array<Index>> parents, TreeType type,
  Monitor& monitor, const std::function<void(const ReducedTree&)>& meanwhile)
{
  const auto forEachTree = [type](const auto& work) {
    const auto run = [&](Side side) { hasLeavesOn(type, side) ? work(side) : void(); };
    inParallel([&] { run(Lower); }, [&] { run(Upper); });
  };
  BySide<Array<std::uint8_t>> marks;
  forEachTree([&](Side side) { marks[side] = markCriticalNodes(parents[side]); });

  const auto isMarked = [&](Side side, std::size_t node) {
    return marks[side].empty() ? 0 : marks[side][node];
  };
  ReducedTree tree = keepNodes(nodes, tabulate<std::uint8_t>(nodes.size(), [&](std::size_t node) {
    return isMarked(Lower, node) | isMarked(Upper, node);
  }));
  const Index count = tree.graph.nodeCount();
  discard(nodes);

  forEachTree([&](Side side) {
    parents[side] = skipDroppedNodes(std::move(parents[side]), side, tree.nodeMap, count);
  });
  const auto combine = [&] {
    tree.graph.arcs = inGraphOrder(count, combineMergeTrees(parents, type, monitor));
    tree.graph.seeds.assign(tree.graph.arcs.size(), None);
  };
  meanwhile ? inParallel(combine, [&] { meanwhile(tree); }) : combine();
  return tree;
}

}
