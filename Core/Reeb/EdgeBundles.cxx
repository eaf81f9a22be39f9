#include "Reeb/EdgeBundles.h"

#include "Domain/MaskFlood.h"

namespace isotopo
{

EdgeBundles::EdgeBundles(EdgeStars& stars)
  : Stars(stars)
  , FirstBundles(stars.vertexCount(), None)
{
}

void EdgeBundles::moveBelow(VertexId vertex)
{
  this->Height = this->Stars.heightOf(vertex);
  for (const Bundle& bundle : this->List)
  {
    this->FirstBundles[bundle.vertex] = None;
  }
  this->List.clear();
  this->EdgeCount = 0;
}

Index EdgeBundles::addBundles(Index v)
{
  const Span<const EdgeStars::Edge> star = this->Stars.edgesOf(v);
  if (star.empty())
  {
    return None;
  }
  Edges crossed = 0;
  for (std::size_t i = star.size(); i-- > 0;)
  {
    crossed = 2 * crossed + (star[i].height >= this->Height ? 1 : 0);
    this->Stars.prefetchPlace(star[i].end);
  }
  const Index first = this->FirstBundles[v] = countOf(this->List);
  std::size_t edgeCount = 0;
  for (Edges rest = crossed; rest != 0;)
  {
    Edges reached = 0;
    const Edges edges = floodFromFirst(rest, rest, [&](int edge) {
      ++edgeCount;
      return reached |= star[edge].ring;
    });
    Bundle& bundle = this->List.emplace_back();
    bundle = { star.data(), edges, reached & ~crossed, v, None, edges == crossed };
    rest &= ~edges;
  }
  this->EdgeCount += edgeCount;
  return first;
}

Index EdgeBundles::findAmong(Index first, VertexId above) const
{
  const EdgeStars::Edge* const star = this->List[first].star;
  int edge = 0;
  while (star[edge].end != above)
  {
    ++edge;
  }
  while ((this->List[first].edges >> edge & 1) == 0)
  {
    ++first;
  }
  return first;
}

}
