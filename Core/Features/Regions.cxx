// The parts of a PeakTree that choose peaks and give them regions.
#include "Features/PeakTree.h"

#include "Base/Parallel.h"

namespace isotopo
{

void PeakTree::listPeaks(PeakList& list, double threshold) const
{
  const FeatureOptions& options = list.options;
  const Ranking& ranking = *this->Ranked;
  const bool takesAll = options.region == RegionKind::HalfMaximum;
  const Index most = options.count <= 0 || takesAll ? MaximumIndex : options.count;
  const Index lastSpared = options.spared.empty() ? None : options.spared.back();
  for (Index id = 0; id < countOf(ranking.hills) && countOf(list.peaks) < most; ++id)
  {
    const Peak peak = this->peakWithId(id);
    if (peak.persistence < threshold && id > lastSpared)
    {
      break;
    }
    // The component above the saddle holds the core, so this spares the measuring of specks.
    const bool isSpeck = !takesAll && options.minimumVolume > 0 &&
      ranking.volumes[ranking.hills[id]] < options.minimumVolume;
    if (!isSpeck &&
      (peak.persistence >= threshold ||
        std::binary_search(options.spared.begin(), options.spared.end(), id)))
    {
      list.peaks.push_back(peak);
    }
  }
}

/// For each hill, the row of the peak at its top, or None.
Array<Index> PeakTree::seedHills(const Array<Peak>& peaks) const
{
  Array<Index> rowOfHill(this->Branches.size(), None);
  for (Index row = 0; row < countOf(peaks); ++row)
  {
    rowOfHill[this->Ranked->hills[peaks[row].id]] = row;
  }
  return rowOfHill;
}

void PeakTree::linkToParents(Array<Peak>& peaks) const
{
  Array<Index> listedAbove = this->seedHills(peaks);
  for (Index hill = 0; hill < countOf(listedAbove); ++hill)
  {
    const Index parent = this->parentOf(hill) == None ? None : listedAbove[this->parentOf(hill)];
    if (listedAbove[hill] == None)
    {
      listedAbove[hill] = parent;
    }
    else
    {
      peaks[listedAbove[hill]].parent = parent == None ? None : peaks[parent].id;
    }
  }
}

/// A core ends above the highest saddle at which it meets another. It has no higher peak than its
/// own, since the peak that it would merge into is listed too.
void PeakTree::growCores(PeakList& list) const
{
  this->linkToParents(list.peaks);
  for (Index row = 0; row < countOf(list.peaks); ++row)
  {
    const Peak& peak = list.peaks[row];
    const Key saddle = this->Branches[this->Ranked->hills[peak.id]].saddle.key;
    for (const Index id : { peak.id, peak.parent })
    {
      if (peak.parent != None && saddle >= list.least[rowOf(list.peaks, id)])
      {
        list.least[rowOf(list.peaks, id)] = saddle + 1;
        list.peaks[rowOf(list.peaks, id)].level = peak.saddleValue;
      }
    }
  }
  for (Index hill = 0; hill < countOf(list.rowOfHill); ++hill)
  {
    const Branch& branch = this->Branches[hill];
    const Index row = branch.parent == None ? None : list.rowOfHill[branch.parent];
    if (row != None && list.rowOfHill[hill] == None && branch.saddle.key >= list.least[row])
    {
      list.rowOfHill[hill] = row;
    }
  }
}

/// Hills are joined across their passes, highest first, unless each has a listed peak already.
void PeakTree::growBasins(Array<Index>& rowOfHill) const
{
  DisjointSets basins(rowOfHill.size());
  for (const Pass& pass : this->Land.passes)
  {
    const Index a = basins.find(pass.hills[Lower]);
    const Index b = basins.find(pass.hills[Upper]);
    if (pass.ends[Lower].key >= this->Ranked->least &&
      (rowOfHill[a] == None || rowOfHill[b] == None))
    {
      const Index row = std::max(rowOfHill[a], rowOfHill[b]);
      rowOfHill[basins.link(a, b)] = row;
    }
  }
  for (Index hill = 0; hill < countOf(rowOfHill); ++hill)
  {
    rowOfHill[hill] = rowOfHill[basins.find(hill)];
  }
}

/// The background is the field's median, or the peak's saddle if that is lower. The highest peak's
/// saddle is the lowest pit of the noise, so it serves only if the median is as high as the peak.
double PeakTree::halfMaximumOf(Index hill, const Survey& survey) const
{
  const Key top = this->Land.list[hill].top.key;
  const Branch& branch = this->Branches[hill];
  const bool standsOut = top > survey.median &&
    std::abs(this->valueOf(top) - this->valueOf(survey.median)) > survey.scale.noise;
  const bool usesMedian = branch.parent == None ? standsOut : survey.median < branch.saddle.key;
  const double background = this->valueOf(usesMedian ? survey.median : branch.saddle.key);
  const double half = background / 2 + this->valueOf(top) / 2;
  return std::isnan(half) ? this->valueOf(top) : half;
}

/// The passes are a maximum spanning forest, so those within a basin tell what is connected in it.
void PeakTree::cutAtHalfMaximum(PeakList& list, const Survey& survey) const
{
  forEachIndex(list.peaks.size(), [&](std::size_t row) {
    const Index hill = this->Ranked->hills[list.peaks[row].id];
    const double half = this->halfMaximumOf(hill, survey);
    const auto reaches = [&](double value) {
      return this->side() == Upper ? value >= half : value <= half;
    };
    list.least[row] =
      this->leastHeightWith(this->Ranked->least, this->Land.list[hill].top.key, reaches);
    if (!this->Ranked->floor || !reaches(*this->Ranked->floor))
    {
      list.peaks[row].level = half;
    }
  });
  Array<Index>& rows = list.rowOfHill;
  DisjointSets parts(rows.size());
  for (const Pass& pass : this->Land.passes)
  {
    const Index row = rows[pass.hills[Lower]];
    if (row != None && row == rows[pass.hills[Upper]] && pass.ends[Lower].key >= list.least[row])
    {
      parts.unite(pass.hills[Lower], pass.hills[Upper]);
    }
  }
  for (Index hill = 0; hill < countOf(rows); ++hill)
  {
    if (rows[hill] != None &&
      parts.find(hill) != parts.find(this->Ranked->hills[list.peaks[rows[hill]].id]))
    {
      rows[hill] = None;
    }
  }
}

PeakList PeakTree::select(const FeatureOptions& options, double threshold, Monitor& monitor)
{
  this->rank(options.floor);
  if (options.minimumVolume > 0 && options.region != RegionKind::HalfMaximum &&
    this->Ranked->volumes.empty())
  {
    this->Ranked->volumes = this->sumVolumes(monitor);
  }
  PeakList list{ options, {}, {}, {} };
  this->listPeaks(list, threshold);
  list.least.assign(list.peaks.size(), this->Ranked->least);
  list.rowOfHill = this->seedHills(list.peaks);
  options.region == RegionKind::Core ? this->growCores(list) : this->growBasins(list.rowOfHill);
  if (options.region == RegionKind::HalfMaximum)
  {
    this->cutAtHalfMaximum(list, this->survey(monitor));
  }
  return list;
}

void PeakTree::keepRows(PeakList& list, const Array<Index>& rows) const
{
  if (rows.size() == list.peaks.size())
  {
    return;
  }
  const Array<Index> newRows = invert(rows, countOf(list.peaks));
  list.peaks = pick(list.peaks, rows);
  list.least = pick(list.least, rows);
  if (list.options.region == RegionKind::Basin)
  {
    list.rowOfHill = this->seedHills(list.peaks);
    this->growBasins(list.rowOfHill);
    return;
  }
  std::transform(list.rowOfHill.begin(), list.rowOfHill.end(), list.rowOfHill.begin(),
    [&](Index row) { return row == None ? None : newRows[row]; });
}

Array<Index> matchRegions(const PeakList& earlier, const PeakList& later)
{
  Array<Index> matches(later.peaks.size(), None);
  if (earlier.options.floor != later.options.floor ||
    earlier.options.region != later.options.region)
  {
    return matches;
  }
  for (Index row = 0; row < countOf(matches); ++row)
  {
    const Index same = findRow(earlier.peaks, later.peaks[row].id);
    if (same != None && earlier.least[same] == later.least[row])
    {
      matches[row] = same;
    }
  }
  const Array<Index> successors = invert(matches, countOf(earlier.peaks));
  for (std::size_t hill = 0; hill < later.rowOfHill.size(); ++hill)
  {
    const Index before = earlier.rowOfHill[hill];
    const Index expected = before == None ? None : successors[before];
    for (const Index row : { expected, later.rowOfHill[hill] })
    {
      if (row != None && expected != later.rowOfHill[hill])
      {
        matches[row] = None;
      }
    }
  }
  return matches;
}

}
