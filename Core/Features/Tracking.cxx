#include "Features/Tracking.h"

#include "Features/NearestPairs.h"

#include <tuple>

namespace isotopo
{
namespace
{

/// A point's two directions in time.
constexpr Side Earlier = Lower;
constexpr Side Later = Upper;

/// The pairs of rows of two steps that overlap enough, with the largest overlap first.
Array<TrackLink> listOverlaps(const TrackedStep& before, const TrackedStep& step, double least)
{
  Array<SharedPart> parts;
  std::copy_if(
    step.shared.begin(), step.shared.end(), std::back_inserter(parts), [&](const SharedPart& part) {
      const RegionShape& a = before.shapes[part.earlier];
      const RegionShape& b = step.shapes[part.later];
      // The thin parts of a mesh have points, but no volume.
      const double share = std::min(a.volume, b.volume) > 0
        ? part.volume / std::min(a.volume, b.volume)
        : static_cast<double>(part.pointCount) /
          static_cast<double>(std::min(a.pointCount, b.pointCount));
      return least == 0 || std::min(share, 1.0) > least;
    });
  std::stable_sort(parts.begin(), parts.end(),
    [](const SharedPart& a, const SharedPart& b) { return a.volume > b.volume; });
  Array<TrackLink> links;
  std::transform(parts.begin(), parts.end(), std::back_inserter(links), [](const SharedPart& part) {
    return TrackLink{ part.earlier, part.later };
  });
  return links;
}

/// Links the steps one by one, and gives each feature its track.
class Linker
{
public:
  Linker(const std::vector<TrackedStep>& steps, const TrackOptions& options, Monitor& monitor)
    : Steps(steps)
    , Options(options)
    , Watch(monitor)
  {
    for (Index step = 0; step < countOf(steps); ++step)
    {
      this->addPoints(step);
    }
    for (Index step = 0; step < countOf(steps); ++step)
    {
      this->linkStep(step);
    }
  }

  const FeatureTracks& tracks() const { return this->Tracks; }

  /// The number of points on each track.
  const Array<Index>& lengths() const { return this->Lengths; }

private:
  struct Neighbors
  {
    /// The points before and after on the same track.
    BySide<Index> own = { None, None };
    /// Whether there is any link, of this track or of an event.
    BySide<bool> isLinked = {};
  };

  /// A track that only sleeps neither ends nor merges, so those links come before all others.
  void addPoints(Index step)
  {
    Array<TrackPoint>& points = this->Tracks.points;
    this->Firsts.push_back(checkedIndex(points.size(), "features in all steps"));
    for (Index row = 0; row < countOf(this->Steps[step].shapes); ++row)
    {
      points.push_back({ step, row, None, {} });
    }
    this->Around.resize(points.size(), Neighbors());
    for (const auto& [lastSeen, row] : this->Steps[step].awakenings)
    {
      this->link(this->Firsts[lastSeen.step] + lastSeen.row, this->Firsts[step] + row, true);
    }
  }

  void linkStep(Index step)
  {
    Array<TrackPoint>& points = this->Tracks.points;
    if (step > 0)
    {
      this->linkOverlapping(step);
    }
    for (Index gap = this->Options.maximumDistance > 0 ? 0 : 1;
         gap <= this->Options.maximumGap && gap < step; ++gap)
    {
      this->linkNearby(step - 1 - gap, step);
    }
    for (Index p = this->Firsts[step]; p < this->Firsts[step] + countOf(this->Steps[step].shapes);
         ++p)
    {
      const Index before = this->Around[p].own[Earlier];
      points[p].track = before == None ? countOf(this->Lengths) : points[before].track;
      this->Lengths.resize(this->Lengths.size() + (before == None ? 1 : 0), 0);
      ++this->Lengths[points[p].track];
    }
  }

  void link(Index earlier, Index later, bool isOwn)
  {
    this->Tracks.links.push_back({ earlier, later });
    this->Around[earlier].isLinked[Later] = this->Around[later].isLinked[Earlier] = true;
    if (isOwn)
    {
      this->Around[earlier].own[Later] = later;
      this->Around[later].own[Earlier] = earlier;
    }
  }

  /// The largest overlaps carry the tracks on. A feature that is left over then splits off the one
  /// that it overlaps most, or merges into it. Two tracks that both go on are never linked.
  void linkOverlapping(Index step)
  {
    const Array<TrackLink> overlaps =
      listOverlaps(this->Steps[step - 1], this->Steps[step], this->Options.minimumOverlap);
    for (const bool isOwn : { true, false })
    {
      for (const TrackLink& rows : overlaps)
      {
        const Index earlier = this->Firsts[step - 1] + rows.earlier;
        const Index later = this->Firsts[step] + rows.later;
        const bool ends = !this->Around[earlier].isLinked[Later];
        const bool starts = !this->Around[later].isLinked[Earlier];
        if (isOwn ? ends && starts : ends || starts)
        {
          this->link(earlier, later, isOwn);
        }
      }
    }
  }

  Array<Index> unlinked(Index step, Side side) const
  {
    Array<Index> points;
    for (Index row = 0; row < countOf(this->Steps[step].shapes); ++row)
    {
      if (!this->Around[this->Firsts[step] + row].isLinked[side])
      {
        points.push_back(this->Firsts[step] + row);
      }
    }
    return points;
  }

  const RegionShape& shapeOf(Index p) const
  {
    return this->Steps[this->Tracks.points[p].step].shapes[this->Tracks.points[p].row];
  }

