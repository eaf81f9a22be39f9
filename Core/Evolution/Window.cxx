// Szymczak, "Subdomain aware contour trees and contour evolution in time-dependent scalar fields".
//
// 1. TimeIndex keeps a StepRecord for each step: its tree, and how that joins the step before.
// 2. WindowGraphs merges the records of a run of steps into the tree of space and time.
// 3. This file counts each step's contours on that tree's arcs, and finds those that meet a query.
// 4. Tracks follows one match through the steps.
//
// Where contours may form loops, the trees are Reeb graphs: see GraphRecord and WindowLoops.
#include "Evolution/Window.h"

#include "Contours/Selection.h"
#include "Evolution/StepSimplification.h"
#include "Graph/Branches.h"
#include "Graph/PathMarker.h"
#include "Graph/Reduction.h"

#include <cmath>
#include <numeric>

namespace isotopo
{

double Match::isovalueAt(double position) const
{
  return std::max(
    isovalueBetween(this->low, this->high, position), std::nextafter(this->low, INFINITY));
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

Window::Window(
  std::shared_ptr<const WindowGraphs> graphs, double minimumPersistence, Monitor& monitor)
  : Graphs(std::move(graphs))
  , Keys(rangeOfField(this->nodes(), this->settings()))
{
  if (minimumPersistence <= 0)
  {
    return;
  }
  this->SliceArcs.resize(this->stepCount());
  forEachChunk(this->stepCount() + 1, 1, [&](std::int64_t task, std::int64_t /*end*/) {
    monitor.poll();
    if (task == 0)
    {
      this->simplifyWhole(minimumPersistence);
      return;
    }
    const Graph& tree = this->Graphs->records[task - 1].slice.tree;
    this->SliceArcs[task - 1] = this->persistentArcs(tree.nodes, tree.arcs, minimumPersistence);
  });
}

BySide<double> Window::finiteRange() const
{
  return finiteRangeOf(this->nodes(), this->settings());
}

// Doubles cannot tell all 64-bit integers apart, so the level may miss the range by a little.
Index Window::arcAt(const Match& match, const SortKey& level) const
{
  const auto crosses = [&](Index a) {
    return !(level < this->nodes()[this->arcs()[a].down]) &&
      level < this->nodes()[this->arcs()[a].up];
  };
  return *std::find_if(match.arcs.begin(), match.arcs.end() - 1, crosses);
}

bool Window::hasLoops() const
{
  const std::vector<SpaceTimeGraph>& slices = this->Graphs->thickSlices;
  return !this->Graphs->whole.chords.empty() ||
    std::any_of(slices.begin(), slices.end(),
      [](const SpaceTimeGraph& slice) { return !slice.chords.empty(); });
}

/// The chords by which paths are known would not outlast straightening. So where there are loops,
/// a small one only loses a side, and folds stay.
Straightened Window::persistentArcs(
  const Array<SortKey>& nodes, Array<Arc> arcs, double threshold) const
{
  const Field type = Field::ofType(this->settings().valueType);
  const Array<double> values = tabulate<double>(
    nodes.size(), [&](std::size_t node) { return type.valueOf(this->clampKey(nodes[node].key)); });
  Reduction tree = reduce(nodes, arcs);
  const Array<double> ownValues = pick(values, invert(tree.nodeMap, tree.graph.nodeCount()));
  const Persistence pairs(tree.graph, ownValues);
  const Branches branches = pairs.branches();
  const Index kept = branches.countKept(threshold, 0);
  Array<Arc>& left = tree.graph.arcs;
  const bool straightens = !this->hasLoops();
  for (std::size_t a = 0; a < left.size() && !straightens; ++a)
  {
    const Index branch = branches.branchOfArc[a];
    left[a] = branch >= kept && pairs.pairs()[branch].isLoop() ? NoArc : left[a];
  }
  left = withoutForest(
    left, hangingTrees(tree.graph, { branches.list.data(), static_cast<std::size_t>(kept) }));
  for (std::size_t a = 0; a < arcs.size(); ++a)
  {
    arcs[a] = arcs[a].exists() && left[tree.arcMap[a]].exists() ? arcs[a] : NoArc;
  }
  return straightens ? straighten(nodes, values, arcs, kept, keepEveryNode)
                     : Straightened{ arcs, {}, {} };
}

/// The arcs that are left out stay in the graph, since a step's kept arcs may run along them.
void Window::simplifyWhole(double threshold)
{
  const SpaceTimeGraph& given = this->Graphs->whole;
  Straightened kept = this->persistentArcs(given.nodes, given.arcs, threshold);
  this->KeptArcs = kept.arcs;
  if (kept.models.empty())
  {
    return;
  }
  for (Index a = 0; a < countOf(given.arcs); ++a)
  {
    kept.arcs[a] = kept.heirs[a] == a ? given.arcs[a] : NoArc;
  }
  WindowGraphs& straight = this->Straight.emplace();
  straight.whole = { { given.nodes, std::move(kept.arcs), {} }, given.steps };
  straight.forest = straight.whole.forest();
  const Embedding identity{ tabulate<Index>(
    countOf(given.nodes), [](Index node) { return node; }) };
  for (const auto contacts : { &WindowGraphs::atWalls, &WindowGraphs::inBox })
  {
    ArcSums<Index> sums(straight.whole);
    for (Index a = 0; a < countOf(given.arcs); ++a)
    {
      if (given.arcs[a].exists())
      {
        sums.add(identity, a, given.arcs[a], (*this->Graphs.*contacts)[a]);
      }
    }
    straight.*contacts = sums.solve(straight.forest);
  }
}

// A step's straightened arc runs backward along a fold that persists in space and time.
Array<Index> Window::countContours(Index step) const
{
  Array<Index> counts =
    countAlong(this->graph(), this->forest(), this->graph().steps[step], this->keptArcsOf(step));
  std::replace_if(
    counts.begin(), counts.end(), [](Index count) { return count < 0; }, 0);
  return counts;
}

// An arc of a step's graph runs along a path of the space-time graph, all of whose arcs meet that
// step.
Array<Index> Window::findOutermostSteps(Side side) const
{
  Array<Index> steps(this->arcs().size(), None);
  PathMarker marker(this->forest());
  for (Index i = 0; i < this->stepCount(); ++i)
  {
    const Index step = side == Lower ? i : this->stepCount() - 1 - i;
    const auto markArc = [&](Index arc) { steps[arc] = steps[arc] == None ? step : steps[arc]; };
    const auto markPath = [&](const Arc& path) { marker.mark(path, markArc); };
    const Array<Arc>& kept = this->keptArcsOf(step);
    for (Index a = 0; a < countOf(kept); ++a)
    {
      if (const Arc& ends = kept[a]; ends.exists())
      {
        this->graph().follow(this->graph().steps[step], a, ends, markPath, markArc);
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
  return tabulate<Index>(this->arcs().size(), [&](std::size_t a) {
    return steps[Lower][a] == None ? 0 : steps[Upper][a] - steps[Lower][a] + 1;
  });
}

Array<Index> Window::meetConstraints(const Query& query, const EndCounts& known) const
{
  const Array<Arc>& kept = this->keptArcs();
  Array<Index> arcs(kept.size());
  std::iota(arcs.begin(), arcs.end(), 0);
  const auto dropIf = [&arcs](const auto& fails) {
    // Unlike std::remove_if(), this has no branch that would be taken at random.
    std::size_t left = 0;
    for (const Index a : arcs)
    {
      arcs[left] = a;
      left += static_cast<std::size_t>(!fails(a));
    }
    arcs.resize(left);
  };
  const auto demand = [&](const Array<Index>& counts, Index least, Index most) {
    const Index limit = most < 0 ? MaximumIndex : most;
    dropIf([&](Index a) { return std::max(least, counts[a]) > std::min(counts[a], limit); });
  };
  for (const auto& [step, least, most] : query.constraints)
  {
    if (step == 0 || step == this->stepCount() - 1)
    {
      demand(known[step == 0 ? Lower : Upper], least, most);
    }
    else
    {
      demand(this->countContours(step), least, most);
    }
  }
  demand(this->whole().atWalls, 0, query.avoidBoundary ? 0 : None);
  if (query.avoidBox)
  {
    demand(this->whole().inBox, 0, 0);
  }
  if (query.minimumLifeSpan > 0)
  {
    demand(this->measureLifeSpans(), query.minimumLifeSpan, None);
  }
  dropIf([&kept](Index a) { return !kept[a].exists(); });
  return arcs;
}

Matches Window::find(const Query& query) const
{
  EndCounts counts;
  inParallel([&] { counts[Lower] = this->countContours(0); },
    [&] { counts[Upper] = this->countContours(this->stepCount() - 1); });
  Array<Index> matching;
  Array<Degree> degrees;
  inParallel([&] { matching = this->meetConstraints(query, counts); },
    [&] { degrees = degreesOf(countOf(this->nodes()), this->keptArcs()); });

  // Only the arcs that match go on, but a fork ends a match even if its other arcs do not match.
  const auto rowOf = [&](Index m) {
    const Index a = matching[m];
    return std::tuple(counts[Lower][a], counts[Upper][a], this->whole().atWalls[a] > 0);
  };
  const Reduction rows = reduce(
    this->nodes(), pick(this->arcs(), matching), {}, [&](Index node, Index below, Index above) {
      return degrees[node][Lower] + degrees[node][Upper] > 2 || rowOf(below) != rowOf(above);
    });

  Matches matches{ {}, groupInto<Index>(rows.graph.arcs.size(), [&](const auto& emit) {
                    for (Index m = 0; m < countOf(matching); ++m)
                    {
                      emit(rows.arcMap[m], matching[m]);
                    }
                  }) };
  const Field type = Field::ofType(this->settings().valueType);
  for (Index row = 0; row < rows.graph.arcCount(); ++row)
  {
    const Key low = this->clampKey(rows.graph.nodes[rows.graph.arcs[row].down].key);
    const Key high = this->clampKey(rows.graph.nodes[rows.graph.arcs[row].up].key);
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
