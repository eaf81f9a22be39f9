#include "Jobs/HomologyJob.h"

#include "Base/Checks.h"
#include "Base/RadixSort.h"

namespace isotopo
{
namespace
{

/// The Betti numbers from one value on, in the direction of the filtration.
struct BettiStep
{
  double value;
  std::array<Index, 4> numbers;
};

Array<BettiStep> bettiStepsOf(Span<const HomologyPair> pairs, const Field& field, Side side)
{
  const Key flip = side == Lower ? 0 : ~Key{ 0 };
  // An event is a dimension, or for a death its complement.
  Array<Keyed> events;
  events.reserve(2 * pairs.size());
  for (const HomologyPair& pair : pairs)
  {
    events.push_back({ keyOf(field.value(pair.birth)) ^ flip, pair.dimension });
    if (pair.death != None)
    {
      events.push_back({ keyOf(field.value(pair.death)) ^ flip, ~pair.dimension });
    }
  }
  sortByKey(events);
  const Field doubles(Array<double>{});
  Array<BettiStep> steps;
  std::array<Index, 4> numbers{};
  for (std::size_t i = 0; i < events.size(); ++i)
  {
    events[i].index >= 0 ? ++numbers[events[i].index] : --numbers[~events[i].index];
    if (i + 1 == events.size() || events[i + 1].key != events[i].key)
    {
      steps.push_back({ doubles.valueOf(events[i].key ^ flip), numbers });
    }
  }
  return steps;
}

}

HomologyOptions homologyOptionsOf(const api::PersistenceOptions& options)
{
  option::Filtration.check(static_cast<int>(options.filtration), "filtration");
  option::HomologyConnectivity.check(static_cast<int>(options.connectivity), "connectivity");
  option::MaximumDimension.check(options.maximumDimension, "maximumDimension");
  option::MinimumPersistence.check(options.minimumPersistence, "minimumPersistence");
  constexpr std::array Rules = { Adjacency::Faces, Adjacency::Corners, Adjacency::Simplicial };
  return { options.filtration == api::Filtration::Sublevel ? Lower : Upper,
    Rules.at(static_cast<int>(options.connectivity)),
    options.maximumDimension == -1 ? 3 : std::min(options.maximumDimension, 3) };
}

Index HomologyJob::countAtLeast(double persistence) const
{
  const Array<HomologyPair>& pairs = this->Found.pairs();
  const auto reaches = [&](const HomologyPair& pair) {
    return persistenceOf(pair, this->Values) >= persistence;
  };
  return static_cast<Index>(
    std::partition_point(pairs.begin(), pairs.end(), reaches) - pairs.begin());
}

void HomologyJob::describeValues(Index count, Columns& columns) const
{
  const Array<HomologyPair>& pairs = this->Found.pairs();
  const double never = this->Options.side == Lower ? HUGE_VAL : -HUGE_VAL;
  columns.add<Index>("PairId", count, [](Index id) { return id; });
  columns.add<Index>("Dimension", count, [&](Index id) { return pairs[id].dimension; });
  auto* const births = columns.reserve<double>("Birth", count);
  auto* const deaths = columns.reserve<double>("Death", count);
  columns.add<double>("Persistence", count, [&](Index id) {
    births[id] = this->Values.value(pairs[id].birth);
    deaths[id] = pairs[id].death == None ? never : this->Values.value(pairs[id].death);
    return pairs[id].death == None ? HUGE_VAL : std::abs(deaths[id] - births[id]);
  });
}

void HomologyJob::describePlaces(
  Index count, const Geometry& geometry, const Numbering& numbering, Columns& columns) const
{
  const Array<HomologyPair>& pairs = this->Found.pairs();
  const std::array ends = { std::pair("Birth", &HomologyPair::birth),
    std::pair("Death", &HomologyPair::death) };
  for (const auto& [name, end] : ends)
  {
    columns.add<VertexId>(name + std::string("Vertex"), count, [&, end = end](Index id) {
      return pairs[id].*end == None ? None : numbering.idOf(pairs[id].*end);
    });
  }
  for (const auto& [name, end] : ends)
  {
    columns.addPoints(name + std::string("Position"), count, [&, end = end](std::size_t id) {
      return pairs[id].*end == None ? Point{ NAN, NAN, NAN } : geometry.position(pairs[id].*end);
    });
  }
}

// Each step has a row at its value, and but for the last one a row just short of the next value.
void HomologyJob::describeBetti(Index count, Columns& columns) const
{
  const Array<BettiStep> steps =
    bettiStepsOf({ this->Found.pairs().data(), static_cast<std::size_t>(count) }, this->Values,
      this->Options.side);
  const std::size_t rows = std::max<std::size_t>(2 * steps.size(), 1) - 1;
  const auto turnOf = [&](std::size_t row) {
    return this->Options.side == Lower ? row : rows - 1 - row;
  };
  columns.add<double>("Isovalue", rows, [&](std::size_t row) {
    const std::size_t turn = turnOf(row);
    return turn % 2 == 0 ? steps[turn / 2].value
                         : std::nextafter(steps[turn / 2 + 1].value, steps[turn / 2].value);
  });
  for (int k = 0; k <= std::min(this->Options.maximumDimension, 2); ++k)
  {
    columns.add<Index>("Betti" + std::to_string(k), rows,
      [&](std::size_t row) { return steps[turnOf(row) / 2].numbers[k]; });
  }
  if (this->Options.maximumDimension >= std::min(this->DomainDimension, 2))
  {
    columns.add<Index>("EulerCharacteristic", rows, [&](std::size_t row) {
      const std::array<Index, 4>& numbers = steps[turnOf(row) / 2].numbers;
      return numbers[0] - numbers[1] + numbers[2] - numbers[3];
    });
  }
}

std::vector<Index> HomologyJob::firstWithCycles(Index count, Index most) const
{
  std::vector<Index> ids;
  for (Index id = 0; id < count && countOf(ids) < most; ++id)
  {
    ids.resize(ids.size() + (this->hasCycle(id) ? 1 : 0), id);
  }
  return ids;
}

std::vector<CycleShape> HomologyJob::cyclesOf(
  const std::vector<Index>& ids, Index count, const Geometry& geometry, Monitor& monitor) const
{
  std::vector<Index> drawn;
  for (const Index id : ids)
  {
    checkRange("The id of a pair", id, 0, count - 1);
    drawn.resize(drawn.size() + (this->hasCycle(id) ? 1 : 0), id);
  }
  std::vector<CycleShape> found = this->Found.cyclesOf(drawn, geometry, monitor);
  std::vector<CycleShape> shapes(ids.size());
  for (std::size_t i = 0, next = 0; i < ids.size(); ++i)
  {
    shapes[i] = this->hasCycle(ids[i]) ? std::move(found[next++]) : CycleShape();
  }
  return shapes;
}

}
