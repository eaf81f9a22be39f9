#include "Distributed/Partition/Cycles.h"

#include <cassert>
#include <map>

namespace isotopo
{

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

Cycles::Cycles(const Mesh& mesh, std::int64_t firstGenerator, Monitor& monitor)
  : FirstGenerator(firstGenerator)
  , IsAnnotated(mesh.vertexCount())
  , Components(mesh.vertexCount(), None)
  , Parents(mesh.vertexCount())
{
  // Breadth first, the part that has grown keeps a smooth front, and few cycles open by chance.
  std::vector<bool> isGrown(mesh.vertexCount());
  Array<Index> queue;
  Link link;
  for (Index start = 0, next = 0; start < mesh.vertexCount(); ++start)
  {
    if (this->Components[start] == None)
    {
      queue.push_back(this->Components[start] = start);
    }
    for (; next < countOf(queue); isGrown[queue[next++]] = true)
    {
      monitor.pollAt(next);
      link.clear();
      mesh.forEachSimplex(queue[next], [&](Span<const Index> corners) {
        Index first = None;
        for (const Index w : corners)
        {
          if (isGrown[w])
          {
            link.emplace_back(first = first == None ? w : first, w);
          }
          else if (this->Components[w] == None)
          {
            this->Components[queue.emplace_back(w)] = start;
          }
        }
      });
      if (!this->isPlain(link))
      {
        this->attach(queue[next], link);
      }
    }
  }
}

/// Whether the link is connected and has no annotation, so that the new edges need none either.
bool Cycles::isPlain(const Link& link)
{
  for (const auto& [first, w] : link)
  {
    this->Parents[w] = w;
    if (this->IsAnnotated[w])
    {
      return false;
    }
  }
  const auto rootOf = [this](Index v) {
    while (this->Parents[v] != v)
    {
      v = this->Parents[v] = this->Parents[this->Parents[v]];
    }
    return v;
  };
  for (const auto& [first, w] : link)
  {
    const Index root = rootOf(first);
    this->Parents[rootOf(w)] = root;
  }
  return std::all_of(link.begin(), link.end(),
    [&](const auto& edge) { return rootOf(edge.second) == rootOf(link[0].first); });
}

void Cycles::attach(Index v, Link& link)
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
    spokes.emplace(
      start, spokes.empty() ? Chain() : Chain{ this->FirstGenerator + this->Opened++ });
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
