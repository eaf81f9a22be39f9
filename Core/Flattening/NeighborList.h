#pragma once

#include "Domain/Domain.h"

namespace isotopo
{

/// The neighbours of one vertex at a time, as a list that a search can read twice or leave early.
class NeighborList
{
public:
  /// Precondition: the domain's ids fit an Index. `side` chooses the neighbour rule.
  explicit NeighborList(const Domain& domain, Side side = Lower)
    : Vertices(domain)
    , Rule(side)
    , Box(wholeGridOf(domain))
  {
    for (std::size_t d = 0; this->Box && d < this->Box->directions().size(); ++d)
    {
      if (const Grid::Direction& direction = this->Box->directions()[d]; direction.joins[side])
      {
        this->Deltas.push_back(static_cast<Index>(direction.delta));
      }
    }
    this->Inner.resize(this->Deltas.size());
    for (const Index delta : this->Deltas)
    {
      if (this->RowDeltas.empty() || delta > this->RowDeltas.back() + 2)
      {
        this->RowDeltas.push_back(delta);
      }
    }
  }

  /// A neighbour may be listed more than once. Dropping those repeats would change the order of
  /// PatchOrder's search, and so the tilt of a plateau. The list holds until the next call.
  Span<const Index> of(Index v)
  {
    if (this->Box && this->Box->facesOf(v) == 0)
    {
      std::transform(this->Deltas.begin(), this->Deltas.end(), this->Inner.begin(),
        [v](Index delta) { return v + delta; });
      return this->Inner;
    }
    return this->ofAny(v);
  }

  /// On a grid, fetches the entries of a vertex's neighbours from two arrays. Each row of them is
  /// in another part of memory.
  void prefetch(Index v, const double* values, const Index* marks) const
  {
    if (this->Box && v >= -this->Deltas.front() &&
      v < this->Box->vertexCount() - this->Deltas.back())
    {
      for (const Index delta : this->RowDeltas)
      {
        fetchSoon(values + v + delta);
        fetchSoon(marks + v + delta);
      }
    }
  }

  /// Those of some vertices that pass a test. On noise, a branch for each would often be
  /// mispredicted, so the test should have none. The list holds until the next call.
  template <typename Test>
  Span<const Index> select(Span<const Index> vertices, const Test& passes)
  {
    this->Selected.resize(std::max(this->Selected.size(), vertices.size()));
    Index* const selected = this->Selected.data();
    std::size_t count = 0;
    for (const Index w : vertices)
    {
      selected[count] = w;
      count += passes(w) ? 1 : 0;
    }
    return { selected, count };
  }

private:
  Span<const Index> ofAny(Index v);

  const Domain& Vertices;
  Side Rule;
  const Grid* Box;
  std::vector<Index> Deltas, RowDeltas, Inner, Others, Selected;
};

}
