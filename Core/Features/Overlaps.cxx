#include "Features/Overlaps.h"

#include "Base/Parallel.h"

#include <numeric>

namespace isotopo
{

Array<SharedPart> sumSharedParts(Array<SharedPart> parts, Team* team)
{
  if (team)
  {
    parts =
      concatenate<SharedPart>(team->allGather(pack(sumSharedParts(std::move(parts), nullptr))));
  }
  const auto isBefore = [](const SharedPart& a, const SharedPart& b) {
    return std::pair(a.earlier, a.later) < std::pair(b.earlier, b.later);
  };
  std::stable_sort(parts.begin(), parts.end(), isBefore);
  Array<SharedPart> sums;
  for (const SharedPart& part : parts)
  {
    if (sums.empty() || isBefore(sums.back(), part))
    {
      sums.push_back({ part.earlier, part.later, 0, 0 });
    }
    sums.back().volume += part.volume;
    sums.back().pointCount += part.pointCount;
  }
  return sums;
}

Array<SharedPart> findSharedParts(const Array<Peak>& earlierPeaks, Span<const Index> earlierIds,
  const Labeling& later, const Geometry& geometry, Monitor& monitor)
{
  Array<SharedPart> all;
  forEachChunkInOrder(countOf(later.runs), 1, [&](std::int64_t chunk, std::int64_t /*end*/) {
    monitor.poll();
    Array<SharedPart> parts;
    Array<Point> positions;
    Array<double> volumes;
    for (const auto& [first, count, row] : later.runs[chunk])
    {
      const Index* const ids = earlierIds.data() + first;
      for (Index from = 0, to = 0; from < count; from = to)
      {
        to = static_cast<Index>(std::find_if(ids + from, ids + count,
                                  [id = ids[from]](Index other) { return other != id; }) -
          ids);
        if (ids[from] == None)
        {
          continue;
        }
        positions.resize(to - from);
        volumes.resize(to - from);
        geometry.read(first + from, to - from, positions.data(), volumes.data());
        // Rows of vertices meet the same few pairs again and again.
        const SharedPart pair{ rowOf(earlierPeaks, ids[from]), row, 0, 0 };
        const auto recent = parts.end() - std::min(countOf(parts), 8);
        const auto known = std::find_if(recent, parts.end(), [&](const SharedPart& part) {
          return part.earlier == pair.earlier && part.later == pair.later;
        });
        SharedPart& part = known != parts.end() ? *known : parts.emplace_back(pair);
        part.volume += std::reduce(volumes.begin(), volumes.end());
        part.pointCount += to - from;
      }
    }
    return [&all, sums = sumSharedParts(std::move(parts), nullptr)] { append(all, sums); };
  });
  return all;
}

}
