// It is the level-set sweep of Doraiswamy and Natarajan, on graphs instead of triangles.
//
// 1. Each part's graph is cut into *strands*: its chords, and the monotone chains of its forest.
// 2. An arc of a joint runs along a few strands of each of its two parts, however many nodes it
//    passes. That makes a few *ties*, each of which holds two strands together for a range of
//    levels.
// 3. A sweep over the nodes keeps the components of the strands and ties at its level. Those are
//    the contours of the whole.
#include "Reeb/GraphMerge.h"

#include "Base/DisjointSets.h"
#include "Base/Parallel.h"
#include "Graph/Chains.h"
#include "Graph/MaximumForest.h"

namespace isotopo
{
namespace
{

void requireMergeable(bool fits)
{
  if (!fits)
  {
    throw Error("The Reeb graphs of the parts do not fit together.");
  }
}

/// Where a path ends on a strand, as a united node.
struct Leg
{
  Index strand, top;
};

/// The strands of one part. Their numbers start with that of its first arc among all parts' arcs,
/// plus the number of parts before it: a forest has at most one chain more than it has arcs.
class Strands : private Chains
{
public:
  Strands(const GraphPart& part, Index first)
    : Chains(Graph{ Array<SortKey>(part.nodeMap.size()),
        withoutChords(part.graph->arcs, part.graph->chords), {} })
    , Part(part)
    , First(first)
    , OfArcs(tabulate<Index>(countOf(part.graph->arcs),
        [&](Index a) { return first + this->chainOf(part.graph->arcs[a]); }))
  {
    for (Index i = 0; i < countOf(part.graph->chords); ++i)
    {
      this->OfArcs[part.graph->chords[i]] = first + countOf(this->List) + i;
    }
  }

  Index ofArc(Index a) const { return this->OfArcs[a]; }

  /// The way of a guest's arc, from the bottom up.
  void listLegs(const Embedding& guest, Index a, const Arc& ends, std::vector<Leg>& legs) const
  {
    legs.clear();
    this->Part.graph->follow(
      guest, a, ends, [&](const Arc& path) { this->addLegs(path, legs); },
      [&](Index chord) {
        legs.push_back(
          { this->OfArcs[chord], this->Part.nodeMap[this->Part.graph->arcs[chord].up] });
      });
  }

private:
  /// A chain's number is greater than its ancestors', so the path leaves the greater one.
  void addLegs(Arc path, std::vector<Leg>& legs) const
  {
    auto place = static_cast<std::ptrdiff_t>(legs.size());
    while (path.down != path.up)
    {
      const Index low = this->chainOf(path.down);
      const Index high = this->chainOf(path.up);
      const Index top = low > high ? this->List[low].exit : path.up;
      legs.insert(
        legs.begin() + place, { this->First + std::max(low, high), this->Part.nodeMap[top] });
      place += low >= high ? 1 : 0;
      path = low >= high ? Arc{ top, path.up } : Arc{ path.down, this->List[high].exit };
    }
  }

  GraphPart Part;
  Index First;
  Array<Index> OfArcs;
};

struct Tie
{
  std::array<Index, 2> strands;
  Arc range;
  Index joint, arc;
};

Array<Tie> tiesOf(const Joint& joint, Index number, const std::vector<GraphPart>& parts,
  const std::vector<std::optional<Strands>>& strands)
{
  Array<Tie> ties;
  std::array<std::vector<Leg>, 2> legs;
  for (Index a = 0; a < countOf(joint.arcs); ++a)
  {
    for (const int i : { 0, 1 })
    {
      strands[joint.parts[i]]->listLegs(*joint.embeddings[i], a, joint.arcs[a], legs[i]);
    }
    Index level = parts[joint.parts[0]].nodeMap[joint.embeddings[0]->nodes[joint.arcs[a].down]];
    for (auto one = legs[0].begin(), other = legs[1].begin();
         one != legs[0].end() && other != legs[1].end();)
    {
      const Index top = std::min(one->top, other->top);
      requireMergeable(level < top);
      ties.push_back({ { one->strand, other->strand }, { level, top }, number, a });
      level = top;
      one += one->top == top ? 1 : 0;
      other += other->top == top ? 1 : 0;
    }
  }
  return ties;
}

/// An arc of a part.
struct StrandArc
{
  Index strand, part, arc;
};

class StrandSweep
{
public:
  StrandSweep(Index strandCount, Lists<Tie> ties, MergedGraph& merged)
    : Ties(std::move(ties))
    , Merged(merged)
    , Forest(strandCount)
    , OpenArcs(strandCount, None)
    , Current(strandCount, StrandArc{ None, None, None })
    , Below(this->Ties.size())
    , FirstEnds(strandCount, None)
    , NextEnds(checkedIndex(2 * this->Ties.items.size(), "arcs in the graphs of its parts"))
    , Marks(strandCount, None)
  {
  }

