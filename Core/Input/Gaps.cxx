#include "Input/Gaps.h"

#include "Distributed/Team.h"
#include "isotopo/Options.h"

#include <cfloat>
#include <cmath>
#include <mutex>

namespace isotopo
{
namespace
{

/// A power of ten or a number just under one, such as netCDF's 9.97e36 and GRIB's 9.999e20; the
/// largest float or double; or the mark of CDO or of Surfer.
bool isStandardFill(double size)
{
  const auto isNear = [size](double mark) { return size > 0.996 * mark && size / 1.00001 < mark; };
  return size >= LeastFill &&
    (isNear(std::pow(10, std::round(std::log10(size)))) || isNear(FLT_MAX) || isNear(DBL_MAX) ||
      isNear(9e33) || isNear(1.70141e38));
}

/// The standard fill values that may be large enough, and the size of the largest other value.
struct FillSurvey
{
  std::vector<double> marks;
  double largest = 0;

  void add(double value)
  {
    if (const double size = std::abs(value); size > this->largest && size < INFINITY &&
        std::count(this->marks.begin(), this->marks.end(), value) == 0)
    {
      // Data of such sizes comes near a power of ten in many ways, and a mark in few.
      constexpr std::size_t MostMarks = 8;
      if (this->marks.size() < MostMarks && isStandardFill(size))
      {
        this->marks.push_back(value);
      }
      else
      {
        this->largest = size;
      }
    }
  }

  /// The values that stand for it in another survey.
  std::vector<double> summary() const
  {
    std::vector<double> values = this->marks;
    values.push_back(this->largest);
    return values;
  }
};

/// Calls `visit(values, count, stride, first)` in parallel on chunks of each component that counts.
/// `first` is the chunk's first point or cell.
template <typename Visitor>
void forEachRun(const std::vector<Tuples>& parts, const Visitor& visit)
{
  for (const Tuples& part : parts)
  {
    part.values.visit([&](const auto* values) {
      if constexpr (std::is_floating_point_v<std::decay_t<decltype(*values)>>)
      {
        forEachChunk(part.count, 1 << 16, [&](VertexId first, VertexId last) {
          for (int c = part.used.first; c < part.used.second; ++c)
          {
            visit(values + first * part.width + c, last - first, part.width, part.first + first);
          }
        });
      }
    });
  }
}

}

bool hasHugeValue(const std::vector<Tuples>& parts)
{
  std::atomic<bool> found{ false };
  forEachRun(parts, [&](const auto* values, VertexId count, int stride, VertexId /*first*/) {
    const auto least = static_cast<std::decay_t<decltype(*values)>>(LeastFill);
    unsigned hits = 0;
    for (VertexId i = 0; i <= (count - 1) * stride; ++i)
    {
      hits += std::abs(values[i]) >= least ? 1 : 0;
    }
    if (hits > 0)
    {
      found = true;
    }
  });
  return found;
}

Array<double> surveyForFills(const std::vector<Tuples>& parts, const Flags& gaps)
{
  std::mutex guard;
  Array<double> found;
  forEachRun(parts, [&](const auto* values, VertexId count, int stride, VertexId first) {
    FillSurvey survey;
    for (VertexId i = 0; i < count; ++i)
    {
      survey.add(gaps[first + i] ? 0 : values[i * stride]);
    }
    const std::lock_guard lock(guard);
    append(found, survey.summary());
  });
  sortUnique(found);
  return found;
}

std::vector<double> fillValuesAmong(Array<double> values)
{
  sortUnique(values);
  std::stable_sort(
    values.begin(), values.end(), [](double a, double b) { return std::abs(a) < std::abs(b); });
  const auto isOther = [](double value) { return !isStandardFill(std::abs(value)); };
  const auto largestOther = std::find_if(values.rbegin(), values.rend(), isOther);
  const auto beforeMarks =
    std::adjacent_find(largestOther == values.rend() ? values.begin() : largestOther.base() - 1,
      values.end(), [](double a, double b) { return std::abs(b) / 1e6 >= std::abs(a); });
  return { beforeMarks + (beforeMarks == values.end() ? 0 : 1), values.end() };
}

std::vector<double> detectFillValues(const std::vector<Tuples>& parts, Flags& gaps, Team* team)
{
  if (const bool hasHuge = hasHugeValue(parts); !(team ? team->any(hasHuge) : hasHuge))
  {
    return {};
  }
  const Array<double> own = surveyForFills(parts, gaps);
  std::vector<double> marks =
    fillValuesAmong(team ? concatenate<double>(team->allGather(pack(own))) : own);
  for (const Tuples& part : parts)
  {
    flagMissing(part, marks, gaps);
  }
  return marks;
}

void flagMissing(const Tuples& tuples, const std::vector<double>& fillValues, Flags& gaps)
{
  tuples.values.visit([&](const auto* values) {
    if (fillValues.empty() && tuples.width == 1)
    {
      if constexpr (std::is_floating_point_v<std::decay_t<decltype(*values)>>)
      {
        gaps.setWhere(
          tuples.first, tuples.count, [values](VertexId i) { return std::isnan(values[i]); });
      }
      return;
    }
    // A fill value such as 1e20 is stored rounded to the array's type.
    using Stored =
      std::conditional_t<std::is_same_v<decltype(values), const float*>, float, double>;
    const auto isMissing = [&](Stored value) {
      return std::isnan(value) ||
        std::any_of(fillValues.begin(), fillValues.end(),
          [value](double fill) { return static_cast<Stored>(fill) == value; });
    };
    gaps.setWhere(tuples.first, tuples.count, [&](VertexId i) {
      return std::any_of(values + i * tuples.width + tuples.used.first,
        values + i * tuples.width + tuples.used.second, isMissing);
    });
  });
}

void flagMasked(const Tuples& mask, Flags& gaps)
{
  mask.values.visit([&](const auto* values) {
    gaps.setWhere(mask.first, mask.count,
      [values](VertexId i) { return values[i] == 0 || std::isnan(1.0 * values[i]); });
  });
}

std::string noteOnLoneVertices(VertexId count, bool areCells)
{
  return std::to_string(count) + (areCells ? " cell" : " point") + (count == 1 ? " is" : "s are") +
    " left out, with the id -1, because gaps leave no whole simplex there. FindFeatures keeps "
    "such thin parts.";
}

void refuseAllGaps()
{
  throw Error("Every cell has a gap (NaN, a fill value, or a masked or hidden point), so there is "
              "no domain.");
}

}
