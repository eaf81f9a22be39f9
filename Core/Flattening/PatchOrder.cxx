// All lower vertices around the patch count as one first vertex, and all higher ones as one last
// vertex. The order that is wanted is then an st-numbering, which Tarjan's depth-first algorithm
// finds in linear time.
#include "Flattening/PatchOrder.h"

namespace isotopo
{

template <typename Visitor>
void PatchOrder::forEachInPatch(Index v, const Visitor& visit)
{
  for (const Index w : this->Neighbors.of(v))
  {
    if (this->Values[w] == this->Values[v] && this->Numbers[w] != Outside)
    {
      visit(w);
    }
  }
}

bool PatchOrder::appendPatch(Index start, Array<Index>& order)
{
  this->listMembers(start);
  for (const Side side : { Lower, Upper })
  {
    if (const std::vector<Index>& other = this->Borders[opposite(side)];
        this->Borders[side].empty())
    {
      this->Borders[side] = { this->farthestFrom(other.empty() ? std::vector{ start } : other) };
    }
  }
  this->search();
  this->number(order);
  return std::none_of(this->Visits.begin(), this->Visits.end(),
    [](const Visit& visit) { return visit.parent > Sink && visit.low == visit.parent; });
}

/// Lists the patch, and its vertices that have a lower or a higher neighbour outside it.
void PatchOrder::listMembers(Index start)
{
  const double level = this->Values[start];
  this->Members.assign(1, start);
  this->Numbers[start] = Listed;
  this->Borders[Lower].clear();
  this->Borders[Upper].clear();
  for (Index next = 0; next < countOf(this->Members); ++next)
  {
    this->Progress.pollAt(next + 1);
    const Index v = this->Members[next];
    this->Neighbors.prefetch(
      this->Members[ahead(next, 2, this->Members)], this->Values.data(), this->Numbers.data());
    BySide<bool> isBorder{};
    for (const Index w : this->Neighbors.of(v))
    {
      const Index mark = this->Values[w] == level ? this->Numbers[w] : Outside;
      isBorder[Lower] |= mark == Outside && this->Values[w] <= level;
      isBorder[Upper] |= this->Values[w] > level;
      if (mark == InPatch)
      {
        this->Numbers[w] = Listed;
        this->Members.push_back(w);
      }
    }
    for (const Side side : { Lower, Upper })
    {
      if (isBorder[side])
      {
        this->Borders[side].push_back(v);
      }
    }
  }
}

/// The member that is the most steps away from some others: the place for an extremum.
Index PatchOrder::farthestFrom(std::vector<Index> queue)
{
  std::for_each(queue.begin(), queue.end(), [this](Index v) { this->Numbers[v] = InPatch; });
  for (std::size_t next = 0; next < queue.size(); ++next)
  {
    this->forEachInPatch(queue[next], [&](Index w) {
      if (std::exchange(this->Numbers[w], InPatch) == Listed)
      {
        queue.push_back(w);
      }
    });
  }
  std::for_each(queue.begin(), queue.end(), [this](Index v) { this->Numbers[v] = Listed; });
  return queue.back();
}

void PatchOrder::search()
{
  this->Visits = { { None, None, Source }, { None, Source, Source } };
  for (this->Stack = { { this->Borders[Upper][0], Sink } }; !this->Stack.empty();)
  {
    const Index v = this->Stack.back().first;
    const Index parent = this->Stack.back().second;
    this->Stack.pop_back();
    if (this->Numbers[v] == Listed)
    {
      const Index own = this->Numbers[v] = countOf(this->Visits);
      this->Progress.pollAt(own);
      Index low = parent;
      this->forEachInPatch(v, [&](Index w) {
        if (this->Numbers[w] == Listed)
        {
          this->Stack.push_back({ w, own });
        }
        else
        {
          low = std::min(low, this->Numbers[w]);
        }
      });
      this->Visits.push_back({ v, parent, low });
    }
  }
  for (const Side side : { Upper, Lower })
  {
    for (const Index v : this->Borders[side])
    {
      this->Visits[this->Numbers[v]].low = side == Lower ? Source : Sink;
    }
  }
  for (Index i = countOf(this->Visits) - 1; i > Sink; --i)
  {
    Index& low = this->Visits[this->Visits[i].parent].low;
    low = std::min(low, this->Visits[i].low);
  }
}

/// Each vertex goes beside its parent, on the side toward the vertex that its subtree leads to.
void PatchOrder::number(Array<Index>& order)
{
  Array<BySide<Index>>& chain = this->Chain;
  chain.resize(this->Visits.size());
  this->Facing.assign(chain.size(), Lower);
  chain[Source] = { None, Sink };
  chain[Sink] = { Source, None };
  for (Index i = Sink + 1; i < countOf(chain); ++i)
  {
    const Index parent = this->Visits[i].parent;
    const Side side = this->Facing[this->Visits[i].low];
    chain[i][side] = std::exchange(chain[parent][side], i);
    chain[i][opposite(side)] = parent;
    chain[chain[i][side]][opposite(side)] = i;
    this->Facing[parent] = opposite(side);
  }
  for (Index i = chain[Source][Upper]; i != Sink; i = chain[i][Upper])
  {
    order.push_back(this->Visits[i].vertex);
  }
}

}
