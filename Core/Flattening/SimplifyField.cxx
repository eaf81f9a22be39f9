// After Lukasczyk et al., "Localized topological simplification of scalar data". Extrema lists the
// minima and maxima, Basins floods them, and Plateaus tilts what that has made flat.
//
// Shallow basins are filled up to their saddles, and low hills are cut down to theirs. The two
// passes alternate, since cutting the rim of a crater can make the crater shallow. Each pass
// removes an extremum, so this ends. In a row of extrema that barely reach the threshold, though,
// each pass makes only the next one shallow. So after a few passes, an extremum that has become
// shallow gets its depth back instead, at its one vertex.
//
// No value rises by as much as the threshold. A vertex is raised only in a basin that is less than
// the threshold deep, and a descending path always leads from it to a minimum at or below its
// original value. By symmetry, no value falls by that much either.
#include "Flattening/SimplifyField.h"

#include "Base/Flags.h"
#include "Base/Parallel.h"
#include "Flattening/Basins.h"
#include "Flattening/Plateaus.h"

#include <cmath>

namespace isotopo
{
namespace
{

/// The values while they are flattened. Flattening only moves values to others that the field has.
/// So a field of a short type can be kept in that type as well, in which extrema are found sooner.
class ShortCopy
{
public:
  ShortCopy(const Field& original, Span<const double> values)
    : Bytes(original.valueSize() <= 2 ? original.valueSize() * values.size() : 0)
    , Values(
        this->Bytes.empty() ? Field(values.data(), countOf(values)) : original.over(this->Bytes))
  {
    std::copy_n(original.bytes(), this->Bytes.size(), this->Bytes.begin());
  }

  const Field& field() const { return this->Values; }

  void set(VertexId v, double value)
  {
    this->Values.visit([&](const auto* values) {
      using T = std::decay_t<decltype(*values)>;
      if constexpr (sizeof(T) <= 2)
      {
        const auto narrow = static_cast<T>(value);
        std::memcpy(&this->Bytes[v * sizeof(T)], &narrow, sizeof(T));
      }
    });
  }

private:
  Array<std::byte> Bytes;
  Field Values;
};

class Simplifier
{
public:
  /// `values` start as those of `field`.
  Simplifier(const Domain& domain, const Field& field, double threshold, Span<double> values,
    Monitor& monitor)
    : Space(domain)
    , Original(field)
    , Threshold(std::max(threshold, LeastThreshold))
    , Values(values)
    , Progress(monitor)
    , Copy(field, values)
    , All(findExtrema(domain, this->Copy.field(), monitor))
    , Marks(values.size())
  {
  }

  /// Flattens the small extrema on one side, and returns whether that changed any value.
  bool flatten(Side side)
  {
    const Basins basins = this->flood(side);
    if (!this->hasSmallAbove(basins, 0))
    {
      return false;
    }
    const auto level = [&](Index v) {
      if (const double value = basins.levels[this->Marks[v]]; !std::isnan(value))
      {
        this->Copy.set(v, this->Values[v] = value);
      }
    };
    forEachChunk(countOf(this->Values), 1 << 16, [&](std::int64_t first, std::int64_t last) {
      for (std::array<std::uint8_t, 512> flooded; first < last; first += flooded.size())
      {
        const Index* const marks = &this->Marks[first];
        const std::int64_t count = std::min<std::int64_t>(last - first, flooded.size());
        flooded.fill(0);
        std::transform(marks, marks + count, flooded.begin(), [](Index b) { return b >= 0; });
        forEachFlagged(flooded, count, [&](Index i) { level(static_cast<Index>(first + i)); });
      }
    });
    this->All = findExtrema(this->Space, this->Copy.field(), this->Progress);
    return true;
  }

  /// Moves the small extrema on one side out to the threshold, as far as the bound on the change of
  /// a value allows. One that passes its elder makes that small, so this may take several rounds.
  void deepen(Side side)
  {
    this->Copy = ShortCopy(Field(this->Values.data(), countOf(this->Values)), this->Values);
    const double outward = side == Lower ? -INFINITY : INFINITY;
    for (bool hasMoved = true; std::exchange(hasMoved, false);)
    {
      const Array<double> persistences = this->flood(side).persistences;
      for (std::size_t e = 0; e < persistences.size(); ++e)
      {
        const Index v = this->All[side][e];
        const double lack = this->Threshold - persistences[e];
        const double value =
          std::nextafter(this->Values[v] + std::copysign(lack, outward), outward);
        if (persistences[e] > 0 && lack > 0 &&
          std::abs(value - this->Original.value(v)) < this->Threshold)
        {
          this->Values[v] = value;
          hasMoved = true;
        }
      }
    }
  }

