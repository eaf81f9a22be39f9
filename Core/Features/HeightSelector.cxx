#include "Features/HeightSelector.h"

#include "Base/Parallel.h"

#include <numeric>

namespace isotopo
{
namespace
{

constexpr int MostBinBits = 13;
constexpr double FewValues = 1 << 16;
constexpr VertexId SelectorChunk = 1 << 19;

}

HeightSelector::HeightSelector(
  Population all, Heights heights, BySide<Key> extremes, Monitor& monitor)
  : All(std::move(all))
  , Height(heights)
  , Watch(monitor)
  , Extremes(extremes)
  // The key of a float is that of a double, whose last bits it leaves zero.
  , LeastShift(this->All.type.visit(
      [](const auto* values) { return std::is_same_v<decltype(values), const float*> ? 29 : 0; }))
  , Bits(this->All.partition ? MostBinBits
                             : std::clamp(highestBit(this->All.size | 1) - 4, 4, MostBinBits))
  , Coarsest(this->fillBins(extremes[Lower], this->shiftFor(extremes[Upper] - extremes[Lower])))
{
}

double HeightSelector::count() const
{
  return std::reduce(this->Coarsest.begin(), this->Coarsest.end());
}

Key HeightSelector::at(double place) const
{
  Key low = this->Extremes[Lower];
  int shift = this->shiftFor(this->Extremes[Upper] - low);
  for (Array<double> bins = this->Coarsest;; bins = this->fillBins(low, shift))
  {
    Key bin = 0;
    for (; bins[bin] <= place; ++bin)
    {
      place -= bins[bin];
    }
    low += bin << shift;
    if (shift == this->LeastShift)
    {
      return low;
    }
    if (!this->All.partition && bins[bin] <= FewValues)
    {
      return this->selectInBin(low, shift, static_cast<Index>(place));
    }
    shift = std::max(this->LeastShift, shift - this->Bits);
  }
}

int HeightSelector::shiftFor(Key width) const
{
  return std::max(this->LeastShift, 1 + highestBit(width | 1) - this->Bits);
}

/// The height at a place among those of one bin.
Key HeightSelector::selectInBin(Key low, int shift, Index place) const
{
  Array<Key> heights;
  this->All.samples([&](const ValueSample& sample) {
    forEachChunkInOrder(sample.count, SelectorChunk, [&](VertexId first, VertexId last) {
      Array<Key> own;
      sample.values.visit([&, heightOf = this->Height](const auto* values) {
        for (VertexId v = first; v < last; ++v)
        {
          if (const Key height = heightOf(keyOf(values[v]));
              (height - low) >> shift == 0 && (!sample.hills || sample.hills[v] != None))
          {
            own.push_back(height);
          }
        }
      });
      return [&heights, own = std::move(own)] { append(heights, own); };
    });
  });
  std::nth_element(heights.begin(), heights.begin() + place, heights.end());
  return heights[place];
}

void HeightSelector::addToBins(
  const ValueSample& sample, Key low, int shift, Array<double>& bins) const
{
  const Key binCount = bins.size() - 1;
  const auto binOf = [=, height = this->Height](
                       Key key) { return std::min(binCount, (height(key) - low) >> shift); };
  forEachChunkInOrder(sample.count, SelectorChunk, [&](VertexId first, VertexId last) {
    this->Watch.poll();
    // Neighbours often fall into one bin. With a counter each, they do not wait for each other.
    Array<std::array<Index, 4>> own(binCount + 1, std::array<Index, 4>{});
    sample.values.visit([&, hills = sample.hills](const auto* values) {
      for (VertexId v = first; v < last; ++v)
      {
        own[binOf(keyOf(values[v]))][v % 4] += hills && hills[v] == None ? 0 : 1;
      }
    });
    return [&bins, own = std::move(own)] {
      std::transform(
        own.begin(), own.end(), bins.begin(), bins.begin(), [](const auto& four, double sum) {
          return std::accumulate(four.begin(), four.end(), sum);
        });
    };
  });
  if (const Partition* partition = this->All.partition)
  {
    for (const VertexId copy : partition->ownedByOthers())
    {
      --bins[binOf(sample.values.key(copy))];
    }
  }
}

/// The number of values in each of the bins from `low` on, which are 2^shift heights wide.
Array<double> HeightSelector::fillBins(Key low, int shift) const
{
  Array<double> bins((Key{ 1 } << this->Bits) + 1, 0);
  this->All.samples([&](const ValueSample& sample) { this->addToBins(sample, low, shift, bins); });
  return this->All.partition ? sumOverRanks(this->All.partition->team(), bins) : bins;
}

double persistenceAt(const Population& persistences, double place, Monitor& monitor)
{
  const HeightSelector selector(
    persistences, Heights(Upper), { keyOf(0.0), keyOf(HUGE_VAL) }, monitor);
  return persistences.type.valueOf(selector.at(selector.count() - 1 - place));
}

VertexId countPersistences(const Population& persistences, double least)
{
  VertexId count = 0;
  persistences.samples([&](const ValueSample& sample) {
    sample.values.visit([&](const auto* values) {
      count += std::count_if(values, values + sample.count,
        [least](auto value) { return static_cast<double>(value) >= least; });
    });
  });
  return count;
}

}
