#pragma once

#include <optional>
#include <tuple>
#include <vector>

namespace isotopo::panels
{

/// What a Topology View marks as being on show in the other views.
struct Cursor
{
  /// An upright line.
  std::optional<double> step;
  /// A level line, with its value.
  std::optional<double> level;
  /// Bands of height 1 around these values of y.
  std::vector<int> lanes;
  /// Each of these branches of a drawing gets a level line, `position` of the way up it.
  std::vector<int> branches;
  double position = 0;

  bool operator==(const Cursor& other) const
  {
    return std::tie(this->step, this->level, this->lanes, this->branches, this->position) ==
      std::tie(other.step, other.level, other.lanes, other.branches, other.position);
  }
};

}
