#pragma once

#include "ContourTree/LinkScan.h"
#include "Contours/Crossing.h"

#include <optional>

namespace isotopo
{

/// A whole contour just below a critical vertex.
struct Cut
{
  /// The vertex's place in LinkScan::criticals.
  Index critical;
  std::vector<Crossing> edges;
};

/// Contours whose removal leaves a domain without loops in its Reeb graph, from the bottom up: one
/// for each loop, and so none exactly when the contour tree algorithm is valid.
///
/// At the top of a loop, two contours meet that bound the same sublevel component. So wherever two
/// components of a lower link lie in one sublevel component, the level set is searched from both
/// at once, until the searches meet or the smaller contour is complete. That is quick for small
/// handles and for small contours. Returns nothing if it would take longer than sweeping.
std::optional<std::vector<Cut>> findLoopCuts(
  const Mesh& mesh, const Field& field, const LinkScan& scan, Monitor& monitor);

}
