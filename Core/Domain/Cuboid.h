#pragma once

#include "Base/Array.h"

#include <tuple>

namespace isotopo
{

/// Indices along three axes.
using Place = std::array<VertexId, 3>;

/// The places from `first` to `last`, both included, with the first axis fastest. Unlike a Box it
/// has exactly three axes, and so is cheap to copy.
struct Cuboid
{
  Place first, last;

  VertexId extent(int axis) const { return this->last[axis] - this->first[axis] + 1; }
  bool empty() const
  {
    return this->extent(0) <= 0 || this->extent(1) <= 0 || this->extent(2) <= 0;
  }
  VertexId size() const
  {
    return this->empty() ? 0 : this->extent(0) * this->extent(1) * this->extent(2);
  }

  VertexId indexOf(const Place& place) const
  {
    return place[0] - this->first[0] +
      this->extent(0) * (place[1] - this->first[1] + this->extent(1) * (place[2] - this->first[2]));
  }

  Place placeAt(VertexId index) const
  {
    const VertexId row = index / this->extent(0);
    return { this->first[0] + index % this->extent(0), this->first[1] + row % this->extent(1),
      this->first[2] + row / this->extent(1) };
  }

  /// The cuboid whose ends along each axis are `change(axis, first, last)`.
  template <typename Change>
  Cuboid with(const Change& change) const
  {
    Cuboid result{};
    for (int axis = 0; axis < 3; ++axis)
    {
      std::tie(result.first[axis], result.last[axis]) =
        change(axis, this->first[axis], this->last[axis]);
    }
    return result;
  }

  Cuboid intersect(const Cuboid& other) const
  {
    return this->with([&](int a, VertexId from, VertexId to) {
      return std::pair(std::max(from, other.first[a]), std::min(to, other.last[a]));
    });
  }

  /// The least cuboid that has both.
  Cuboid unite(const Cuboid& other) const
  {
    return this->with([&](int a, VertexId from, VertexId to) {
      return std::pair(std::min(from, other.first[a]), std::max(to, other.last[a]));
    });
  }

  Cuboid shifted(const Place& shift, int sign = 1) const
  {
    return this->with([&](int a, VertexId from, VertexId to) {
      return std::pair(from + sign * shift[a], to + sign * shift[a]);
    });
  }

  /// With one more layer at both ends of the first `axisCount` axes.
  Cuboid grown(int axisCount) const
  {
    return this->with([=](int a, VertexId from, VertexId to) {
      return a < axisCount ? std::pair(from - 1, to + 1) : std::pair(from, to);
    });
  }

  Cuboid refined(const Place& ratio) const
  {
    return this->with([&](int a, VertexId from, VertexId to) {
      return std::pair(from * ratio[a], (to + 1) * ratio[a] - 1);
    });
  }

  /// The coarser cells that overlap it.
  Cuboid coarsened(const Place& ratio) const
  {
    return this->with([&](int a, VertexId from, VertexId to) {
      return std::pair(floorOf(from, ratio[a]), floorOf(to, ratio[a]));
    });
  }

  /// Calls `visit` with the first place of each row.
  template <typename Visitor>
  void forEachRow(const Visitor& visit) const
  {
    for (VertexId z = this->first[2]; z <= this->last[2] && this->extent(0) > 0; ++z)
    {
      for (VertexId y = this->first[1]; y <= this->last[1]; ++y)
      {
        visit(Place{ this->first[0], y, z });
      }
    }
  }

  template <typename Visitor>
  void forEachPlace(const Visitor& visit) const
  {
    this->forEachRow([&](Place place) {
      for (; place[0] <= this->last[0]; ++place[0])
      {
        visit(place);
      }
    });
  }

  friend bool operator==(const Cuboid& a, const Cuboid& b)
  {
    return a.first == b.first && a.last == b.last;
  }
  friend bool operator<(const Cuboid& a, const Cuboid& b)
  {
    return std::tie(a.first, a.last) < std::tie(b.first, b.last);
  }

  static VertexId floorOf(VertexId numerator, VertexId denominator)
  {
    return numerator / denominator - (numerator % denominator < 0 ? 1 : 0);
  }
};

}
