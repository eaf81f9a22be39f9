#include "Reading/FillValues.h"

#include <cfloat>
#include <mutex>

namespace isotopo
{
namespace
{

constexpr double LeastFill = 0.99e15;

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
void forEachRun(const Blocks& blocks, Scalars& scalars, const Visitor& visit)
{
  for (std::size_t b = 0; b < scalars.sources.size(); ++b)
  {
    vtkDataArray* array = scalars.sources[b];
    if (!array || (array->GetDataType() != VTK_FLOAT && array->GetDataType() != VTK_DOUBLE))
    {
      continue;
    }
    const int stride = array->GetNumberOfComponents();
    const std::pair<int, int> used = componentsOf(array, scalars.component);
    const auto visitAll = [&](const auto* values) {
      forEachChunk(blocks[b].count(scalars.onCells), 1 << 16, [&](VertexId first, VertexId last) {
        for (int c = used.first; c < used.second; ++c)
        {
          visit(values + first * stride + c, last - first, stride,
            blocks[b].first(scalars.onCells) + first);
        }
      });
    };
    array->GetDataType() == VTK_FLOAT ? visitAll(valuesOf<float>(array))
                                      : visitAll(valuesOf<double>(array));
  }
}

bool hasHugeValue(const Blocks& blocks, Scalars& scalars)
{
  std::atomic<bool> found{ false };
  forEachRun(
    blocks, scalars, [&](const auto* values, VertexId count, int stride, VertexId /*first*/) {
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

/// The summaries of all chunks, by ascending size.
Array<double> surveyValues(const Blocks& blocks, Scalars& scalars, Team* team)
{
  std::mutex guard;
  Array<double> found;
  forEachRun(blocks, scalars, [&](const auto* values, VertexId count, int stride, VertexId first) {
    FillSurvey survey;
    for (VertexId i = 0; i < count; ++i)
    {
      survey.add(scalars.gaps()[first + i] ? 0 : values[i * stride]);
    }
    const std::lock_guard lock(guard);
    append(found, survey.summary());
  });
  sortUnique(found);
  found = team ? concatenate<double>(team->allGather(pack(found))) : found;
  sortUnique(found);
  std::stable_sort(
    found.begin(), found.end(), [](double a, double b) { return std::abs(a) < std::abs(b); });
  return found;
}

}

std::vector<double> detectFillValues(const Blocks& blocks, Scalars& scalars, Team* team)
{
  if (const bool hasHuge = hasHugeValue(blocks, scalars); !(team ? team->any(hasHuge) : hasHuge))
  {
    return {};
  }
  const Array<double> values = surveyValues(blocks, scalars, team);
  const auto isOther = [](double value) { return !isStandardFill(std::abs(value)); };
  const auto largestOther = std::find_if(values.rbegin(), values.rend(), isOther);
  const auto beforeMarks =
    std::adjacent_find(largestOther == values.rend() ? values.begin() : largestOther.base() - 1,
      values.end(), [](double a, double b) { return std::abs(b) / 1e6 >= std::abs(a); });
  std::vector<double> marks(beforeMarks + (beforeMarks == values.end() ? 0 : 1), values.end());
  flagFillValues(blocks, marks, scalars);
  return marks;
}

}
