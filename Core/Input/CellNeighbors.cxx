// Each facet is found at its least corner, and so meets its twin within one star.
#include "Input/CellNeighbors.h"

#include "Base/Parallel.h"

namespace isotopo
{
namespace
{

/// A facet's corners but the least, in one number, and a cell that has the facet.
using FacetUse = std::pair<std::uint64_t, Index>;

inline std::uint64_t nameOfFacet(Index a, Index b)
{
  return static_cast<std::uint64_t>(std::min(a, b)) << 32 | std::max(a, b);
}

/// Adds those of a simplex's facets whose least corner is `v`. If it repeats a corner, it has none.
void addSimplexFacets(Span<const Index> simplex, Index v, Index cell, std::vector<FacetUse>& uses)
{
  std::array<Index, 4> greater{};
  std::size_t count = 0;
  forEachCorner(simplex, [&](Index w) {
    greater[count] = w;
    count += w > v ? 1 : 0;
  });
  const std::size_t needed = simplex.size() - 2;
  if (count < needed || repeatsCorner(simplex))
  {
    return;
  }
  // With one greater corner to spare, each is left out in turn.
  for (std::size_t first = 0; first < (count > needed ? count : 1); ++first)
  {
    const Index next = greater[first + 1 == count ? 0 : first + 1];
    uses.emplace_back(nameOfFacet(needed > 0 ? greater[first] : 0, needed > 1 ? next : 0), cell);
  }
}

void addSquareFacets(Span<const Index> square, Index v, Index cell, std::vector<FacetUse>& uses)
{
  for (int corner = 0; corner < 4; ++corner)
  {
    for (int axis = 1; axis < 4 && square[corner] == v; axis *= 2)
    {
      if (square[corner ^ axis] > v)
      {
        uses.emplace_back(square[corner ^ axis], cell);
      }
    }
  }
}

/// A face is two triangles that meet at its least corner. Those that repeat a corner are none.
void addCubeFacets(Span<const Index> cube, Index v, Index cell, std::vector<FacetUse>& uses)
{
  for (int corner = 0; corner < 8; ++corner)
  {
    for (int axis = 1; axis < 8 && cube[corner] == v; axis *= 2)
    {
      const std::array<int, 3> ring = { corner ^ axis, corner ^ axis ^ axis * 2 % 7,
        corner ^ axis * 2 % 7 };
      const auto follows = [&](int other) {
        return std::pair(v, corner) < std::pair(cube[other], other);
      };
      if (!std::all_of(ring.begin(), ring.end(), follows))
      {
        continue;
      }
      for (const Index side : { cube[ring[0]], cube[ring[2]] })
      {
        if (const Index across = cube[ring[1]]; side != v && across != v && side != across)
        {
          uses.emplace_back(nameOfFacet(side, across), cell);
        }
      }
    }
  }
}

/// Most faces are several facets, and this spares the mesh of edges their repeats.
void addEdgeUnlessRecent(Index a, Index b, Array<Index>& edges)
{
  constexpr std::size_t RecentCount = 12;
  bool isKnown = a == b;
  for (std::size_t i = edges.size() - std::min(edges.size(), 2 * RecentCount); i < edges.size();
       i += 2)
  {
    isKnown |= (edges[i] == a) & (edges[i + 1] == b);
  }
  if (!isKnown)
  {
    edges.push_back(a);
    edges.push_back(b);
  }
}

void pairCells(std::vector<FacetUse>& uses, CellContacts& found)
{
  std::sort(uses.begin(), uses.end());
  for (auto use = uses.begin(); use != uses.end(); ++use)
  {
    auto other = use + 1;
    for (; other != uses.end() && other->first == use->first; ++other)
    {
      addEdgeUnlessRecent(use->second, other->second, found.edges);
    }
    if (other == use + 1 && (use == uses.begin() || use[-1].first != use->first))
    {
      found.outer.push_back(use->second);
    }
  }
}

}

CellContacts findContacts(const Mesh& mesh, int dimension, const Array<VertexId>& cellOfRow)
{
  const auto addFacets = dimension == mesh.dimension() ? addSimplexFacets
    : dimension == 2                                   ? addSquareFacets
                                                       : addCubeFacets;
  CellContacts all;
  all.edges.reserve(mesh.corners().size());
  forEachChunkInOrder(mesh.vertexCount(), 1024, [&](VertexId first, VertexId last) {
    CellContacts found;
    std::vector<FacetUse> uses;
    for (VertexId turn = first; turn < last; ++turn)
    {
      uses.clear();
      const Index v = mesh.order().vertexAt(turn);
      for (const Index s : mesh.star(v))
      {
        addFacets(mesh.simplex(s), v, static_cast<Index>(cellOfRow[s]), uses);
      }
      pairCells(uses, found);
    }
    return [&all, found = std::move(found)] {
      append(all.edges, found.edges);
      append(all.outer, found.outer);
    };
  });
  return all;
}

}
