#include "Features/Tracking.h"

#include <tuple>

namespace isotopo
{
namespace
{

/// A point's two directions in time.
constexpr Side Earlier = Lower;
constexpr Side Later = Upper;

/// The links between the rows of two steps, with the largest overlap first.
Array<TrackLink> linkByOverlap(const TrackedStep& before, const TrackedStep& step, double least)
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

/// Pairs the features that have no link yet, the nearest first.
void linkByDistance(
  const TrackedStep& before, const TrackedStep& step, double reach, Array<TrackLink>& links)
{
  BySide<std::vector<bool>> isLinked = { std::vector<bool>(before.shapes.size()),
    std::vector<bool>(step.shapes.size()) };
  for (const auto& [earlier, later] : links)
  {
    isLinked[Earlier][earlier] = isLinked[Later][later] = true;
  }
  std::vector<std::tuple<double, Index, Index>> pairs;
  for (Index a = 0; a < countOf(before.shapes); ++a)
  {
    for (Index b = 0; !isLinked[Earlier][a] && b < countOf(step.shapes); ++b)
    {
      const Point gap =
        shortestImage(step.shapes[b].centroid - before.shapes[a].centroid, step.periods);
      if (!isLinked[Later][b] && dot(gap, gap) <= reach * reach)
      {
        pairs.emplace_back(dot(gap, gap), a, b);
      }
    }
  }
  std::sort(pairs.begin(), pairs.end());
  for (const auto& [distance, a, b] : pairs)
  {
    if (!isLinked[Earlier][a] && !isLinked[Later][b])
    {
      isLinked[Earlier][a] = isLinked[Later][b] = true;
      links.push_back({ a, b });
    }
  }
}

/// Links all features, and gives each its track. Returns the number of points on each track.
Array<Index> linkSteps(
  const std::vector<TrackedStep>& steps, const TrackOptions& options, FeatureTracks& tracks)
{
  Array<Index> lengths;
  for (Index step = 0, before = 0; step < countOf(steps); ++step)
  {
    const Index first = checkedIndex(tracks.points.size(), "features in all steps");
    for (Index row = 0; row < countOf(steps[step].shapes); ++row)
    {
      tracks.points.push_back({ step, row, None, {} });
    }
    Array<TrackLink> links;
    if (step > 0)
    {
      links = linkByOverlap(steps[step - 1], steps[step], options.minimumOverlap);
    }
    if (step > 0 && options.maximumDistance > 0)
    {
      linkByDistance(steps[step - 1], steps[step], options.maximumDistance, links);
    }
    std::vector<bool> goesOn(first - before);
    for (const auto& [earlier, later] : links)
    {
      tracks.links.push_back({ before + earlier, first + later });
      if (Index& track = tracks.points[first + later].track; track == None && !goesOn[earlier])
      {
        goesOn[earlier] = true;
        track = tracks.points[before + earlier].track;
      }
    }
    for (auto point = tracks.points.begin() + first; point != tracks.points.end(); ++point)
    {
      if (point->track == None)
      {
        point->track = countOf(lengths);
        lengths.push_back(0);
      }
      ++lengths[point->track];
    }
    before = first;
  }
  return lengths;
}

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
    const Point way =
      shortestImage(steps[b.step].shapes[b.row].centroid - steps[a.step].shapes[a.row].centroid,
        steps[b.step].periods);
    for (const Index p : { earlier, later })
    {
      tracks.points[p].velocity = tracks.points[p].velocity + way;
      durations[p] += steps[b.step].time - steps[a.step].time;
    }
  }
  for (std::size_t p = 0; p < durations.size(); ++p)
  {
    tracks.points[p].velocity =
      (durations[p] > 0 ? 1 / durations[p] : 0) * tracks.points[p].velocity;
  }
}

/// Toward each side, a point has one main link: that of its own track, or else its largest. Each
/// further link is a split or a merge.
void listEvents(Index stepCount, FeatureTracks& tracks)
{
  const Array<TrackPoint>& points = tracks.points;
  Array<BySide<Index>> neighbors(points.size(), BySide<Index>{ None, None });
  for (const auto& [earlier, later] : tracks.links)
  {
    const bool isOwn = points[earlier].track == points[later].track;
    neighbors[earlier][Later] =
      isOwn || neighbors[earlier][Later] == None ? later : neighbors[earlier][Later];
    neighbors[later][Earlier] =
      isOwn || neighbors[later][Earlier] == None ? earlier : neighbors[later][Earlier];
  }
  Array<TrackEvent>& events = tracks.events;
  for (const auto& [earlier, later] : tracks.links)
  {
    const TrackPoint& a = points[earlier];
    const TrackPoint& b = points[later];
    if (neighbors[earlier][Later] != later)
    {
      events.push_back({ b.step, TrackEvent::Split, b.track, a.track });
    }
    if (neighbors[later][Earlier] != earlier)
    {
      events.push_back({ b.step, TrackEvent::Merge, a.track, b.track });
    }
  }
  for (std::size_t p = 0; p < points.size(); ++p)
  {
    if (neighbors[p][Earlier] == None && points[p].step > 0)
    {
      events.push_back({ points[p].step, TrackEvent::Birth, points[p].track, None });
    }
    if (neighbors[p][Later] == None && points[p].step + 1 < stepCount)
    {
      events.push_back({ points[p].step + 1, TrackEvent::Death, points[p].track, None });
    }
  }
  std::sort(events.begin(), events.end(), [](const TrackEvent& a, const TrackEvent& b) {
    return std::tie(a.step, a.kind, a.track, a.other) < std::tie(b.step, b.kind, b.track, b.other);
  });
}

}

FeatureTracks trackFeatures(const std::vector<TrackedStep>& steps, const TrackOptions& options)
{
  FeatureTracks all;
  const Array<Index> lengths = linkSteps(steps, options, all);
  FeatureTracks tracks = withoutShortTracks(all, lengths, options.minimumLifeSpan);
  measureVelocities(steps, tracks);
  listEvents(countOf(steps), tracks);
  return tracks;
}

}
