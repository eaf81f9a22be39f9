// Vertex ids past 2^32. Small data is forced onto them, by its place in a huge grid that is mapped
// but never touched, or by a shift.
#include "RecordWindow.h"
#include "Series.h"

#include "Contours/Isosurface.h"
#include "Graph/Reduction.h"

#include <sys/mman.h>

#include <numeric>

using namespace fixtures;

namespace
{

constexpr VertexId Far = VertexId{ 5 } << 32;

Geometry latticeOf(const std::vector<VertexId>& extents)
{
  std::vector<Geometry::Axis> axes = { { { 1, 0, 0 }, {} }, { { 0, 1, 0 }, {} },
    { { 0, 0, 1 }, {} } };
  for (std::size_t a = 0; a < 3; ++a)
  {
    axes[a].coordinates.resize(extents[a]);
    std::iota(axes[a].coordinates.begin(), axes[a].coordinates.end(), 0);
  }
  return { {}, axes };
}

/// Zeros that take no memory until they are written.
struct Zeros
{
  explicit Zeros(std::size_t count)
    : size(count)
    , bytes(static_cast<std::uint8_t*>(mmap(nullptr, count, PROT_READ | PROT_WRITE,
        MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0)))
  {
  }
  ~Zeros() { munmap(this->bytes, this->size); }

  std::size_t size;
  std::uint8_t* bytes;
};

/// Noise with a rim of zeros.
std::vector<std::uint8_t> island(const Box& box, Random& random)
{
  std::vector<std::uint8_t> values(box.vertexCount());
  const Grid grid(box.extents());
  for (VertexId v = 0; v < grid.vertexCount(); ++v)
  {
    values[v] = grid.facesOf(v) == 0 ? uniform(random, 0, 255) : 0;
  }
  return values;
}

TEST(LargeIds, ContoursAreTracedInTheFarCornerOfAHugeGrid)
{
  const Box whole = Box::whole({ 2000, 2000, 2000 });
  const Box box{ { 1990, 1990, 1990 }, { 1999, 1999, 1999 } };
  Random random(1);
  const std::vector<std::uint8_t> values = island(box, random);
  const Zeros huge(whole.vertexCount());
  ASSERT_NE(huge.bytes, MAP_FAILED);
  box.paste(whole, Field(values).bytes(), reinterpret_cast<std::byte*>(huge.bytes), 1);
  for (const Connectivity connectivity : { Connectivity::Simplicial, Connectivity::MarchingCubes })
  {
    Monitor monitor;
    const Domain small = Grid(box.extents(), connectivity);
    const Analysis analysis(small, Field(values), latticeOf(box.extents()), {}, monitor);
    for (ContourRequest request : contoursAt(analysis.full(), Field(values), 200.5))
    {
      const Isosurface near =
        extractIsosurface(small, Field(values), latticeOf(box.extents()), request, monitor);
      request.from = box.vertexIn(whole, request.from);
      request.seed = request.seed == None ? None : box.vertexIn(whole, request.seed);
      const Isosurface far = extractIsosurface(Grid(whole.extents(), connectivity),
        Field(huge.bytes, whole.vertexCount()), latticeOf(whole.extents()), request, monitor);
      ASSERT_EQ(far.contour.cells, near.contour.cells);
      EXPECT_GT(far.contour.points[0].below, VertexId{ 1 } << 32);
      EXPECT_NEAR(far.positions[0].z, near.positions[0].z + 1990, 1e-9);
    }
  }
}

TEST(LargeIds, StoredTreesMergeAndAnswerAsWithSmallIds)
{
  forSeeds(20, [](Random& random) {
    const Series series(random, 2, 5);
    TimeIndex index(series.stepCount, series.connectivity, {}, {});
    series.feed(index);
    // The same steps, as the last rows of a very tall grid.
    IndexSettings tall = index.settings();
    tall.extents[1] += Far;
    const VertexId shift = tall.vertexCount() - series.stepSize();
    Monitor monitor;
    std::vector<StepRecord> records = index.load(0, series.stepCount - 1, monitor);
    for (StepRecord& record : records)
    {
      Graph& tree = record.slice.tree;
      std::for_each(
        tree.nodes.begin(), tree.nodes.end(), [&](SortKey& node) { node.vertex += shift; });
      std::for_each(tree.seeds.begin(), tree.seeds.end(),
        [&](VertexId& seed) { seed += seed == None ? 0 : shift; });
      std::for_each(record.thickSlice.ownNodes.begin(), record.thickSlice.ownNodes.end(),
        [&](SortKey& node) { node.vertex += (1 + node.vertex / series.stepSize()) * shift; });
      record = decodeRecord(encodeRecord({}, record, tall), {}, tall);
    }
    const RecordWindow near(
      index.settings(), index.load(0, series.stepCount - 1, monitor), 1, monitor);
    const RecordWindow far(tall, std::move(records), 1, monitor);
    EXPECT_GT(far.nodes()[0].vertex, Far);
    EXPECT_EQ(far.arcs(), near.arcs());
    EXPECT_EQ(far.find({}).list.size(), near.find({}).list.size());
  });
}

// It needs 18 GB and some minutes: run it with --gtest_also_run_disabled_tests.
TEST(LargeIds, DISABLED_TheTreeOfAWholeGridPast2To31)
{
  const Box whole = Box::whole({ 1024, 1024, 2064 });
  const Box box{ { 500, 500, 2052 }, { 509, 509, 2061 } };
  Random random(1);
  std::vector<std::uint8_t> values = island(box, random);
  const Zeros huge(whole.vertexCount());
  box.paste(whole, Field(values).bytes(), reinterpret_cast<std::byte*>(huge.bytes), 1);
  Monitor monitor;
  const Analysis near(Grid(box.extents()), Field(values), latticeOf(box.extents()), {}, monitor);
  const Analysis far(Grid(whole.extents()), Field(huge.bytes, whole.vertexCount()),
    latticeOf(whole.extents()), {}, monitor);
  // Above the zeros, the two have the same arcs.
  const auto topOf = [&](const Analysis& analysis, const Box& frame, VertexId v) {
    const Graph& graph = analysis.full().graph;
    return box.vertexFrom(
      frame, graph.nodes[graph.arcs[analysis.arcOfVertex()[box.vertexIn(frame, v)]].up].vertex);
  };
  for (VertexId v = 0; v < box.vertexCount(); ++v)
  {
    ASSERT_TRUE(values[v] == 0 || topOf(far, whole, v) == topOf(near, box, v));
  }
  EXPECT_GT(far.full().graph.nodes.back().vertex, VertexId{ 1 } << 31);
}

}
