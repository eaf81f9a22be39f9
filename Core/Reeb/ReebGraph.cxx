// After Doraiswamy and Natarajan, "Efficient algorithms for computing Reeb graphs". Combining the
// merge trees of a domain with loops gives a plausible, wrong tree, so the loops come first.
//
// 1. LoopCandidates: the saddles that may be the top of a loop.
// 2. LoopCuts: a search of the level set below each finds one whole contour of each loop.
// 3. CutDomain: the domain is cut along those, its contour tree is computed, and the two sides of
//    each cut are joined again.
//
// If the searches would take too long, LevelSetSweep keeps the whole level set instead.
#include "Reeb/ReebGraph.h"

#include "ContourTree/MonotonePaths.h"
#include "ContourTree/Sweep.h"
#include "Reeb/CutDomain.h"
#include "Reeb/LevelSetSweep.h"

namespace isotopo
{

SegmentedGraph graphWithLoops(
  const Domain& domain, const Field& field, bool prefersSweeps, Monitor& monitor)
{
  LinkScan scan = scanLinks(domain, field, monitor);
  monitor.reach(0.1);
  const std::optional<std::vector<Cut>> cuts = findLoopCuts(domain, field, scan, monitor);
  monitor.reach(0.2);
  // The level-set sweep knows only simplices.
  if (cuts && (!prefersSweeps || (cubicalGridOf(domain) && !cuts->empty())))
  {
    insertCaps(domain, *cuts, scan);
    return glueCaps(treeByMonotonePaths(
      domain, field, followPaths(domain, std::move(scan), monitor), TreeType::Contour, monitor));
  }
  scan = {};
  return cuts && cuts->empty() ? treeBySweep(domain, field, TreeType::Contour, monitor)
                               : graphByLevelSetSweep(domain, field, monitor);
}

}
