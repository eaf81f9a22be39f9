#include "Evolution/Window.h"

#include "Graph/Branches.h"
#include "Graph/Reduction.h"

namespace isotopo
{
namespace
{

/// `arcs`, with holes where simplification by persistence prunes them.
Array<Arc> persistentArcs(
  const Array<Rank>& nodes, Array<Arc> arcs, const Field& type, double threshold, Monitor& monitor)
{
  if (threshold <= 0)
  {
    return arcs;
  }
  const Reduction tree = reduce(nodes, arcs);
  const Array<double> values = tabulate<double>(
    tree.graph.nodeCount(), [&](Index node) { return type.valueOf(tree.graph.nodes[node].key); });
  const Branches branches = decompose(tree.graph, values, Regions(), Measure::Persistence, monitor);
  const Index kept = branches.countKept(threshold, 0);
  for (std::size_t a = 0; a < arcs.size(); ++a)
  {
    arcs[a] = arcs[a].exists() && branches.branchOfArc[tree.arcMap[a]] < kept ? arcs[a] : NoArc;
  }
  return arcs;
}

}

Window::Window(IndexSettings settings, std::vector<StepRecord> records, double minimumPersistence,
  Monitor& monitor)
  : Settings(std::move(settings))
  , Records(std::move(records))
{
  const Field type = Field::ofType(this->Settings.valueType);
  std::vector<TreePart> parts;
  for (Index step = 0; step < this->stepCount(); ++step)
  {
    const auto& [slice, slab] = this->Records[step];
    this->SliceArcs.push_back(
      persistentArcs(slice.tree.nodes, slice.tree.arcs, type, minimumPersistence, monitor));
    if (step > 0)
    {
      parts.push_back(
        { slab.nodes, { slab.arcs, slab.arcs }, (step - 1) * this->Settings.vertexCount() });
    }
  }
  this->Glued = glueTrees(parts, TreeType::Contour, monitor);
  this->Arcs = combineMergeTrees(this->Glued.parents, TreeType::Contour, monitor);
  this->Forest = rootForest(countOf(this->nodes()), this->Arcs);
  this->KeptArcs = persistentArcs(this->nodes(), this->Arcs, type, minimumPersistence, monitor);
}

Index Window::slabNodeOf(Index slab, Index step, Index node) const
{
  const auto [key, vertex] = this->Records[step].slice.tree.nodes[node];
  const Index found = findRank(this->Records[slab].slab.nodes,
    { key, vertex + (step == slab ? this->Settings.vertexCount() : 0) });
  if (found == None)
  {
    throw Error("Two records of the index do not fit together. Empty the IndexDirectory.");
  }
  return found;
}

Array<Index> Window::countPieces(Index step) const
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

Array<Index> Window::countContacts(Array<Index> Slab::*changes) const
{
  Array<Index> sums(this->nodes().size(), 0);
  for (Index step = 1; step < this->stepCount(); ++step)
  {
    const Array<Index>& own = this->Records[step].slab.*changes;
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

std::vector<bool> Window::meetConstraints(const Query& query, const Array<Index>& atWalls) const
{
  std::vector<bool> meets(this->Arcs.size(), true);
  const auto demand = [&meets](const Array<Index>& counts, Index least, Index most) {
    for (std::size_t a = 0; a < counts.size(); ++a)
    {
      if (counts[a] < least || (most >= 0 && counts[a] > most))
      {
        meets[a] = false;
      }
    }
  };
  for (const auto& [step, least, most] : query.constraints)
  {
    demand(this->countPieces(step), least, most);
  }
  demand(atWalls, 0, query.avoidBoundary ? 0 : None);
  if (query.avoidBox)
  {
    demand(this->countContacts(&Slab::boxChanges), 0, 0);
  }
  if (query.minimumLifeSpan > 0)
  {
    Array<Index> lifeSpans(this->Arcs.size(), 0);
    for (Index step = 0; step < this->stepCount(); ++step)
    {
      const Array<Index> counts = this->countPieces(step);
      std::transform(counts.begin(), counts.end(), lifeSpans.begin(), lifeSpans.begin(),
        [](Index count, Index sum) { return sum + (count > 0 ? 1 : 0); });
    }
    demand(lifeSpans, query.minimumLifeSpan, None);
  }
  return meets;
}

Matches Window::find(const Query& query) const
{
  const Array<Index> atFirst = this->countPieces(0);
  const Array<Index> atLast = this->countPieces(this->stepCount() - 1);
  const Array<Index> atWalls = this->countContacts(&Slab::boundaryChanges);
  const std::vector<bool> meets = this->meetConstraints(query, atWalls);

  // Only the arcs that match go on, but a fork ends a match even if its other arcs do not match.
  const Array<Degree> degrees = degreesOf(countOf(this->nodes()), this->KeptArcs);
  const Array<Arc> matching = tabulate<Arc>(
    this->Arcs.size(), [&](std::size_t a) { return meets[a] ? this->KeptArcs[a] : NoArc; });
  const auto rowOf = [&](Index a) { return std::tuple(atFirst[a], atLast[a], atWalls[a] > 0); };
  const Reduction rows =
    reduce(this->nodes(), matching, {}, [&](Index node, Index below, Index above) {
      return degrees[node] != Degree{ 1, 1 } || rowOf(below) != rowOf(above);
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
