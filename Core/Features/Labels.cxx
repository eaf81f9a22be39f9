#include "Features/Labels.h"

#include "Base/Parallel.h"

namespace isotopo
{
namespace
{

/// The value that has a key, or for a key between two floats, one of those.
template <typename T>
T valueWithKey(const Field& field, Key key)
{
  if constexpr (std::is_floating_point_v<T>)
  {
    const double value = field.valueOf(key);
    return static_cast<T>(
      std::abs(value) > std::numeric_limits<T>::max() ? std::copysign(HUGE_VAL, value) : value);
  }
  else
  {
    return static_cast<T>(key ^ keyOf(T{ 0 }));
  }
}

Array<Index> rowsAfterPruning(const PeakList& list, Span<const Fate> fates)
{
  return tabulate<Index>(fates.size(), [&](std::size_t hill) {
    const Index row = list.rowOfHill[fates[hill].hill];
    return row != None && fates[hill].gate.key >= list.least[row] ? row : None;
  });
}

/// Labels the vertices of a field of one type.
template <typename T>
class Labeler
{
public:
  Labeler(const T* values, const HillPart& part, Side side, const PeakList& list, Span<Index> ids)
    : Values(values)
    , Height(side)
    , HillOf(part.hillOf)
    , OwnRows(rowsAfterPruning(list, part.fates))
    , List(list)
    , Ids(ids)
  {
    if (!list.least.empty())
    {
      const Key lowest = *std::min_element(list.least.begin(), list.least.end());
      this->Lowest = valueWithKey<T>(part.field, this->Height(lowest));
    }
  }

  Array<RegionRun> label(VertexId first, VertexId last) const
  {
    Array<RegionRun> runs;
    std::fill(this->Ids.data() + first, this->Ids.data() + last, None);
    for (; first < last; first += LabelBlock)
    {
      if (last - first < LabelBlock || this->reachesLowest(first))
      {
        this->appendRuns(first, std::min(last, first + LabelBlock), runs);
      }
    }
    for (const RegionRun& run : runs)
    {
      std::fill_n(this->Ids.data() + run.first, run.count, this->List.peaks[run.row].id);
    }
    return runs;
  }

private:
  static constexpr VertexId LabelBlock = 32;

  /// Most blocks of the background fail this test, which runs in vector registers.
  bool reachesLowest(VertexId first) const
  {
    const T* const values = this->Values + first;
    const T lowest = this->Lowest;
    const auto reaches = [&](auto compare) {
      std::uint8_t any = 0;
      for (VertexId i = 0; i < LabelBlock; ++i)
      {
        any |= static_cast<std::uint8_t>(compare(values[i], lowest));
      }
      return any != 0;
    };
    return this->Height.up() == Upper ? reaches(std::greater_equal<T>())
                                      : reaches(std::less_equal<T>());
  }

  void appendRuns(VertexId v, VertexId last, Array<RegionRun>& runs) const
  {
    const Index* const hills = this->HillOf.data();
    const Index* const rows = (this->OwnRows.empty() ? this->List.rowOfHill : this->OwnRows).data();
    const auto rowAt = [&](VertexId at) {
      const Index row = hills[at] == None ? None : rows[hills[at]];
      const bool isIn =
        row != None && this->Height(keyOf(this->Values[at])) >= this->List.least[row];
      return isIn ? row : None;
    };
    while (v < last)
    {
      const VertexId first = v;
      const Index row = rowAt(v);
      while (++v < last && rowAt(v) == row)
      {
      }
      if (!runs.empty() && runs.back().row == row && runs.back().first + runs.back().count == first)
      {
        runs.back().count += static_cast<Index>(v - first);
      }
      else if (row != None)
      {
        runs.push_back({ first, static_cast<Index>(v - first), row });
      }
    }
  }

  const T* Values;
  Heights Height;
  const Array<Index>& HillOf;
  /// For the hills of a part that has its own.
  Array<Index> OwnRows;
  const PeakList& List;
  Span<Index> Ids;
  /// No region has a vertex below it.
  T Lowest{};
};

}

Labeling labelRegions(
  const HillPart& part, Side side, const PeakList& list, Span<Index> ids, Monitor& monitor)
{
  const auto count = static_cast<VertexId>(part.hillOf.size());
  std::vector<Array<RegionRun>> chunks((count + FeatureChunk - 1) / FeatureChunk);
  part.field.visit([&](const auto* values) {
    const Labeler labeler(values, part, side, list, ids);

    // A task fills whole huge pages, so two threads seldom wait for the same one.
    forEachChunk(countOf(chunks), 8, [&](VertexId chunk, VertexId end) {
      for (monitor.poll(); chunk < end; ++chunk)
      {
        chunks[chunk] =
          labeler.label(chunk * FeatureChunk, std::min(count, (chunk + 1) * FeatureChunk));
      }
    });
  });
  Labeling labeling{ { ids.data(), ids.size() }, {} };
  for (Array<RegionRun>& runs : chunks)
  {
    append(labeling.runs.items, std::exchange(runs, {}));
    labeling.runs.close();
  }
  return labeling;
}

}
