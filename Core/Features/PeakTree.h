#pragma once

#include "Features/Hills.h"
#include "Features/Scale.h"

#include <optional>

namespace isotopo
{

enum class RegionKind
{
  Core,
  Basin,
  HalfMaximum
};

struct FeatureOptions
{
  /// 0 for all. So is -1, with which a `minimumPersistence` of 0 stands for the automatic
  /// threshold.
  Index count = -1;
  double minimumPersistence = 0;
  double minimumVolume = 0;
  std::optional<double> floor = {};
  RegionKind region = RegionKind::HalfMaximum;
  /// The automatic threshold follows this too, such as the other steps of a series.
  Scale scale = {};
  /// The ids of peaks that are listed even below the threshold. They ascend.
  std::vector<Index> spared = {};

  bool isAutomatic() const { return this->count < 0 && this->minimumPersistence == 0; }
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
  /// The value that bounds its region from below, or NaN if none does.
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

/// The same, or None if no listed peak has that id.
inline Index findRow(const Array<Peak>& peaks, Index id)
{
  const Index row = id == None ? countOf(peaks) : rowOf(peaks, id);
  return row < countOf(peaks) && peaks[row].id == id ? row : None;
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

/// What has become of a hill when weak peaks were pruned. It counts as part of a hill that was
/// kept, but is joined to that only at the levels up to its `gate`.
struct Fate
{
  SortKey gate;
  Index hill;

  static Fate ofKept(Index hill)
  {
    return { { ~Key{ 0 }, std::numeric_limits<VertexId>::max() - 1 }, hill };
  }
};

/// Some of the vertices of a tree's hills.
struct HillPart
{
  Field field;
  const Geometry& geometry;
  /// None at a gap.
  const Array<Index>& hillOf;
  /// For each of those hills. It is empty if they are the tree's own.
  Span<const Fate> fates = {};
};

/// A field beyond memory: the hills that were kept, and what cannot be told from those.
struct PrunedField
{
  Hills hills;
  Parts<HillPart> vertices;
  std::function<Survey(Monitor&)> survey;
};

/// The split tree of a field, as each peak's saddle and the higher peak that it meets there. With
/// pits, the join tree. It is the same on all ranks. The input must outlive it.
class PeakTree
{
public:
  /// For `sharesLowest`, see findHills(). `dimension` is that of the cells.
  PeakTree(
    const FeatureField& input, Side side, bool sharesLowest, int dimension, Monitor& monitor);

  /// It has the right ids and regions for the peaks that were kept for their persistence.
  PeakTree(const FeatureField& input, Side side, bool sharesLowest, PrunedField field);

  PeakTree(const PeakTree&) = delete;
  void operator=(const PeakTree&) = delete;

  const FeatureField& input() const { return this->Input; }
  Side side() const { return this->Height.up(); }
  const Hills& hills() const { return this->Land; }

  const Parts<HillPart>& vertices() const { return this->Vertices; }

  bool sharesLowest() const { return this->SharesLowest; }

  bool isAllAbove(const std::optional<double>& floor) const
  {
    return !floor || this->leastAbove(floor) == this->lowestHeight();
  }

  /// It is made when it is first needed.
  const Survey& survey(Monitor& monitor);

  /// Whether nothing is asked for, and the field is constant or only noise.
  bool listsNothing(const FeatureOptions& options, Monitor& monitor)
  {
    return options.isAutomatic() && !options.floor && this->survey(monitor).isBlank;
  }

  /// Sets the floor for what follows, and returns the number of peaks above it.
  Index rank(const std::optional<double>& floor);

  /// The ids count the peaks from the most persistent.
  Peak peakWithId(Index id) const;

  /// The peaks of at least some persistence, with their regions. For the HalfMaximum, it ignores
  /// the options' count and volume, which must not change a region.
  PeakList select(const FeatureOptions& options, double threshold, Monitor& monitor);

  /// Drops the other rows. Basins take their place, and other regions stay as they are.
  void keepRows(PeakList& list, const Array<Index>& rows) const;

  /// Gives each peak its parent among the others.
  void linkToParents(Array<Peak>& peaks) const;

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
  Key lowestHeight() const;
  std::optional<Key> leastAbove(const std::optional<double>& floor) const;
  Survey surveyHills(int dimension, Monitor& monitor) const;
  Array<double> sumVolumes(Monitor& monitor) const;
  void listPeaks(PeakList& list, double threshold) const;
  Array<Index> seedHills(const Array<Peak>& peaks) const;
  Key leastHeightWith(Key low, Key high, const std::function<bool(double)>& holds) const;
  void growCores(PeakList& list) const;
  void growBasins(Array<Index>& rowOfHill) const;
  double halfMaximumOf(Index hill, const Survey& survey) const;
  void cutAtHalfMaximum(PeakList& list, const Survey& survey) const;

  FeatureField Input;
  Heights Height;
  bool SharesLowest;
  Hills Land;
  Parts<HillPart> Vertices;
  std::function<Survey(Monitor&)> Surveyor;
  Array<Branch> Branches;
  std::optional<Ranking> Ranked;
  std::optional<Survey> Surveyed;
};

}