  /// Returns the number of small extrema that are left. Precondition: both sides are flat.
  Index tilt()
  {
    const auto [rise, isComplete] =
      tiltPlateaus(this->Space, this->All, this->Kept, this->Values, this->Marks, this->Progress);
    // Tilting raises saddles a little. That harms no minimum, but can take a maximum just under the
    // threshold. The factors leave room for rounding.
    if (isComplete && this->LeastKept[Upper] - 2 * rise > this->Threshold * (1 + 1e-14))
    {
      return 0;
    }
    if (rise > 0)
    {
      this->Progress.reach(0.85);
      this->All = findExtrema(this->Space, this->Values, this->Progress);
      this->liftMaxima(rise);
      this->flood(Lower);
    }
    return this->countSmall(Lower) + this->countSmall(Upper);
  }

private:
  void liftMaxima(double rise)
  {
    if (this->hasSmallAbove(this->flood(Upper), rise))
    {
      for (const Index v : this->All[Upper])
      {
        this->Values[v] = std::nextafter(this->Values[v] + rise, INFINITY);
      }
      this->flood(Upper);
    }
  }

  Index countSmall(Side side) const { return countOf(this->All[side]) - countOf(this->Kept[side]); }

  Basins flood(Side side)
  {
    Basins basins = floodBasins(
      this->Space, this->Values, this->All, side, this->Threshold, this->Marks, this->Progress);
    this->Kept[side] = basins.kept;
    this->LeastKept[side] = basins.leastKept;
    return basins;
  }

  bool hasSmallAbove(const Basins& basins, double least) const
  {
    return std::any_of(basins.persistences.begin(), basins.persistences.end(),
      [&](double persistence) { return persistence > least && persistence < this->Threshold; });
  }

  const Domain& Space;
  const Field& Original;
  double Threshold;
  Span<double> Values;
  Monitor& Progress;
  ShortCopy Copy;
  Extrema All, Kept;
  BySide<double> LeastKept{};
  Array<Index> Marks;
};

/// A wide integer is taken in two parts, each of which a double holds.
template <typename T>
double distanceBetween(T original, double value)
{
  if constexpr (std::is_integral_v<T> && sizeof(T) == 8)
  {
    const T low = original % 4096;
    return std::abs(static_cast<double>(original - low) - value + static_cast<double>(low));
  }
  else
  {
    return std::abs(original - value);
  }
}

void checkBound(
  const Domain& domain, const Field& field, Span<const double> values, double threshold)
{
  field.visit([&](const auto* original) {
    forEachIndex(countOf(values), [&](Index v) {
      if (distanceBetween(original[v], values[v]) > threshold && contains(domain, v))
      {
        throw Error("SimplifyThreshold is too small for doubles to hold the result at values of "
                    "this size. Raise it, or subtract an offset from the array.");
      }
    });
  });
}

}

Index simplifyField(
  const Domain& domain, const Field& field, double threshold, Span<double> values, Monitor& monitor)
{
  field.checkCovers(vertexCount(domain));
  const Index count = checkedIndex(values.size(), "points to simplify");
  forEachChunk(count, 1 << 18, [&](std::int64_t first, std::int64_t last) {
    field.readValues(first, { &values[first], static_cast<std::size_t>(last - first) });
  });
  Simplifier simplifier(domain, field, threshold, values, monitor);
  simplifier.flatten(Lower);
  constexpr int PlainPasses = 12;
  Side side = Upper;
  for (int pass = 1; simplifier.flatten(side); ++pass)
  {
    monitor.reach(0.6 - 0.2 / pass);
    side = opposite(side);
    if (pass >= PlainPasses)
    {
      simplifier.deepen(side);
    }
  }
  monitor.reach(0.6);
  const Index leftOver = simplifier.tilt();
  checkBound(domain, field, values, threshold);
  return leftOver;
}

SimplifiedField simplifyField(const Domain& domain, const Field& field,
  const Geometry& /*geometry*/, double threshold, Monitor& monitor)
{
  SimplifiedField result{ Array<double>(checkedIndex(vertexCount(domain), "points to simplify")) };
  result.leftOver = simplifyField(domain, field, threshold, result.values, monitor);
  return result;
}

}
