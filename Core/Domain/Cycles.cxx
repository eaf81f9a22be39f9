#include "Domain/Cycles.h"

#include "Base/DisjointSets.h"

#include <cassert>
#include <map>
#include <queue>

namespace isotopo
{

namespace
{

/// The edges among the neighbours of `v` that `isEarlier` accepts, as many as connect them the way
/// its link does. Calls `onLater` with the other neighbours.
template <typename IsEarlier, typename OnLater>
void listLink(const Domain& domain, Index v, std::vector<std::pair<Index, Index>>& link,
  const IsEarlier& isEarlier, const OnLater& onLater)
{
  link.clear();
  const auto addSimplex = [&](auto corners) {
    Index first = None;
    for (const auto corner : corners)
    {
      if (const auto w = static_cast<Index>(corner); isEarlier(w))
      {
        link.emplace_back(first = first == None ? w : first, w);
      }
      else if (w != v)
      {
        onLater(w);
      }
    }
  };
  std::visit([&](const auto& model) { model.forEachSimplex(v, addSimplex); }, domain);
}

/// The components of the vertices up to some id. Each vertex leads down to one without an earlier
/// neighbour, and only the vertices on the paths that were asked for are stored.
class GrowingComponents
{
public:
  explicit GrowingComponents(const Domain& domain)
    : Space(domain)
  {
  }

  /// Returns false if they were one already.
  bool unite(Index a, Index b)
  {
    const Index first = this->setOf(a);
    return this->Sets.unite(first, this->setOf(b));
  }

  VertexId visitCount() const { return static_cast<VertexId>(this->SetOfVertex.size()); }

private:
  Index setOf(Index v)
  {
    std::vector<Index> path;
    while (this->SetOfVertex.count(v) == 0)
    {
      VertexId least = v;
      std::visit(
        [&](const auto& model) {
          model.forEachNeighbor(v, Lower, [&](VertexId w) { least = std::min(least, w); });
        },
        this->Space);
      if (least == v)
      {
        this->SetOfVertex[v] = this->Sets.add();
      }
      path.push_back(std::exchange(v, static_cast<Index>(least)));
    }
    const Index set = this->SetOfVertex[v];
    std::for_each(path.begin(), path.end(), [&](Index w) { this->SetOfVertex[w] = set; });
    return set;
  }

  const Domain& Space;
  DisjointSets Sets;
  std::unordered_map<Index, Index> SetOfVertex;
};

}

Chain operator+(const Chain& a, const Chain& b)
{
  assert(std::is_sorted(a.begin(), a.end()) && std::is_sorted(b.begin(), b.end()));
  Chain sum;
  std::set_symmetric_difference(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(sum));
  return sum;
}

void Relations::add(Chain chain)
{
  chain = this->reduce(std::move(chain));
  if (!chain.empty())
  {
    const std::int64_t greatest = chain.back();
    this->ByGreatest.emplace(greatest, std::move(chain));
  }
}

Chain Relations::reduce(Chain chain) const
{
  for (std::size_t settled = 0; settled < chain.size();)
  {
    const auto relation = this->ByGreatest.find(chain[chain.size() - 1 - settled]);
    if (relation == this->ByGreatest.end())
    {
      ++settled;
    }
    else
    {
      chain = chain + relation->second;
    }
  }
  return chain;
}

std::optional<Cycles> Cycles::inOrderOfIds(
  const Domain& domain, const Array<VertexId>& junctions, VertexId budget, Monitor& monitor)
{
  if (vertexCount(domain) > MaximumIndex || countOf(junctions) > budget)
  {
    return std::nullopt;
  }
  Cycles cycles(vertexCount(domain));
  GrowingComponents components(domain);
  std::priority_queue<Index, std::vector<Index>, std::greater<>> waiting(
    junctions.begin(), junctions.end());
  Link link;
  std::vector<Index> later;
  for (Index last = None; !waiting.empty();)
  {
    const Index v = waiting.top();
    waiting.pop();
    if (std::exchange(last, v) == v)
    {
      continue;
    }
    // A step of a path costs about a quarter of a visit.
    if (--budget < components.visitCount() / 4)
    {
      return std::nullopt;
    }
    monitor.pollAt(budget << 6);
    later.clear();
    listLink(
      domain, v, link, [v](Index w) { return w < v; }, [&](Index w) { later.push_back(w); });
    cycles.attach(v, link, [&](Index a, Index b) { return !components.unite(a, b); });
    if (cycles.IsAnnotated[v])
    {
      sortUnique(later);
      std::for_each(later.begin(), later.end(), [&](Index w) { waiting.push(w); });
    }
  }
  return cycles;
}

Chain Cycles::basis() const
{
  Chain generators;
  for (std::int64_t g = 0; g < this->Opened; ++g)
  {
    if (this->Closed.reduce({ g }) == Chain{ g })
    {
      generators.push_back(g);
    }
  }
  return generators;
}

void Cycles::attach(Index v, Link& link, const std::function<bool(Index, Index)>& opensCycle)
{
  for (std::size_t i = 0, count = link.size(); i < count; ++i)
  {
    link.emplace_back(link[i].second, link[i].first);
  }
  sortUnique(link);
  std::map<Index, Chain> spokes;
  for (const auto& [start, unused] : link)
  {
    if (spokes.count(start) > 0)
    {
      continue;
    }
    const bool opens = !spokes.empty() && opensCycle(link[0].first, start);
    spokes.emplace(start, opens ? Chain{ this->Opened++ } : Chain());
    for (std::vector<Index> stack{ start }; !stack.empty();)
    {
      const Index a = stack.back();
      stack.pop_back();
      for (auto edge = std::lower_bound(link.begin(), link.end(), std::pair(a, 0));
           edge != link.end() && edge->first == a; ++edge)
      {
        const Chain around = spokes[a] + this->ofEdge(a, edge->second);
        const auto [spoke, isNew] = spokes.emplace(edge->second, around);
        if (isNew)
        {
          stack.push_back(edge->second);
        }
        else
        {
          this->Closed.add(spoke->second + around);
        }
      }
    }
  }
  for (const auto& [w, spoke] : spokes)
  {
    if (Chain annotation = this->Closed.reduce(spoke); !annotation.empty())
    {
      this->Annotations.emplace(keyOf(v, w), std::move(annotation));
      this->IsAnnotated[v] = true;
    }
  }
}

Chain Cycles::ofEdge(VertexId a, VertexId b) const
{
  const auto found = this->IsAnnotated[a] || this->IsAnnotated[b]
    ? this->Annotations.find(keyOf(a, b))
    : this->Annotations.end();
  return found == this->Annotations.end() ? Chain() : this->Closed.reduce(found->second);
}

}
