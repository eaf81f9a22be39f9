#include "Jobs/StoredTree.h"

#include "Graph/ArcLocator.h"

namespace isotopo
{
namespace
{

/// The monotone paths of some hills and passes: from each pass up to the tops of its two hills, and
/// from each component's minimum up to a top. A top without any is a vertex in no simplex.
std::vector<BySide<SortKey>> pathsOf(const Hills& hills)
{
  std::vector<BySide<SortKey>> paths;
  DisjointSets components(hills.list.size());
  for (const Pass& pass : hills.passes)
  {
    components.unite(pass.hills[Lower], pass.hills[Upper]);
    paths.push_back({ pass.ends[Lower], hills.list[pass.hills[Lower]].top });
    paths.push_back({ pass.ends[Lower], hills.list[pass.hills[Upper]].top });
  }
  Array<Hill> spans = hills.list;
  for (Index hill = 0; hill < countOf(spans); ++hill)
  {
    SortKey& bottom = spans[components.find(hill)].bottom;
    bottom = std::min(bottom, hills.list[hill].bottom);
  }
  for (Index hill = 0; hill < countOf(spans); ++hill)
  {
    if (components.find(hill) == hill && spans[hill].bottom < spans[hill].top)
    {
      paths.push_back({ spans[hill].bottom, spans[hill].top });
    }
  }
  return paths;
}

Graph mergeTreeOf(const Hills& hills, Heights heights, TreeType type, Monitor& monitor)
{
  const std::vector<BySide<SortKey>> paths = pathsOf(hills);
  if (paths.empty())
  {
    refuseAllGaps();
  }
  Array<SortKey> nodes;
  for (const BySide<SortKey>& path : paths)
  {
    append(nodes, std::array{ heights(path[Lower]), heights(path[Upper]) });
  }
  sortUnique(nodes);
  const Lists<Index> leaves = groupInto<Index>(nodes.size(), [&](const auto& emit) {
    for (const BySide<SortKey>& path : paths)
    {
      emit(findSortKey(nodes, heights(path[Lower])), findSortKey(nodes, heights(path[Upper])));
    }
  });
  const auto neighbors = [&](Index node, Side /*side*/, const auto& visit) {
    std::for_each(leaves[node].begin(), leaves[node].end(), visit);
  };
  BySide<Array<Index>> parents;
  parents[heights.up()] = sweepMergeTree(countOf(nodes), heights.up(), neighbors, monitor);
  return reduceMergeTrees(std::move(nodes), std::move(parents), type, monitor).graph;
}

bool hasForkAtRoot(const Graph& tree, Side leafSide)
{
  const Array<Degree> degrees = degreesOf(tree.nodeCount(), tree.arcs);
  return std::any_of(degrees.begin(), degrees.end(),
    [=](const Degree& degree) { return degree[opposite(leafSide)] == 0 && degree[leafSide] > 1; });
}

}

struct StoredTree::Reduced
{
  std::unique_ptr<PrunedHills> hills;
  Graph graph;
  /// Of each hill that stays, or None for a vertex in no simplex.
  Array<Index> leaves;
  Array<Index> roots, arcsOfNodes;
  std::unique_ptr<ArcLocator> locator;

