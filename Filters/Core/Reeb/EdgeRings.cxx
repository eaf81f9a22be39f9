#include "Reeb/EdgeRings.h"

namespace isotopo
{

void EdgeRings::load(VertexId v)
{
  if (!this->Star.load(v))
  {
    this->Firsts[v] = TooMany;
    return;
  }
  std::array<Mask, 64> rings{};
  for (const Mask simplex : this->Star.simplices())
  {
    for (Mask rest = simplex & (simplex - 1); rest != 0; rest &= rest - 1)
    {
      rings[__builtin_ctzll(rest)] |= simplex;
    }
  }
  this->Loaded.push_back(v);
  this->Firsts[v] = checkedIndex(this->Ends.size() + rings.size(), "edges") - countOf(rings);
  for (Mask rest = this->Star.allNeighbors(); rest != 0; rest &= rest - 1)
  {
    const int bit = __builtin_ctzll(rest);
    this->Ends.push_back(static_cast<Index>(this->Star.firstOf(rest)));
    this->Notes.push_back(None);
    this->Rings.push_back((rings[bit] ^ Mask{ 1 } << bit) >> 1);
  }
}

void EdgeRings::limitMemory()
{
  if (this->Ends.size() > std::size_t{ 3 } << 19)
  {
    for (const VertexId v : this->Loaded)
    {
      this->Firsts[v] = None;
    }
    this->Loaded.clear();
    this->Ends.clear();
    this->Notes.clear();
    this->Rings.clear();
  }
}

}
