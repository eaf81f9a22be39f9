#pragma once

#include "Contours/Selection.h"
#include "Evolution/Window.h"

namespace isotopo
{

/// A connected part of a space-time contour at one step.
struct Piece
{
  Index step;
  /// No other piece of its step has it. A piece keeps the id of its largest forerunner if it can.
  Index id;
  /// About how many grid points it encloses, and the mean of their indices.
  double size;
  std::array<double, 3> center;
  /// How to trace it in its step's own field.
  ContourRequest request;
};

struct Tracks
{
  /// By step, and then from the largest.
  std::vector<Piece> pieces;
  /// Pieces of successive steps that are joined between them, by the later piece. Of several that
  /// merge and split again meanwhile, each is linked to the largest at the other step.
  std::vector<Arc> links;
};

/// Follows a match's contour, `position` of the way up its range. It reads no field.
Tracks followMatch(const Window& window, const Match& match, double position);

}
