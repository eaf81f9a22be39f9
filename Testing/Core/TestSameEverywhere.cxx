// The same inputs give the same results on every system, to the last bit. The other tests tell that
// the results are right; a digest here changes whenever one of them does on purpose.
#include "Analysis/Analysis.h"
#include "Evolution/IndexFormat.h"
#include "Input/ArrayInput.h"

#include <gtest/gtest.h>

#include <random>

namespace
{

template <typename T>
std::string digestOfGraph(
  const std::vector<isotopo::VertexId>& extents, bool isPeriodic, unsigned levels)
{
  using namespace isotopo;
  // The standard fixes this engine's numbers, but not those of its distributions.
  std::mt19937 engine(7);
  std::vector<T> values(Grid(extents).vertexCount());
  std::generate(values.begin(), values.end(), [&] { return static_cast<T>(engine() % levels); });
  const api::Grid grid{ extents, std::vector(extents.size(), 0.3), {}, Connectivity::Simplicial,
    std::vector(extents.size(), isPeriodic) };
  Monitor monitor;
  const ArrayInput input(grid, values, {}, monitor);
  const Analysis analysis(
    input.domain(), input.field(), input.geometry(), { {}, false, Measure::Hypervolume }, monitor);
  const Array<Branch>& branches = analysis.branches().list;
  const Digest digest = digestOfItems(std::vector{ digestOfItems(analysis.full().graph.arcs),
    digestOfItems(analysis.arcOfVertex()), digestOfItems(analysis.full().branchOfArc),
    digestOfItems(
      tabulate<double>(branches.size(), [&](std::size_t b) { return branches[b].importance; })) });
  std::ostringstream text;
  std::for_each(
    digest.begin(), digest.begin() + 6, [&](unsigned byte) { text << std::hex << byte; });
  return text.str();
}

TEST(SameEverywhere, TreesAndReebGraphs)
{
  EXPECT_EQ(digestOfGraph<float>({ 70, 20, 20 }, false, 100000), "dd39ad1580a5");
  EXPECT_EQ(digestOfGraph<std::uint8_t>({ 200, 90 }, false, 5), "afc8596cb613");
  EXPECT_EQ(digestOfGraph<double>({ 40, 30 }, true, 1000), "809d3332b50");
}

}
