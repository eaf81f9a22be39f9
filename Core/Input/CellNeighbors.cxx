#include "Input/CellNeighbors.h"

#include "Base/Parallel.h"

namespace isotopo
{
namespace
{

/// A facet's corners but the least, in one number, and a cell that has the facet.
using FacetUse = std::pair<std::uint64_t, Index>;

/// Adds those of a simplex's facets whose least corner is `v`. If it repeats a corner, it has none.
void addFacetUses(Span<const Index> simplex, Index v, Index cell, std::vector<FacetUse>& uses)
{
  int lesserCount = 0;
  forEachCorner(simplex, [&](Index w) { lesserCount += w < v ? 1 : 0; });
  if (lesserCount > 1)
  {
    return;
  }
  std::array<Index, 4> corners = { MaximumIndex, MaximumIndex, MaximumIndex, MaximumIndex };
  Index* const end = std::copy(simplex.begin(), simplex.end(), corners.data());
  std::sort(corners.begin(), corners.end());
  if (std::adjacent_find(corners.data(), end) != end)
  {
    return;
  }
  // The apex is the corner that a facet lacks.
  for (int apex = 1 - lesserCount; apex < (lesserCount == 0 ? countOf(simplex) : 1); ++apex)
  {
    std::uint64_t facet = 0;
    for (int i = 1 + lesserCount; i < countOf(simplex); ++i)
    {
      facet = i == apex ? facet : facet << 32 | static_cast<std::uint32_t>(corners[i]);
    }
    uses.emplace_back(facet, cell);
  }
}

void pairCells(std::vector<FacetUse>& uses, Array<Index>& edges)
{
  sortUnique(uses);
  for (auto use = uses.begin(); use != uses.end(); ++use)
  {
    for (auto other = use + 1; other != uses.end() && other->first == use->first; ++other)
    {
      edges.push_back(use->second);
      edges.push_back(other->second);
    }
  }
}

}

Array<Index> edgesAcrossFaces(const Mesh& mesh, const Array<VertexId>& cellOfSimplex)
{
  Array<Index> edges;
  forEachChunkInOrder(mesh.vertexCount(), 1024, [&](VertexId first, VertexId last) {
    Array<Index> found;
    std::vector<FacetUse> uses;
    for (auto v = static_cast<Index>(first); v < last; ++v)
    {
      uses.clear();
      for (const Index s : mesh.star(v))
      {
        addFacetUses(mesh.simplex(s), v, static_cast<Index>(cellOfSimplex[s]), uses);
      }
      pairCells(uses, found);
    }
    return [&edges, found = std::move(found)] { append(edges, found); };
  });
  return edges;
}

}
