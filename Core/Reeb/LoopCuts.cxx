#include "Reeb/LoopCuts.h"

#include "Base/DisjointSets.h"
#include "Base/Parallel.h"
#include "Contours/CrossingMap.h"
#include "Contours/CubeTracer.h"
#include "Reeb/EdgeBundles.h"
#include "Reeb/GridTriangles.h"
#include "Reeb/LoopCandidates.h"

#include <numeric>

namespace isotopo
{
namespace
{

/// Breadth-first searches of one level set from several edges, which unite where they meet.
class LevelSetSearches
{
public:
  /// `stars` is null unless the domain is a mesh.
  LevelSetSearches(const Domain& domain, const Field& field, EdgeStars* stars)
    : Space(domain)
    , Values(field)
  {
    if (stars)
    {
      this->Bundles.emplace(*stars);
    }
    if (GridTriangles::serves(domain))
    {
      this->Triangles.emplace(std::get<Grid>(domain));
    }
  }

  /// Starts a search at each edge from a vertex down to one of these neighbours.
  void start(const SortKey& vertex, const std::vector<VertexId>& neighbors)
  {
    if (this->Bundles)
    {
      this->Bundles->moveBelow(vertex.vertex);
    }
    this->reset(vertex.justBelow(), neighbors.size());
    for (Index search = 0; search < countOf(neighbors); ++search)
    {
      this->reach({ neighbors[search], vertex.vertex }, search);
    }
  }

  /// The same at any edges that a level crosses. Precondition: there are no stars.
  void start(const SortKey& level, const std::vector<Crossing>& edges)
  {
    this->reset(level, edges.size());
    for (Index search = 0; search < countOf(edges); ++search)
    {
      this->reach(edges[search], search);
    }
  }

  /// Goes on until one search at most is running, and returns the number of edges reached.
  std::size_t run()
  {
    for (std::size_t next = 0; this->Running > 1; ++next)
    {
      if (const Index soon = this->Queue[ahead(next, 3, this->Queue)].bundle; soon != None)
      {
        this->Bundles->prefetchBeside(soon);
      }
      const Visit visit = this->Queue[next];
      this->spread(visit);
      const Index search = this->Searches.find(visit.search);
      if (--this->Pending[search] == 0 && this->Running > 1)
      {
        --this->Running;
        this->Complete.push_back(search);
      }
    }
    return this->Owners.size() + (this->Bundles ? this->Bundles->edgeCount() : 0);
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
        this->listEdges(visit, cuts[cut].edges);
      }
    }
    return cuts;
  }

private:
  struct Visit
  {
    Crossing edge;
    Index search;
    /// The edge stands for all of this bundle, unless that is None.
    Index bundle;
  };

  void reset(const SortKey& level, std::size_t count)
  {
    this->Queue.clear();
    this->Owners = CrossingMap<Index>();
    this->Level = level;
    this->Searches.reset(count);
    this->Pending.assign(count, 0);
    this->Running = static_cast<Index>(count);
    this->Complete.clear();
  }

  /// The visit's own edge is the first.
  void listEdges(const Visit& visit, std::vector<Crossing>& edges) const
  {
    edges.push_back(visit.edge);
    if (visit.bundle != None)
    {
      this->Bundles->forEachEdge(visit.bundle, [&](const Crossing& edge) {
        if (edge.above != visit.edge.above)
        {
          edges.push_back(edge);
        }
      });
    }
  }

  void spread(const Visit& visit)
  {
    const Crossing& edge = visit.edge;
    if (visit.bundle != None)
    {
      this->Bundles->forEachBeside(visit.bundle,
        [&](const Crossing& next, Index bundle) { this->reach(next, visit.search, bundle); });
      return;
    }
    if (const Grid* grid = cubicalGridOf(this->Space))
    {
      forEachCrossingBeside(*grid, this->Values, edge, this->Level,
        [&](const Crossing& next) { this->reach(next, visit.search); });
      return;
    }
    const auto cross = [&](VertexId corner) {
      this->reach(crossingToward(edge, corner, this->Values, this->Level), visit.search);
    };
    if (this->Triangles)
    {
      this->Triangles->forEachCorner(edge.below, edge.above, cross);
      return;
    }
    const auto crossSimplex = [&](auto corners) {
      for (const VertexId corner : corners)
      {
        if (corner != edge.below && corner != edge.above)
        {
          cross(corner);
        }
      }
    };
    std::visit(
      [&](const auto& model) { model.forEachSimplex(edge.below, edge.above, crossSimplex); },
      this->Space);
  }

  void reach(const Crossing& edge, Index search)
  {
    this->reach(edge, search, this->Bundles ? this->Bundles->find(edge) : None);
  }

  void reach(const Crossing& edge, Index search, Index bundle)
  {
    Index& owner = bundle != None ? this->Bundles->noteOn(bundle)
                                  : this->Owners.try_emplace(edge, None).first.value();
    if (owner == search)
    {
      return;
    }
    const Index own = this->Searches.find(search);
    if (owner == None)
    {
      owner = search;
      this->Queue.emplace_back() = { edge, search, bundle };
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
  Array<Visit> Queue;
  /// The search that reached an edge first is noted on its bundle, or else here.
  CrossingMap<Index> Owners;
  std::optional<EdgeBundles> Bundles;
  std::optional<GridTriangles> Triangles;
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

/// Close ids are mostly close in space, so in this order a search finds its vertices in the cache.
Array<Index> byVertexId(const std::vector<LoopCandidate>& candidates, const LinkScan& scan)
{
  Array<Index> order(candidates.size());
  std::iota(order.begin(), order.end(), 0);
  const auto vertexOf = [&](Index i) { return scan.criticals[candidates[i].critical].vertex; };
  std::sort(
    order.begin(), order.end(), [&](Index a, Index b) { return vertexOf(a) < vertexOf(b); });
  return order;
}

}

std::vector<Cut> traceAllButLargest(const Domain& domain, const Field& field, const SortKey& level,
  const std::vector<Crossing>& starts)
{
  LevelSetSearches searches(domain, field, nullptr);
  searches.start(level, starts);
  searches.run();
  return searches.cuts(None);
}

std::optional<std::vector<Cut>> findLoopCuts(
  const Domain& domain, const Field& field, const LinkScan& scan, Monitor& monitor)
{
  std::atomic<std::int64_t> budget{ budgetFor(domain) };
  const std::vector<LoopCandidate> candidates = findLoopCandidates(domain, field, scan, monitor);
  std::optional<EdgeStars> stars;
  if (const Mesh* mesh = std::get_if<Mesh>(&domain); mesh && !candidates.empty())
  {
    Array<SortKey> vertices = tabulate<SortKey>(
      candidates.size(), [&](std::size_t i) { return scan.criticals[candidates[i].critical]; });
    sortUnique(vertices);
    stars.emplace(*mesh, field, vertices);
  }
  std::vector<std::vector<Cut>> found(candidates.size());
  PerThread<LevelSetSearches> ofThreads;
  const Array<Index> order = byVertexId(candidates, scan);
  forEachChunk(countOf(candidates), 1, [&](std::int64_t turn, std::int64_t /*last*/) {
    monitor.pollAt(turn << 10);
    const Index i = order[turn];
    if (budget >= 0)
    {
      LevelSetSearches& searches = ofThreads.local(domain, field, stars ? &*stars : nullptr);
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
