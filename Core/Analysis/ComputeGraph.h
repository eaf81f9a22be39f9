// Chooses the algorithm for a tree or a Reeb graph, and runs it:
//
//   Monitor monitor;
//   SegmentedGraph tree = computeGraph(Grid({ 64, 64, 64 }), Field(values), {}, monitor);
#pragma once

#include "ContourTree/MergeTrees.h"
#include "Domain/Domain.h"

namespace isotopo
{

/// All methods give the same result.
enum class Method
{
  /// Chiang and Lu's monotone paths, after any loops have been cut.
  MonotonePaths,
  /// Carr's sweep of all vertices, or the level-set sweep where there are loops.
  Sweep,
  /// The sweep that keeps the level set itself, on any domain. For the Contour type only.
  LevelSetSweep
};

struct GraphOptions
{
  /// Contour gives the Reeb graph, which is the contour tree when it has no loop.
  TreeType type = TreeType::Contour;
  Method method = Method::MonotonePaths;
};

/// Only an algorithm that has time to spare runs `meanwhile`.
SegmentedGraph computeGraph(const Domain& domain, const Field& field, const GraphOptions& options,
  Monitor& monitor, const GraphTask& meanwhile = {});

}
