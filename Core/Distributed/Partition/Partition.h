#pragma once

#include "Distributed/Team.h"
#include "Domain/Box.h"
#include "Domain/Geometry.h"

#include <cassert>

namespace isotopo
{

/// The vertices that this rank shares with one other rank. Both list them by ascending id.
struct Overlap
{
  int rank;
  Array<VertexId> vertices;
};

/// By ascending rank.
using Overlaps = std::vector<Overlap>;

/// How one rank's vertices lie in the whole domain. An *id* names a vertex on all ranks. A rank's
/// own vertex numbers ascend with the ids, so ties are broken alike everywhere.
class Partition
{
public:
  /// For a mesh. Finds the other ranks that have each of the `candidates`, whose ids are distinct.
  Partition(Team& team, Array<VertexId> ids, const Array<VertexId>& candidates);

  /// For a box of a grid. `copies` may also list ghost vertices, which are numbered after the box's
  /// own.
  Partition(Team& team, const Box& own, const Box& whole, Overlaps copies);

  /// For some of a grid's layers along each axis. A vertex's id is the sum of its layers'
  /// `offsets`, which ascend.
  using Offsets = std::vector<std::vector<VertexId>>;
  Partition(Team& team, Offsets offsets, Overlaps copies);

  /// Finds the seams, once the domain is known. All ranks must call it. The `lone` vertices, which
  /// ascend, count as the domain's.
  void findSeams(const Domain& domain, Span<const VertexId> lone = {});

  /// Pieces that overlap have some simplices in common. Each vertex must then have its volume on
  /// only one rank, and parts of contours would be drawn twice.
  void allowOverlap() { this->Overlapping = true; }
  bool hasOverlap() const { return this->Overlapping; }

  Team& team() const { return *this->Ranks; }

  /// The vertices of which other ranks have copies, even if only as ghosts.
  const Overlaps& copies() const { return this->Copies; }

  /// Those of them that are in the domain of both.
  const Overlaps& seams() const { return this->Seams; }

  VertexId idOf(VertexId v) const;
  SortKey inWhole(const SortKey& own) const { return { own.key, this->idOf(own.vertex) }; }

  /// Calls `visit(v, sortKey)` for each vertex in [first, last). The sort key has the vertex's id.
  template <typename Visitor>
  void forEachSortKey(const Field& field, VertexId first, VertexId last, const Visitor& visit) const
  {
    std::array<Key, 256> keys{};
    const VertexId rowLength = this->Ids.empty() ? countOf(this->Layers[0]) : this->Count;
    const VertexId* const ids = this->Ids.empty() ? this->Layers[0].data() : this->Ids.data();
    for (VertexId count = 0; first < last; first += count)
    {
      const VertexId place = first % rowLength;
      count = std::min<VertexId>({ last - first, rowLength - place, keys.size() });
      field.readKeys(first, Span<Key>(keys.data(), count));
      for (VertexId i = 0, row = this->idOf(first) - ids[place]; i < count; ++i)
      {
        visit(first + i, SortKey{ keys[i], row + ids[place + i] });
      }
    }
  }

  /// None if this rank has no such vertex.
  VertexId vertexOf(VertexId id) const;

  /// Converts a level from ids to this rank's vertex numbers, so that the same vertices lie below
  /// it.
  SortKey ownLevel(const SortKey& level) const;

  /// Sends `get(v)` for each vertex of each overlap, and then calls `take(rank, v, value)` with
  /// the others' values, rank by rank.
  template <typename Get, typename Take>
  void share(const Overlaps& overlaps, const Get& get, const Take& take) const
  {
    std::vector<Array<decltype(get(VertexId()))>> values(this->Ranks->size());
    for (const auto& [rank, vertices] : overlaps)
    {
      std::transform(vertices.begin(), vertices.end(), std::back_inserter(values[rank]), get);
    }
    values = exchangeArrays(*this->Ranks, std::move(values));
    for (const auto& [rank, vertices] : overlaps)
    {
      assert(values[rank].size() == vertices.size() && "Both ranks list the same shared vertices.");
      for (std::size_t i = 0; i < vertices.size(); ++i)
      {
        take(rank, vertices[i], values[rank][i]);
      }
    }
  }

  /// The vertices on the seams that a lesser rank has too, and so owns. They ascend.
  Array<VertexId> ownedByOthers() const;

private:
  VertexId countUpTo(VertexId id) const;

  Team* Ranks;
  Array<VertexId> Ids;
  /// Instead of those.
  Offsets Layers;
  VertexId Count;
  Overlaps Copies, Seams;
  bool Overlapping = false;
};

/// One rank's piece of a field. A rank without cells has an empty mesh, and an empty field of the
/// same type as the others.
struct FieldPiece
{
  const Domain& domain;
  Field field;
  const Geometry& geometry;
  const Partition& partition;

  Team& team() const { return this->partition.team(); }

  bool isEmpty() const { return storesSimplices(this->domain) && !hasVertices(this->domain); }

  /// The vertex with an id if this rank's domain has it, and otherwise None.
  VertexId find(VertexId id) const
  {
    const VertexId v = this->partition.vertexOf(id);
    return v != None && contains(this->domain, v) ? v : None;
  }

  /// Fetches a value for each of rank 0's `ids`, and returns them on rank 0. The lowest rank that
  /// has the vertex supplies `get(v)`. If no rank has it, the value is `missing`.
  template <typename T, typename Get>
  Array<T> lookUp(Array<VertexId> ids, const T& missing, const Get& get) const
  {
    struct Answer
    {
      std::size_t place;
      T value;
    };
    unpack(this->team().broadcast(pack(ids)), ids);
    Array<Answer> answers;
    for (std::size_t place = 0; place < ids.size(); ++place)
    {
      if (const VertexId v = this->find(ids[place]); v != None)
      {
        answers.push_back({ place, get(v) });
      }
    }
    answers = concatenate<Answer>(this->team().gather(pack(answers)));
    Array<T> values(this->team().isRoot() ? ids.size() : 0, missing);
    std::for_each(answers.rbegin(), answers.rend(),
      [&](const Answer& answer) { values[answer.place] = answer.value; });
    return values;
  }
};

}
