#include "Parallel/Matching.h"

#include <numeric>

namespace isotopo
{
namespace
{

struct Bounds
{
  Site low = { ~Key(), ~Key(), ~Key() };
  Site high = {};

  void add(const Site& site)
  {
    for (std::size_t axis = 0; axis < 3; ++axis)
    {
      this->low[axis] = std::min(this->low[axis], site[axis]);
      this->high[axis] = std::max(this->high[axis], site[axis]);
    }
  }

  bool meets(const Bounds& other) const
  {
    const auto apart = [&](int axis) {
      return this->high[axis] < other.low[axis] || other.high[axis] < this->low[axis];
    };
    return !apart(0) && !apart(1) && !apart(2);
  }
};

struct Claim
{
  Site site;
  VertexId id;
};

std::vector<Bounds> boundsNearby(Team& team, const Array<Site>& sites)
{
  Bounds own;
  std::for_each(sites.begin(), sites.end(), [&](const Site& site) { own.add(site); });
  std::vector<Bounds> others = allGatherValues(team, own);
  others.erase(others.begin() + team.rank());
  others.erase(std::remove_if(others.begin(), others.end(),
                 [&](const Bounds& other) { return !own.meets(other); }),
    others.end());
  return others;
}

/// For each claim, the least id at its site if several ranks claim that, and otherwise None.
std::vector<Array<VertexId>> settle(const std::vector<Array<Claim>>& claims)
{
  std::vector<Array<VertexId>> answers;
  Array<std::pair<int, Index>> all;
  for (int rank = 0; rank < countOf(claims); ++rank)
  {
    answers.emplace_back(claims[rank].size(), None);
    std::generate_n(std::back_inserter(all), claims[rank].size(),
      [rank, next = 0]() mutable { return std::pair(rank, next++); });
  }
  const auto claimOf = [&](const std::pair<int, Index>& at) -> const Claim& {
    return claims[at.first][at.second];
  };
  std::stable_sort(all.begin(), all.end(),
    [&](const auto& a, const auto& b) { return claimOf(a).site < claimOf(b).site; });
  for (auto first = all.begin(), last = first; first != all.end(); first = last)
  {
    last = std::find_if(
      first, all.end(), [&](const auto& at) { return claimOf(at).site != claimOf(*first).site; });
    for (auto at = first; at != last && first->first != last[-1].first; ++at)
    {
      answers[at->first][at->second] = claimOf(*first).id;
    }
  }
  return answers;
}

}

Matching matchPoints(Team& team, const Blocks& blocks, const Array<Point>& points,
  const Flags& gaps, bool withinBlocks)
{
  const std::vector<VertexId> counts = allGatherValues(team, pointCount(blocks));
  const VertexId offset =
    std::accumulate(counts.begin(), counts.begin() + team.rank(), VertexId{ 0 });
  const std::vector<double> spacings = allGatherValues(team, finestSpacing(blocks));
  const Array<Site> sites = sitesOf(points, *std::min_element(spacings.begin(), spacings.end()));
  const Array<Index> firsts = blocks.size() > 1 || withinBlocks
    ? findCoincident(blocks, sites, gaps, withinBlocks)
    : Array<Index>();
  Matching matching{
    tabulate<VertexId>(countOf(points),
      [&](Index point) { return offset + (firsts.empty() ? point : firsts[point]); }),
    {}
  };

  const std::vector<Bounds> nearby = boundsNearby(team, sites);
  std::vector<Array<Claim>> claims(team.size());
  std::vector<Array<Index>> claimants(team.size());
  for (Index point = 0; point < countOf(points); ++point)
  {
    const Site& site = sites[point];
    if (!gaps[point] && std::any_of(nearby.begin(), nearby.end(), [&](const Bounds& other) {
          return other.meets({ site, site });
        }))
    {
      const int rank = meetingPlace(team,
        std::accumulate(site.begin(), site.end(), Key(),
          [](Key hash, Key key) { return (hash ^ key ^ key >> 32) * GoldenRatio; }));
      claims[rank].push_back({ site, offset + point });
      claimants[rank].push_back(point);
    }
  }
  const auto answers = exchangeArrays(team, settle(exchangeArrays(team, std::move(claims))));
  for (int rank = 0; rank < team.size(); ++rank)
  {
    for (std::size_t i = 0; i < answers[rank].size(); ++i)
    {
      if (answers[rank][i] != None)
      {
        matching.ids[matching.matched.emplace_back(claimants[rank][i])] = answers[rank][i];
      }
    }
  }
  return matching;
}

}
