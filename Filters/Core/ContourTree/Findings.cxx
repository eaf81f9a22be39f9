#include "ContourTree/Findings.h"

namespace isotopo
{

Findings joinFindings(std::vector<Findings> parts)
{
  Findings all;
  std::vector<std::int64_t> criticalsBefore = { 0 };
  std::vector<std::int64_t> directionsBefore = { 0 };
  for (const Findings& part : parts)
  {
    criticalsBefore.push_back(criticalsBefore.back() + countOf(part.sortKeys));
    directionsBefore.push_back(directionsBefore.back() + part.directions.offsets.back());
    append(all.junctions, part.junctions);
  }
  all.sortKeys.resize(criticalsBefore.back());
  all.directions.offsets.resize(2 * criticalsBefore.back() + 1);
  all.directions.items.resize(directionsBefore.back());
  forEachChunk(countOf(parts), 1, [&](std::int64_t i, std::int64_t /*last*/) {
    const Findings part = std::move(parts[i]);
    const auto& [offsets, items] = part.directions;
    std::copy(
      part.sortKeys.begin(), part.sortKeys.end(), all.sortKeys.begin() + criticalsBefore[i]);
    std::copy(items.begin(), items.end(), all.directions.items.begin() + directionsBefore[i]);
    std::transform(offsets.begin() + 1, offsets.end(),
      all.directions.offsets.begin() + 2 * criticalsBefore[i] + 1,
      [base = directionsBefore[i]](std::int64_t offset) { return base + offset; });
  });
  return all;
}

}
