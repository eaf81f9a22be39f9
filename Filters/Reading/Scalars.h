#pragma once

#include "Base/Checks.h"
#include "Reading/Arrays.h"
#include "Reading/Blocks.h"

#include <atomic>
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

  bool any() const { return !this->Bytes.empty(); }
  bool operator[](VertexId i) const { return this->any() && this->Bytes[i] != 0; }

  void set(VertexId i)
  {
    this->allocate();
    this->Bytes[i] = 1;
  }

  /// Sets flag `first + i` for each i below `count` at which `test(i)` holds, in parallel.
  template <typename Test>
  void setWhere(VertexId first, VertexId count, const Test& test)
  {
    std::atomic<bool> found{ this->any() };
    forEachChunk(count, 1 << 16, [&](VertexId begin, VertexId end) {
      unsigned hits = 0;
      for (VertexId i = found ? end : begin; i < end; ++i)
      {
        hits += test(i) ? 1 : 0;
      }
      if (hits > 0)
      {
        found = true;
      }
    });
    if (found)
    {
      this->allocate();
      forEachIndex(count,
        [test, bytes = this->Bytes.data() + first](VertexId i) { bytes[i] |= test(i) ? 1 : 0; });
    }
  }

  /// A 1 or a 0 for each flag. It leaves none set.
  Array<std::uint8_t> takeBytes()
  {
    this->allocate();
    return std::exchange(this->Bytes, {});
  }

private:
  void allocate() { this->Bytes.resize(this->Count, 0); }

  VertexId Count;
  Array<std::uint8_t> Bytes;
};

/// One number for each point, or for each cell, of all blocks.
struct Scalars
{
  /// Contiguous, with one component. It is the input's own array where that will do.
  ArrayPointer values;
  bool onCells = false;
  /// NaN, a fill value, masked, hidden, a ghost cell, or in a block without the array.
  Flags pointGaps, cellGaps;
  /// Each block's own array, or null, and the component of it that was chosen.
  std::vector<ArrayPointer> sources = {};
  int component = -1;

  /// Of the elements that have the values.
  Flags& gaps() { return this->onCells ? this->cellGaps : this->pointGaps; }
};

/// Nothing if the choice names no array.
std::optional<Scalars> findScalars(const Blocks& blocks, const ScalarChoice& choice);

/// Throws an Error that lists the arrays that there are.
[[noreturn]] void refuseChoice(const Blocks& blocks, const ScalarChoice& choice);

/// Finds or refuses.
Scalars readScalars(const Blocks& blocks, const ScalarChoice& choice);

/// Makes a gap of each point or cell at which the chosen array is zero or NaN. A block without the
/// array has none. Returns false if no block has it.
bool applyMask(const Blocks& blocks, const ScalarChoice& mask, Scalars& scalars);

/// The components of an array that make the field: [first, last).
std::pair<int, int> componentsOf(vtkDataArray* array, int component);

/// Makes a gap of each point or cell that has one of some values.
void flagFillValues(const Blocks& blocks, const std::vector<double>& values, Scalars& scalars);

/// For blocks that all lack an array of a VTK type.
Scalars onlyGaps(const Blocks& blocks, int type, bool onCells);

}
