#include "ContourTree/Gluing.h"

#include "Base/RadixSort.h"

namespace isotopo
{

GluedTrees uniteNodes(const std::vector<TreePart>& parts)
{
  GluedTrees glued;
  Array<SortKey> all;
  for (const TreePart& part : parts)
  {
    std::transform(
      part.nodes.begin(), part.nodes.end(), std::back_inserter(all), [&](const SortKey& node) {
        return SortKey{ node.key, node.vertex + part.shift };
      });
    glued.nodeMaps.offsets.push_back(checkedIndex(all.size(), "nodes in the trees of its parts"));
  }
  Array<Keyed> order = tabulate<Keyed>(countOf(all), [&](Index i) {
    return Keyed{ all[i].key, i };
  });
  sortByKey(order);
  for (auto first = order.begin(); first != order.end();)
  {
    const auto last = std::find_if(
      first, order.end(), [key = first->key](const Keyed& item) { return item.key != key; });
    const auto byVertex = [&](const Keyed& a, const Keyed& b) {
      return all[a.index].vertex < all[b.index].vertex;
    };
    if (!std::is_sorted(first, last, byVertex))
    {
      std::sort(first, last, byVertex);
    }
    first = last;
  }
  glued.nodes.reserve(all.size());
  glued.nodeMaps.items.resize(all.size());
  for (const auto& [key, i] : order)
  {
    if (glued.nodes.empty() || !(glued.nodes.back() == all[i]))
    {
      glued.nodes.push_back(all[i]);
    }
    glued.nodeMaps.items[i] = countOf(glued.nodes) - 1;
  }
  return glued;
}

namespace
{

Array<Index> sweepUnion(
  const std::vector<TreePart>& parts, const GluedTrees& glued, Side side, Monitor& monitor)
{
  const Lists<Index> neighbors = groupInto<Index>(glued.nodes.size(), [&](const auto& emit) {
    for (std::size_t p = 0; p < parts.size(); ++p)
    {
      const Span<const Index> nodeMap = glued.nodeMaps[p];
      for (const Arc& arc : parts[p].arcs[side])
      {
        if (arc.exists())
        {
          emit(nodeMap[arc.end(opposite(side))], nodeMap[arc.end(side)]);
        }
      }
    }
  });
  const auto visitAll = [&](Index node, Side /*side*/, const auto& visit) {
    std::for_each(neighbors[node].begin(), neighbors[node].end(), visit);
  };
  return sweepMergeTree(countOf(glued.nodes), side, visitAll, monitor);
}

}

GluedTrees glueTrees(const std::vector<TreePart>& parts, TreeType type, Monitor& monitor)
{
  GluedTrees glued = uniteNodes(parts);
  const auto sweep = [&](Side side) {
    if (hasLeavesOn(type, side))
    {
      glued.parents[side] = sweepUnion(parts, glued, side, monitor);
    }
  };
  inParallel([&] { sweep(Lower); }, [&] { sweep(Upper); });
  return glued;
}

}
