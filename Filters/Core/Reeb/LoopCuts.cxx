#include "Reeb/LoopCuts.h"

#include "Base/DisjointSets.h"
#include "Base/Parallel.h"
#include "Contours/CrossingMap.h"
#include "Contours/CubeTracer.h"
#include "Reeb/EdgeRings.h"
#include "Reeb/LoopCandidates.h"

namespace isotopo
{
namespace
{

/// Breadth-first searches of one level set from several edges, which unite where they meet.
class LevelSetSearches
{
public:
  LevelSetSearches(const Domain& domain, const Field& field)
    : Space(domain)
    , Values(field)
  {
    if (const Mesh* mesh = std::get_if<Mesh>(&domain))
    {
      this->Rings.emplace(*mesh);
    }
  }

  /// Starts a search at each edge from a vertex down to one of these neighbours.
  void start(const SortKey& vertex, const std::vector<VertexId>& neighbors)
  {
    this->forgetEdges();
    this->Level = vertex.justBelow();
    this->Searches.reset(neighbors.size());
    this->Pending.assign(neighbors.size(), 0);
    this->Running = countOf(neighbors);
    this->Complete.clear();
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
      this->spread(visit);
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
    /// In the rings, or None.
    Index number;
  };

  void forgetEdges()
  {
    for (const Visit& visit : this->Queue)
    {
      if (visit.number != None)
      {
        this->Rings->noteOn(visit.number) = None;
      }
    }
    this->Queue.clear();
    this->Owners = CrossingMap<Index>();
    if (this->Rings)
    {
      this->Rings->limitMemory();
    }
  }

  template <typename T>
  void spreadByRing(const Visit& visit, const T* values)
  {
    const Crossing& edge = visit.edge;
    this->Rings->forEachThirdCorner(edge.below, visit.number, [&](VertexId corner, Index other) {
      this->Level < SortKey{ keyOf(values[corner]), corner }
        ? this->reach({ edge.below, corner }, visit.search, other)
        : this->reach({ corner, edge.above }, visit.search);
    });
  }

  void spread(const Visit& visit)
  {
    const Crossing& edge = visit.edge;
    if (visit.number != None)
    {
      this->Values.visit([&](const auto* values) { this->spreadByRing(visit, values); });
      return;
    }
    if (const Grid* grid = cubicalGridOf(this->Space))
    {
      forEachCrossingBeside(*grid, this->Values, edge, this->Level,
        [&](const Crossing& next) { this->reach(next, visit.search); });
      return;
    }
    const auto crossSimplex = [&](auto corners) {
      for (const VertexId corner : corners)
      {
        if (corner != edge.below && corner != edge.above)
        {
          this->reach(crossingToward(edge, corner, this->Values, this->Level), visit.search);
        }
      }
    };
    std::visit(
      [&](const auto& model) { model.forEachSimplex(edge.below, edge.above, crossSimplex); },
      this->Space);
  }

  void reach(const Crossing& edge, Index search)
  {
    this->reach(edge, search, this->Rings ? this->Rings->find(edge) : None);
  }

  void reach(const Crossing& edge, Index search, Index number)
  {
    Index& owner = number != None ? this->Rings->noteOn(number)
                                  : this->Owners.try_emplace(edge, None).first.value();
    if (owner == search)
    {
      return;
    }
    const Index own = this->Searches.find(search);
    if (owner == None)
    {
      owner = search;
      this->Queue.push_back({ edge, search, number });
      ++this->Pending[own];
    }
    else if (const Index other = this->Searches.find(owner); other != own)
    {
      this->Pending[this->Searches.link(own, other)] = this->Pending[own] + this->Pending[other];
      --this->Running;
    }
  }

  const Domain& Space;
  const Field& Values;
  SortKey Level{};
  DisjointSets Searches;
  std::vector<Index> Pending;
  Index Running = 0;
  std::vector<Index> Complete;
  std::vector<Visit> Queue;
  /// The search that reached an edge first is noted in the rings, or else here.
  CrossingMap<Index> Owners;
  std::optional<EdgeRings> Rings;
};

/// The number of edges that the searches may reach before the level-set sweep would be quicker.
std::int64_t budgetFor(const Domain& domain)
{
  // The sweep spends on one simplex about what a search spends on this many edges.
  constexpr std::int64_t EdgesPerSimplex = 16;
  if (const Mesh* mesh = std::get_if<Mesh>(&domain))
  {
    return EdgesPerSimplex * mesh->simplexCount();
  }
  std::int64_t budget = EdgesPerSimplex * vertexCount(domain);
  for (int factor = 2; factor <= dimension(domain); ++factor)
  {
    budget *= factor;
  }
  // The sweep knows only simplices.
  return cubicalGridOf(domain) ? std::numeric_limits<std::int64_t>::max() : budget;
}

}

std::optional<std::vector<Cut>> findLoopCuts(
  const Domain& domain, const Field& field, const LinkScan& scan, Monitor& monitor)
{
  std::atomic<std::int64_t> budget{ budgetFor(domain) };
  const std::vector<LoopCandidate> candidates = findLoopCandidates(domain, field, scan, monitor);
  std::vector<std::vector<Cut>> found(candidates.size());
  PerThread<LevelSetSearches> ofThreads;
  forEachChunk(countOf(candidates), 1, [&](std::int64_t i, std::int64_t /*last*/) {
    monitor.pollAt(i << 10);
    if (budget >= 0)
    {
      LevelSetSearches& searches = ofThreads.local(domain, field);
      searches.start(scan.criticals[candidates[i].critical], candidates[i].neighbors);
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
