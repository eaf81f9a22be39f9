// What the automatic threshold follows, and the level of the background. Both come from order
// statistics, so they are the same on any domain, in any order of the vertices, and on any ranks.
#pragma once

#include "Features/HeightSelector.h"

namespace isotopo
{

/// A feature of the step before lives on down to this share of a threshold.
constexpr double LivingShare = 0.75;

struct Scale
{
  /// Of the values, without a few far outliers.
  double range = 0;
  /// A persistence that noise is unlikely to reach anywhere in the field.
  double noise = 0;

  /// The least persistence of a feature. Noise also adds to that of a faint rise.
  double threshold() const { return std::max(this->range / 20 + this->noise / 2, this->noise); }

  /// The least persistence at which a feature of the step before lives on.
  double lowerThreshold() const
  {
    return std::max(this->range / 40 + this->noise / 2, LivingShare * this->noise);
  }

  /// The scale of a series.
  Scale with(const Scale& other) const
  {
    return { std::max(this->range, other.range), std::max(this->noise, other.noise) };
  }
};

struct Survey
{
  Scale scale;
  /// The height of the median vertex.
  Key median = 0;
  /// Whether the field is constant, or has nothing but noise.
  bool isBlank = true;
};

/// `persistences` are those of all peaks without a floor. `extremes` are heights. With a partition,
/// all ranks call it.
Survey surveyField(const Population& values, Heights heights, const Population& persistences,
  BySide<Key> extremes, int dimension, Monitor& monitor);

}