  /// Where a point's centroid would be at a later step, at its last velocity.
  Point extrapolate(Index p, Index step) const
  {
    const Index before = this->Around[p].own[Earlier];
    if (before == None)
    {
      return this->shapeOf(p).centroid;
    }
    const TrackedStep& own = this->Steps[this->Tracks.points[p].step];
    const double share = (this->Steps[step].time - own.time) /
      (own.time - this->Steps[this->Tracks.points[before].step].time);
    const Point& here = this->shapeOf(p).centroid;
    return own.metric.follow(here, -share * own.metric.way(here, this->shapeOf(before).centroid));
  }

  /// Pairs the features that have no link yet. The regions are gone by now, so across a gap, two
  /// count as overlapping if they are no farther apart than the earlier one is long.
  void linkNearby(Index earlierStep, Index step)
  {
    const Index elapsed = step - earlierStep;
    const Array<Index> ends = this->unlinked(earlierStep, Later);
    const Array<Index> starts = this->unlinked(step, Earlier);
    Array<Point> from;
    Array<double> reaches;
    for (const Index p : ends)
    {
      from.push_back(elapsed == 1 ? this->shapeOf(p).centroid : this->extrapolate(p, step));
      reaches.push_back(std::max(
        elapsed * this->Options.maximumDistance, elapsed == 1 ? 0 : this->shapeOf(p).axes.x));
    }
    Array<Point> to(starts.size());
    std::transform(starts.begin(), starts.end(), to.begin(),
      [this](Index p) { return this->shapeOf(p).centroid; });
    const Array<Index> partners =
      pairNearest(from, reaches, to, this->Steps[step].metric, this->Watch);
    for (std::size_t i = 0; i < ends.size(); ++i)
    {
      if (partners[i] != None)
      {
        this->link(ends[i], starts[partners[i]], true);
      }
    }
  }

  const std::vector<TrackedStep>& Steps;
  const TrackOptions& Options;
  Monitor& Watch;
  FeatureTracks Tracks;
  /// The first point of each step.
  Array<Index> Firsts;
  Array<Neighbors> Around;
  Array<Index> Lengths;
};

FeatureTracks withoutShortTracks(const FeatureTracks& all, const Array<Index>& lengths, Index least)
{
  FeatureTracks kept;
  Array<Index> places;
  for (const TrackPoint& point : all.points)
  {
    places.push_back(lengths[point.track] < least ? None : countOf(kept.points));
    kept.points.insert(kept.points.end(), places.back() == None ? 0 : 1, point);
  }
  for (const auto& [earlier, later] : all.links)
  {
    if (places[earlier] != None && places[later] != None)
    {
      kept.links.push_back({ places[earlier], places[later] });
    }
  }
  return kept;
}

/// From a point's neighbours along its track, or from itself at an end.
void measureVelocities(const std::vector<TrackedStep>& steps, FeatureTracks& tracks)
{
  Array<double> durations(tracks.points.size(), 0);
  for (const auto& [earlier, later] : tracks.links)
  {
    const TrackPoint& a = tracks.points[earlier];
    const TrackPoint& b = tracks.points[later];
    if (a.track != b.track)
    {
      continue;
    }
    const Metric& metric = steps[b.step].metric;
    const Point& from = steps[a.step].shapes[a.row].centroid;
    const Point& to = steps[b.step].shapes[b.row].centroid;
    for (const Index p : { earlier, later })
    {
      // On the globe, each end has an east and a north of its own.
      tracks.points[p].velocity = tracks.points[p].velocity +
        (p == earlier ? metric.way(from, to) : -1 * metric.way(to, from));
      durations[p] += steps[b.step].time - steps[a.step].time;
    }
  }
  for (std::size_t p = 0; p < durations.size(); ++p)
  {
    tracks.points[p].velocity =
      (durations[p] > 0 ? 1 / durations[p] : 0) * tracks.points[p].velocity;
  }
}

void listEvents(Index stepCount, FeatureTracks& tracks)
{
  const Array<TrackPoint>& points = tracks.points;
  Array<BySide<bool>> isLinked(points.size(), BySide<bool>{});
  std::vector<bool> continues(points.size());
  for (const auto& [earlier, later] : tracks.links)
  {
    isLinked[earlier][Later] = isLinked[later][Earlier] = true;
    continues[later] = continues[later] || points[earlier].track == points[later].track;
  }
  Array<TrackEvent>& events = tracks.events;
  for (const auto& [earlier, later] : tracks.links)
  {
    const TrackPoint& a = points[earlier];
    const TrackPoint& b = points[later];
    if (a.track != b.track)
    {
      events.push_back(continues[later]
          ? TrackEvent{ b.step, TrackEvent::Merge, a.track, b.track }
          : TrackEvent{ b.step, TrackEvent::Split, b.track, a.track });
    }
  }
  for (std::size_t p = 0; p < points.size(); ++p)
  {
    if (!isLinked[p][Earlier] && points[p].step > 0)
    {
      events.push_back({ points[p].step, TrackEvent::Birth, points[p].track, None });
    }
    if (!isLinked[p][Later] && points[p].step + 1 < stepCount)
    {
      events.push_back({ points[p].step + 1, TrackEvent::Death, points[p].track, None });
    }
  }
  std::sort(events.begin(), events.end(), [](const TrackEvent& a, const TrackEvent& b) {
    return std::tie(a.step, a.kind, a.track, a.other) < std::tie(b.step, b.kind, b.track, b.other);
  });
}

}

FeatureTracks trackFeatures(
  const std::vector<TrackedStep>& steps, const TrackOptions& options, Monitor& monitor)
{
  const Linker all(steps, options, monitor);
  FeatureTracks tracks = withoutShortTracks(all.tracks(), all.lengths(), options.minimumLifeSpan);
  measureVelocities(steps, tracks);
  listEvents(countOf(steps), tracks);
  return tracks;
}

}
