#pragma once

#include "Base/Parallel.h"
#include "Domain/Link.h"

#include <atomic>

namespace isotopo
{

/// The edges at a mesh's vertices, for searches of its level sets at some known levels. Those come
/// back to the same vertices, so each star is read once for all threads, when it is first needed.
class EdgeStars
{
public:
  /// A set of one vertex's edges.
  using Edges = std::uint32_t;

  struct Edge
  {
    /// The other end, and the number of levels that are below it.
    Index end, height;
    /// The vertex's edges that share a simplex with this one.
    Edges ring;
  };

  /// Each level is just below one of `vertices`, which ascend.
  EdgeStars(const Mesh& mesh, const Field& field, const Array<SortKey>& vertices);

  Index vertexCount() const { return countOf(this->Heights); }
  Index heightOf(VertexId v) const { return this->Heights[v]; }

  /// Empty if the vertex has too many for a set.
  Span<const Edge> edgesOf(Index v)
  {
    const Edge* head = this->Heads[v].load(std::memory_order_acquire);
    head = head ? head : this->load(v);
    return { head + 1, static_cast<std::size_t>(head->end) };
  }

  /// For a caller that will soon need the edges. The second reads what the first has fetched.
  void prefetchPlace(Index v) const { fetchSoon(&this->Heads[v]); }
  void prefetchEdges(Index v) const
  {
    if (const Edge* const head = this->Heads[v].load(std::memory_order_relaxed))
    {
      fetchSoon(head);
      fetchSoon(head + 5);
      fetchSoon(head + 10);
      fetchSoon(head + 15);
    }
    else
    {
      const Span<const Index> star = this->Space.star(v);
      fetchSoon(star.begin());
      fetchSoon(star.end());
    }
  }

private:
  /// What one thread has read. Its slabs never move, and each has room left for prefetchEdges().
  struct Reader
  {
    explicit Reader(const Mesh& mesh)
      : star(mesh)
    {
    }

    StarMasks<Mesh> star;
    std::vector<Array<Edge>> slabs;
    /// How often it has read a star whose neighbour in the order of ids had been read before.
    Index pairCount = 0;
  };

  const Edge* load(Index v);
  void read(Index v, Reader& reader);

  const Mesh& Space;
  Array<Index> Heights;
  /// Null until the star is read. Then it is an entry whose `end` counts the edges that follow it.
  std::vector<std::atomic<const Edge*>> Heads;
  PerThread<Reader> Readers;
};

}
