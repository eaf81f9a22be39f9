#include "Distributed/Partition/Partition.h"

#include <cassert>
#include <numeric>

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

Partition::Offsets offsetsOf(const Box& own, const Box& whole)
{
  Partition::Offsets offsets(whole.first.size());
  VertexId stride = 1;
  for (std::size_t a = 0; a < offsets.size(); stride *= whole.extents()[a++])
  {
    for (VertexId layer = own.first[a]; layer <= own.last[a]; ++layer)
    {
      offsets[a].push_back(stride * (layer - whole.first[a]));
    }
  }
  return offsets;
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

Partition::Partition(Team& team, const Box& own, const Box& whole, Overlaps copies)
  : Partition(team, offsetsOf(own, whole), std::move(copies))
{
}

Partition::Partition(Team& team, Offsets offsets, Overlaps copies)
  : Ranks(&team)
  , Layers(std::move(offsets))
  , Count(std::accumulate(this->Layers.begin(), this->Layers.end(), VertexId{ 1 },
      [](VertexId count, const auto& layers) { return count * countOf(layers); }))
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

VertexId Partition::idOf(VertexId v) const
{
  VertexId id = this->Ids.empty() ? 0 : this->Ids[v];
  for (const std::vector<VertexId>& layers : this->Layers)
  {
    id += layers[std::exchange(v, v / countOf(layers)) % countOf(layers)];
  }
  return id;
}

VertexId Partition::countUpTo(VertexId id) const
{
  if (this->Layers.empty() || this->Count == 0)
  {
    return std::upper_bound(this->Ids.begin(), this->Ids.end(), id) - this->Ids.begin();
  }
  VertexId before = 0;
  VertexId stride = this->Count;
  for (auto layers = this->Layers.rbegin(); layers != this->Layers.rend(); ++layers)
  {
    const auto next = std::upper_bound(layers->begin(), layers->end(), id);
    if (next == layers->begin())
    {
      return before;
    }
    stride /= countOf(*layers);
    before += stride * (next - 1 - layers->begin());
    id -= next[-1];
  }
  return before + 1;
}

VertexId Partition::vertexOf(VertexId id) const
{
  const VertexId v = this->countUpTo(id - 1);
  return v < this->Count && this->idOf(v) == id ? v : None;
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
