#include "ContourTree/Findings.h"

namespace isotopo
{
namespace
{

/// The first seed on each side of a critical vertex gets twice that vertex's index, plus the side.
/// The others get 0, so a running maximum gives each seed's owner without a branch.
Array<Index> markOwners(const Findings& part)
{
  Array<Index> owners(part.seeds.size(), 0);
  for (Index i = 0; i < countOf(part.criticals); ++i)
  {
    const Findings::Critical& critical = part.criticals[i];
    owners[critical.first] = 2 * i + Lower;
    owners[critical.first + critical.counts[Lower]] = 2 * i + Upper;
  }
  return owners;
}

template <typename Model>
void readSeedEnds(const Model& domain, const BySide<const Index*> steps, Findings& part)
{
  constexpr std::size_t BatchSize = 256;
  std::array<const Index*, BatchSize> places; // NOLINT: filled next.
  const Array<Index> owners = markOwners(part);
  const std::size_t count = part.seeds.size() - Findings::Padding;
  Index owner = 0;
  for (std::size_t first = 0; first < count; first += BatchSize)
  {
    const Span<LinkScan::Seed> seeds(&part.seeds[first], std::min(BatchSize, count - first));
    for (std::size_t i = 0; i < seeds.size(); ++i)
    {
      owner = std::max(owner, owners[first + i]);
      const VertexId v = part.criticals[owner >> 1].sortKey.vertex;
      places[i] = steps[owner & 1] + domain.step(v, seeds[i].direction);
      fetchSoon(places[i]);
    }
    for (std::size_t i = 0; i < seeds.size(); ++i)
    {
      seeds[i].end = *places[i];
    }
  }
}

}

void Findings::finish(std::atomic<std::int64_t>& extremumCount, RawScan& scan)
{
  this->seeds.insert(this->seeds.end(), Padding, { None, None });
  std::vector<Index> extrema(this->criticals.size());
  const BySide<Index> hasSteps = { !scan.steps[Lower].empty(), !scan.steps[Upper].empty() };
  Index count = 0;
  for (Index i = 0; i < countOf(this->criticals); ++i)
  {
    const BySide<Index>& counts = this->criticals[i].counts;
    extrema[count] = i;
    count += static_cast<Index>(counts[Lower] < hasSteps[Lower]) |
      static_cast<Index>(counts[Upper] < hasSteps[Upper]);
  }
  Index next = checkedIndex(extremumCount += count, "critical points") - count;
  for (const Index i : Span<const Index>(extrema.data(), count))
  {
    this->criticals[i].extremum = next;
    this->criticals[i].endSteps(next++, scan);
  }
}

void Findings::readEnds(const Domain& domain, const BySide<Array<Index>>& steps)
{
  const auto stepsOn = [&steps](Side side) {
    return steps[steps[side].empty() ? opposite(side) : side].data();
  };
  std::visit(
    [&](const auto& model) {
      readSeedEnds(model, { stepsOn(Lower), stepsOn(Upper) }, *this);
    },
    domain);
}

}
