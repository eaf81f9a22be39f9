#include "Distributed/SeamTree/SeamTree.h"

#include "ContourTree/Gluing.h"
#include "Graph/Reduction.h"

#include <cassert>

namespace isotopo
{
namespace
{

/// The merge trees of a run of ranks. They are valid on any domain, unlike a contour tree.
struct Summary
{
  RankRange ranks{};
  Array<SortKey> nodes;
  Array<RankRange> rankRanges;
  BySide<Array<Arc>> arcs;

  Message toMessage() const
  {
    return pack(this->ranks, this->nodes, this->rankRanges, this->arcs[Lower], this->arcs[Upper]);
  }

  static Summary from(const Message& message)
  {
    Summary summary;
    unpack(message, summary.ranks, summary.nodes, summary.rankRanges, summary.arcs[Lower],
      summary.arcs[Upper]);
    return summary;
  }
};

constexpr TreeType mergeTreeOn(Side side)
{
  return side == Lower ? TreeType::Join : TreeType::Split;
}

/// Merges on the way up, and remembers enough to pass the anchors down again.
class Merger
{
public:
  Merger(TreeType type, Monitor& monitor)
    : Type(type)
    , Progress(monitor)
  {
  }

  Summary merge(const std::vector<Summary>& parts)
  {
    // The parts are runs of ranks that follow each other.
    assert(std::adjacent_find(parts.begin(), parts.end(), [](const Summary& a, const Summary& b) {
      return a.ranks[Upper] + 1 != b.ranks[Lower];
    }) == parts.end());
    std::vector<TreePart> trees;
    std::transform(parts.begin(), parts.end(), std::back_inserter(trees), [](const Summary& part) {
      return TreePart{ part.nodes, { part.arcs[Lower], part.arcs[Upper] } };
    });
    GluedTrees glued = glueTrees(trees, this->Type, this->Progress);
    Summary merged{ { parts.front().ranks[Lower], parts.back().ranks[Upper] }, {}, {}, {} };
    const Array<RankRange> rankRanges = rankRangesOf(parts, glued);
    const Array<Index> kept = chooseNodes(glued, rankRanges, merged.ranks);
    merged.nodes = pick(glued.nodes, kept);
    merged.rankRanges = pick(rankRanges, kept);

    Step& step = this->Steps.emplace_back(Step{ std::move(glued.nodeMaps), {} });
    for (const Side side : { Lower, Upper })
    {
      if (hasLeavesOn(this->Type, side))
      {
        step.anchors[side] = invert(kept, countOf(glued.nodes));
        this->Parents[side] = splice(glued.parents[side], kept, step.anchors[side]);
        merged.arcs[side] = combineMergeTrees(this->Parents, mergeTreeOn(side), this->Progress);
      }
    }
    return merged;
  }

  /// Undoes the last merge: from the anchors of its nodes to those of its parts' nodes.
  std::vector<Anchors> split(const Anchors& merged)
  {
    assert(!this->Steps.empty());
    const Step step = std::move(this->Steps.back());
    this->Steps.pop_back();
    std::vector<Anchors> parts(step.nodeMaps.size());
    for (const Side side : { Lower, Upper })
    {
      for (std::size_t p = 0; p < parts.size() && hasLeavesOn(this->Type, side); ++p)
      {
        for (const Index node : step.nodeMaps[p])
        {
          assert(
            step.anchors[side][node] != None && merged[side][step.anchors[side][node]] != None);
          parts[p][side].push_back(merged[side][step.anchors[side][node]]);
        }
      }
    }
    return parts;
  }

  /// The merge trees of the last result.
  const BySide<Array<Index>>& parents() const { return this->Parents; }

private:
  struct Step
  {
    Lists<Index> nodeMaps;
    Anchors anchors;
  };

