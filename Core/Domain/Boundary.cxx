#include "Domain/Boundary.h"

#include "Base/Parallel.h"
#include "Domain/Hexahedra.h"
#include "Domain/SmallLink.h"

#include <numeric>

namespace isotopo
{
namespace
{

/// Finds the boundary facets whose least vertex is a given one, so that each is found once.
class FacetFinder
{
public:
  explicit FacetFinder(std::size_t facetWidth)
    : Width(facetWidth)
  {
  }

  template <typename Model>
  void collect(const Model& domain, VertexId v, Array<VertexId>& facets)
  {
    this->Rows.clear();
    domain.forEachSimplex(v, [&](auto corners) {
      this->Simplex.assign(corners.begin(), corners.end());
      this->addFacets(v);
    });
    this->keepUnshared(facets);
  }

private:
  /// A row is a facet followed by the corner opposite it.
  void addFacets(VertexId least)
  {
    auto& simplex = this->Simplex;
    std::sort(simplex.begin(), simplex.end());
    if (std::adjacent_find(simplex.begin(), simplex.end()) != simplex.end())
    {
      return;
    }
    for (auto apex = simplex.begin(); apex != simplex.end(); ++apex)
    {
      if (simplex[apex == simplex.begin() ? 1 : 0] == least)
      {
        this->Rows.insert(this->Rows.end(), simplex.begin(), apex);
        this->Rows.insert(this->Rows.end(), apex + 1, simplex.end());
        this->Rows.push_back(*apex);
      }
    }
  }

  /// A repeated simplex gives equal rows, and so does not hide its facets.
  void keepUnshared(Array<VertexId>& facets)
  {
    const std::size_t width = this->Width;
    auto& order = this->Order;
    order.clear();
    for (std::size_t start = 0; start < this->Rows.size(); start += width + 1)
    {
      order.push_back(&this->Rows[start]);
    }
    std::sort(order.begin(), order.end(), [width](const VertexId* a, const VertexId* b) {
      return std::lexicographical_compare(a, a + width + 1, b, b + width + 1);
    });
    for (auto first = order.begin(); first != order.end();)
    {
      const VertexId* row = *first;
      first = std::find_if(first, order.end(),
        [=](const VertexId* other) { return !std::equal(row, row + width, other); });
      if (first[-1][width] == row[width])
      {
        facets.insert(facets.end(), row, row + width);
      }
    }
  }

  std::size_t Width;
  std::vector<VertexId> Simplex;
  std::vector<VertexId> Rows;
  std::vector<const VertexId*> Order;
};

/// Hexahedra do not know their inner vertices, but have runs only there. Empty for other domains.
Array<std::uint8_t> markInnerRuns(const Domain& domain)
{
  const Hexahedra* hexahedra = hexahedraOf(domain);
  Array<std::uint8_t> isInner(hexahedra ? vertexCount(domain) : 0, 0);
  forEachChunk(hexahedra ? hexahedra->partCount() : 0, 1, [&](Index part, Index /*last*/) {
    hexahedra->forEachRun(part, [&](const StencilRun& run) {
      std::fill_n(&isInner[run.first], run.count, run.neighbors ? 1 : 0);
    });
  });
  return isInner;
}

template <typename Model>
Array<VertexId> boundaryFacets(const Model& domain, const Array<std::uint8_t>& isInner)
{
  Array<VertexId> all;
  forEachChunkInOrder(domain.vertexCount(), 4096, [&](VertexId first, VertexId last) {
    FacetFinder finder(domain.dimension());
    SmallLink link;
    Array<VertexId> facets;
    for (VertexId turn = first; turn < last; ++turn)
    {
      const VertexId v = vertexAtTurn(domain, turn);
      // Only a Mesh cannot tell by itself that most of its vertices are inside.
      if (domain.mayBeOnBoundary(v) && (isInner.empty() || isInner[v] == 0) &&
        !(Model::StoresSimplices && link.load(domain, v) && link.isClosed()))
      {
        finder.collect(domain, v, facets);
      }
    }
    return [&all, facets = std::move(facets)] { append(all, facets); };
  });
  return all;
}

}

Boundary::Boundary(const Domain& domain)
  : FacetWidth(dimension(domain))
{
  const Array<VertexId> facets = std::visit(
    [&](const auto& model) { return boundaryFacets(model, markInnerRuns(domain)); }, domain);
  std::vector<bool> used(vertexCount(domain));
  for (const VertexId v : facets)
  {
    if (!used[v])
    {
      used[v] = true;
      this->Vertices.push_back(v);
    }
  }
  checkedIndex(this->Vertices.size(), "boundary points");
  std::sort(this->Vertices.begin(), this->Vertices.end());
  this->Facets =
    tabulate<Index>(facets.size(), [&](std::size_t i) { return this->placeOf(facets[i]); });
}

Index Boundary::placeOf(VertexId v) const
{
  const auto found = std::lower_bound(this->Vertices.begin(), this->Vertices.end(), v);
  return found != this->Vertices.end() && *found == v
    ? static_cast<Index>(found - this->Vertices.begin())
    : None;
}

Mesh Boundary::mesh() const
{
  return { countOf(this->Vertices), this->FacetWidth - 1, this->Facets };
}

Array<Key> Boundary::keys(const Field& field) const
{
  return tabulate<Key>(
    this->Vertices.size(), [&](std::size_t i) { return field.key(this->Vertices[i]); });
}

Array<VertexId> Boundary::extrema(const Field& field) const
{
  const Array<Key> keys = this->keys(field);
  std::vector<BySide<bool>> hasNeighbor(keys.size(), { false, false });
  for (std::size_t start = 0; start < this->Facets.size(); start += this->FacetWidth)
  {
    const Span<const Index> facet(&this->Facets[start], this->FacetWidth);
    for (const Index a : facet)
    {
      for (const Index b : facet)
      {
        if (SortKey{ keys[a], a } < SortKey{ keys[b], b })
        {
          hasNeighbor[a][Upper] = hasNeighbor[b][Lower] = true;
        }
      }
    }
  }
  Array<VertexId> extrema;
  for (std::size_t i = 0; i < keys.size(); ++i)
  {
    if (!hasNeighbor[i][Lower] || !hasNeighbor[i][Upper])
    {
      extrema.push_back(this->Vertices[i]);
    }
  }
  return extrema;
}

}
