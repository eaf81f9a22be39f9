#pragma once

#include "Features/Hills.h"

#include <optional>

namespace isotopo
{

enum class RegionKind
{
  Core,
  Basin
};

struct FeatureOptions
{
  /// 0 for all.
  Index count = 20;
  double minimumPersistence = 0;
  double minimumVolume = 0;
  std::optional<double> floor;
  RegionKind region = RegionKind::Core;
};

/// A listed peak. Its vertices are ids.
struct Peak
{
  /// Its place by persistence among all peaks.
  Index id;
  /// The id of the listed peak that it merges into, or None.
  Index parent;
  VertexId vertex;
  /// The minimum for the highest peak of a component, and None where the floor comes first.
  VertexId saddle;
  double value, saddleValue, persistence;
  /// Its region's vertices are above this value. NaN if no level bounds the region.
  double level;
};

/// The place of a listed peak in the catalog.
inline Index rowOf(const Array<Peak>& peaks, Index id)
{
  const auto isEarlier = [id](const Peak& peak) { return peak.id < id; };
  return id < countOf(peaks) && peaks[id].id == id
    ? id
    : static_cast<Index>(
        std::partition_point(peaks.begin(), peaks.end(), isEarlier) - peaks.begin());
}

/// The listed peaks, most persistent first. A region has the vertices of its hills that reach its
/// least height.
struct PeakList
{
  FeatureOptions options;
  Array<Peak> peaks;
  Array<Key> least;
  Array<Index> rowOfHill;
};

/// For each row of `later`, the row of `earlier` that has the same region and level, or None. Both
/// lists are of one tree.
Array<Index> matchRegions(const PeakList& earlier, const PeakList& later);

/// The split tree of a field, as each peak's saddle and the higher peak that it meets there. With
/// pits, the join tree. It is the same on all ranks. The input must outlive it.
class PeakTree
{
public:
  PeakTree(const FeatureField& input, Side side, Monitor& monitor);

  const FeatureField& input() const { return this->Input; }
  Side side() const { return this->Height.up(); }
  const Hills& hills() const { return this->Land; }

  PeakList select(const FeatureOptions& options, Monitor& monitor);

private:
  /// What becomes of a hill's top as the level falls.
  struct Branch
  {
    /// For the highest top of a component, the component's minimum.
    SortKey saddle;
    /// The highest top that it meets at the saddle, or None.
    Index parent;
  };

  /// What depends on the floor alone.
  struct Ranking
  {
    std::optional<double> floor;
    /// The least height above the floor.
    Key least;
    /// The hills whose tops are features, most persistent first.
    Array<Index> hills;
    /// For each hill, of its top's component just above the saddle. Summed when first needed.
    Array<double> volumes;
  };

  double valueOf(Key height) const { return this->Input.field.valueOf(this->Height(height)); }
  Index parentOf(Index hill) const;
  Peak describe(Index hill) const;
  void pairPeaks();
  std::optional<Key> leastAbove(const std::optional<double>& floor) const;
  void rank(const std::optional<double>& floor);
  Array<double> sumVolumes(Monitor& monitor) const;
  void growCores(const Array<Key>& least, Array<Index>& rowOfHill) const;
  void growBasins(Array<Index>& rowOfHill) const;
  void listPeaks(PeakList& list) const;
  void linkToParents(PeakList& list) const;

  FeatureField Input;
  Heights Height;
  Hills Land;
  Array<Branch> Branches;
  std::optional<Ranking> Ranked;
};

}