  /// A node's own vertex, and all that hangs on it, is on the arc toward the root.
  Index arcAt(Index leaf, const SortKey& level, Side leafSide, ArcLocator::Cursor& cursor) const
  {
    const Index root = this->roots[leaf];
    if (level == this->graph.nodes[root])
    {
      return this->arcsOfNodes[root];
    }
    const Index ofLeaf = this->locator->chainOf(leaf);
    const Index ofRoot = this->locator->chainOf(root);
    return leafSide == Upper ? cursor.find(ofRoot, ofLeaf, level.justBelow())
                             : cursor.find(ofLeaf, ofRoot, level);
  }
};

StoredTree::StoredTree(
  const StoredField& field, TreeType type, Connectivity connectivity, Monitor& monitor)
  : Source(field)
  , Layout(*field.layout())
  , Type(type)
  , Rule(connectivity)
  , Persistences{ field.values().type(), Heights(type == TreeType::Split ? Upper : Lower), {} }
{
  const Tiling& tiling = this->Layout.tiling();
  const Heights heights = this->Persistences.heights;
  const auto findOwn = [&](Index tile, Monitor& quiet) {
    const BlockInput input(this->Layout, field.values(), tile, WholeCells, connectivity);
    return findHills({ input.domain, input.values.field, input.geometry, input.loneVertices },
      heights, { {}, seamVerticesOf(tiling, tile, input), {}, true }, quiet);
  };
  Monitor ofHills = monitor.part(0, 0.5);
  this->Blocks.emplace(tiling, heights, findOwn, ofHills);
  Monitor ofCensus = monitor.part(0.5, 0.65);
  this->Census.emplace(tiling, *this->Blocks, heights, true, ofCensus);
}

double StoredTree::leastKept(const Pruning& pruning, Monitor& monitor) const
{
  if (pruning.measure != Measure::Persistence)
  {
    return 0;
  }
  const Population all = this->Census->persistences(this->Persistences, true);
  return pruning.limit > 0 && pruning.limit < all.size
    ? std::max(pruning.threshold, persistenceAt(all, pruning.limit - 1, monitor))
    : pruning.threshold;
}

StoredTree::Reduced StoredTree::reduce(double least, Monitor& monitor) const
{
  const Heights heights = this->Persistences.heights;
  this->Layout.budget().checkRows(this->Census->countKept(this->Persistences, least), "branches",
    "SimplifyThreshold of persistence", vertexCount(this->Layout.domain()));
  Reduced tree;
  Monitor own = monitor.part(0.65, 0.8);
  tree.hills = std::make_unique<PrunedHills>(
    this->Layout.tiling(), *this->Blocks, heights,
    [&](Key top, Key saddle) { return this->Persistences(top, saddle) < least; }, own);
  const Hills hills = tree.hills->takeHills();
  Monitor quiet = monitor.withoutProgress();
  tree.graph = mergeTreeOf(hills, heights, this->Type, quiet);
  tree.leaves = tabulate<Index>(hills.list.size(),
    [&](std::size_t hill) { return findSortKey(tree.graph.nodes, heights(hills.list[hill].top)); });
  tree.roots = rootsOf(tree.graph, opposite(heights.up()));
  tree.arcsOfNodes = arcsOfNodes(tree.graph);
  tree.locator = std::make_unique<ArcLocator>(tree.graph);
  return tree;
}

/// Returns the arcs of a tile's vertices, and adds those to the regions.
Array<Index> StoredTree::label(
  Index tile, const Reduced& tree, Regions& regions, Monitor& monitor) const
{
  const Tiling& tiling = this->Layout.tiling();
  const Heights heights = this->Persistences.heights;
  const GridBlock own = tiling.blockOf(tile, NoMargin);
  const Array<Fate> fates = tree.hills->fatesOf(tile);
  const Array<Index> hills = this->Blocks->hillsOfVertices(tile);

  // Beside a gap or a periodic side, a vertex's volume is that of its simplices.
  const bool isPlain = wholeGridOf(this->Layout.domain()) && !this->Source.values().hasGaps();
  BlockInput input(this->Layout, this->Source.values(), tile, WholeStars, this->Rule);
  if (!isPlain)
  {
    input.geometry = this->Layout.geometryOf(input.block, &input.domain);
  }
  Array<VertexId> starts;
  own.forEachRun(input.block,
    [&](VertexId /*own*/, VertexId first, VertexId /*length*/) { starts.push_back(first); });
  const VertexId length = countOf(own.layers[0]);
  Array<Index> arcs(input.block.vertexCount(), None);
  forEachChunk(countOf(starts), 1 + FeatureChunk / length, [&](VertexId row, VertexId last) {
    monitor.poll();
    for (ArcLocator::Cursor cursor(*tree.locator); row < last; ++row)
    {
      const VertexId firstId = own.idOf(row * length, tiling.extents());
      for (VertexId i = 0; i < length; ++i)
      {
        const Index hill = hills[row * length + i];
        if (const Index leaf = hill == None ? None : tree.leaves[fates[hill].hill]; leaf != None)
        {
          const SortKey key{ input.values.field.key(starts[row] + i), firstId + i };
          arcs[starts[row] + i] = tree.arcAt(
            leaf, heights(std::min(heights(key), fates[hill].gate)), heights.up(), cursor);
        }
      }
    }
  });
  regions.sumVertices(arcs, input.values.field, input.geometry, monitor);
  return own.cut(input.block, arcs);
}

StoredTree::Result StoredTree::analyze(
  const Pruning& pruning, bool keepsLabels, Monitor& monitor) const
{
  const double least = this->leastKept(pruning, monitor);
  Reduced tree = this->reduce(least, monitor);
  // Which arc gets such a root's own vertex depends on the nodes next to it, however weak.
  if (least > 0 && hasForkAtRoot(tree.graph, this->Persistences.heights.up()))
  {
    tree = this->reduce(0, monitor);
  }
  Monitor quiet = monitor.withoutProgress();
  const Field& type = this->Source.values().type();
  MeasuredGraph full;
  full.values = valuesOfNodes(tree.graph.nodes, type);
  full.regions = Regions(tree.graph, {}, full.values, type, this->Layout.geometry(), quiet);
  const Index tileCount = this->Layout.tiling().count();
  const auto layer = std::make_shared<LabelLayer>(this->Layout);
  for (Index tile = 0; tile < tileCount; ++tile)
  {
    monitor.reach(0.8 + 0.2 * tile / tileCount);
    const Array<Index> arcs = this->label(tile, tree, full.regions, quiet);
    if (keepsLabels)
    {
      layer->add(arcs);
    }
  }
  full.graph = std::move(tree.graph);
  Result result{ Analysis(std::move(full), {}), {}, {} };
  result.analysis.decomposeBy(pruning.measure, quiet);
  if (keepsLabels)
  {
    result.labels.emplace(this->Source.layout(), nullptr, layer);
  }
  if (const VertexId lone = std::count(tree.leaves.begin(), tree.leaves.end(), None); lone > 0)
  {
    result.warnings.push_back(noteOnLoneVertices(lone, false));
  }
  return result;
}

}
