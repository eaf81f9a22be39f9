#include "Evolution/Window.h"

#include "Graph/Branches.h"
#include "Graph/PathMarker.h"
#include "Graph/Reduction.h"

namespace isotopo
{
namespace
{

void requireFit(bool fits)
{
  if (!fits)
  {
    throw Error("The records of the index do not fit together. Empty the IndexDirectory.");
  }
}

/// `arcs`, with holes where simplification by persistence prunes them.
Array<Arc> persistentArcs(const Array<SortKey>& nodes, Array<Arc> arcs, const Field& type,
  double threshold, Monitor& monitor)
{
  if (threshold <= 0)
  {
    return arcs;
  }
  const Reduction tree = reduce(nodes, arcs);
  const Array<double> values = valuesOfNodes(tree.graph.nodes, type);
  const Branches branches = decompose(tree.graph, values, Regions(), Measure::Persistence, monitor);
  const Index kept = branches.countKept(threshold, 0);
  for (std::size_t a = 0; a < arcs.size(); ++a)
  {
    arcs[a] = arcs[a].exists() && branches.branchOfArc[tree.arcMap[a]] < kept ? arcs[a] : NoArc;
  }
  return arcs;
}

}

Matches::Matches(std::vector<Match> matches, Lists<Index> arcs)
  : list(std::move(matches))
  , paths(std::move(arcs))
{
}

Matches::Matches(const Matches& other)
  : list(other.list)
  , paths(other.paths)
{
  for (Match& match : this->list)
  {
    if (!match.arcs.empty())
    {
      const std::ptrdiff_t offset = match.arcs.data() - other.paths.items.data();
      match.arcs = { this->paths.items.data() + offset, match.arcs.size() };
    }
  }
}

Window::Window(IndexSettings settings, std::vector<StepRecord> records, double minimumPersistence,
  Monitor& monitor)
  : Settings(std::move(settings))
  , Records(std::move(records))
  , ThickSlices(this->Records.size())
  , SliceArcs(this->Records.size())
{
  const Field type = Field::ofType(this->Settings.valueType);
  std::vector<TreePart> parts(this->Records.size() - 1);
  forEachChunk(this->stepCount(), 1, [&](std::int64_t step, std::int64_t /*end*/) {
    monitor.poll();
    const auto& [slice, thickSlice] = this->Records[step];
    this->SliceArcs[step] =
      persistentArcs(slice.tree.nodes, slice.tree.arcs, type, minimumPersistence, monitor);
    if (step > 0)
    {
      this->ThickSlices[step] = this->listThickSliceNodes(static_cast<Index>(step));
      parts[step - 1] = { this->ThickSlices[step].nodes, { thickSlice.arcs, thickSlice.arcs },
        (step - 1) * this->Settings.vertexCount() };
    }
  });
  this->Glued = glueTrees(parts, TreeType::Contour, monitor);
  this->Arcs = combineMergeTrees(this->Glued.parents, TreeType::Contour, monitor);
  this->Glued.parents = {};
  inParallel([&] { this->Forest = rootForest(countOf(this->nodes()), this->Arcs); },
    [&] {
      this->KeptArcs = persistentArcs(this->nodes(), this->Arcs, type, minimumPersistence, monitor);
      this->KeptDegrees = degreesOf(countOf(this->nodes()), this->KeptArcs);
    });
  requireFit(this->Forest.order.size() + 1 == this->nodes().size());
}

Window::ThickSliceNodes Window::listThickSliceNodes(Index step) const
{
  const std::array<const Array<SortKey>*, 3> lists = { &this->Records[step - 1].slice.tree.nodes,
    &this->Records[step].slice.tree.nodes, &this->Records[step].thickSlice.ownNodes };
  ThickSliceNodes thickSlice{
    Array<SortKey>(lists[0]->size() + lists[1]->size() + lists[2]->size()), {}
  };
  const VertexId later = this->Settings.vertexCount();
  const auto head = [&](int i) {
    const std::size_t next = thickSlice.places[i].size();
    return next == lists[i]->size()
      ? SortKey{ std::numeric_limits<Key>::max(), 2 * later }
      : SortKey{ (*lists[i])[next].key, (*lists[i])[next].vertex + (i == 1 ? later : 0) };
  };
  std::array<SortKey, 3> heads = { head(0), head(1), head(2) };
  bool fits = thickSlice.nodes.size() == this->Records[step].thickSlice.arcs.size() + 1;
  for (Index node = 0; node < countOf(thickSlice.nodes); ++node)
  {
    const auto i = static_cast<int>(std::min_element(heads.begin(), heads.end()) - heads.begin());
    fits = fits && (node == 0 || thickSlice.nodes[node - 1] < heads[i]);
    thickSlice.places[i].push_back(node);
    thickSlice.nodes[node] = std::exchange(heads[i], head(i));
  }
  requireFit(fits);
  return thickSlice;
}

Array<Index> Window::countContours(Index step) const
{
  Array<Index> changes(this->nodes().size(), 0);
  const Array<Degree> degrees =
    degreesOf(this->Records[step].slice.tree.nodeCount(), this->SliceArcs[step]);
  for (Index node = 0; node < countOf(degrees); ++node)
  {
    changes[this->nodeOf(step, node)] = degrees[node][Upper] - degrees[node][Lower];
  }
  Array<Index> counts(this->Arcs.size(), 0);
  solveCounts(this->Forest, std::move(changes), counts);
  return counts;
}

Array<Index> Window::countContacts(Array<Index> ThickSlice::*changes) const
{
  Array<Index> sums(this->nodes().size(), 0);
  for (Index step = 1; step < this->stepCount(); ++step)
  {
    const Array<Index>& own = this->Records[step].thickSlice.*changes;
    const Span<const Index> nodeMap = this->Glued.nodeMaps[step - 1];
    for (std::size_t node = 0; node < own.size(); ++node)
    {
      sums[nodeMap[node]] += own[node];
    }
  }
  Array<Index> counts(this->Arcs.size(), 0);
  solveCounts(this->Forest, std::move(sums), counts);
  return counts;
}

// An arc of a step's tree runs along a path of the space-time tree, all of whose arcs meet that
// step.
Array<Index> Window::findOutermostSteps(Side side) const
{
  Array<Index> steps(this->Arcs.size(), None);
  PathMarker marker(this->Forest);
  for (Index i = 0; i < this->stepCount(); ++i)
  {
    const Index step = side == Lower ? i : this->stepCount() - 1 - i;
    for (const Arc& contour : this->SliceArcs[step])
    {
      if (contour.exists())
      {
        marker.mark({ this->nodeOf(step, contour.down), this->nodeOf(step, contour.up) },
          [&](Index arc) { steps[arc] = step; });
      }
    }
  }
  return steps;
}

Array<Index> Window::measureLifeSpans() const
{
  BySide<Array<Index>> steps;
  inParallel([&] { steps[Lower] = this->findOutermostSteps(Lower); },
    [&] { steps[Upper] = this->findOutermostSteps(Upper); });
  return tabulate<Index>(this->Arcs.size(), [&](std::size_t a) {
    return steps[Lower][a] == None ? 0 : steps[Upper][a] - steps[Lower][a] + 1;
  });
}

Array<Arc> Window::meetConstraints(const Query& query, const RowCounts& known) const
{
  Array<Arc> arcs = this->KeptArcs;
  const auto demand = [&arcs](const Array<Index>& counts, Index least, Index most) {
    forEachIndex(arcs.size(), [&](std::size_t a) {
      arcs[a] = counts[a] < least || (most >= 0 && counts[a] > most) ? NoArc : arcs[a];
    });
  };
  for (const auto& [step, least, most] : query.constraints)
  {
    if (step == 0 || step == this->stepCount() - 1)
    {
      demand(step == 0 ? known.atFirst : known.atLast, least, most);
    }
    else
    {
      demand(this->countContours(step), least, most);
    }
  }
  demand(known.atWalls, 0, query.avoidBoundary ? 0 : None);
  if (query.avoidBox)
  {
    demand(this->countContacts(&ThickSlice::boxChanges), 0, 0);
  }
  if (query.minimumLifeSpan > 0)
  {
    demand(this->measureLifeSpans(), query.minimumLifeSpan, None);
  }
  return arcs;
}

Matches Window::find(const Query& query) const
{
  RowCounts counts;
  inParallel(
    [&] {
      counts.atFirst = this->countContours(0);
      counts.atLast = this->countContours(this->stepCount() - 1);
    },
    [&] { counts.atWalls = this->countContacts(&ThickSlice::boundaryChanges); });
  const Array<Arc> matching = this->meetConstraints(query, counts);

  // Only the arcs that match go on, but a fork ends a match even if its other arcs do not match.
  const auto rowOf = [&](Index a) {
    return std::tuple(counts.atFirst[a], counts.atLast[a], counts.atWalls[a] > 0);
  };
  const Reduction rows =
    reduce(this->nodes(), matching, {}, [&](Index node, Index below, Index above) {
      return this->KeptDegrees[node] != Degree{ 1, 1 } || rowOf(below) != rowOf(above);
    });

  Matches matches{ {}, groupInto<Index>(rows.graph.arcs.size(), [&](const auto& emit) {
                    for (Index a = 0; a < countOf(matching); ++a)
                    {
                      if (matching[a].exists())
                      {
                        emit(rows.arcMap[a], a);
                      }
                    }
                  }) };
  const Field type = Field::ofType(this->Settings.valueType);
  for (Index row = 0; row < rows.graph.arcCount(); ++row)
  {
    const Key low = rows.graph.nodes[rows.graph.arcs[row].down].key;
    const Key high = rows.graph.nodes[rows.graph.arcs[row].up].key;
    const auto [first, last, touches] = rowOf(rows.firstArc[row]);
    if (low < high)
    {
      matches.list.push_back({ type.valueOf(low), type.valueOf(high), first, last, touches,
        std::as_const(matches.paths)[row] });
    }
  }
  std::stable_sort(matches.list.begin(), matches.list.end(), [](const Match& a, const Match& b) {
    return heightBetween(a.low, a.high) > heightBetween(b.low, b.high);
  });
  return matches;
}

}
