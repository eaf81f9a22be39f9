// Peaks and pits with their regions and measures, and their tracks through a series.
// docs/filters.md defines the options and the columns, under FindFeatures and TrackFeatures.
#pragma once

#include "isotopo/Input.h"
#include "isotopo/Table.h"

#include <map>
#include <memory>
#include <optional>

namespace isotopo::api
{

using isotopo::Adjacency;
using isotopo::Table;
using isotopo::TableColumn;

enum class FeatureKind
{
  Peaks,
  Pits
};

enum class FeatureRegion
{
  Core,
  Basin,
  HalfMaximum,
  /// Core with a floor, and HalfMaximum without.
  Automatic
};

struct FeatureOptions
{
  FeatureKind kind = option::Kind.as<FeatureKind>();
  /// 0 for all. So is -1, with which a `minimumPersistence` of 0 stands for one that follows the
  /// field's range and its noise.
  Index count = option::NumberOfFeatures.as<Index>();
  double minimumPersistence = option::MinimumPersistence.byDefault;
  double minimumVolume = option::MinimumVolume.byDefault;
  /// The points at or below it are background.
  std::optional<double> floor = {};
  FeatureRegion region = option::Region.as<FeatureRegion>();
  Adjacency connectivity = option::FeatureConnectivity.as<Adjacency>();
};

struct Features
{
  /// A row for each feature, most persistent first. The field's own statistics are "Field_Mean" and
  /// so on.
  Table catalog;
  /// The FeatureId of each point, or None.
  std::vector<Index> labels;
  /// The least persistence that was asked of a feature, and the number of peaks before that.
  double threshold = 0;
  Index peakCount = 0;
};

/// Further arrays to measure, by name. Each has a value for each point.
using NamedArrays = std::map<std::string, Numbers>;

/// Keeps the tree of a field, so that another threshold is cheap. The values, the further arrays
/// and the arrays of a curvilinear grid must outlive it.
class FeatureFinder
{
public:
  FeatureFinder(const Domain& domain, Numbers values, const NamedArrays& statistics = {});
  FeatureFinder(FeatureFinder&&) noexcept;
  FeatureFinder& operator=(FeatureFinder&&) noexcept;
  ~FeatureFinder();

  Features find(const FeatureOptions& options = {});

private:
  struct Work;
  std::unique_ptr<Work> Kept;
};

inline Features findFeatures(const Domain& domain, Numbers values,
  const FeatureOptions& options = {}, const NamedArrays& statistics = {})
{
  return FeatureFinder(domain, values, statistics).find(options);
}

struct TrackOptions
{
  /// Regions are linked if they share more than this part of the smaller one.
  double minimumOverlap = option::MinimumOverlap.byDefault;
  /// Features that are left without a link are linked if their centroids are this near; 0 for none.
  double maximumDistance = option::MaximumDistance.byDefault;
  /// Tracks of fewer steps are dropped.
  Index minimumLifeSpan = option::MinimumLifeSpan.as<Index>();
  /// The steps that a track may miss.
  Index maximumGap = option::MaximumGap.as<Index>();
};

struct Tracks
{
  /// A row for each feature at each step, and one for each birth, death, split and merge.
  Table catalog, events;
  double threshold = 0;
};

/// `steps` has the values of two or more steps. `times` ascend; empty stands for 0, 1, 2 and so on.
Tracks trackFeatures(const Domain& domain, const std::vector<Numbers>& steps,
  const FeatureOptions& features = {}, const TrackOptions& options = {},
  const std::vector<double>& times = {});

}
