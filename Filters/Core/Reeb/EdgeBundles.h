#pragma once

#include "Contours/Crossing.h"
#include "Domain/Link.h"

namespace isotopo
{

/// Groups the edges of a mesh that one level crosses, for one thread. A *bundle* has those that
/// start at one vertex below the level and are joined by its own triangles. Most such vertices have
/// one bundle, so a search of the level set can step from vertex to vertex instead of from edge to
/// edge.
///
/// Searches at many levels come back to the same vertices, so each star is read once, when it is
/// first needed.
class EdgeBundles
{
public:
  EdgeBundles(const Mesh& mesh, const Field& field);

  /// Forgets all bundles. The new level is just below `vertex`.
  void moveBelow(VertexId vertex);

  /// The edge's bundle, or None if its lower end has too many neighbours for a mask.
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
    for (Mask rest = own.edges; rest != 0; rest &= rest - 1)
    {
      visit(Crossing{ own.vertex, this->Ends[own.firstEdge + __builtin_ctzll(rest)] });
    }
  }

  /// Calls `visit(edge, find(edge))` for the edges of other vertices that share a triangle with one
  /// of the bundle's, but for only one edge of a vertex that has a single bundle.
  template <typename Visitor>
  void forEachBeside(Index bundle, const Visitor& visit)
  {
    const Bundle own = this->List[bundle];
    for (Mask rim = own.rim; rim != 0; rim &= rim - 1)
    {
      const Index spoke = own.firstEdge + __builtin_ctzll(rim);
      for (Mask rest = this->Rings[spoke] & own.edges; rest != 0; rest &= rest - 1)
      {
        const Crossing edge{ this->Ends[spoke], this->Ends[own.firstEdge + __builtin_ctzll(rest)] };
        const Index other = this->find(edge);
        visit(edge, other);
        if (other != None && this->List[other].isAlone)
        {
          break;
        }
      }
    }
  }

private:
  static constexpr Index TooMany = -2;
  /// The stars are forgotten once they have more edges than this, which take 24 MB.
  static constexpr std::size_t MostEdges = 1 << 21;

  struct Vertex
  {
    /// None until the star is read, or TooMany.
    Index firstEdge;
    Index degree;
    Index firstBundle;
  };

  /// A mask has a bit for each edge of the vertex. The bundles of one vertex are consecutive.
  struct Bundle
  {
    Mask edges;
    /// The edges that stay below the level, and share a triangle with one of `edges`.
    Mask rim;
    Index vertex, firstEdge, note;
    bool isAlone;
  };

  Index firstBundleOf(VertexId v)
  {
    const Index first = this->Vertices[v].firstBundle;
    return first != None ? first : this->addBundles(static_cast<Index>(v));
  }

  Index addBundles(Index v);
  Index findAmong(Index first, VertexId above) const;
  Mask crossedEdges(const Vertex& vertex) const;
  void load(Index v);

  const Mesh& Space;
  StarMasks<Mesh> Star;
  Field Values;
  VertexId Top = None;
  Array<Vertex> Vertices;
  Array<Index> Loaded;
  /// For each edge of those vertices, its other end, and the vertex's edges that share a simplex
  /// with it.
  Array<Index> Ends;
  Array<Mask> Rings;
  Array<Bundle> List;
  std::size_t EdgeCount = 0;
};

}
