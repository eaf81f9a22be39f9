#include "Distributed/Partition/Partition.h"

#include <cassert>

namespace isotopo
{
namespace
{

struct Holder
{
  VertexId id;
  int rank;
};

/// Tells each rank that sent an id which others sent it too.
std::vector<Array<Holder>> introduce(const std::vector<Array<VertexId>>& ids)
{
  Array<Holder> all;
  for (int rank = 0; rank < countOf(ids); ++rank)
  {
    std::transform(
      ids[rank].begin(), ids[rank].end(), std::back_inserter(all), [rank](VertexId id) {
        return Holder{ id, rank };
      });
  }
  std::stable_sort(
    all.begin(), all.end(), [](const Holder& a, const Holder& b) { return a.id < b.id; });
  std::vector<Array<Holder>> replies(ids.size());
  for (auto holder = all.begin(); holder != all.end(); ++holder)
  {
    for (auto other = holder + 1; other != all.end() && other->id == holder->id; ++other)
    {
      replies[holder->rank].push_back(*other);
      replies[other->rank].push_back(*holder);
    }
  }
  return replies;
}

Overlaps nonEmpty(std::vector<Array<VertexId>> byRank)
{
  Overlaps overlaps;
  for (int rank = 0; rank < countOf(byRank); ++rank)
  {
    if (!byRank[rank].empty())
    {
      std::sort(byRank[rank].begin(), byRank[rank].end());
      overlaps.push_back({ rank, std::move(byRank[rank]) });
    }
  }
  return overlaps;
}

}

Partition::Partition(Team& team, Array<VertexId> ids, const Array<VertexId>& candidates)
  : Ranks(&team)
  , Ids(std::move(ids))
  , Count(countOf(this->Ids))
{
  assert(std::is_sorted(this->Ids.begin(), this->Ids.end()));
  std::vector<Array<VertexId>> lists(team.size());
  for (const VertexId v : candidates)
  {
    lists[meetingPlace(team, this->Ids[v])].push_back(this->Ids[v]);
  }
  const auto replies = exchangeArrays(team, introduce(exchangeArrays(team, std::move(lists))));
  lists = std::vector<Array<VertexId>>(team.size());
  for (const Array<Holder>& holders : replies)
  {
    for (const auto& [id, rank] : holders)
    {
      assert(rank != team.rank() && this->vertexOf(id) != None);
      lists[rank].push_back(this->vertexOf(id));
    }
  }
  this->Copies = nonEmpty(std::move(lists));
}

Partition::Partition(Team& team, Box own, Box whole, Overlaps copies)
  : Ranks(&team)
  , Own(std::move(own))
  , Whole(std::move(whole))
  , Count(this->Own.vertexCount())
  , Copies(std::move(copies))
{
  assert(std::is_sorted(this->Copies.begin(), this->Copies.end(),
    [](const Overlap& a, const Overlap& b) { return a.rank < b.rank; }));
}

void Partition::findSeams(const Domain& domain, Span<const VertexId> lone)
{
  const auto isInside = [&](VertexId v) {
    return (v < vertexCount(domain) && contains(domain, v)) ||
      std::binary_search(lone.begin(), lone.end(), v);
  };
  std::vector<Array<VertexId>> lists(this->Ranks->size());
  this->share(
    this->Copies, [&](VertexId v) { return static_cast<std::uint8_t>(isInside(v)); },
    [&](int rank, VertexId v, std::uint8_t isInsideThere) {
      if (isInsideThere != 0 && isInside(v))
      {
        lists[rank].push_back(v);
      }
    });
  this->Seams = nonEmpty(std::move(lists));
}

VertexId Partition::countUpTo(VertexId id) const
{
  VertexId count = 0;
  for (VertexId step = this->Count; step > 0; step /= 2)
  {
    while (count + step <= this->Count && this->idOf(count + step - 1) <= id)
    {
      count += step;
    }
  }
  return count;
}

VertexId Partition::vertexOf(VertexId id) const
{
  if (this->Count == 0 || id < this->idOf(0) || id > this->idOf(this->Count - 1))
  {
    return None;
  }
  if (this->Ids.empty())
  {
    return this->Own.vertexFrom(this->Whole, id);
  }
  const auto found = std::lower_bound(this->Ids.begin(), this->Ids.end(), id);
  return *found == id ? found - this->Ids.begin() : None;
}

SortKey Partition::ownLevel(const SortKey& level) const
{
  return { level.key, this->countUpTo(level.vertex) - 1 };
}

Array<VertexId> Partition::ownedByOthers() const
{
  Array<VertexId> all;
  for (const auto& [rank, vertices] : this->Seams)
  {
    if (rank < this->Ranks->rank())
    {
      append(all, vertices);
    }
  }
  sortUnique(all);
  return all;
}

}
