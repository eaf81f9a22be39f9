// Includes every header of release 1.0, and uses names that have changed since.
#include <Analysis.h>
#include <Base/Array.h>
#include <Base/DisjointSets.h>
#include <Base/Memory.h>
#include <Base/Monitor.h>
#include <Base/Parallel.h>
#include <Base/RadixSort.h>
#include <Base/Types.h>
#include <ContourTree/ContourTree.h>
#include <ContourTree/CriticalPoints.h>
#include <ContourTree/Genus.h>
#include <ContourTree/Gluing.h>
#include <ContourTree/LinkScan.h>
#include <ContourTree/MergeTrees.h>
#include <ContourTree/MonotonePaths.h>
#include <ContourTree/PathSeeds.h>
#include <ContourTree/Subdomain.h>
#include <ContourTree/Sweep.h>
#include <Contours/Contour.h>
#include <Contours/Crossing.h>
#include <Contours/CrossingMap.h>
#include <Contours/CubeTracer.h>
#include <Contours/Isosurface.h>
#include <Contours/Selection.h>
#include <Contours/Surface.h>
#include <Decimation/CollapseChecks.h>
#include <Decimation/Decimation.h>
#include <Decimation/EditableMesh.h>
#include <Decimation/ErrorTracker.h>
#include <Decimation/Predicates.h>
#include <Decimation/Unfolding.h>
#include <Distributed/Cycles.h>
#include <Distributed/GlobalCriticalPoints.h>
#include <Distributed/GlobalTree.h>
#include <Distributed/Grafting.h>
#include <Distributed/Handles.h>
#include <Distributed/IndexCrew.h>
#include <Distributed/OwnTree.h>
#include <Distributed/Partition.h>
#include <Distributed/Seams.h>
#include <Distributed/Skeleton.h>
#include <Distributed/Team.h>
#include <Distributed/TwigSizes.h>
#include <Distributed/Twigs.h>
#include <Domain/Boundary.h>
#include <Domain/Box.h>
#include <Domain/Domain.h>
#include <Domain/Field.h>
#include <Domain/Geometry.h>
#include <Domain/Grid.h>
#include <Domain/GridLink.h>
#include <Domain/Link.h>
#include <Domain/Mesh.h>
#include <Evolution/Columns.h>
#include <Evolution/IndexFormat.h>
#include <Evolution/IndexStore.h>
#include <Evolution/RecordCodec.h>
#include <Evolution/StepRecord.h>
#include <Evolution/TimeIndex.h>
#include <Evolution/Tracks.h>
#include <Evolution/Window.h>
#include <Flattening/Plateaus.h>
#include <Flattening/SimplifyField.h>
#include <Graph/ArcLocator.h>
#include <Graph/Branches.h>
#include <Graph/Charts.h>
#include <Graph/Graph.h>
#include <Graph/Layout.h>
#include <Graph/LoopTest.h>
#include <Graph/PathMarker.h>
#include <Graph/PrunedGraph.h>
#include <Graph/Reduction.h>
#include <Graph/Regions.h>
#include <Graph/Simplification.h>
#include <Reeb/CutDomain.h>
#include <Reeb/LevelSetSweep.h>
#include <Reeb/LoopCuts.h>
#include <Reeb/MaximumForest.h>

#include <isotopo/isotopo.h>

#include <gtest/gtest.h>

using namespace isotopo;

namespace
{

constexpr std::array<float, 15> Peaks = { 0, 0, 0, 0, 0, 0, 9, 3, 7, 0, 0, 0, 0, 0, 0 };

TEST(FormerNames, OfGraphs)
{
  Monitor monitor;
  const Grid grid({ 5, 3 });
  const Field field(Peaks.data());
  const Graph graph = computeGraph(grid, field, {}, monitor).graph;
  const Rank highest = field.rank(6);
  EXPECT_EQ(findRank(graph.nodes, highest), graph.nodeCount() - 1);
  EXPECT_EQ(countPieces(graph), 1);
  EXPECT_EQ(findCriticalPoints(grid, field, false, monitor).back().rank, highest);
  EXPECT_EQ(SortedVertices(grid, field).ranks.back(), highest);
  EXPECT_EQ(ranksOf(changesOf(graph.nodes, graph.arcs)).back(), highest);
  std::array<std::uint16_t, 2> masks{};
  field.markLower(6, 1, 4, masks);
  EXPECT_EQ(masks, (std::array<std::uint16_t, 2>{ 4, 0 }));
  EXPECT_EQ(field.over(field.bytes()).value(8), 7);
  EXPECT_EQ(api::contourTree(api::Grid{ { 5, 3 } }, Peaks).nodes.size(), graph.nodes.size());
}

TEST(FormerNames, OfTheTimeIndex)
{
  Monitor monitor;
  TimeIndex index(2, Connectivity::Simplicial, {}, {});
  for (const Index step : { 0, 1 })
  {
    index.addStep(step, Grid({ 5, 3 }), Field(Peaks.data()), {}, monitor);
  }
  const Window window(index.settings(), index.load(0, 1, monitor), 0, monitor);
  const Slab& slab = window.record(1).slab;
  EXPECT_EQ(window.slabNodes(1).size(), slab.arcs.size() + 1);
  EXPECT_EQ(window.record(0).slice.bulks.size(), window.piecesOf(0).size());
  const Matches matches = window.find({ { PieceConstraint{ 0, 1, 1 } } });
  EXPECT_EQ(matches.list.at(0).piecesAtLast, 1);
  const Piece last = followMatch(window, matches.list[0], 0.5).pieces.back();
  EXPECT_EQ(last.step, 1);
}

static_assert(std::is_same_v<decltype(OwnTree::twigs), Twigs>);
static_assert(std::is_same_v<decltype(Stitch::reach), Reach>);
static_assert(std::is_constructible_v<GlobalTree, Portion, GraphOptions, Monitor&>);
static_assert(std::is_default_constructible_v<IndexCrew>);

}
