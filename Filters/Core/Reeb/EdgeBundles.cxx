#include "Reeb/EdgeBundles.h"

namespace isotopo
{

EdgeBundles::EdgeBundles(const Mesh& mesh, const Field& field)
  : Space(mesh)
  , Star(mesh)
  , Values(field)
  , Vertices(mesh.vertexCount(), Vertex{ None, 0, None })
{
}

void EdgeBundles::moveBelow(VertexId vertex)
{
  this->Top = vertex;
  for (const Bundle& bundle : this->List)
  {
    this->Vertices[bundle.vertex].firstBundle = None;
  }
  this->List.clear();
  this->EdgeCount = 0;
  if (this->Ends.size() > MostEdges)
  {
    for (const Index v : this->Loaded)
    {
      this->Vertices[v].firstEdge = None;
    }
    this->Loaded.clear();
    this->Ends.clear();
    this->Rings.clear();
  }
}

Index EdgeBundles::addBundles(Index v)
{
  Vertex& vertex = this->Vertices[v];
  if (vertex.firstEdge == None)
  {
    this->load(v);
  }
  if (vertex.firstEdge == TooMany)
  {
    return None;
  }
  vertex.firstBundle = countOf(this->List);
  const Mask* const rings = &this->Rings[vertex.firstEdge];
  const Mask crossed = this->crossedEdges(vertex);
  for (Mask rest = crossed; rest != 0;)
  {
    Mask edges = 0;
    Mask reached = rest & (0 - rest);
    for (Mask next = reached; next != 0; next = reached & crossed & ~edges)
    {
      edges |= next & (0 - next);
      reached |= rings[__builtin_ctzll(next)];
      ++this->EdgeCount;
    }
    this->List.push_back(
      { edges, reached & ~crossed, v, vertex.firstEdge, None, edges == crossed });
    rest &= ~edges;
  }
  return vertex.firstBundle;
}

Index EdgeBundles::findAmong(Index first, VertexId above) const
{
  const Index* const ends = &this->Ends[this->List[first].firstEdge];
  const Index degree = this->Vertices[this->List[first].vertex].degree;
  const Mask bit = Mask{ 1 } << (std::find(ends, ends + degree, above) - ends);
  while ((this->List[first].edges & bit) == 0)
  {
    ++first;
  }
  return first;
}

Mask EdgeBundles::crossedEdges(const Vertex& vertex) const
{
  return this->Values.visit([&](const auto* values) {
    const Index* const ends = &this->Ends[vertex.firstEdge];
    const auto level = values[this->Top];
    Mask crossed = 0;
    for (Index i = vertex.degree; i-- > 0;)
    {
      const auto value = values[ends[i]];
      // The order of Field.h, without making sort keys.
      const bool isAbove = (value > level) | ((value >= level) & (ends[i] >= this->Top));
      crossed = crossed << 1 | static_cast<Mask>(isAbove);
    }
    return crossed;
  });
}

void EdgeBundles::load(Index v)
{
  Vertex& vertex = this->Vertices[v];
  // The mesh itself fetches ahead only for a pass over all stars.
  for (const Index s : this->Space.star(v))
  {
    __builtin_prefetch(this->Space.simplex(s).data());
  }
  if (!this->Star.load(v))
  {
    vertex.firstEdge = TooMany;
    return;
  }
  this->Loaded.push_back(v);
  vertex.firstEdge = countOf(this->Ends);
  for (Mask rest = this->Star.allNeighbors(); rest != 0; rest &= rest - 1)
  {
    this->Ends.push_back(static_cast<Index>(this->Star.firstOf(rest)));
  }
  vertex.degree = checkedIndex(this->Ends.size(), "edges") - vertex.firstEdge;
  this->Rings.resize(this->Ends.size(), 0);
  Mask* const rings = &this->Rings[vertex.firstEdge];
  for (const Mask simplex : this->Star.simplices())
  {
    for (Mask rest = simplex >> 1; rest != 0; rest &= rest - 1)
    {
      rings[__builtin_ctzll(rest)] |= simplex >> 1;
    }
  }
}

}