  static Array<RankRange> rankRangesOf(const std::vector<Summary>& parts, const GluedTrees& glued)
  {
    Array<RankRange> rankRanges(glued.nodes.size(), RankRange{ MaximumIndex, 0 });
    for (std::size_t p = 0; p < parts.size(); ++p)
    {
      for (std::size_t node = 0; node < parts[p].nodes.size(); ++node)
      {
        widen(rankRanges[glued.nodeMaps[p][node]], parts[p].rankRanges[node]);
      }
    }
    return rankRanges;
  }

  /// A node goes once no rank outside the run needs it and it is regular in each merge tree.
  static Array<Index> chooseNodes(
    const GluedTrees& glued, const Array<RankRange>& rankRanges, const RankRange& ranks)
  {
    std::vector<bool> stays(rankRanges.size());
    for (const Array<Index>& parents : glued.parents)
    {
      Array<Index> childCounts(parents.size(), 0);
      for (const Index parent : parents)
      {
        if (parent != None)
        {
          ++childCounts[parent];
        }
      }
      for (std::size_t node = 0; node < parents.size(); ++node)
      {
        stays[node] = stays[node] || parents[node] == None || childCounts[node] != 1;
      }
    }
    Array<Index> kept;
    for (Index node = 0; node < countOf(rankRanges); ++node)
    {
      if (stays[node] || rankRanges[node][Lower] < ranks[Lower] ||
        rankRanges[node][Upper] > ranks[Upper])
      {
        kept.push_back(node);
      }
    }
    return kept;
  }

  /// Returns the merge tree on the kept nodes. On entry, `anchors` has the new index of each kept
  /// node. Each other node then gets that of the nearest kept node toward the leaves.
  static Array<Index> splice(
    const Array<Index>& parents, const Array<Index>& kept, Array<Index>& anchors)
  {
    Array<Index> result(kept.size());
    for (Index node = 0; node < countOf(kept); ++node)
    {
      Index parent = parents[kept[node]];
      for (; parent != None && anchors[parent] == None; parent = parents[parent])
      {
        anchors[parent] = node;
      }
      result[node] = parent == None ? None : anchors[parent];
    }
    return result;
  }

  TreeType Type;
  Monitor& Progress;
  std::vector<Step> Steps;
  BySide<Array<Index>> Parents;
};

Anchors anchorsFrom(const Message& message)
{
  Anchors anchors;
  unpack(message, anchors[Lower], anchors[Upper]);
  return anchors;
}

}

SeamTree glueSeamTrees(Team& team, const SeamTreePart& part, TreeType type, Monitor& monitor)
{
  assert(std::is_sorted(part.nodes.begin(), part.nodes.end()));
  assert(part.rankRanges.size() == part.nodes.size());
  Merger merger(type, monitor);
  const Summary own = merger.merge(
    { { { team.rank(), team.rank() }, part.nodes, part.rankRanges, { part.arcs, part.arcs } } });
  const Summary whole = Summary::from(team.reduce(own.toMessage(), [&](const Messages& messages) {
    std::vector<Summary> parts;
    std::transform(messages.begin(), messages.end(), std::back_inserter(parts), Summary::from);
    return merger.merge(parts).toMessage();
  }));

  SeamTree seamTree;
  Array<Index> themselves;
  if (team.isRoot())
  {
    assert(whole.ranks[Lower] == 0 && whole.ranks[Upper] == team.size() - 1);
    Reduction sorted = reduce(whole.nodes, combineMergeTrees(merger.parents(), type, monitor));
    seamTree.tree = std::move(sorted.graph);
    themselves = std::move(sorted.nodeMap);
  }
  unpack(team.broadcast(pack(seamTree.tree.nodes, seamTree.tree.arcs)), seamTree.tree.nodes,
    seamTree.tree.arcs);
  const Message anchors =
    team.spread(pack(themselves, themselves), [&](const Message& message, int /*count*/) {
      Messages messages;
      for (const Anchors& one : merger.split(anchorsFrom(message)))
      {
        messages.push_back(pack(one[Lower], one[Upper]));
      }
      return messages;
    });
  seamTree.anchors = std::move(merger.split(anchorsFrom(anchors))[0]);
  return seamTree;
}

}
