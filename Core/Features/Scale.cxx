#include "Features/Scale.h"

#include "Base/Parallel.h"

#include <numeric>

namespace isotopo
{
namespace
{

/// Finds the height at a place in the order of all vertices, by ever finer histograms.
class HeightSelector
{
public:
  HeightSelector(const FeatureField& input, Heights heights, const Array<Index>& hillOf,
    BySide<Key> extremes, Monitor& monitor)
    : Input(input)
    , Height(heights)
    , HillOf(hillOf)
    , Watch(monitor)
    , Extremes(extremes)
    // The key of a float is that of a double, whose last bits it leaves zero.
    , LeastShift(input.field.visit(
        [](const auto* values) { return std::is_same_v<decltype(values), const float*> ? 29 : 0; }))
    , Bits(input.partition ? MostBits : std::clamp(highestBit(hillOf.size() | 1) - 4, 4, MostBits))
    , Coarsest(this->count(extremes[Lower], this->shiftFor(extremes[Upper] - extremes[Lower])))
  {
  }

  double vertexCount() const { return std::reduce(this->Coarsest.begin(), this->Coarsest.end()); }

  /// The lowest vertex is at place 0.
  Key at(double place) const
  {
    Key low = this->Extremes[Lower];
    int shift = this->shiftFor(this->Extremes[Upper] - low);
    for (Array<double> bins = this->Coarsest;; bins = this->count(low, shift))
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
      if (!this->Input.partition && bins[bin] <= FewVertices)
      {
        return this->selectInBin(low, shift, static_cast<Index>(place));
      }
      shift = std::max(this->LeastShift, shift - this->Bits);
    }
  }

private:
  static constexpr int MostBits = 13;
  static constexpr double FewVertices = 1 << 16;

  int shiftFor(Key width) const
  {
    return std::max(this->LeastShift, 1 + highestBit(width | 1) - this->Bits);
  }

  /// The height at a place among those of one bin.
  Key selectInBin(Key low, int shift, Index place) const
  {
    Array<Key> heights;
    forEachChunkInOrder(countOf(this->HillOf), 1 << 19, [&](VertexId first, VertexId last) {
      Array<Key> own;
      this->Input.field.visit([&, heightOf = this->Height](const auto* values) {
        for (VertexId v = first; v < last; ++v)
        {
          if (const Key height = heightOf(keyOf(values[v]));
              (height - low) >> shift == 0 && this->HillOf[v] != None)
          {
            own.push_back(height);
          }
        }
      });
      return [&heights, own = std::move(own)] { append(heights, own); };
    });
    std::nth_element(heights.begin(), heights.begin() + place, heights.end());
    return heights[place];
  }

  /// The number of vertices in each of the bins from `low` on, which are 2^shift heights wide.
  Array<double> count(Key low, int shift) const
  {
    const Key binCount = Key{ 1 } << this->Bits;
    const auto binOf = [=, height = this->Height](
                         Key key) { return std::min(binCount, (height(key) - low) >> shift); };
    Array<double> bins(binCount + 1, 0);
    forEachChunkInOrder(countOf(this->HillOf), 1 << 19, [&](VertexId first, VertexId last) {
      this->Watch.poll();
      // Neighbours often fall into one bin. With a counter each, they do not wait for each other.
      Array<std::array<Index, 4>> own(binCount + 1, std::array<Index, 4>{});
      this->Input.field.visit([&, hills = this->HillOf.data()](const auto* values) {
        for (VertexId v = first; v < last; ++v)
        {
          own[binOf(keyOf(values[v]))][v % 4] += hills[v] == None ? 0 : 1;
        }
      });
      return [&bins, own = std::move(own)] {
        std::transform(
          own.begin(), own.end(), bins.begin(), bins.begin(), [](const auto& four, double sum) {
            return std::accumulate(four.begin(), four.end(), sum);
          });
      };
    });
    if (const Partition* partition = this->Input.partition)
    {
      for (const VertexId copy : partition->ownedByOthers())
      {
        --bins[binOf(this->Input.field.key(copy))];
      }
      bins = sumOverRanks(partition->team(), bins);
    }
    return bins;
  }

  const FeatureField& Input;
  Heights Height;
  const Array<Index>& HillOf;
  Monitor& Watch;
  BySide<Key> Extremes;
  int LeastShift;
  /// Of the number of bins, which is the same on all ranks.
  int Bits;
  Array<double> Coarsest;
};

/// White noise has a peak in each neighbourhood of 3^d points. A field with far fewer has none that
/// matters. Otherwise the upper quartile of the persistences is about 1.5 standard deviations in an
/// image, and the largest of n normal values about sqrt(2 ln n).
double noiseOf(Array<double>& persistences, double vertexCount, int dimension, double range)
{
  const double neighborhoods = vertexCount / std::pow(3, dimension);
  const auto place =
    std::max(persistences.size() / 4, static_cast<std::size_t>(std::max(8.0, neighborhoods / 8)));
  if (place >= persistences.size())
  {
    return 0;
  }
  const auto quartile = persistences.begin() + static_cast<std::ptrdiff_t>(place);
  std::nth_element(persistences.begin(), quartile, persistences.end(), std::greater<>());
  const double factor = dimension == 1 ? 0.85 : dimension == 2 ? 1.0 : 1.3;

  const double noise = factor * *quartile * std::sqrt(2 * std::log(vertexCount));

  // Peaks that span half of the range are the field's pattern, as the pores of a binary image are.
  // So are sparse ones that are too high for normal noise, as clouds are.
  const bool areSparse = static_cast<double>(persistences.size()) < 0.75 * neighborhoods;
  return *quartile >= range / 2 || (areSparse && noise > range) ? 0 : noise;
}

}

Survey surveyField(const FeatureField& input, Heights heights, const Array<Index>& hillOf,
  Array<double> persistences, BySide<Key> extremes, int dimension, Monitor& monitor)
{
  const auto between = [&](Key low, Key high) {
    return std::abs(
      heightBetween(input.field.valueOf(heights(low)), input.field.valueOf(heights(high))));
  };
  const HeightSelector selector(input, heights, hillOf, extremes, monitor);
  const double count = selector.vertexCount();

  const double range = between(extremes[Lower], extremes[Upper]);
  Survey survey{ { range, noiseOf(persistences, count, dimension, range) },
    selector.at(std::floor((count - 1) / 2)) };

  // A few wild values, such as hot pixels, would leave a few features and hide the rest.
  const double few = 2 * std::pow(3, dimension);
  const auto isListed = [&](double own) { return own >= survey.scale.threshold(); };
  if (const auto listed = std::count_if(persistences.begin(), persistences.end(), isListed);
      static_cast<double>(listed) <= few && listed < countOf(persistences) && count > 4 * few)
  {
    const double bulk = between(selector.at(few), selector.at(count - 1 - few));
    survey.scale.range = bulk > 0 && range > 20 * bulk ? bulk : range;
  }

  // The highest peak of noise is measured from its lowest pit, and so seems to stand out.
  const double noise = survey.scale.noise;
  survey.isBlank =
    range == 0 || (range < 2 * noise && between(survey.median, extremes[Upper]) < noise);
  return survey;
}

}
