// Between the plain forms of the oracles and the product's types.
#pragma once

#include "Analysis/Analysis.h"
#include "Support/BruteForce.h"

#include <gtest/gtest.h>

namespace fixtures
{

using namespace isotopo;
using support::Complex;
using support::Random;
using support::uniform;
using support::Values;

inline Mesh meshOf(const Complex& complex)
{
  const int dimension = complex.dimension();
  Array<Index> corners;
  for (support::Simplex simplex : complex.simplices)
  {
    simplex.resize(dimension + 1, simplex[0]);
    append(corners, simplex);
  }
  return { complex.vertexCount, dimension, std::move(corners) };
}

inline Grid gridOf(
  const std::vector<int>& extents, Connectivity connectivity = Connectivity::Simplicial)
{
  return Grid({ extents.begin(), extents.end() }, connectivity);
}

/// A line in which every vertex but the two ends has a volume of 1.
inline Geometry lineOf(std::size_t count)
{
  Geometry::Axis axis{ { 1, 0, 0 }, {} };
  while (axis.coordinates.size() < count)
  {
    axis.coordinates.push_back(static_cast<double>(axis.coordinates.size()));
  }
  return { Point{}, { axis } };
}

inline SegmentedGraph graphOf(
  const Domain& domain, const Values& values, const GraphOptions& options = {}, int threads = 0)
{
  Monitor monitor;
  SegmentedGraph result;
  withThreads(threads, [&] { result = computeGraph(domain, Field(values), options, monitor); });
  return result;
}

inline Analysis analysisOf(
  const Domain& domain, const Values& values, const AnalysisOptions& options = {})
{
  Monitor monitor;
  return { domain, Field(values), lineOf(values.size()), options, monitor };
}

inline int vertexOf(const Graph& graph, Index node)
{
  return static_cast<int>(graph.nodes[node].vertex);
}

/// Also checks that a node's own vertex is on one of the node's arcs.
inline support::Arcs arcsOf(const SegmentedGraph& segmented)
{
  const Graph& graph = segmented.graph;
  std::vector<support::Arc> arcs;
  std::set<int> nodes;
  for (const Arc& arc : graph.arcs)
  {
    arcs.push_back({ vertexOf(graph, arc.down), vertexOf(graph, arc.up), {} });
    nodes.insert({ arcs.back().down, arcs.back().up });
  }
  for (int v = 0; v < countOf(segmented.arcOfVertex); ++v)
  {
    const Index arc = segmented.arcOfVertex[v];
    if (nodes.count(v) > 0)
    {
      EXPECT_TRUE(arcs.at(arc).down == v || arcs.at(arc).up == v);
    }
    else if (arc != None)
    {
      arcs.at(arc).inside.insert(v);
    }
  }
  return { arcs.begin(), arcs.end() };
}

inline bool identical(const SegmentedGraph& a, const SegmentedGraph& b)
{
  return a.graph.nodes == b.graph.nodes && a.graph.arcs == b.graph.arcs &&
    a.graph.seeds == b.graph.seeds && a.arcOfVertex == b.arcOfVertex;
}

/// Holds all tree types and methods against brute force.
inline void expectRightGraphs(const Domain& domain, const Complex& complex, const Values& values)
{
  for (const TreeType type : { TreeType::Contour, TreeType::Join, TreeType::Split })
  {
    SCOPED_TRACE("tree type " + std::to_string(static_cast<int>(type)));
    const SegmentedGraph result = graphOf(domain, values, { type, Method::MonotonePaths });
    const support::Arcs expected = type == TreeType::Contour
      ? support::reebGraphOf(complex, values)
      : support::mergeTreeOf(complex, values, type == TreeType::Split);
    EXPECT_TRUE(arcsOf(result) == expected);
    EXPECT_TRUE(std::is_sorted(result.graph.nodes.begin(), result.graph.nodes.end()));
    EXPECT_TRUE(std::is_sorted(
      result.graph.arcs.begin(), result.graph.arcs.end(), [](const Arc& a, const Arc& b) {
        return std::pair(a.down, a.up) < std::pair(b.down, b.up);
      }));
    EXPECT_TRUE(identical(result, graphOf(domain, values, { type, Method::Sweep })));
    EXPECT_TRUE(type != TreeType::Contour ||
      identical(result, graphOf(domain, values, { type, Method::LevelSetSweep })));
  }
}

/// Distinct values, heavy ties or a smooth field, by turns.
inline Values someValues(Random& random, const Complex& complex)
{
  const int kind = uniform(random, 0, 3);
  return kind == 0 ? support::smoothValues(random, complex, 1)
                   : support::randomValues(random, complex.vertexCount, kind == 1 ? 3 : 1000);
}

/// Values from 0 to 9, mostly in long streaks of one of them: the least, the greatest or another.
inline Values valuesOnBackground(Random& random, int count)
{
  const double background = std::array{ 0, 4, 9 }[uniform(random, 0, 2)];
  Values values;
  while (countOf(values) < count)
  {
    values.insert(values.end(), uniform(random, 0, 60), background);
    values.insert(values.end(), uniform(random, 0, 9) == 0 ? 20 : 1, uniform(random, 0, 9));
    const Values noise = support::randomValues(random, uniform(random, 0, 8), 9);
    values.insert(values.end(), noise.begin(), noise.end());
  }
  values.resize(count);
  return values;
}

/// The largest extent that keeps brute force quick.
inline int extentFor(int dimension)
{
  return std::array{ 0, 30, 8, 4, 3, 2, 2 }[dimension];
}

/// A grid with holes, a torus, or an arbitrary complex, by turns.
inline Complex someComplex(Random& random, int dimension)
{
  const int kind = uniform(random, 0, 4);
  if (kind == 0)
  {
    return support::randomComplex(random, dimension);
  }
  const bool periodic = kind == 1 && dimension < 4;
  const std::vector<int> extents = periodic
    ? std::vector<int>(dimension, uniform(random, 3, extentFor(dimension)))
    : support::randomExtents(random, dimension, extentFor(dimension));
  return support::shuffled(support::withHoles(support::gridComplex(extents, periodic),
                             0.2 * uniform(random, 0, 4), random),
    random);
}

/// The message of the Error that `work` throws, or nothing.
inline std::string errorOf(const std::function<void()>& work)
{
  try
  {
    work();
  }
  catch (const Error& fault)
  {
    return fault.what();
  }
  return {};
}

/// Runs `check` with the seeds 0 to `count` - 1, and stops at the first that fails.
inline void forSeeds(int count, const std::function<void(Random&)>& check)
{
  for (int seed = 0; seed < count && !testing::Test::HasFailure(); ++seed)
  {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Random random(seed);
    check(random);
  }
}

}
