#pragma once

#include "Distributed/Team.h"
#include "Domain/Box.h"
#include "Domain/Geometry.h"

namespace isotopo
{

/// The vertices that one other rank has too. Both list them by ascending id.
struct Overlap
{
  int rank;
  Array<VertexId> vertices;
};

/// By ascending rank.
using Overlaps = std::vector<Overlap>;

/// How one rank's vertices lie in the whole domain. An *id* names a vertex on all ranks, and a
/// rank's own numbers ascend with the ids, so ties are broken alike everywhere.
class Partition
{
public:
  /// For a mesh. Finds the other ranks that have each of the `candidates`, whose ids are distinct.
  Partition(Team& team, Array<VertexId> ids, const Array<VertexId>& candidates);

  /// For a box of a grid. The `copies` may go on past the box's vertices, into ghost layers.
  Partition(Team& team, Box own, Box whole, Overlaps copies);

  /// Finds the seams, once the domain is known. All ranks must call it.
  void findSeams(const Domain& domain);

  Team& team() const { return *this->Ranks; }

  /// The vertices of which other ranks have copies, even if only as ghosts.
  const Overlaps& copies() const { return this->Copies; }

  /// Those of them that are in the domain of both.
  const Overlaps& seams() const { return this->Seams; }

  VertexId idOf(VertexId v) const
  {
    return this->Ids.empty() ? this->Own.vertexIn(this->Whole, v) : this->Ids[v];
  }
  Rank inWhole(const Rank& rank) const { return { rank.key, this->idOf(rank.vertex) }; }

  /// Calls `visit(v, rank)` with the place in the whole order of each vertex from `first` to
  /// `last`.
  template <typename Visitor>
  void forEachRank(const Field& field, VertexId first, VertexId last, const Visitor& visit) const
  {
    std::array<Key, 256> keys{};
    const VertexId rowLength = this->Ids.empty() ? this->Own.extents()[0] : this->Count;
    for (VertexId count = 0; first < last; first += count)
    {
      count = std::min<VertexId>({ last - first, rowLength - first % rowLength, keys.size() });
      field.readKeys(first, Span<Key>(keys.data(), count));
      for (VertexId i = 0, id = this->idOf(first); i < count; ++i)
      {
        visit(first + i, Rank{ keys[i], this->Ids.empty() ? id + i : this->Ids[first + i] });
      }
    }
  }

  /// None if this rank has no such vertex.
  VertexId vertexOf(VertexId id) const;

  /// The level that parts this rank's vertices as `level` parts their ids.
  Rank ownLevel(const Rank& level) const;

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
  Box Own, Whole;
  VertexId Count;
  Overlaps Copies, Seams;
};

/// One rank's part of a field. A rank without cells has an empty mesh, and a field of the same
/// type.
struct Portion
{
  const Domain& domain;
  Field field;
  const Geometry& geometry;
  const Partition& partition;

  Team& team() const { return this->partition.team(); }

  bool isEmpty() const
  {
    const Mesh* mesh = std::get_if<Mesh>(&this->domain);
    return mesh && mesh->simplexCount() == 0;
  }

  /// The vertex with an id if this rank's domain has it, and otherwise None.
  VertexId find(VertexId id) const
  {
    const VertexId v = this->partition.vertexOf(id);
    return v != None && contains(this->domain, v) ? v : None;
  }

  /// On rank 0, `get(v)` for each of the ids that rank 0 gives, from the least rank that has it.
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