  /// A tie begins and ends only where one of its strands has a node. So the contours that change at
  /// a node are those of the parts' arcs there.
  void pass(Index node, Span<const Index> ending, Span<const StrandArc> starting)
  {
    this->endArcs(node, ending);
    this->Forest.expire(node);
    for (auto t = this->Ties.offsets[node]; t < this->Ties.offsets[node + 1]; ++t)
    {
      this->addTie(static_cast<Index>(t));
    }
    const Index firstArc = checkedIndex(this->Merged.arcs.size(), "arcs");
    for (const StrandArc& start : starting)
    {
      this->Current[start.strand] = start;
      if (Index& arc = this->OpenArcs[this->Forest.component(start.strand)]; arc < firstArc)
      {
        arc = countOf(this->Merged.arcs);
        this->Merged.arcs.push_back({ node, None });
      }
    }
  }

private:
  /// The contour of greatest priority is most likely the largest. It comes first, and so is no
  /// chord.
  void endArcs(Index node, Span<const Index> ending)
  {
    std::vector<Index>& contours = this->Contours;
    contours.clear();
    for (const Index strand : ending)
    {
      const Index contour = this->Forest.component(strand);
      requireMergeable(this->OpenArcs[contour] != None);
      const Index top = std::exchange(this->Merged.arcs[this->OpenArcs[contour]].up, node);
      requireMergeable(top == None || top == node);
      if (top == None)
      {
        contours.push_back(contour);
      }
    }
    if (contours.size() > 1)
    {
      std::sort(contours.begin(), contours.end(), [](Index a, Index b) {
        return MaximumForest::priorityOf(a) > MaximumForest::priorityOf(b);
      });
    }
    for (const Index contour : contours)
    {
      if (const Index arc = this->OpenArcs[contour];
          !this->Below.unite(this->Merged.arcs[arc].down, node))
      {
        this->addChord(arc, contour, node);
      }
    }
  }

  void addTie(Index t)
  {
    const Tie& tie = this->Ties.items[t];
    this->Forest.link(tie.strands[0], tie.strands[1], tie.range.up);
    for (const Index end : { 2 * t, 2 * t + 1 })
    {
      this->NextEnds[end] = std::exchange(this->FirstEnds[tie.strands[end % 2]], end);
    }
  }

  /// Searches the contour just below `node` for its strands and ties.
  void addChord(Index chord, Index contour, Index node)
  {
    this->Merged.chords.push_back(chord);
    this->Marks[contour] = chord;
    for (std::vector<Index> stack{ contour }; !stack.empty();)
    {
      const Index strand = stack.back();
      stack.pop_back();
      const StrandArc& current = this->Current[strand];
      requireMergeable(current.arc != None);
      this->Merged.ofParts[current.part].push_back({ current.arc, chord });
      this->forEachTie(strand, node, [&](const Tie& tie, Index side) {
        if (side == 0)
        {
          this->Merged.ofJoints[tie.joint].push_back({ tie.arc, chord });
        }
        if (std::exchange(this->Marks[tie.strands[1 - side]], chord) != chord)
        {
          stack.push_back(tie.strands[1 - side]);
        }
      });
    }
  }

  /// Those that last until `node`. The others are dropped from the strand's list.
  template <typename Visitor>
  void forEachTie(Index strand, Index node, const Visitor& visit)
  {
    for (Index* end = &this->FirstEnds[strand]; *end != None;)
    {
      if (const Tie& tie = this->Ties.items[*end / 2]; tie.range.up < node)
      {
        *end = this->NextEnds[*end];
      }
      else
      {
        visit(tie, *end % 2);
        end = &this->NextEnds[*end];
      }
    }
  }

