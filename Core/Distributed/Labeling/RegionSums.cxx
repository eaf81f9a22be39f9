// Phase 4 of GlobalTree: the regions of the whole tree's arcs, summed over the ranks.
#include "Distributed/GlobalTree.h"

#include <cassert>

namespace isotopo
{

/// Adds each subtree that is held back to the hypervolume of its arc, as pruning it would.
void GlobalTree::flattenSubtrees(
  const Array<SubtreeSum>& sums, const Array<Index>& arcOfAttachment, Regions& regions) const
{
  const InteriorForest& interior = this->Local.interior;
  Array<double> hypervolumes(this->Whole->tree.arcs.size(), 0);
  for (const Index subtree : interior.forest().order)
  {
    const Index attachment = interior.forest().parent[subtree];
    if (arcOfAttachment[attachment] != None && !interior.isSent(subtree))
    {
      const double level = this->Piece.field.valueOf(this->Local.nodes[attachment].key);
      regions.addAt(arcOfAttachment[attachment], level,
        { 0, 0, times(sums[subtree].volume, level) - sums[subtree].integral, {} });
      hypervolumes[arcOfAttachment[attachment]] += sums[subtree].hypervolume;
    }
  }
  regions.setFlattened(sumOverRanks(this->Piece.team(), hypervolumes));
}

void GlobalTree::sumRegions(const Array<Index>& labels, Regions& regions) const
{
  const auto& [domain, field, geometry, partition] = this->Piece;
  // Each rank has its own cells' share of a vertex's volume, but only one may count the vertex.
  for (const VertexId v : partition.ownedByOthers())
  {
    assert(labels[v] != None);
    regions.addAt(labels[v], field.value(v), { -1, 0, 0, -1 * geometry.position(v) });
  }
  struct Entry
  {
    std::size_t place;
    Region region;
  };
  Array<Region>& slices = regions.allSlices();
  Array<Entry> entries;
  for (std::size_t place = 0; place < slices.size() && !partition.team().isRoot(); ++place)
  {
    if (slices[place].vertexCount != 0 || slices[place].volume != 0 || slices[place].integral != 0)
    {
      entries.push_back({ place, slices[place] });
    }
  }
  for (const auto& [place, region] : concatenate<Entry>(partition.team().gather(pack(entries))))
  {
    assert(place < slices.size() && "All ranks have the same tree.");
    slices[place] += region;
  }
}

}
