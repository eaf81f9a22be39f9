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
  }

  /// A neighbour may be listed more than once. The list holds until the next call.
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

private:
  Span<const Index> ofAny(Index v);

  const Domain& Vertices;
  Side Rule;
  const Grid* Box;
  std::vector<Index> Deltas, Inner, Others;
};

}
