#include "Features/Scale.h"

namespace isotopo
{
namespace
{

/// White noise has a peak in each neighbourhood of 3^d points. A field with far fewer has none that
/// matters. Otherwise the upper quartile of the persistences is about 1.5 standard deviations in an
/// image, and the largest of n normal values about sqrt(2 ln n).
double noiseOf(
  const Population& persistences, double vertexCount, int dimension, double range, Monitor& monitor)
{
  const double neighborhoods = vertexCount / std::pow(3, dimension);
  const auto peakCount = static_cast<double>(persistences.size);
  const double place = std::floor(std::max({ peakCount / 4, 8.0, neighborhoods / 8 }));
  if (place >= peakCount)
  {
    return 0;
  }
  const double quartile = persistenceAt(persistences, place, monitor);
  const double factor = dimension == 1 ? 0.85 : dimension == 2 ? 1.0 : 1.3;

  const double noise = factor * quartile * std::sqrt(2 * std::log(vertexCount));

  // Peaks that span half of the range are the field's pattern, as the pores of a binary image are.
  // So are sparse ones that are too high for normal noise, as clouds are.
  const bool areSparse = peakCount < 0.75 * neighborhoods;
  return quartile >= range / 2 || (areSparse && noise > range) ? 0 : noise;
}

}

Survey surveyField(const Population& values, Heights heights, const Population& persistences,
  BySide<Key> extremes, int dimension, Monitor& monitor)
{
  const auto between = [&](Key low, Key high) {
    return std::abs(
      heightBetween(values.type.valueOf(heights(low)), values.type.valueOf(heights(high))));
  };
  const HeightSelector selector(values, heights, extremes, monitor);
  const double count = selector.count();

  const double range = between(extremes[Lower], extremes[Upper]);
  Survey survey{ { range, noiseOf(persistences, count, dimension, range, monitor) },
    selector.at(std::floor((count - 1) / 2)) };

  // A few wild values, such as hot pixels, would leave a few features and hide the rest.
  const double few = 2 * std::pow(3, dimension);
  if (const VertexId listed = countPersistences(persistences, survey.scale.threshold());
      static_cast<double>(listed) <= few && listed < persistences.size && count > 4 * few)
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
