#pragma once

#include "Base/DisjointSets.h"
#include "Base/Probing.h"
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

/// The simplices at one vertex after another, as sets of their corners. Bit 0 is that vertex.
template <typename Model>
class StarMasks
{
public:
  explicit StarMasks(const Model& domain)
    : Domain(domain)
    , Slots(IsHashed ? HashedSlots : domain.vertexCount(), Unseen)
  {
  }

  /// Gives each neighbour a bit and each simplex a mask. Returns false if the bits run out.
  bool load(VertexId v)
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
        // Arithmetic, since a compiler turns a choice into a branch that is often mispredicted.
        const unsigned isNew = static_cast<unsigned>(entry) / MaskBits;
        const unsigned slot = static_cast<unsigned>(entry) % MaskBits + (count & (0 - isNew));
        entry = static_cast<Slot>(slot);
        this->Neighbors[count] = w;
        count += isNew;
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

  const std::vector<Mask>& simplices() const { return this->Simplices; }
  Mask allNeighbors() const { return (Mask{ 1 } << this->NeighborCount) - 2; }

  /// The neighbours that share no simplex with another, as all do in a graph.
  Mask neighborsAlone() const
  {
    Mask alone = this->allNeighbors();
    for (const Mask simplex : this->Simplices)
    {
      const Mask others = simplex & ~Mask{ 1 };
      alone &= (others & (others - 1)) == 0 ? ~Mask{ 0 } : ~others;
    }
    return alone;
  }

  /// The neighbour that has the first bit of a set.
  VertexId firstOf(Mask set) const { return this->Neighbors[lowestBit(set)]; }

  template <typename Test>
  Mask neighborsWhere(const Test& test) const
  {
    Mask found = 0;
    for (unsigned slot = 1; slot < this->NeighborCount; ++slot)
    {
      found |= static_cast<Mask>(test(this->Neighbors[slot])) << slot;
    }
    return found;
  }

  Mask neighborsAbove(const Field& field, const SortKey& level) const
  {
    return field.visit([&](const auto* values) {
      return this->neighborsWhere([&](VertexId w) {
        return level < SortKey{ keyOf(values[w]), w };
      });
    });
  }

private:
  /// A neighbour's bit in the masks. It is no byte, since the compiler must assume that a store to
  /// a byte changes any other member.
  enum class Slot : std::uint16_t
  {
  };
  static constexpr unsigned MaskBits = 64;
  static constexpr Slot Unseen{ MaskBits };

  /// Few links of an implicit mesh come here, so a slot for each of its vertices would be a waste.
  static constexpr bool IsHashed = std::is_same_v<Model, ImplicitMesh>;
  static constexpr std::size_t HashedSlots = 256;

  Slot& slotOf(Slot* slots, VertexId w) const
  {
    const auto stops = [&](Slot slot) {
      return slot == Unseen || this->Neighbors[static_cast<unsigned>(slot)] == w;
    };
    return IsHashed ? probe(slots, HashedSlots, w, stops) : slots[w];
  }

  const Model& Domain;
  Array<Slot> Slots;
  std::array<VertexId, MaskBits> Neighbors{};
  unsigned NeighborCount = 0;
  std::vector<Mask> Simplices;
};

/// Finds the connected components of the lower and the upper link of one vertex after another.
/// A link of up to about 60 vertices is handled in bit masks, without branching on the data.
template <typename Model>
class LinkComponents
{
public:
  LinkComponents(const Model& domain, const Field& field)
    : Domain(domain)
    , Values(field)
    , Star(domain)
  {
  }

  void compute(VertexId v)
  {
    this->Seeds[Lower].clear();
    this->Seeds[Upper].clear();
    if (this->Star.load(v))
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

  /// True only if the neighbours of an earlier turn are none, or connected in the link.
  bool earlierLinkIsConnected() const { return this->EarlierIsConnected; }

private:
  void floodMasks(VertexId v)
  {
    const std::vector<Mask>& simplices = this->Star.simplices();
    const Mask upper = this->Star.neighborsAbove(this->Values, this->Values.sortKey(v));
    const Mask earlier = this->Star.neighborsWhere(
      [this, own = turnIn(this->Domain, v)](VertexId w) { return turnIn(this->Domain, w) < own; });
    const std::array<Mask, 3> parts = { this->Star.allNeighbors() & ~upper, upper, earlier };
    const std::array<Mask, 3> firsts = firstComponents(parts, simplices);
    this->EarlierIsConnected = firsts[2] == earlier;
    const Mask alone =
      firsts[Lower] == parts[Lower] && firsts[Upper] == upper ? 0 : this->Star.neighborsAlone();
    for (const Side side : { Lower, Upper })
    {
      for (Mask rest = parts[side]; rest != 0;)
      {
        const Mask first = rest & (0 - rest);
        const Mask component = rest == parts[side] ? firsts[side]
          : (first & alone) != 0                   ? first
                                                   : firstComponents<1>({ rest }, simplices)[0];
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
      least = std::min(least, this->Star.firstOf(set));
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
  StarMasks<Model> Star;
  bool EarlierIsConnected = false;
  BySide<std::vector<VertexId>> Seeds;
};

}
