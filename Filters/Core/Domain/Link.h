#pragma once

#include "Base/DisjointSets.h"
#include "Domain/Field.h"
#include "Domain/Mesh.h"

#include <algorithm>

namespace isotopo
{

/// A set of a link's vertices.
using Mask = std::uint64_t;

/// For each of several subsets of a link's vertices, the component of the subset that has its first
/// vertex. The link is given by its simplices. Searching several subsets in one loop takes little
/// longer than searching one, since the processor overlaps the work.
template <std::size_t Count>
std::array<Mask, Count> firstComponents(
  const std::array<Mask, Count>& parts, const std::vector<Mask>& simplices)
{
  std::array<Mask, Count> reached{};
  std::transform(
    parts.begin(), parts.end(), reached.begin(), [](Mask part) { return part & (0 - part); });
  for (bool growing = true; growing;)
  {
    const std::array<Mask, Count> before = reached;
    for (const Mask simplex : simplices)
    {
      for (std::size_t i = 0; i < Count; ++i)
      {
        reached[i] |= simplex & parts[i] & (0 - static_cast<Mask>((simplex & reached[i]) != 0));
      }
    }
    growing = false;
    for (std::size_t i = 0; i < Count; ++i)
    {
      growing |= reached[i] != before[i] && reached[i] != parts[i];
    }
  }
  return reached;
}

class ImplicitMesh;

/// Finds the connected components of the lower and the upper link of one vertex after another.
/// A link of up to about 60 vertices is handled in bit masks, without branching on the data.
template <typename Model>
class LinkComponents
{
public:
  LinkComponents(const Model& domain, const Field& field)
    : Domain(domain)
    , Values(field)
    , Slots(IsHashed ? HashedSlots : domain.vertexCount(), Unseen)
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
      this->EarlierIsConnected = false;
    }
  }

  /// The neighbour of least id in each component on one side.
  const std::vector<VertexId>& seeds(Side side) const { return this->Seeds[side]; }

  /// True only if the neighbours of lesser id are none, or connected in the link.
  bool earlierLinkIsConnected() const { return this->EarlierIsConnected; }

private:
  /// A neighbour's bit in the masks. It is no byte, since the compiler must assume that a store to
  /// a byte changes any other member.
  enum class Slot : std::uint16_t
  {
  };
  static constexpr unsigned MaskBits = 64;
  static constexpr Slot Unseen{ MaskBits + 1 };

  /// Few links of an implicit mesh come here, so a slot for each of its vertices would be a waste.
  static constexpr bool IsHashed = std::is_same_v<Model, ImplicitMesh>;
  static constexpr std::size_t HashedSlots = 256;

  Slot& slotOf(Slot* slots, VertexId w) const
  {
    std::size_t i = IsHashed ? w * GoldenRatio >> 56 : w;
    while (IsHashed && slots[i] != Unseen && this->Neighbors[static_cast<unsigned>(slots[i])] != w)
    {
      i = (i + 1) % HashedSlots;
    }
    return slots[i];
  }

  /// Gives each neighbour a bit and each simplex a mask. Returns false if the bits run out.
  bool loadMasks(VertexId v)
  {
    Slot* const slots = this->Slots.data();
    unsigned count = 1;
    bool fits = true;
    this->slotOf(slots, v) = Slot{ 0 };
    this->Neighbors[0] = v;
    this->Simplices.clear();
    this->Domain.forEachSimplex(v, [&](auto corners) {
      if (count + corners.size() >= MaskBits)
      {
        fits = false;
        return;
      }
      Mask mask = 0;
      forEachCorner(corners, [&](auto w) {
        Slot& entry = this->slotOf(slots, w);
        const unsigned slot = std::min(static_cast<unsigned>(entry), count);
        entry = static_cast<Slot>(slot);
        this->Neighbors[slot] = w;
        count += slot == count ? 1 : 0;
        mask |= Mask{ 1 } << slot;
      });
      this->Simplices.push_back(mask);
    });
    std::fill_n(slots, IsHashed ? HashedSlots : 0, Unseen);
    for (unsigned slot = 0; slot < count && !IsHashed; ++slot)
    {
      slots[this->Neighbors[slot]] = Unseen;
    }
    this->NeighborCount = count;
    return fits;
  }

  void floodMasks(VertexId v)
  {
    Mask upper = 0;
    Mask earlier = 0;
    this->Values.visit([&](const auto* values) {
      const SortKey center{ keyOf(values[v]), v };
      for (unsigned slot = 1; slot < this->NeighborCount; ++slot)
      {
        const VertexId w = this->Neighbors[slot];
        upper |= static_cast<Mask>(center < SortKey{ keyOf(values[w]), w }) << slot;
        earlier |= static_cast<Mask>(w < v) << slot;
      }
    });
    const Mask all = (Mask{ 1 } << this->NeighborCount) - 2;
    const std::array<Mask, 3> parts = { all & ~upper, upper, earlier };
    const std::array<Mask, 3> firsts = firstComponents(parts, this->Simplices);
    this->EarlierIsConnected = firsts[2] == earlier;
    for (const Side side : { Lower, Upper })
    {
      for (Mask rest = parts[side]; rest != 0;)
      {
        const Mask component =
          rest == parts[side] ? firsts[side] : firstComponents<1>({ rest }, this->Simplices)[0];
        this->Seeds[side].push_back(this->leastOf(component));
        rest &= ~component;
      }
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
    const SortKey center = this->Values.sortKey(v);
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
  std::array<VertexId, MaskBits> Neighbors{};
  unsigned NeighborCount = 0;
  bool EarlierIsConnected = false;
  std::vector<Mask> Simplices;
  BySide<std::vector<VertexId>> Seeds;
};

}
