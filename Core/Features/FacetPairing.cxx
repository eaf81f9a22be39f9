#include "Features/FacetPairing.h"

namespace isotopo
{

/// No branch depends on whether a vertex is new, since that cannot be predicted.
template <std::size_t Width>
ISOTOPO_FLATTEN void FacetPairing::readStar(const Mesh& mesh, Index v)
{
  this->Places.resize(mesh.vertexCount(), Unseen);
  this->Cells.resize(Width * mesh.star(v).size());
  std::uint8_t* const places = this->Places.data();
  std::uint8_t* next = this->Cells.data();
  std::array<Index, Unseen + 1> met; // NOLINT: filled next.
  unsigned count = 1;
  places[met[0] = v] = 0;
  mesh.forEachSimplex(v, [&](Span<const Index> cell) {
    for (std::size_t corner = 0; corner < Width; ++corner)
    {
      const Index w = cell[corner];
      const unsigned fresh = std::min(count, Unseen);
      const unsigned place = std::min<unsigned>(places[w], fresh);
      met[fresh] = w;
      count += static_cast<unsigned>(place == fresh);
      *next++ = places[w] = static_cast<std::uint8_t>(place);
    }
  });
  this->Cells.resize(next - this->Cells.data());
  this->Count = count;
  std::for_each_n(met.begin(), std::min(count, Unseen), [=](Index w) { places[w] = Unseen; });
}

/// Bit b of a's sum tells whether an odd number of cells have a, b and the center.
template <std::size_t Width>
bool FacetPairing::pairSimplices() const
{
  std::array<Corners, 64> sums; // NOLINT: filled next.
  std::fill_n(sums.begin(), this->Count, 0);
  Corners faults = 0;
  for (auto cell = this->Cells.begin(); cell != this->Cells.end(); cell += Width)
  {
    Corners all = 0;
    for (std::size_t corner = 0; corner < Width; ++corner)
    {
      faults |= all & Corners{ 1 } << cell[corner];
      all |= Corners{ 1 } << cell[corner];
    }
    for (std::size_t corner = 0; corner < Width; ++corner)
    {
      sums[cell[corner]] ^= all;
    }
  }
  for (unsigned a = 1; a < this->Count; ++a)
  {
    const Corners own = Corners{ 1 } << a;
    faults |= sums[a] & (Width == 3 ? own : ~(own | 1));
  }
  return faults == 0;
}

bool FacetPairing::pairCubes(const CellCuts& shape)
{
  int unpairedCount = 0;
  for (std::size_t cell = 0; cell < this->Cells.size(); cell += shape.width)
  {
    for (const CellCuts::Ring& ring : shape.facets)
    {
      Corners all = 0;
      for (const int corner : ring)
      {
        all |= Corners{ 1 } << this->Cells[cell + corner];
      }
      const Corners face = all - 1;
      const Corners later = face & (face - 1);
      // A face that has collapsed to fewer dimensions bounds nothing.
      if ((all & 1) != 0 && (shape.dimension == 2 ? face : later) != 0)
      {
        Corners& sum = this->Unpaired[lowestBit(face)][lowestBit(later | Corners{ 1 } << Unseen)];
        unpairedCount += static_cast<int>(sum == 0) - static_cast<int>(sum == face);
        sum ^= face;
      }
    }
  }
  std::fill_n(
    this->Unpaired.begin(), unpairedCount == 0 ? 0 : this->Count, std::array<Corners, 64>{});
  return unpairedCount == 0;
}

bool FacetPairing::isSurrounded(const Mesh& mesh, const CellCuts& shape, Index v)
{
  if (!mesh.contains(v) || shape.dimension < 2 || shape.dimension > 3 ||
    mesh.dimension() + 1U != shape.width)
  {
    return false;
  }
  shape.width == 3     ? this->readStar<3>(mesh, v)
    : shape.width == 4 ? this->readStar<4>(mesh, v)
                       : this->readStar<8>(mesh, v);
  return this->Count <= Unseen &&
    (!shape.isSimplex()    ? this->pairCubes(shape)
        : shape.width == 3 ? this->pairSimplices<3>()
                           : this->pairSimplices<4>());
}

}
