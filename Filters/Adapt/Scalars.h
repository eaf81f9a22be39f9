#pragma once

#include "Adapt/Arrays.h"
#include "Adapt/Blocks.h"

#include <string>
#include <tuple>

namespace isotopo
{

/// Which numbers make the field.
struct ScalarChoice
{
  /// Empty for the active scalars. It may name a component, as V_X does.
  std::string name;
  bool onPoints = true;
  bool onCells = true;
  /// -1 for the magnitude.
  int component = -1;
  std::vector<double> fillValues;
  /// Which to take if both the points and the cells have the array.
  bool prefersCells = false;

  auto tie() const
  {
    return std::tie(this->name, this->onPoints, this->onCells, this->component, this->fillValues,
      this->prefersCells);
  }
};

/// A flag for each point or cell of all blocks; empty while none is set.
class Flags
{
public:
  explicit Flags(VertexId count = 0)
    : Count(count)
  {
  }

  bool any() const { return !this->Bits.empty(); }
  bool operator[](VertexId i) const { return this->any() && this->Bits[i]; }

  void set(VertexId i)
  {
    if (!this->any())
    {
      this->Bits.resize(this->Count);
    }
    this->Bits[i] = true;
  }

private:
  VertexId Count;
  std::vector<bool> Bits;
};

/// One number for each point, or for each cell, of all blocks.
struct Scalars
{
  /// Contiguous, with one component. It is the input's own array where that will do.
  ArrayPointer values;
  bool onCells = false;
  /// NaN, a fill value, hidden, a ghost cell, or in a block without the array.
  Flags pointGaps, cellGaps;
};

/// Nothing if the choice names no array.
std::optional<Scalars> findScalars(const Blocks& blocks, const ScalarChoice& choice);

/// Throws an Error that lists the arrays that there are.
[[noreturn]] void refuseChoice(const Blocks& blocks, const ScalarChoice& choice);

/// Finds or refuses.
Scalars readScalars(const Blocks& blocks, const ScalarChoice& choice);

/// For blocks that all lack an array of a VTK type.
Scalars onlyGaps(const Blocks& blocks, int type, bool onCells);

/// A number as messages show it.
std::string toText(double value);

}
