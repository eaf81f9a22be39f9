#include "Reeb/LoopCuts.h"

#include "Base/DisjointSets.h"
#include "Base/Parallel.h"
#include "Contours/CrossingMap.h"

namespace isotopo
{
namespace
{

/// Lower neighbours of a critical vertex, from different link components, that are joined below it.
struct LoopCandidate
{
  Index critical;
  std::vector<VertexId> neighbors;
};

std::vector<LoopCandidate> findLoopCandidates(const Mesh& mesh, const LinkScan& scan)
{
  std::vector<LoopCandidate> candidates;
  Array<Index> steps = scan.steps[Lower];
  DisjointSets sublevel(scan.criticals.size());
  std::vector<std::pair<Index, VertexId>> reached;
  for (Index critical = 0; critical < countOf(scan.criticals); ++critical)
  {
    if (scan.seeds[Lower].sizeOf(critical) < 2)
    {
      continue;
    }
    reached.clear();
    for (const LinkScan::Seed& seed : scan.seeds[Lower][critical])
    {
      reached.emplace_back(sublevel.find(followSteps(mesh, steps, seed.direction)), seed.direction);
    }
    std::sort(reached.begin(), reached.end());
    for (std::size_t i = 1; i < reached.size(); ++i)
    {
      if (reached[i].first == reached[i - 1].first)
      {
        if (i == 1 || reached[i].first != reached[i - 2].first)
        {
          candidates.push_back({ critical, { reached[i - 1].second } });
        }
        candidates.back().neighbors.push_back(reached[i].second);
      }
      sublevel.unite(reached[0].first, reached[i].first);
    }
  }
  return candidates;
}

/// Breadth-first searches of one level set from several edges, which unite where they meet.
class LevelSetSearches
{
public:
  LevelSetSearches(const Mesh& mesh, const Field& field, const SortKey& vertex,
    const std::vector<VertexId>& neighbors)
    : Domain(mesh)
    , Values(field)
    , Level(vertex.justBelow())
    , Searches(neighbors.size())
    , Pending(neighbors.size(), 0)
    , Running(countOf(neighbors))
  {
    this->Owners.reserve(64);
    for (Index search = 0; search < countOf(neighbors); ++search)
    {
      this->reach({ neighbors[search], vertex.vertex }, search);
    }
  }

  /// Goes on until one search at most is running, and returns the number of edges reached.
  std::size_t run()
  {
    for (std::size_t next = 0; this->Running > 1; ++next)
    {
      const Visit visit = this->Queue[next];
      this->Domain.forEachSimplex(
        visit.edge.below, visit.edge.above, [&](Span<const Index> corners) {
          for (const Index corner : corners)
          {
            if (corner != visit.edge.below && corner != visit.edge.above)
            {
              this->reach(
                crossingToward(visit.edge, corner, this->Values, this->Level), visit.search);
            }
          }
        });
      const Index search = this->Searches.find(visit.search);
      if (--this->Pending[search] == 0 && this->Running > 1)
      {
        --this->Running;
        this->Complete.push_back(search);
      }
    }
    return this->Queue.size();
  }

  /// The contours that were completed: all but one.
  std::vector<Cut> cuts(Index critical)
  {
    std::vector<Cut> cuts(this->Complete.size(), Cut{ critical, {} });
    std::vector<Index> cutOfSearch(this->Pending.size(), None);
    for (Index cut = 0; cut < countOf(cuts); ++cut)
    {
      cutOfSearch[this->Complete[cut]] = cut;
    }
    for (const Visit& visit : this->Queue)
    {
      if (const Index cut = cutOfSearch[this->Searches.find(visit.search)]; cut != None)
      {
        cuts[cut].edges.push_back(visit.edge);
      }
    }
    return cuts;
  }

private:
  struct Visit
  {
    Crossing edge;
    Index search;
  };

  void reach(const Crossing& edge, Index search)
  {
    const auto [entry, isNew] = this->Owners.try_emplace(edge, search);
    if (!isNew && entry->second == search)
    {
      return;
    }
    const Index own = this->Searches.find(search);
    if (isNew)
    {
      this->Queue.push_back({ edge, search });
      ++this->Pending[own];
    }
    else if (const Index other = this->Searches.find(entry->second); other != own)
    {
      this->Pending[this->Searches.link(own, other)] = this->Pending[own] + this->Pending[other];
      --this->Running;
    }
  }

  const Mesh& Domain;
  const Field& Values;
  SortKey Level;
  DisjointSets Searches;
  std::vector<Index> Pending;
  Index Running;
  std::vector<Index> Complete;
  std::vector<Visit> Queue;
  CrossingMap<Index> Owners;
};

}

std::optional<std::vector<Cut>> findLoopCuts(
  const Mesh& mesh, const Field& field, const LinkScan& scan, Monitor& monitor)
{
  if (scan.simplyConnected)
  {
    return std::vector<Cut>();
  }
  // The level-set sweep spends on one simplex about what a search spends on this many edges.
  constexpr std::int64_t EdgesPerSimplex = 16;
  std::atomic<std::int64_t> budget{ EdgesPerSimplex * mesh.simplexCount() };
  const std::vector<LoopCandidate> candidates = findLoopCandidates(mesh, scan);
  std::vector<std::vector<Cut>> found(candidates.size());
  forEachChunk(countOf(candidates), 1, [&](std::int64_t i, std::int64_t /*last*/) {
    monitor.pollAt(i << 10);
    if (budget >= 0)
    {
      LevelSetSearches searches(
        mesh, field, scan.criticals[candidates[i].critical], candidates[i].neighbors);
      budget -= static_cast<std::int64_t>(searches.run());
      found[i] = searches.cuts(candidates[i].critical);
    }
  });
  if (budget < 0)
  {
    return std::nullopt;
  }
  std::vector<Cut> cuts;
  for (std::vector<Cut>& some : found)
  {
    std::move(some.begin(), some.end(), std::back_inserter(cuts));
  }
  return cuts;
}

}
