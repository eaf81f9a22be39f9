#include "Features/InBlocks/PeakCensus.h"

namespace isotopo
{

bool PersistenceRule::isAboveFloor(Key height) const
{
  const double value = this->type.valueOf(this->heights(height));
  return !this->floor ||
    (this->heights.up() == Upper ? value > *this->floor : value < *this->floor);
}

double PersistenceRule::operator()(Key top, Key saddle) const
{
  const double base =
    this->isAboveFloor(saddle) ? this->type.valueOf(this->heights(saddle)) : *this->floor;
  return this->isAboveFloor(top)
    ? std::abs(heightBetween(base, this->type.valueOf(this->heights(top))))
    : -1;
}

PeakCensus::PeakCensus(
  const Tiling& tiling, const BlockHills& blocks, Heights heights, bool byIds, Monitor& monitor)
{
  const auto note = [&](Key top, Key saddle) {
    if (byIds || top > saddle)
    {
      this->Pairs.add({ saddle, top });
    }
    return true;
  };
  for (const Hill& root : pruneHills(tiling, blocks, heights, note, monitor).list)
  {
    this->Pairs.add({ root.bottom.key, root.top.key });
    ++this->ComponentCount;
  }
  this->Pairs.close();
}

Population PeakCensus::persistences(const PersistenceRule& rule, bool withLevelOnes) const
{
  const Parts<ValueSample> samples = [this, rule, withLevelOnes](const auto& visit) {
    // A sample should be much larger than a histogram.
    constexpr std::size_t Enough = 1 << 18;
    Array<double> own;
    const auto flush = [&] {
      visit(ValueSample{ Field(own), countOf(own) });
      own.clear();
    };
    this->Pairs.forEach([&](const BySide<Key>& pair) {
      if (const double persistence = rule(pair[Upper], pair[Lower]);
          persistence >= 0 && (withLevelOnes || pair[Upper] > pair[Lower]))
      {
        own.push_back(persistence);
      }
      if (own.size() == Enough)
      {
        flush();
      }
    });
    flush();
  };
  Population all{ samples, Field(static_cast<const double*>(nullptr), 0), 0 };
  samples([&](const ValueSample& sample) { all.size += sample.count; });
  return all;
}

}
