#include "Evolution/WindowGraphs.h"

#include "ContourTree/Gluing.h"
#include "Evolution/WindowLoops.h"

#include <numeric>

namespace isotopo
{

void requireFit(bool fits)
{
  if (!fits)
  {
    throw Error("The records of the index do not fit together. Empty the IndexDirectory.");
  }
}

namespace
{

/// Merges two ascending lists that share no node, and notes where their nodes go. The nodes of
/// `second` are shifted.
Array<SortKey> mergeNodes(const Array<SortKey>& first, const Array<SortKey>& second, VertexId shift,
  Array<Index>& firstPlaces, Array<Index>& secondPlaces)
{
  Array<SortKey> merged(first.size() + second.size());
  firstPlaces.resize(first.size());
  secondPlaces.resize(second.size());
  Index i = 0;
  Index j = 0;
  // Without branches, since the two lists alternate at random.
  while (i < countOf(first) && j < countOf(second))
  {
    const bool takesFirst = first[i] < SortKey{ second[j].key, second[j].vertex + shift };
    firstPlaces[i] = secondPlaces[j] = i + j;
    i += static_cast<Index>(takesFirst);
    j += static_cast<Index>(!takesFirst);
  }
  std::iota(firstPlaces.begin() + i, firstPlaces.end(), i + j);
  std::iota(secondPlaces.begin() + j, secondPlaces.end(), i + j);
  for (std::size_t node = 0; node < first.size(); ++node)
  {
    merged[firstPlaces[node]] = first[node];
  }
  for (std::size_t node = 0; node < second.size(); ++node)
  {
    merged[secondPlaces[node]] = { second[node].key, second[node].vertex + shift };
  }
  return merged;
}

/// Part 2s has the nodes of step s, and part 2s - 1 the own nodes of its thick slice.
GluedTrees uniteNodesOf(const std::vector<StepRecord>& records, VertexId vertexCount)
{
  std::vector<TreePart> parts;
  for (Index step = 0; step < countOf(records); ++step)
  {
    // Simplified thick slices are joined only where their step's tree is left.
    const auto& [slice, thick] = records[step];
    if (step > 0)
    {
      parts.push_back({ thick.ownNodes, {}, (step - 1) * vertexCount, !slice.isSimplified() });
    }
    parts.push_back({ slice.tree.nodes, {}, step * vertexCount });
  }
  return uniteNodes(parts);
}

/// For each node of a step's thick slice, the node of the whole. `united` is from uniteNodesOf().
Array<Index> placeThickSlice(const SpaceTimeGraph& thick, Index step, const Lists<Index>& united)
{
  Array<Index> nodeMap(thick.nodes.size());
  const std::array parts = { 2 * step - 2, 2 * step, 2 * step - 1 };
  for (std::size_t i = 0; i < parts.size(); ++i)
  {
    const Span<const Index> places = united[parts[i]];
    for (std::size_t node = 0; node < places.size(); ++node)
    {
      nodeMap[thick.steps[i].nodes[node]] = places[node];
    }
  }
  return nodeMap;
}

Array<Index> countContacts(const WindowGraphs& window, const std::vector<Array<Index>>& nodeMaps,
  Array<Index> ThickSlice::*changes)
{
  Array<Index> sums(window.whole.nodes.size(), 0);
  bool hasAny = false;
  for (std::size_t step = 1; step < window.records.size(); ++step)
  {
    const Array<Index>& own = window.records[step].thickSlice.*changes;
    const Array<Index>& nodeMap = nodeMaps[step];
    for (std::size_t node = 0; node < own.size(); ++node)
    {
      if (own[node] != 0)
      {
        sums[nodeMap[node]] += own[node];
        hasAny = true;
      }
    }
  }
  Array<Index> counts(window.whole.arcs.size(), 0);
  if (hasAny)
  {
    solveCounts(window.forest, std::move(sums), counts);
  }
  return counts;
}

void mergeTrees(WindowGraphs& window, const std::vector<Array<Index>>& nodeMaps, Monitor& monitor)
{
  std::vector<PlacedPart> parts;
  for (std::size_t step = 1; step < nodeMaps.size(); ++step)
  {
    const Array<Arc>& arcs = window.thickSlices[step].arcs;
    parts.push_back({ nodeMaps[step], { arcs, arcs } });
  }
  SpaceTimeGraph& whole = window.whole;
  const TreeType type = window.settings.type;
  whole.arcs =
    combineMergeTrees(sweepParts(parts, countOf(whole.nodes), type, monitor), type, monitor);
  window.forest = whole.forest();
  requireFit(window.forest.order.size() + 1 == whole.nodes.size());
  inParallel(
    [&] { window.atWalls = countContacts(window, nodeMaps, &ThickSlice::boundaryChanges); },
    [&] { window.inBox = countContacts(window, nodeMaps, &ThickSlice::boxChanges); });
}

/// Whether the arcs of a thick slice's record have just so many nodes.
bool hasNodeCount(const ThickSlice& thick, Index count)
{
  if (thick.contacts.empty())
  {
    return count == countOf(thick.arcs) + 1;
  }
  return std::max_element(thick.arcs.begin(), thick.arcs.end(), [](const Arc& a, const Arc& b) {
    return a.up < b.up;
  })->up == count - 1;
}

}

SpaceTimeGraph expandThickSlice(
  const Array<SortKey>& nodesBefore, const StepRecord& record, VertexId vertexCount)
{
  const ThickSlice& stored = record.thickSlice;
  SpaceTimeGraph thick{ { {}, stored.arcs, stored.chords },
    { { {}, stored.passages[Lower] }, { {}, stored.passages[Upper] }, {} } };
  Array<Index> places;
  thick.nodes = mergeNodes(
    mergeNodes(nodesBefore, stored.ownNodes, 0, thick.steps[0].nodes, thick.steps[2].nodes),
    record.slice.tree.nodes, vertexCount, places, thick.steps[1].nodes);
  for (const int list : { 0, 2 })
  {
    thick.steps[list].nodes = pick(places, thick.steps[list].nodes);
  }
  requireFit(hasNodeCount(stored, countOf(thick.nodes)) &&
    std::adjacent_find(thick.nodes.begin(), thick.nodes.end()) == thick.nodes.end());
  return thick;
}

WindowGraphs mergeRecords(IndexSettings settings, std::vector<StepRecord> records, Monitor& monitor)
{
  WindowGraphs window;
  window.settings = std::move(settings);
  window.records = std::move(records);
  const Index stepCount = countOf(window.records);
  const VertexId vertexCount = window.settings.vertexCount();
  const auto forEachThickSlice = [&](const std::function<void(Index)>& body) {
    forEachChunk(stepCount - 1, 1, [&](std::int64_t /*before*/, std::int64_t step) {
      monitor.poll();
      body(static_cast<Index>(step));
    });
  };
  window.thickSlices.resize(stepCount);
  GluedTrees united;
  inParallel([&] { united = uniteNodesOf(window.records, vertexCount); },
    [&] {
      forEachThickSlice([&](Index step) {
        window.thickSlices[step] = expandThickSlice(
          window.records[step - 1].slice.tree.nodes, window.records[step], vertexCount);
      });
    });
  std::vector<Array<Index>> nodeMaps(stepCount);
  forEachThickSlice([&](Index step) {
    SpaceTimeGraph& thick = window.thickSlices[step];
    nodeMaps[step] = placeThickSlice(thick, step, united.nodeMaps);
    thick.steps.pop_back();
  });
  SpaceTimeGraph& whole = window.whole;
  whole.nodes = std::move(united.nodes);
  for (Index step = 0; step < stepCount; ++step)
  {
    const Span<Index> places = united.nodeMaps[std::size_t{ 2 } * step];
    whole.steps.push_back({ { places.begin(), places.end() } });
  }
  window.settings.hasReebGraphs() ? mergeReebGraphs(window, std::move(nodeMaps), monitor)
                                  : mergeTrees(window, nodeMaps, monitor);
  return window;
}

}