  /// By the node at which they begin.
  Lists<Tie> Ties;
  MergedGraph& Merged;
  MaximumForest Forest;
  /// For each contour, which is named by a strand, its arc of the whole.
  Array<Index> OpenArcs;
  Array<StrandArc> Current;
  /// The components of the whole graph below the level.
  DisjointSets Below;
  /// For each strand, a linked list of its ends of ties. Tie t has the ends 2t and 2t + 1.
  Array<Index> FirstEnds, NextEnds;
  /// For each strand, the last chord on which it was found.
  Array<Index> Marks;
  std::vector<Index> Contours;
};

/// Calls `visit(arc, ends)` for all arcs of all parts, with united nodes as the ends.
template <typename Visitor>
void forEachStrandArc(const std::vector<GraphPart>& parts,
  const std::vector<std::optional<Strands>>& strands, const Visitor& visit)
{
  for (Index p = 0; p < countOf(parts); ++p)
  {
    const auto& [graph, nodeMap] = parts[p];
    for (Index a = 0; a < countOf(graph->arcs); ++a)
    {
      visit(StrandArc{ strands[p]->ofArc(a), p, a },
        Arc{ nodeMap[graph->arcs[a].down], nodeMap[graph->arcs[a].up] });
    }
  }
}

Lists<Tie> listTies(Index nodeCount, const std::vector<GraphPart>& parts,
  const std::vector<Joint>& joints, const std::vector<std::optional<Strands>>& strands)
{
  std::vector<Array<Tie>> ofJoints(joints.size());
  forEachChunk(countOf(joints), 1, [&](std::int64_t j, std::int64_t /*end*/) {
    ofJoints[j] = tiesOf(joints[j], static_cast<Index>(j), parts, strands);
  });
  return groupInto<Tie>(nodeCount, [&](const auto& emit) {
    for (const Array<Tie>& ties : ofJoints)
    {
      std::for_each(ties.begin(), ties.end(), [&](const Tie& tie) { emit(tie.range.down, tie); });
    }
  });
}

}

MergedGraph mergeGraphs(Index nodeCount, const std::vector<GraphPart>& parts,
  const std::vector<Joint>& joints, Monitor& monitor)
{
  std::vector<Index> firsts = { 0 };
  for (const GraphPart& part : parts)
  {
    firsts.push_back(
      checkedIndex(firsts.back() + part.graph->arcs.size() + 1, "arcs in the graphs of its parts"));
  }
  std::vector<std::optional<Strands>> strands(parts.size());
  forEachChunk(countOf(parts), 1, [&](std::int64_t p, std::int64_t /*end*/) {
    monitor.poll();
    strands[p].emplace(parts[p], firsts[p]);
  });
  Lists<Tie> ties;
  Lists<Index> ending;
  Lists<StrandArc> starting;
  inParallel([&] { ties = listTies(nodeCount, parts, joints, strands); },
    [&] {
      ending = groupInto<Index>(nodeCount, [&](const auto& emit) {
        forEachStrandArc(parts, strands,
          [&](const StrandArc& arc, const Arc& ends) { emit(ends.up, arc.strand); });
      });
      starting = groupInto<StrandArc>(nodeCount, [&](const auto& emit) {
        forEachStrandArc(
          parts, strands, [&](const StrandArc& arc, const Arc& ends) { emit(ends.down, arc); });
      });
    });
  strands.clear();

  MergedGraph merged{ {}, {}, std::vector<Array<Passage>>(parts.size()),
    std::vector<Array<Passage>>(joints.size()) };
  StrandSweep sweep(firsts.back(), std::move(ties), merged);
  for (Index node = 0; node < nodeCount; ++node)
  {
    monitor.pollAt(node);
    sweep.pass(node, std::as_const(ending)[node], std::as_const(starting)[node]);
  }
  requireMergeable(std::none_of(
    merged.arcs.begin(), merged.arcs.end(), [](const Arc& arc) { return arc.up == None; }));
  std::sort(merged.chords.begin(), merged.chords.end());
  std::for_each(merged.ofParts.begin(), merged.ofParts.end(), sortPassages);
  std::for_each(merged.ofJoints.begin(), merged.ofJoints.end(), sortPassages);
  return merged;
}

}
