#include "Features/Unwrapping.h"

#include "Base/Parallel.h"

#include <tsl/robin_set.h>

namespace isotopo
{
namespace
{

/// A place along a period at which a region has a vertex.
struct Visit
{
  Index row;
  /// In steps of a small part of the period, so that rounding does not split a layer of vertices.
  std::int64_t place;

  static constexpr double Steps = 1 << 28;

  bool operator<(const Visit& other) const
  {
    return std::tie(this->row, this->place) < std::tie(other.row, other.place);
  }
  bool operator==(const Visit& other) const
  {
    return this->row == other.row && this->place == other.place;
  }
};

struct HashOfVisit
{
  std::size_t operator()(const Visit& visit) const
  {
    return (visit.place * GoldenRatio + visit.row) * GoldenRatio >> 24;
  }
};

using Visits = tsl::robin_set<Visit, HashOfVisit>;

void addVisits(const LabeledPart& part, const Period& period, Visits& all, Monitor& monitor)
{
  const Labeling& labeling = part.labeling;
  const Point scale = Visit::Steps / dot(period.shift, period.shift) * period.shift;
  forEachChunkInOrder(countOf(labeling.runs), 1, [&](std::int64_t chunk, std::int64_t /*last*/) {
    monitor.poll();
    Visits found;
    Array<Point> positions;
    Array<double> volumes;
    for (const RegionRun& run : labeling.runs[chunk])
    {
      positions.resize(run.count);
      volumes.resize(run.count);
      part.geometry.read(run.first, run.count, positions.data(), volumes.data());
      for (Index i = 0; i < run.count; ++i)
      {
        if (const double place = dot(positions[i], scale);
            i == 0 || place != dot(positions[i - 1], scale))
        {
          found.insert({ run.row, std::llround(place) });
        }
      }
    }
    return [&all, found = std::move(found)] { all.insert(found.begin(), found.end()); };
  });
}

Array<Visit> listVisits(const FeatureField& input, const Parts<LabeledPart>& parts,
  const Period& period, Monitor& monitor)
{
  Visits all;
  parts([&](const LabeledPart& part) { addVisits(part, period, all, monitor); });
  Array<Visit> visits = input.fromAllRanks(Array<Visit>(all.begin(), all.end()));
  sortUnique(visits);
  return visits;
}

}

Unwrapping::Unwrapping(
  const FeatureField& input, const Parts<LabeledPart>& parts, Index rowCount, Monitor& monitor)
{
  // A rank without cells may not know the periods.
  const std::vector<Period>& own = input.geometry.periods();
  for (const std::vector<Period>& periods :
    input.partition ? allGatherValues(input.partition->team(), own) : std::vector(1, own))
  {
    this->Periods = this->Periods.empty() ? periods : this->Periods;
  }
  for (const Period& period : this->Periods)
  {
    Array<Cut>& cuts = this->Cuts.emplace_back(rowCount, Cut{ -HUGE_VAL, HUGE_VAL });
    const Array<Visit> visits = listVisits(input, parts, period, monitor);
    const auto at = [](auto visit) { return static_cast<double>(visit->place) / Visit::Steps; };
    for (auto first = visits.begin(), last = first; first != visits.end(); first = last)
    {
      last = std::find_if(first, visits.end(), [&](const Visit& v) { return v.row != first->row; });

      // An interval without a layer of vertices is two cells wide, and that across the side one.
      double widest = 1.5 * (at(first) + 1 - at(last - 1));
      for (auto next = first + 1; next != last; ++next)
      {
        if (at(next) - at(next - 1) > widest)
        {
          widest = at(next) - at(next - 1);
          cuts[first->row] = { at(next) - widest / 2, (at(first) + 1 + at(last - 1)) / 2 };
        }
      }
    }
  }
}

void Unwrapping::unwrap(Index row, Span<Point> positions) const
{
  for (std::size_t p = 0; p < this->Periods.size(); ++p)
  {
    const double opening = this->Cuts[p][row].opening;
    for (std::size_t i = 0; i < positions.size() && std::isfinite(opening); ++i)
    {
      if (this->Periods[p].along(positions[i]) < opening)
      {
        positions[i] = positions[i] + this->Periods[p].shift;
      }
    }
  }
}

Point Unwrapping::shiftIntoBox(Index row, const Point& point) const
{
  Point shift{};
  for (std::size_t p = 0; p < this->Periods.size(); ++p)
  {
    if (this->Periods[p].along(point) > this->Cuts[p][row].end)
    {
      shift = shift - this->Periods[p].shift;
    }
  }
  return shift;
}

}
