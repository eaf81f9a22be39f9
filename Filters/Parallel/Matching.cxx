#include "Parallel/Matching.h"

#include "Reading/Triangulation.h"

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

/// The least and the greatest id, and key of a value, of the points at a site.
struct Spread
{
  BySide<VertexId> ids;
  BySide<Key> keys;
  bool isCollapsed = false;

  bool exists() const { return this->ids[Lower] != None; }
  void add(const Spread& other)
  {
    *this = !this->exists() ? other
                            : Spread{ { std::min(this->ids[Lower], other.ids[Lower]),
                                        std::max(this->ids[Upper], other.ids[Upper]) },
                                { std::min(this->keys[Lower], other.keys[Lower]),
                                  std::max(this->keys[Upper], other.keys[Upper]) },
                                this->isCollapsed || other.isCollapsed };
  }
};

constexpr Spread NoSpread{ { None, None }, {} };

struct Claim
{
  Site site;
  Spread spread;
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

/// For each claim, all that is at its site if several ranks claim that, and otherwise nothing.
std::vector<Array<Spread>> settle(const std::vector<Array<Claim>>& claims)
{
  std::vector<Array<Spread>> answers;
  Array<std::pair<int, Index>> all;
  for (int rank = 0; rank < countOf(claims); ++rank)
  {
    answers.emplace_back(claims[rank].size(), NoSpread);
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
    Spread whole = NoSpread;
    std::for_each(first, last, [&](const auto& at) { whole.add(claimOf(at).spread); });
    for (auto at = first; at != last && first->first != last[-1].first; ++at)
    {
      answers[at->first][at->second] = whole;
    }
  }
  return answers;
}

/// Calls `answer` for each point with a claim whose site another rank claims too.
void meetAtSites(Team& team, const Array<Site>& sites, const std::function<Spread(Index)>& claimOf,
  const std::function<void(Index, const Spread&)>& answer)
{
  const std::vector<Bounds> nearby = boundsNearby(team, sites);
  std::vector<Array<Claim>> claims(team.size());
  std::vector<Array<Index>> claimants(team.size());
  for (Index point = 0; point < countOf(sites); ++point)
  {
    const Site& site = sites[point];
    if (std::any_of(nearby.begin(), nearby.end(),
          [&](const Bounds& other) {
            return other.meets({ site, site });
          }) &&
      claimOf(point).exists())
    {
      const int rank = meetingPlace(team,
        std::accumulate(site.begin(), site.end(), Key(),
          [](Key hash, Key key) { return (hash ^ key ^ key >> 32) * GoldenRatio; }));
      claims[rank].push_back({ site, claimOf(point) });
      claimants[rank].push_back(point);
    }
  }
  const auto answers = exchangeArrays(team, settle(exchangeArrays(team, std::move(claims))));
  for (int rank = 0; rank < team.size(); ++rank)
  {
    for (std::size_t i = 0; i < answers[rank].size(); ++i)
    {
      if (answers[rank][i].exists())
      {
        answer(claimants[rank][i], answers[rank][i]);
      }
    }
  }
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

  const auto claimOf = [&](Index point) {
    return gaps[point] ? NoSpread : Spread{ { offset + point, offset + point }, {} };
  };
  meetAtSites(team, sites, claimOf, [&](Index point, const Spread& whole) {
    matching.ids[matching.matched.emplace_back(point)] = whole.ids[Lower];
  });
  return matching;
}

RankSeams matchSeams(Team& team, const Blocks& blocks, const Array<Point>& points,
  const Scalars& scalars, Matching& matching)
{
  const std::vector<double> spacings = allGatherValues(team, seamSpacing(points));
  const double spacing = *std::max_element(spacings.begin(), spacings.end());
  const Array<Index> shared = findSharedSites(points, spacing);
  const std::vector<bool> isCollapsed = findCollapsed(BlockCells(blocks), shared);
  const auto siteOf = [&](Index point) { return shared.empty() ? point : shared[point]; };
  const Field values = fieldOf(scalars.values);
  Array<Spread> spreads(points.size(), NoSpread);
  for (Index point = 0; point < countOf(points) && spacing > 0; ++point)
  {
    if (const Key key = scalars.onCells ? 0 : values.key(point); !scalars.pointGaps[point])
    {
      spreads[siteOf(point)].add({ { matching.ids[point], matching.ids[point] }, { key, key },
        !shared.empty() && isCollapsed[point] });
    }
  }
  meetAtSites(
    team, sitesOf(points, spacing), [&](Index point) { return spreads[point]; },
    [&](Index point, const Spread& whole) { spreads[point] = whole; });
  const auto isShared = [](const Spread& spread) { return spread.ids[Lower] != spread.ids[Upper]; };
  if (!team.any(std::any_of(spreads.begin(), spreads.end(),
        [&](const Spread& spread) { return isShared(spread) && !spread.isCollapsed; })))
  {
    return RankSeams::Absent;
  }
  bool differs = false;
  for (Index point = 0; point < countOf(points); ++point)
  {
    if (const Spread& spread = spreads[siteOf(point)];
        isShared(spread) && !scalars.pointGaps[point])
    {
      matching.ids[matching.matched.emplace_back(point)] = spread.ids[Lower];
      differs |= spread.keys[Lower] != spread.keys[Upper];
    }
  }
  return team.any(differs) ? RankSeams::Doubtful : RankSeams::Closed;
}

}
