#pragma once

#include "Contours/Selection.h"
#include "Evolution/Window.h"

namespace isotopo
{

/// One of the contours in which a space-time contour meets a step.
struct StepContour
{
  Index step;
  /// Unique within the step. A contour keeps the id of its largest predecessor, unless a larger
  /// contour has taken that id.
  Index id;
  /// About how many vertices it encloses, and their mean: that of their indices if
  /// IndexSettings::isWholeGrid(), and otherwise that of their positions.
  double size;
  std::array<double, 3> center;
  /// How to trace it in its step's own field. For a region, this is what contoursAround() takes.
  ContourRequest request;
};

struct Tracks
{
  /// By step, and then from the largest.
  std::vector<StepContour> contours;
  /// Pairs of indices into `contours`: contours of consecutive steps that are connected between
  /// those steps. They are sorted by the later contour. Where several contours merge and split
  /// again between two steps, each is linked only to the largest one at the other step.
  std::vector<Arc> links;
};

/// Follows a match's space-time contour through the steps, at the isovalue that lies the fraction
/// `position` of the way up its range. It reads no field.
Tracks followMatch(const Window& window, const Match& match, double position);

/// The contours of a simplified step cannot be traced, since its arcs have no seeds. This returns
/// those of one step, with the arcs and seeds of its `whole` contour tree. Regions need no seeds.
Tracks seedContours(const Tracks& tracks, const Window& window, Index step, const Graph& whole);

}
