#include "Domain/Surface.h"

#include "Base/DisjointSets.h"

#include <tuple>

namespace isotopo
{

Surface::Surface(std::vector<Cell> cells)
{
  for (Cell& cell : cells)
  {
    std::sort(cell.begin(), cell.end());
    this->Vertices.insert(this->Vertices.end(), cell.begin(), cell.end());
  }
  sortUnique(cells);
  sortUnique(this->Vertices);
  this->listEdges(cells);
  this->Singular = this->singularVertices();
}

Index Surface::placeOf(VertexId v) const
{
  return static_cast<Index>(
    std::lower_bound(this->Vertices.begin(), this->Vertices.end(), v) - this->Vertices.begin());
}

void Surface::listEdges(const std::vector<Cell>& cells)
{
  std::vector<Edge> uses;
  for (const Cell& cell : cells)
  {
    const Index a = this->placeOf(cell[0]);
    const Index b = this->placeOf(cell[1]);
    const Index c = this->placeOf(cell[2]);
    if (a != b && b != c)
    {
      this->Triangles.push_back({ a, b, c });
      uses.insert(uses.end(), { { a, b, 1 }, { a, c, 1 }, { b, c, 1 } });
    }
    else if (a != c)
    {
      uses.push_back({ a, c, 0 });
    }
  }
  std::sort(uses.begin(), uses.end(),
    [](const Edge& x, const Edge& y) { return std::tie(x.a, x.b) < std::tie(y.a, y.b); });
  for (const Edge& use : uses)
  {
    if (this->Edges.empty() || this->Edges.back().a != use.a || this->Edges.back().b != use.b)
    {
      this->Edges.push_back({ use.a, use.b, 0 });
    }
    this->Edges.back().triangles += use.triangles;
  }
}

// On a surface, each edge has one or two triangles, and each vertex has edges, of which none or two
// are on the boundary.
std::vector<bool> Surface::singularVertices() const
{
  std::vector<bool> singular(this->Vertices.size());
  std::vector<Index> boundaryEdges(this->Vertices.size(), None);
  for (const Edge& edge : this->Edges)
  {
    for (const Index end : { edge.a, edge.b })
    {
      boundaryEdges[end] = std::max(boundaryEdges[end], 0) + (edge.triangles == 1 ? 1 : 0);
      singular[end] = singular[end] || edge.triangles == 0 || edge.triangles > 2;
    }
  }
  for (std::size_t i = 0; i < singular.size(); ++i)
  {
    singular[i] = singular[i] || (boundaryEdges[i] != 0 && boundaryEdges[i] != 2);
  }
  return singular;
}

ContourShape Surface::shapeOf(const Part& part) const
{
  ContourShape shape;
  std::vector<Index> in(this->Vertices.size());
  for (std::size_t i = 0; i < in.size(); ++i)
  {
    in[i] = part(this->Vertices[i]) ? 1 : 0;
    shape.eulerCharacteristic += in[i];
    shape.singularPoints += this->Singular[i] ? in[i] : 0;
  }
  for (const Edge& edge : this->Edges)
  {
    shape.eulerCharacteristic -= in[edge.a] * in[edge.b];
  }
  for (const auto& [a, b, c] : this->Triangles)
  {
    shape.eulerCharacteristic += in[a] * in[b] * in[c];
  }
  return shape;
}

Index Surface::boundaryLoops() const
{
  DisjointSets curves(this->Vertices.size());
  std::vector<bool> onBoundary(this->Vertices.size());
  Index merges = 0;
  for (const Edge& edge : this->Edges)
  {
    if (edge.triangles == 1)
    {
      onBoundary[edge.a] = onBoundary[edge.b] = true;
      merges += curves.unite(edge.a, edge.b) ? 1 : 0;
    }
  }
  return static_cast<Index>(std::count(onBoundary.begin(), onBoundary.end(), true)) - merges;
}

}
