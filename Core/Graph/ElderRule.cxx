#include "Graph/ElderRule.h"

#include "Base/Parallel.h"
#include "Graph/Candidates.h"

namespace isotopo
{
namespace
{

bool hasOneArcAtEachEnd(const Graph& graph, Side side)
{
  std::vector<bool> isTaken(graph.nodes.size());
  return std::none_of(graph.arcs.begin(), graph.arcs.end(), [&](const Arc& arc) {
    const bool wasTaken = isTaken[arc.end(side)];
    isTaken[arc.end(side)] = true;
    return wasTaken;
  });
}

/// What the elder rule finds at a node.
struct Descent
{
  /// The most extreme leaf beyond the node, which may be the node itself.
  Index leaf;
  /// The arc toward that leaf, and the one toward the root. None where there is no such arc.
  Index elderArc, rootArc;
};

class ElderRule
{
public:
  ElderRule(const Graph& tree, Side leafSide)
    : Tree(tree)
    , LeafSide(leafSide)
    , Nodes(tabulate<Descent>(tree.nodeCount(),
        [](Index node) {
          return Descent{ node, None, None };
        }))
    , LeafOfArc(tree.arcs.size())
    , OfLeaf(tree.nodes.size())
  {
    // The arcs are sorted by their lower ends, so this takes each after all those beyond it.
    const auto fromLeaves = [&](
                              Index i) { return leafSide == Lower ? i : tree.arcCount() - 1 - i; };
    for (Index i = 0; i < tree.arcCount(); ++i)
    {
      const Index a = fromLeaves(i);
      const Index soon = tree.arcs[fromLeaves(static_cast<Index>(ahead(i, 24, tree.arcs)))].up;
      fetchSoonToWrite(&this->Nodes[soon]);
      fetchSoonToWrite(&this->OfLeaf[soon]);
      Descent& child = this->Nodes[tree.arcs[a].end(leafSide)];
      Descent& parent = this->Nodes[this->rootEndOf(a)];
      const bool isElder = (child.leaf < parent.leaf) == (leafSide == Lower);
      parent.leaf = isElder ? child.leaf : parent.leaf;
      parent.elderArc = isElder ? a : parent.elderArc;
      child.rootArc = a;
      this->LeafOfArc[a] = child.leaf;
      this->OfLeaf[child.leaf] = a;
    }
  }

  Branches run(const Array<double>& values, Monitor& monitor)
  {
    monitor.poll();
    Branches branches{ this->listBranches(values), {} };
    monitor.poll();
    const auto isTrunk = [this](const Branch& branch) {
      return this->Nodes[branch.ends.end(opposite(this->LeafSide))].leaf ==
        branch.ends.end(this->LeafSide);
    };
    branches.trunkCount = this->Tree.nodeCount() - this->Tree.arcCount();
    if (!std::all_of(branches.list.begin(), branches.list.begin() + branches.trunkCount, isTrunk))
    {
      std::stable_partition(branches.list.begin(), branches.list.end(), isTrunk);
    }
    forEachIndex(countOf(branches.list),
      [&](Index b) { this->OfLeaf[branches.list[b].ends.end(this->LeafSide)] = b; });
    relabel(this->LeafOfArc, this->OfLeaf, this->LeafOfArc.data());
    branches.branchOfArc = std::move(this->LeafOfArc);
    return branches;
  }

private:
  Index rootEndOf(Index arc) const { return this->Tree.arcs[arc].end(opposite(this->LeafSide)); }

  /// The most important first. They are made in the order of the arcs, which reads the tree in
  /// sequence.
  Array<Branch> listBranches(const Array<double>& values) const
  {
    const Array<Candidate> candidates = this->listCandidates(values);
    const Array<Index> places = invert(descendingOrder(candidates), countOf(candidates));
    Array<Branch> branches(candidates.size());
    forEachIndex(candidates.size(), [&](std::size_t i) {
      fetchSoonToWrite(&branches[places[ahead(i, 16, places)]]);
      const Candidate& own = candidates[i];
      branches[places[i]] = { { this->Tree.arcs[own.edge].down, own.up }, own.importance,
        own.importance };
    });
    return branches;
  }

  /// A branch goes by its lowest arc.
  Array<Candidate> listCandidates(const Array<double>& values) const
  {
    Array<Index> lowestArcs(this->Tree.arcs.size());
    std::size_t count = 0;
    for (Index a = 0; a < this->Tree.arcCount(); ++a)
    {
      const Descent& below = this->Nodes[this->Tree.arcs[a].down];
      lowestArcs[count] = a;
      count += this->LeafSide == Lower ? below.elderArc == None
                                       : (below.elderArc != a) | (below.rootArc == None);
    }
    return tabulate<Candidate>(count, [&](std::size_t i) {
      const Index soon = this->LeafOfArc[lowestArcs[std::min(i + 16, count - 1)]];
      fetchSoon(&this->Tree.nodes[soon]);
      fetchSoon(&values[soon]);
      const Index a = lowestArcs[i];
      const Index leaf = this->LeafOfArc[a];
      const Arc ends{ this->Tree.arcs[a].down,
        this->LeafSide == Upper ? leaf : this->rootEndOf(this->OfLeaf[leaf]) };
      return Candidate::of(this->Tree, ends, a, heightBetween(values[ends.down], values[ends.up]));
    });
  }

  const Graph& Tree;
  Side LeafSide;
  Array<Descent> Nodes;
  Array<Index> LeafOfArc;
  /// For each leaf, the last arc of its branch; later, the branch's number.
  Array<Index> OfLeaf;
};

}

std::optional<Side> sideOfLeaves(const Graph& graph)
{
  for (const Side side : { Lower, Upper })
  {
    if (hasOneArcAtEachEnd(graph, side))
    {
      return side;
    }
  }
  return std::nullopt;
}

Branches decomposeByElderRule(
  const Graph& tree, Side leafSide, const Array<double>& values, Monitor& monitor)
{
  return ElderRule(tree, leafSide).run(values, monitor);
}

}
