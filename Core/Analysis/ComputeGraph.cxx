#include "Analysis/ComputeGraph.h"

#include "Base/HugePages.h"
#include "ContourTree/MonotonePaths.h"
#include "ContourTree/Sweep.h"
#include "Reeb/LevelSetSweep.h"
#include "Reeb/ReebGraph.h"

namespace isotopo
{
namespace
{

SegmentedGraph treeWithoutLoops(const Domain& domain, const Field& field,
  const GraphOptions& options, Monitor& monitor, const GraphTask& meanwhile)
{
  // On a grid with too many directions for a bit mask, the link scan would read thousands of
  // simplices at each vertex, which describe only the Simplicial connectivity.
  if (options.method == Method::Sweep || !hasFewDirections(domain))
  {
    return treeBySweep(domain, field, options.type, monitor);
  }
  FollowedPaths scan = scanAndFollow(domain, field, monitor, options.type);
  monitor.reach(0.2);
  return treeByMonotonePaths(domain, field, std::move(scan), options.type, monitor, meanwhile);
}

SegmentedGraph chooseAlgorithm(const Domain& domain, const Field& field,
  const GraphOptions& options, Monitor& monitor, const GraphTask& meanwhile)
{
  if (options.method == Method::LevelSetSweep)
  {
    if (options.type != TreeType::Contour || cubicalGridOf(domain))
    {
      throw Error("The level-set sweep gives only the Reeb graph of simplices.");
    }
    return graphByLevelSetSweep(domain, field, monitor);
  }
  // A box has no loops, and join and split trees are valid even on a domain that has some.
  return wholeGridOf(domain) || options.type != TreeType::Contour
    ? treeWithoutLoops(domain, field, options, monitor, meanwhile)
    : graphWithLoops(domain, field, options.method == Method::Sweep, monitor);
}

}

SegmentedGraph computeGraph(const Domain& domain, const Field& field, const GraphOptions& options,
  Monitor& monitor, const GraphTask& meanwhile)
{
  const PageReuse reuse;
  SegmentedGraph result = chooseAlgorithm(domain, field, options, monitor, meanwhile);
  labelNodes(result);
  monitor.reach(0.7);
  return result;
}

}
