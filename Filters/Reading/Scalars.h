#pragma once

#include "Input/Gaps.h"
#include "Jobs/Support.h"
#include "Reading/Arrays.h"
#include "Reading/Blocks.h"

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

std::vector<double> detectFillValues(const Blocks& blocks, Scalars& scalars, Team* team);

/// For blocks that all lack an array of a VTK type.
Scalars onlyGaps(const Blocks& blocks, int type, bool onCells);

}
