#include "Evolution/WindowGraphs.h"

#include "ContourTree/Gluing.h"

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

/// Merges the three lists of nodes to which a thick slice's arcs refer.
SpaceTimeGraph expandThickSlice(const StepRecord& before, const StepRecord& record, VertexId later)
{
  const std::array<const Array<SortKey>*, 3> lists = { &before.slice.tree.nodes,
    &record.slice.tree.nodes, &record.thickSlice.ownNodes };
  SpaceTimeGraph thick{ Array<SortKey>(lists[0]->size() + lists[1]->size() + lists[2]->size()),
    record.thickSlice.arcs, {}, std::vector<Embedding>(lists.size()) };
  const auto head = [&](int i) {
    const std::size_t next = thick.steps[i].nodes.size();
    return next == lists[i]->size()
      ? SortKey{ std::numeric_limits<Key>::max(), 2 * later }
      : SortKey{ (*lists[i])[next].key, (*lists[i])[next].vertex + (i == 1 ? later : 0) };
  };
  std::array<SortKey, 3> heads = { head(0), head(1), head(2) };
  for (std::size_t i = 0; i < lists.size(); ++i)
  {
    thick.steps[i].nodes.reserve(lists[i]->size());
  }
  bool fits = thick.nodes.size() == thick.arcs.size() + 1;
  for (Index node = 0; node < countOf(thick.nodes); ++node)
  {
    const auto i = static_cast<int>(std::min_element(heads.begin(), heads.end()) - heads.begin());
    fits = fits && (node == 0 || thick.nodes[node - 1] < heads[i]);
    thick.steps[i].nodes.push_back(node);
    thick.nodes[node] = std::exchange(heads[i], head(i));
  }
  requireFit(fits);
  thick.steps.pop_back();
  return thick;
}

Array<Index> countContacts(
  const WindowGraphs& window, const Lists<Index>& nodeMaps, Array<Index> ThickSlice::*changes)
{
  Array<Index> sums(window.whole.nodes.size(), 0);
  bool hasAny = false;
  for (std::size_t step = 1; step < window.records.size(); ++step)
  {
    const Array<Index>& own = window.records[step].thickSlice.*changes;
    const Span<const Index> nodeMap = nodeMaps[step - 1];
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

}

WindowGraphs mergeRecords(IndexSettings settings, std::vector<StepRecord> records, Monitor& monitor)
{
  WindowGraphs window;
  window.settings = std::move(settings);
  window.records = std::move(records);
  const Index stepCount = countOf(window.records);
  const VertexId vertexCount = window.settings.vertexCount();
  window.thickSlices.resize(stepCount);
  std::vector<TreePart> parts(stepCount - 1);
  forEachChunk(stepCount - 1, 1, [&](std::int64_t before, std::int64_t step) {
    monitor.poll();
    const SpaceTimeGraph& thick = window.thickSlices[step] =
      expandThickSlice(window.records[before], window.records[step], vertexCount);
    parts[before] = { thick.nodes, { thick.arcs, thick.arcs }, before * vertexCount };
  });
  GluedTrees glued = glueTrees(parts, window.settings.type, monitor);
  SpaceTimeGraph& whole = window.whole;
  whole.nodes = std::move(glued.nodes);
  whole.steps.resize(stepCount);
  inParallel(
    [&] {
      whole.arcs = combineMergeTrees(glued.parents, window.settings.type, monitor);
      glued.parents = {};
      window.forest = whole.forest();
    },
    [&] {
      for (Index step = 0; step < stepCount; ++step)
      {
        const Index thick = std::max(step, 1);
        Array<Index>& nodes = whole.steps[step].nodes =
          window.thickSlices[thick].steps[step == thick ? 1 : 0].nodes;
        std::transform(nodes.begin(), nodes.end(), nodes.begin(),
          [map = glued.nodeMaps[thick - 1]](Index node) { return map[node]; });
      }
    });
  requireFit(window.forest.order.size() + 1 == whole.nodes.size());
  inParallel(
    [&] { window.atWalls = countContacts(window, glued.nodeMaps, &ThickSlice::boundaryChanges); },
    [&] { window.inBox = countContacts(window, glued.nodeMaps, &ThickSlice::boxChanges); });
  return window;
}

}
