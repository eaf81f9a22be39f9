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

/// One contour for each loop of the Reeb graph, from the bottom up. Cutting the domain along them
/// removes all loops. So the list is empty exactly when the contour tree algorithm is valid.
///
/// At each saddle that may be the top of a loop, the level set is searched from both sides at once.
/// If the searches meet, there is no loop; otherwise the smaller contour is completed, and becomes
/// a cut. That is quick for small handles and for small contours. Returns std::nullopt if it would
/// take longer than the level-set sweep.
std::optional<std::vector<Cut>> findLoopCuts(
  const Domain& domain, const Field& field, const LinkScan& scan, Monitor& monitor);

/// The same searches from one edge of each of several contours. Each cut begins with such an edge,
/// and has no critical vertex.
std::vector<Cut> traceAllButLargest(const Domain& domain, const Field& field, const SortKey& level,
  const std::vector<Crossing>& starts);

}
