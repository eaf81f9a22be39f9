#include "Reeb/LoopCandidates.h"

#include "Base/Parallel.h"
#include "Domain/Cycles.h"
#include "Domain/Patches.h"

#include <numeric>
#include <tuple>

namespace isotopo
{
namespace
{

/// A homology class modulo 2, with a bit for each cycle of a basis.
using Class = std::uint32_t;

/// The class that an edge adds to a walk. Empty if the classes are not known.
using EdgeClasses = std::function<Class(VertexId v, Index direction)>;

/// Where a path ends, or the root of a set, and the class of the way there.
struct Way
{
  Index end;
  Class sum;
};

/// The independent classes of the closed walks on one side of the level, as the level moves.
class WalkClasses
{
public:
  void add(Index critical, Class walk)
  {
    if (const Class rest = this->reduce(walk); rest != 0)
    {
      this->Basis.emplace_back(critical, rest);
    }
  }

  /// Adds those of `other` that were found at a critical vertex from `first` to `last`.
  void addSome(const WalkClasses& other, Index first, Index last)
  {
    for (const auto& [critical, walk] : other.Basis)
    {
      this->add(critical, critical >= first && critical <= last ? walk : 0);
    }
  }

  /// Zero for a sum of the classes so far.
  Class reduce(Class walk) const
  {
    return std::accumulate(this->Basis.begin(), this->Basis.end(), walk,
      [](Class rest, const auto& known) { return std::min(rest, rest ^ known.second); });
  }

private:
  std::vector<std::pair<Index, Class>> Basis;
};

/// Sweeps the saddles of one side, and finds the closed walks that each one makes.
template <typename Model>
class WalkFinder
{
public:
  WalkFinder(const Model& domain, const LinkScan& scan, Side side, const EdgeClasses& classes)
    : Domain(domain)
    , Scan(scan)
    , Toward(side)
    , Classes(classes)
    , Steps(scan.steps[side])
    , PathSums(classes ? this->Steps.size() : 0, 0)
    , Sets(scan.criticals.size(), Way{ None, 0 })
  {
  }

  /// Calls `visit(critical, neighbors, walks)` for each group of link components that were joined
  /// before, with the class of the walk through the first and each other one.
  template <typename Visitor>
  void sweep(Monitor& monitor, const Visitor& visit)
  {
    const Index count = countOf(this->Scan.criticals);
    for (Index turn = 0; turn < count; ++turn)
    {
      monitor.pollAt(turn);
      const Index critical = this->Toward == Lower ? turn : count - 1 - turn;
      if (this->Scan.seeds[this->Toward].sizeOf(critical) > 1)
      {
        this->pass(critical, visit);
      }
    }
  }

private:
  template <typename Visitor>
  void pass(Index critical, const Visitor& visit)
  {
    const VertexId v = this->Scan.criticals[critical].vertex;
    auto& reached = this->Reached;
    reached.clear();
    for (const LinkScan::Seed& seed : this->Scan.seeds[this->Toward][critical])
    {
      const VertexId neighbor = this->Domain.step(v, seed.direction);
      const Way root = this->rootOf(this->follow(neighbor));
      reached.emplace_back(
        root.end, neighbor, root.sum ^ (this->Classes ? this->Classes(v, seed.direction) : 0));
    }
    std::sort(reached.begin(), reached.end());
    for (auto first = reached.begin(), last = first; first != reached.end(); first = last)
    {
      const auto [root, start, sum] = *first;
      this->Neighbors.clear();
      this->Walks.clear();
      for (; last != reached.end() && std::get<0>(*last) == root; ++last)
      {
        this->Neighbors.push_back(std::get<1>(*last));
        this->Walks.push_back(std::get<2>(*last) ^ sum);
      }
      if (this->Neighbors.size() > 1)
      {
        visit(critical, this->Neighbors, this->Walks);
      }
      if (first != reached.begin())
      {
        this->Sets[root] = { std::get<0>(reached[0]), sum ^ std::get<2>(reached[0]) };
      }
    }
  }

  /// As followSteps(), with the class of the path.
  Way follow(VertexId v)
  {
    if (!this->Classes)
    {
      return { followSteps(this->Domain, this->Steps, v), 0 };
    }
    for (; this->Steps[v] < 0; v = this->Domain.step(v, ~this->Steps[v]))
    {
      this->Path.push_back(v);
    }
    Way way{ this->Steps[v], this->PathSums[v] };
    for (; !this->Path.empty(); this->Path.pop_back())
    {
      const VertexId w = this->Path.back();
      this->PathSums[w] = way.sum ^= this->Classes(w, ~std::exchange(this->Steps[w], way.end));
    }
    return way;
  }

  /// Union-find with path halving, which keeps the class of each link.
  Way rootOf(Way way)
  {
    while (this->Sets[way.end].end != None)
    {
      Way& link = this->Sets[way.end];
      if (const Way& next = this->Sets[link.end]; next.end != None)
      {
        link = { next.end, link.sum ^ next.sum };
      }
      way = { link.end, way.sum ^ link.sum };
    }
    return way;
  }

