#include "ContourTree/Gluing.h"

#include "Base/RadixSort.h"

namespace isotopo
{

namespace
{

/// Where `all` has equal keys, orders them by vertex, and then by place.
Array<Keyed> orderOfNodes(const Array<SortKey>& all)
{
  Array<Keyed> order = tabulate<Keyed>(countOf(all), [&](Index i) {
    return Keyed{ all[i].key, i };
  });
  sortByKey(order);
  const auto byVertex = [&](const Keyed& a, const Keyed& b) {
    return std::pair(all[a.index].vertex, a.index) < std::pair(all[b.index].vertex, b.index);
  };
  for (auto first = order.begin(); first != order.end();)
  {
    const auto last = std::find_if(
      first, order.end(), [key = first->key](const Keyed& item) { return item.key != key; });
    if (!std::is_sorted(first, last, byVertex))
    {
      std::sort(first, last, byVertex);
    }
    first = last;
  }
  return order;
}

Array<Index> sweepUnion(
  const std::vector<PlacedPart>& parts, Index nodeCount, Side side, Monitor& monitor)
{
  const Lists<Index> neighbors = groupInto<Index>(nodeCount, [&](const auto& emit) {
    for (const PlacedPart& part : parts)
    {
      for (const Arc& arc : part.arcs[side])
      {
        if (arc.exists())
        {
          emit(part.nodeMap[arc.end(opposite(side))], part.nodeMap[arc.end(side)]);
        }
      }
    }
  });
  const auto visitAll = [&](Index node, Side /*side*/, const auto& visit) {
    std::for_each(neighbors[node].begin(), neighbors[node].end(), visit);
  };
  return sweepMergeTree(nodeCount, side, visitAll, monitor);
}

}

GluedTrees uniteNodes(const std::vector<TreePart>& parts)
{
  GluedTrees glued;
  Array<std::int64_t>& offsets = glued.nodeMaps.offsets;
  for (const TreePart& part : parts)
  {
    offsets.push_back(
      checkedIndex(offsets.back() + part.nodes.size(), "nodes in the trees of its parts"));
  }
  Array<SortKey> all(offsets.back());
  forEachChunk(countOf(parts), 1, [&](std::int64_t p, std::int64_t /*end*/) {
    std::transform(parts[p].nodes.begin(), parts[p].nodes.end(), all.begin() + offsets[p],
      [shift = parts[p].shift](const SortKey& node) {
        return SortKey{ node.key, node.vertex + shift };
      });
  });
  const auto isShared = [&](Index i) {
    return parts[std::upper_bound(offsets.begin(), offsets.end(), i) - offsets.begin() - 1]
      .sharesNodes;
  };
  glued.nodes.resize(all.size());
  glued.nodeMaps.items.resize(all.size());
  Index count = 0;
  for (const auto& [key, i] : orderOfNodes(all))
  {
    if (count == 0 || !(glued.nodes[count - 1] == all[i]) || !isShared(i))
    {
      glued.nodes[count++] = all[i];
    }
    glued.nodeMaps.items[i] = count - 1;
  }
  glued.nodes.resize(count);
  return glued;
}

BySide<Array<Index>> sweepParts(
  const std::vector<PlacedPart>& parts, Index nodeCount, TreeType type, Monitor& monitor)
{
  BySide<Array<Index>> parents;
  const auto sweep = [&](Side side) {
    if (hasLeavesOn(type, side))
    {
      parents[side] = sweepUnion(parts, nodeCount, side, monitor);
    }
  };
  inParallel([&] { sweep(Lower); }, [&] { sweep(Upper); });
  return parents;
}

GluedTrees glueTrees(const std::vector<TreePart>& parts, TreeType type, Monitor& monitor)
{
  GluedTrees glued = uniteNodes(parts);
  std::vector<PlacedPart> placed;
  for (std::size_t p = 0; p < parts.size(); ++p)
  {
    placed.push_back({ std::as_const(glued.nodeMaps)[p], parts[p].arcs });
  }
  glued.parents = sweepParts(placed, countOf(glued.nodes), type, monitor);
  return glued;
}

}
