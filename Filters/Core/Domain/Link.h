#pragma once

#include "Base/DisjointSets.h"
#include "Domain/Field.h"

#include <algorithm>

namespace isotopo
{

/// Finds the connected components of the lower and the upper link of one vertex after another.
/// A link of up to 63 vertices is handled in bit masks, without branching on the data.
template <typename Model>
class LinkComponents
{
public:
  LinkComponents(const Model& domain, const Field& field)
    : Domain(domain)
    , Values(field)
    , Slots(domain.vertexCount(), Unseen)
  {
  }

  void compute(VertexId v)
  {
    this->Seeds[Lower].clear();
    this->Seeds[Upper].clear();
    if (this->loadMasks(v))
    {
      this->floodMasks(v);
    }
    else
    {
      this->uniteSets(v);
    }
  }

  /// The neighbour of least id in each component on one side.
  const std::vector<VertexId>& seeds(Side side) const { return this->Seeds[side]; }

private:
  using Mask = std::uint64_t;
  enum class Slot : std::uint16_t
  {
  }; // Unlike a byte, it cannot alias the other members.
  static constexpr unsigned MaskBits = 64;
  static constexpr Slot Unseen{ MaskBits + 1 };

  /// Gives each neighbour a bit and each simplex a mask. Returns false if the bits run out.
  bool loadMasks(VertexId v)
  {
    unsigned count = 1;
    this->Slots[v] = Slot{ 0 };
    this->Neighbors[0] = v;
    this->Simplices.clear();
    this->Domain.forEachSimplex(v, [&](auto corners) {
      Mask mask = 0;
      for (const auto w : corners)
      {
        const unsigned slot = std::min(static_cast<unsigned>(this->Slots[w]), count);
        this->Slots[w] = slot < MaskBits ? static_cast<Slot>(slot) : Unseen;
        this->Neighbors[slot] = w;
        count = std::min(std::max(count, slot + 1), MaskBits);
        mask |= Mask{ 1 } << (slot % MaskBits);
      }
      this->Simplices.push_back(mask);
    });
    for (unsigned slot = 0; slot < count; ++slot)
    {
      this->Slots[this->Neighbors[slot]] = Unseen;
    }
    this->NeighborCount = count;
    return count < MaskBits;
  }

  void floodMasks(VertexId v)
  {
    Mask upper = 0;
    this->Values.visit([&](const auto* values) {
      const Rank center{ keyOf(values[v]), v };
      for (unsigned slot = 1; slot < this->NeighborCount; ++slot)
      {
        const VertexId w = this->Neighbors[slot];
        upper |= static_cast<Mask>(center < Rank{ keyOf(values[w]), w }) << slot;
      }
    });
    const Mask all = (Mask{ 1 } << this->NeighborCount) - 2;
    this->flood(all & ~upper, this->Seeds[Lower]);
    this->flood(upper, this->Seeds[Upper]);
  }

  void flood(Mask part, std::vector<VertexId>& seeds) const
  {
    while (part != 0)
    {
      Mask reached = part & (0 - part);
      for (Mask before = 0; reached != before && reached != part;)
      {
        before = reached;
        for (const Mask simplex : this->Simplices)
        {
          reached |= simplex & part & (0 - static_cast<Mask>((simplex & reached) != 0));
        }
      }
      part &= ~reached;
      seeds.push_back(this->leastOf(reached));
    }
  }

  VertexId leastOf(Mask set) const
  {
    VertexId least = std::numeric_limits<VertexId>::max();
    for (; set != 0; set &= set - 1)
    {
      least = std::min(least, this->Neighbors[__builtin_ctzll(set)]);
    }
    return least;
  }

  /// The same result for a link of any size.
  void uniteSets(VertexId v)
  {
    std::vector<VertexId> link;
    this->Domain.forEachNeighbor(v, Lower, [&](VertexId w) { link.push_back(w); });
    sortUnique(link);
    const Rank center = this->Values.rank(v);
    DisjointSets sets(link.size());
    this->Domain.forEachSimplex(v, [&](auto corners) {
      BySide<Index> first = { None, None };
      for (const VertexId w : corners)
      {
        if (w != v)
        {
          const auto place =
            static_cast<Index>(std::lower_bound(link.begin(), link.end(), w) - link.begin());
          Index& other = first[this->Values.sideOf(w, center)];
          other = other == None ? place : other;
          sets.unite(other, place);
        }
      }
    });
    std::vector<bool> seen(link.size());
    for (Index place = 0; place < countOf(link); ++place)
    {
      if (!seen[sets.find(place)])
      {
        seen[sets.find(place)] = true;
        this->Seeds[this->Values.sideOf(link[place], center)].push_back(link[place]);
      }
    }
  }

  const Model& Domain;
  Field Values;
  Array<Slot> Slots;
  std::array<VertexId, MaskBits + 1> Neighbors{};
  unsigned NeighborCount = 0;
  std::vector<Mask> Simplices;
  BySide<std::vector<VertexId>> Seeds;
};

}
