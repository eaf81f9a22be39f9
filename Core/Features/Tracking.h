// From the features of each step, and their overlaps, to tracks and events. It reads no field.
#pragma once

#include "Features/Overlaps.h"
#include "isotopo/Features.h"

namespace isotopo
{

struct FeaturePlace
{
  Index step, row;
};

/// A feature whose peak was too weak to be listed for some steps, and is listed again in `row`.
struct Awakening
{
  FeaturePlace lastSeen;
  Index row;
};

/// What tracking keeps of a step.
struct TrackedStep
{
  double time;
  Array<RegionShape> shapes;
  /// With the step before.
  Array<SharedPart> shared;
  Metric metric;
  Array<Awakening> awakenings = {};
};

using api::TrackOptions;

/// A feature at one step.
struct TrackPoint
{
  Index step, row, track;
  Point velocity;
};

/// Two points that follow each other on a track, or the place where one track starts out of another
/// or ends in it.
struct TrackLink
{
  Index earlier, later;
};

struct TrackEvent
{
  enum Kind
  {
    Birth,
    Death,
    Split,
    Merge
  };

  /// The first step at which it shows.
  Index step;
  Kind kind;
  /// `track` splits off `other`, or merges into it. For a birth or a death, `other` is None.
  Index track, other;
};

struct FeatureTracks
{
  /// By step, and then by row.
  Array<TrackPoint> points;
  Array<TrackLink> links;
  /// By step, kind and track.
  Array<TrackEvent> events;
};

/// Tracks are numbered in the order of their first points. Dropping some changes no other's number.
FeatureTracks trackFeatures(
  const std::vector<TrackedStep>& steps, const TrackOptions& options, Monitor& monitor);

}
