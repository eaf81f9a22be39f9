#pragma once

#include "Contours/Crossing.h"
#include "Reeb/EdgeStars.h"

namespace isotopo
{

/// Groups the edges of a mesh that one level crosses, for one thread. A *bundle* has those that
/// start at one vertex below the level and are joined by its own triangles. Most such vertices have
/// one bundle, so a search of the level set can step from vertex to vertex instead of from edge to
/// edge.
class EdgeBundles
{
public:
  explicit EdgeBundles(EdgeStars& stars);

  /// Forgets all bundles. The new level is just below `vertex`, and one that the stars know.
  void moveBelow(VertexId vertex);

  /// The edge's bundle, or None if its lower end has too many edges for a set.
  Index find(const Crossing& edge)
  {
    const Index first = this->firstBundleOf(edge.below);
    return first == None || this->List[first].isAlone ? first : this->findAmong(first, edge.above);
  }

  /// Free for the caller's use. It starts as None.
  Index& noteOn(Index bundle) { return this->List[bundle].note; }

  /// The number of edges in all bundles so far.
  std::size_t edgeCount() const { return this->EdgeCount; }

  template <typename Visitor>
  void forEachEdge(Index bundle, const Visitor& visit) const
  {
    const Bundle& own = this->List[bundle];
    for (Edges rest = own.edges; rest != 0; rest &= rest - 1)
    {
      visit(Crossing{ own.vertex, own.star[lowestBit(rest)].end });
    }
  }

  /// Calls `visit(edge, find(edge))` for the edges of other vertices that share a triangle with one
  /// of the bundle's, but for only one edge of a vertex that has a single bundle.
  template <typename Visitor>
  void forEachBeside(Index bundle, const Visitor& visit)
  {
    const Bundle own = this->List[bundle];
    for (Edges rim = own.rim; rim != 0; rim &= rim - 1)
    {
      const EdgeStars::Edge& spoke = own.star[lowestBit(rim)];
      for (Edges rest = spoke.ring & own.edges; rest != 0; rest &= rest - 1)
      {
        const Crossing edge{ spoke.end, own.star[lowestBit(rest)].end };
        const Index other = this->find(edge);
        visit(edge, other);
        if (other != None && this->List[other].isAlone)
        {
          break;
        }
      }
    }
  }

  /// Fetches what forEachBeside() will read for a bundle.
  void prefetchBeside(Index bundle) const
  {
    const Bundle& own = this->List[bundle];
    for (Edges rim = own.rim; rim != 0; rim &= rim - 1)
    {
      const Index v = own.star[lowestBit(rim)].end;
      fetchSoon(&this->FirstBundles[v]);
      this->Stars.prefetchEdges(v);
    }
  }

private:
  using Edges = EdgeStars::Edges;

  /// The bundles of one vertex are consecutive.
  struct Bundle
  {
    const EdgeStars::Edge* star;
    Edges edges;
    /// The edges that stay below the level, and share a triangle with one of `edges`.
    Edges rim;
    Index vertex, note;
    bool isAlone;
  };

  Index firstBundleOf(VertexId v)
  {
    const Index first = this->FirstBundles[v];
    return first != None ? first : this->addBundles(static_cast<Index>(v));
  }

  Index addBundles(Index v);
  Index findAmong(Index first, VertexId above) const;

  EdgeStars& Stars;
  /// The least height above the level.
  Index Height = 0;
  Array<Index> FirstBundles;
  Array<Bundle> List;
  std::size_t EdgeCount = 0;
};

}
