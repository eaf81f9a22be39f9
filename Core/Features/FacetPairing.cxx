#include "Features/FacetPairing.h"

#include "Base/Probing.h"

namespace isotopo
{

inline FacetPairing::Corners FacetPairing::bitOf(Index w)
{
  std::uint8_t& slot = probe(this->Slots.data(), this->Slots.size(), w,
    [&](std::uint8_t other) { return other == 0 || this->Neighbors[other] == w; });
  if (slot == 0)
  {
    if (this->Count == MostNeighbors)
    {
      this->IsPlain = false;
      return 1;
    }
    slot = ++this->Count;
    this->Neighbors[slot] = w;
  }
  return Corners{ 1 } << (slot - 1);
}

inline void FacetPairing::toggle(Corners facet)
{
  constexpr Corners Missing = Corners{ 1 } << MostNeighbors;
  Corners& sum = this->Unpaired[64 * lowestBit(facet) + lowestBit((facet & (facet - 1)) | Missing)];
  this->UnpairedCount += static_cast<int>(sum == 0) - static_cast<int>(sum == facet);
  sum ^= facet;
}

inline void FacetPairing::addCell(Span<const Index> cell, Index center)
{
  std::array<Corners, 8> bits{};
  Corners all = 0;
  for (std::size_t corner = 0; corner < cell.size(); ++corner)
  {
    all |= bits[corner] = cell[corner] == center ? 0 : this->bitOf(cell[corner]);
  }
  if (this->Shape.isSimplex())
  {
    this->IsPlain = this->IsPlain && !repeatsCorner(cell);
    for (Corners rest = this->IsPlain ? all : 0; rest != 0; rest &= rest - 1)
    {
      this->toggle(all ^ (rest & -rest));
    }
    return;
  }
  for (const CellCuts::Ring& ring : this->Shape.facets)
  {
    Corners facet = 0;
    bool hasCenter = false;
    for (const int corner : ring)
    {
      facet |= bits[corner];
      hasCenter |= bits[corner] == 0;
    }
    // A face that has collapsed to fewer dimensions bounds nothing.
    if (hasCenter && (this->Shape.dimension == 2 ? facet : facet & (facet - 1)) != 0)
    {
      this->toggle(facet);
    }
  }
}

ISOTOPO_FLATTEN bool FacetPairing::isSurrounded(const Mesh& mesh, Index v)
{
  if (!mesh.contains(v) || this->Shape.dimension < 2 || this->Shape.dimension > 3)
  {
    return false;
  }
  this->Unpaired.resize(64 * 64, 0);
  this->Slots.fill(0);
  this->Count = 0;
  this->IsPlain = true;
  mesh.forEachSimplex(v, [&](Span<const Index> cell) { this->addCell(cell, v); });
  if (std::exchange(this->UnpairedCount, 0) != 0)
  {
    std::fill_n(this->Unpaired.begin(), 64 * this->Count, 0);
    return false;
  }
  return this->IsPlain;
}

}