  const Model& Domain;
  const LinkScan& Scan;
  Side Toward;
  const EdgeClasses& Classes;
  Array<Index> Steps;
  Array<Class> PathSums;
  Array<Way> Sets;
  std::vector<std::tuple<Index, VertexId, Class>> Reached;
  std::vector<VertexId> Neighbors, Path;
  std::vector<Class> Walks;
};

template <typename Model>
std::vector<LoopCandidate> findCandidates(
  const Model& domain, const LinkScan& scan, const EdgeClasses& classes, Monitor& monitor)
{
  std::vector<LoopCandidate> candidates;
  std::vector<std::vector<Class>> walksOfCandidates;
  BySide<WalkClasses> known;
  const auto sweep = [&](Side side) {
    WalkFinder(domain, scan, side, classes)
      .sweep(monitor, [&](Index critical, const auto& neighbors, const std::vector<Class>& walks) {
        // A walk of another group at this vertex crosses the level, and so must not count yet.
        WalkClasses below;
        below.addSome(known[side], 0, side == Lower ? critical - 1 : None);
        if (side == Lower && (!classes || std::any_of(walks.begin(), walks.end(), [&](Class walk) {
              return below.reduce(walk) != 0;
            })))
        {
          candidates.push_back({ critical, neighbors });
          walksOfCandidates.push_back(classes ? walks : std::vector<Class>());
        }
        std::for_each(
          walks.begin(), walks.end(), [&](Class walk) { known[side].add(critical, walk); });
      });
  };
  if (!classes)
  {
    sweep(Lower);
    return candidates;
  }
  inParallel([&] { sweep(Lower); }, [&] { sweep(Upper); });
  std::vector<LoopCandidate> left;
  for (std::size_t i = 0; i < candidates.size(); ++i)
  {
    WalkClasses apart;
    apart.addSome(known[Lower], 0, candidates[i].critical - 1);
    apart.addSome(known[Upper], candidates[i].critical, MaximumIndex);
    if (std::any_of(walksOfCandidates[i].begin(), walksOfCandidates[i].end(),
          [&](Class walk) { return apart.reduce(walk) != 0; }))
    {
      left.push_back(std::move(candidates[i]));
    }
  }
  return left;
}

/// The cycles of a grid without gaps are those around its periodic axes.
EdgeClasses classesOfWraps(const Grid& grid)
{
  return [&grid](VertexId /*v*/, Index direction) {
    const Grid::Faces crossed = grid.facesCrossedBy(direction);
    return (crossed | crossed >> 1) & 0x5555;
  };
}

EdgeClasses classesOf(const Domain& domain, const Cycles& cycles)
{
  return [&, basis = cycles.basis()](VertexId v, Index direction) {
    Class sum = 0;
    for (const std::int64_t generator : cycles.ofEdge(
           v, std::visit([&](const auto& model) { return model.step(v, direction); }, domain)))
    {
      sum |=
        Class{ 1 } << (std::lower_bound(basis.begin(), basis.end(), generator) - basis.begin());
    }
    return sum;
  };
}

bool isBoxOfPatches(const Domain& domain)
{
  const Patches* patches = patchesOf(domain);
  return patches && patches->fillBox();
}

/// Finding the cycles is serial, so it may take only a small share of the vertices.
std::optional<Cycles> findCycles(
  const Domain& domain, const Array<VertexId>& junctions, Monitor& monitor)
{
  return Cycles::inOrderOfIds(domain, junctions, 1024 + vertexCount(domain) / 16, monitor);
}

}

std::vector<LoopCandidate> findLoopCandidates(
  const Domain& domain, const Field& field, const LinkScan& scan, Monitor& monitor)
{
  const Grid* grid = std::get_if<Grid>(&domain);
  std::optional<Cycles> cycles;
  EdgeClasses classes;
  if (grid && !grid->hasGaps())
  {
    classes = classesOfWraps(*grid);
  }
  else if (cubicalGridOf(domain))
  {
    // Cycles are found on the simplices, whose edges are not all those of the paths.
    const Domain simplices = grid->simplicial();
    cycles = findCycles(simplices, scanLinks(simplices, field, monitor).junctions, monitor);
  }
  else if (scan.simplyConnected || isBoxOfPatches(domain))
  {
    return {};
  }
  else if (!storesSimplices(domain))
  {
    cycles = findCycles(domain, scan.junctions, monitor);
    classes = cycles && cycles->count() <= std::numeric_limits<Class>::digits
      ? classesOf(domain, *cycles)
      : nullptr;
  }
  if (cycles && cycles->count() == 0)
  {
    return {};
  }
  return std::visit(
    [&](const auto& model) { return findCandidates(model, scan, classes, monitor); }, domain);
}

}
