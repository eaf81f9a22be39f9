// Jobs in blocks against those in memory, which other tests hold against brute force.
#include "Fixtures.h"

#include "Input/Descriptions.h"
#include "Jobs/FeatureSeries.h"
#include "Jobs/StoredTree.h"

#include <numeric>
#include <set>

using namespace fixtures;

namespace
{

/// ISOTOPOLOGY_MORE_SEEDS multiplies it, for a longer search.
int seedCount(int usual)
{
  const char* factor = std::getenv("ISOTOPOLOGY_MORE_SEEDS"); // NOLINT(concurrency-mt-unsafe)
  return usual * (factor ? std::stoi(factor) : 1);
}

/// Counts how often each value is read.
SlicedArray slicesOf(const Field& values, const std::vector<VertexId>& extents,
  std::vector<VertexId> chunks, VertexId* readCount = nullptr)
{
  return { std::move(chunks), [=](const Box& box, const auto& take) {
            const Array<std::byte> part =
              box.cut(Box::whole(extents), values.bytes(), values.valueSize());
            take(values.over(part));
            if (readCount)
            {
              *readCount += box.vertexCount();
            }
          } };
}

/// A lattice with all that a grid may have, and tiles as thin as they may be.
struct DrawnLattice
{
  explicit DrawnLattice(Random& random)
  {
    const int axes = std::array{ 2, 2, 3, 3, 3, 4 }[uniform(random, 0, 5)];
    const bool hasWraps = uniform(random, 0, 2) == 0;
    for (int a = 0; a < axes; ++a)
    {
      const bool isFlat = axes > 2 && a == 1 && uniform(random, 0, 9) == 0;
      const int extent = isFlat ? 1 : uniform(random, 3, axes == 2 ? 30 : axes == 3 ? 11 : 5);
      this->grid.extents.push_back(extent);
      this->grid.periodic.push_back(hasWraps && uniform(random, 0, 2) > 0);
      this->grid.spacing.push_back(0.25 * uniform(random, 2, 6));
      this->tiles.push_back(uniform(random, 1, std::clamp(extent / 2, 1, 4)));
      this->chunks.push_back(uniform(random, 1, extent));
    }
    if (axes == 2 && uniform(random, 0, 4) == 0)
    {
      this->putOnGlobe(random);
    }
    this->grid.rules.fillValues = { -7 };
    this->gapShare = uniform(random, 0, 2) == 0 ? uniform(random, 1, 50) : 0;
    this->levels = std::array{ 2, 3, 6, 30, 100000 }[uniform(random, 0, 4)];
  }

  /// With even steps, a region that goes all the way round would have no mean longitude.
  void putOnGlobe(Random& random)
  {
    this->grid.rules.coordinates = Coordinates::Geographic;
    this->grid.periodic = {};
    for (const auto& [first, span] : { std::pair(10.0, 360.0), std::pair(-84.0, 170.0) })
    {
      const auto count = static_cast<double>(this->grid.extents[this->grid.ticks.size()]);
      std::vector<double>& ticks = this->grid.ticks.emplace_back();
      while (countOf(ticks) < count)
      {
        ticks.push_back(first + span * (countOf(ticks) + 0.001 * uniform(random, 0, 300)) / count);
      }
    }
  }

  VertexId size() const { return Box::whole(this->grid.extents).vertexCount(); }

  /// With few levels, most points take a neighbour's value, so that plateaus are wide.
  std::vector<float> drawValues(Random& random) const
  {
    std::vector<float> values(this->size());
    const int copyShare = this->levels < 10 ? uniform(random, 0, 95) : 0;
    for (VertexId v = 0; v < this->size(); ++v)
    {
      const VertexId before = v - (uniform(random, 0, 1) == 0 ? 1 : this->grid.extents[0]);
      values[v] = before >= 0 && uniform(random, 0, 99) < copyShare
        ? values[before]
        : static_cast<float>(uniform(random, 0, this->levels - 1));
    }
    for (VertexId v = 1; v < this->size(); ++v)
    {
      const float mark = std::array{ NAN, -7.0F, 1e20F }[uniform(random, 0, 2)];
      values[v] = uniform(random, 0, 99) < this->gapShare ? mark : values[v];
    }
    return values;
  }

  FeatureSettings drawSettings(Random& random) const
  {
    FeatureSettings settings;
    settings.side = uniform(random, 0, 1) == 0 ? Upper : Lower;
    settings.adjacency = static_cast<Adjacency>(uniform(random, 0, 2));
    const auto sometimes = [&](double value) { return uniform(random, 0, 2) == 0 ? value : 0; };
    const bool isGlobe = this->grid.rules.coordinates == Coordinates::Geographic;
    settings.options = { std::array{ -1, -1, 0, 1, 4 }[uniform(random, 0, 4)],
      sometimes(0.1 * uniform(random, 1, 6) * this->levels),
      sometimes(uniform(random, 1, 9) * (isGlobe ? 1e12 : 1.01)), {},
      static_cast<RegionKind>(uniform(random, 0, 2)) };
    if (uniform(random, 0, 2) == 0)
    {
      settings.options.floor = std::floor(0.1 * uniform(random, -1, 9) * this->levels);
    }
    return settings;
  }

  std::string describe(const FeatureSettings& settings) const
  {
    const FeatureOptions& own = settings.options;
    return testing::PrintToString(
      std::tuple(this->grid.extents, this->tiles, this->grid.periodic, this->gapShare, this->levels,
        static_cast<int>(settings.adjacency), static_cast<int>(own.region), own.count,
        own.minimumPersistence, own.minimumVolume, own.floor));
  }

  std::shared_ptr<const BlockLayout> layout() const
  {
    return std::make_shared<const BlockLayout>(this->grid, MemoryBudget(1e-3), this->tiles);
  }

  SlicedArray slices(const Field& values) const
  {
    return slicesOf(values, this->grid.extents, this->chunks);
  }

  api::Grid grid;
  std::vector<VertexId> tiles, chunks;
  int gapShare, levels;
};

void expectSameColumn(const TableColumn& found, const TableColumn& truth, double slack)
{
  ASSERT_EQ(found.name, truth.name);
  const auto* reals = std::get_if<std::vector<double>>(&truth.values);
  if (!reals)
  {
    EXPECT_EQ(found.values, truth.values) << truth.name;
    return;
  }
  const auto& own = std::get<std::vector<double>>(found.values);
  ASSERT_EQ(own.size(), reals->size());
  for (std::size_t i = 0; i < own.size(); ++i)
  {
    const double real = (*reals)[i];
    ASSERT_TRUE(std::abs(own[i] - real) <= slack + 1e-9 * std::abs(real) ||
      (std::isnan(real) && std::isnan(own[i])))
      << truth.name << " " << i << ": " << own[i] << " is not " << real;
  }
}

/// An axis is the root of a sum, which may be a rounding error itself.
void expectSameTables(const Table& found, const Table& truth, const DrawnLattice& lattice)
{
  ASSERT_EQ(found.rowCount, truth.rowCount);
  ASSERT_EQ(found.columns.size(), truth.columns.size());
  const double unit = lattice.grid.rules.coordinates == Coordinates::Geographic ? 1e6 : 1;
  for (std::size_t c = 0; c < truth.columns.size(); ++c)
  {
    const std::string& name = truth.columns[c].name;
    expectSameColumn(found.columns[c], truth.columns[c],
      name == "Axes" || name == "Velocity" ? 1e-5 * unit : 1e-9);
  }
}

void expectSameSurfaces(const Catalog& found, const Catalog& truth)
{
  ASSERT_EQ(found.outlines.size(), truth.outlines.size());
  const auto sizesOf = [](const Outline& outline) {
    const Point sum = std::accumulate(outline.points.begin(), outline.points.end(), Point{});
    return std::tuple(outline.points.size(), outline.normals.size(), outline.corners[0].size(),
      outline.corners[1].size(), outline.corners[2].size(), dot(sum, { 1, 2, 3 }));
  };
  for (std::size_t row = 0; row < truth.outlines.size(); ++row)
  {
    auto own = sizesOf(*found.outlines[row]);
    const auto wanted = sizesOf(*truth.outlines[row]);
    EXPECT_NEAR(std::exchange(std::get<5>(own), std::get<5>(wanted)), std::get<5>(wanted), 1e-6);
    EXPECT_EQ(own, wanted) << "row " << row;
  }
}

void expectSameTrees(const MeasuredGraph& found, const MeasuredGraph& truth)
{
  ASSERT_EQ(found.graph.nodes, truth.graph.nodes);
  ASSERT_EQ(found.graph.arcs, truth.graph.arcs);
  EXPECT_EQ(found.branchOfArc, truth.branchOfArc);
  for (Index arc = 0; arc < truth.graph.arcCount(); ++arc)
  {
    const Region own = found.regions.total(arc);
    const Region wanted = truth.regions.total(arc);
    ASSERT_EQ(own.vertexCount, wanted.vertexCount);
    ASSERT_NEAR(own.volume, wanted.volume, 1e-9 * wanted.volume);
    ASSERT_NEAR(own.integral, wanted.integral, 1e-9 * wanted.integral);
  }
}

Array<Index> writtenLabels(const StoredLabels& stored, const DrawnLattice& lattice)
{
  Monitor monitor;
  Array<Index> labels(lattice.size(), -2);
  const GridBlock whole = GridBlock::of(Box::whole(lattice.grid.extents));
  stored.write(
    lattice.chunks,
    [&](const Box& box, Span<Index> own) {
      GridBlock::of(box).paste(whole, own.data(), labels.data(), sizeof(Index));
    },
    monitor);
  return labels;
}

}

TEST(BeyondMemory, FindsTheFeaturesThatMemoryDoes)
{
  std::size_t rowCount = 0;
  for (int seed = 0; seed < seedCount(500) && !HasFailure(); ++seed)
  {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Random random(seed);
    DrawnLattice lattice(random);
    const std::vector<float> values = lattice.drawValues(random);
    const std::vector<float> further = lattice.drawValues(random);
    std::vector<std::uint8_t> mask(lattice.size(), 1);
    SlicedField sliced{ lattice.slices(Field(values)), {},
      { { "Further", lattice.slices(Field(further)) } } };
    if (seed % 5 == 0)
    {
      std::generate(mask.begin() + 1, mask.end(), [&] { return uniform(random, 0, 5); });
      lattice.grid.mask = mask;
      sliced.mask = lattice.slices(Field(mask));
    }
    Monitor monitor;
    const ArrayInput input(lattice.grid, values, InputNeeds::ofFeatures({}), monitor);
    const StoredField stored(lattice.layout(), sliced, monitor);
    EXPECT_EQ(stored.values().detectedFills(), input.detectedFills());
    FeatureJob inMemory(featureSourceOf(input, "Field", { { "Further", further } }));
    FeatureJob inBlocks(featureSourceOf(stored, "Field"));
    FeatureSettings first = lattice.drawSettings(random);
    for (int again = 0; again < 3; ++again)
    {
      FeatureSettings settings = first;
      settings.options = lattice.drawSettings(random).options;
      settings.statistics = { "Further" };
      SCOPED_TRACE(lattice.describe(settings));
      Array<Index> labels(inMemory.labelCount());
      const FoundFeatures truth = inMemory.find(settings, labels, monitor);
      const FoundFeatures found = inBlocks.find(settings, {}, monitor);
      EXPECT_EQ(found.catalog.peakCount, truth.catalog.peakCount);
      EXPECT_EQ(found.catalog.threshold, truth.catalog.threshold);
      ASSERT_EQ(writtenLabels(*found.catalog.storedLabels, lattice), labels);
      expectSameTables(catalogTable(found, {}), catalogTable(truth, {}), lattice);
      expectSameSurfaces(found.catalog, truth.catalog);
      rowCount += truth.catalog.peaks.size();
    }
  }
  EXPECT_GT(rowCount, 5000U);
}

TEST(BeyondMemory, FindsTheTracksThatMemoryDoes)
{
  std::size_t eventCount = 0;
  for (int seed = 0; seed < seedCount(100) && !HasFailure(); ++seed)
  {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Random random(seed);
    const DrawnLattice lattice(random);
    const FeatureSettings settings = lattice.drawSettings(random);
    std::vector<std::vector<float>> steps = { lattice.drawValues(random) };
    while (steps.size() < 4)
    {
      std::vector<float> next = lattice.drawValues(random);
      std::transform(next.begin(), next.end(), steps.back().begin(), next.begin(),
        [&](float own, float before) { return uniform(random, 0, 4) == 0 ? own : before; });
      steps.push_back(next);
    }
    Monitor monitor;
    BySide<FeatureSeries> series = { FeatureSeries(0, 3), FeatureSeries(0, 3) };
    for (Index step = 0; step != None; step = series[0].nextStep())
    {
      ASSERT_EQ(series[1].nextStep(), step);
      const ArrayInput input(lattice.grid, steps[step], InputNeeds::ofFeatures({}), monitor);
      const StoredField stored(lattice.layout(), { lattice.slices(Field(steps[step])) }, monitor);
      FeatureJob inMemory(featureSourceOf(input, "Field", {}));
      FeatureJob inBlocks(featureSourceOf(stored, "Field"));
      series[0].addStep(inMemory, settings, step, monitor);
      series[1].addStep(inBlocks, settings, step, monitor);
    }
    series[0].track({}, monitor);
    series[1].track({}, monitor);
    EXPECT_EQ(series[1].peakCount(), series[0].peakCount());
    expectSameTables(series[1].catalog(), series[0].catalog(), lattice);
    expectSameTables(series[1].events(), series[0].events(), lattice);
    eventCount += series[0].events().rowCount;
  }
  EXPECT_GT(eventCount, 300U);
}

TEST(BeyondMemory, FindsTheMergeTreesThatMemoryDoes)
{
  Index arcCount = 0;
  for (int seed = 0; seed < seedCount(300) && !HasFailure(); ++seed)
  {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Random random(seed);
    DrawnLattice lattice(random);
    const bool byCubes = lattice.tiles.size() <= 3 && seed % 4 == 0;
    lattice.gapShare /= byCubes ? 10 : 3;
    lattice.grid.connectivity = byCubes ? Connectivity::MarchingCubes : Connectivity::Simplicial;
    const std::vector<float> values = lattice.drawValues(random);
    const TreeType type = uniform(random, 0, 1) == 0 ? TreeType::Join : TreeType::Split;
    Monitor monitor;
    const ArrayInput input(lattice.grid, values, {}, monitor);
    const StoredField stored(lattice.layout(), { lattice.slices(Field(values)) }, monitor);
    const StoredTree tree(stored, type, lattice.grid.connectivity, monitor);
    for (int again = 0; again < 3; ++again)
    {
      // Volumes that are equal but for rounding could be pruned in either order.
      const bool byVolume = again == 2 && lattice.grid.ticks.empty() && wholeGridOf(input.domain());
      const Pruning pruning{ byVolume ? Measure::Volume : Measure::Persistence,
        0.1 * std::max(0, uniform(random, -4, 4)) * lattice.levels,
        std::max(0, uniform(random, -9, 9)) };
      const Analysis truth(input.domain(), input.field(), input.geometry(),
        { { type }, false, pruning.measure }, monitor);
      const StoredTree::Result found = tree.analyze(pruning, true, monitor);
      const KeptGraph wanted(truth, pruning.threshold, pruning.limit);
      const KeptGraph own(found.analysis, pruning.threshold, pruning.limit);
      expectSameTrees(own.measured(), wanted.measured());
      EXPECT_EQ(found.warnings, input.warnings());
      BySide<Array<Index>> labels = { writtenLabels(*found.labels, lattice), truth.arcOfVertex() };
      toKeptArcs(own, labels[0]);
      toKeptArcs(wanted, labels[1]);
      ASSERT_EQ(labels[0], labels[1]);
      arcCount += wanted.measured().graph.arcCount();
    }
  }
  EXPECT_GT(arcCount, 10000);
}

// The two basins meet halfway along the plateau, which winds through all blocks many times.
TEST(BeyondMemory, SharesOutAWindingPlateauAndReadsEachPointOnce)
{
  constexpr VertexId Size = 41;
  std::vector<std::int8_t> values(Size * Size, -1);
  std::vector<VertexId> path;
  for (VertexId y = 0; y < Size; ++y)
  {
    for (VertexId i = y % 2 == 0 ? 0 : Size - 1; i < Size; ++i)
    {
      path.push_back(y * Size + (y % 4 < 2 ? i : Size - 1 - i));
      values[path.back()] = 1;
    }
  }
  values[path.front()] = 5;
  values[path.back()] = 4;
  const api::Grid grid{ { Size, Size } };
  VertexId readCount = 0;
  Monitor monitor;
  const StoredField stored(
    std::make_shared<const BlockLayout>(grid, MemoryBudget(1), std::vector<VertexId>{ 7, 6 }),
    { slicesOf(Field(values), grid.extents, { 5, 9 }, &readCount) }, monitor);
  const Catalog catalog =
    FeatureJob(featureSourceOf(stored, "Field"))
      .find({ Upper, Adjacency::Faces, { 0, 0, 0, 0.0, RegionKind::Basin } }, {}, monitor)
      .catalog;
  Array<Index> labels(values.size());
  catalog.storedLabels->read(Box::whole(grid.extents), labels.data(), monitor);
  ASSERT_EQ(catalog.peaks.size(), 2U);
  for (std::size_t i = 0; i < path.size(); ++i)
  {
    EXPECT_TRUE(2 * i + 1 == path.size() || labels[path[i]] == (2 * i < path.size() ? 0 : 1)) << i;
  }
  EXPECT_EQ(std::count(labels.begin(), labels.end(), None), Size * Size - countOf(path));
  EXPECT_EQ(readCount, Size * Size);
}

TEST(BeyondMemory, ReportsProgressAndStopsAtAnyReport)
{
  Random random(3);
  DrawnLattice lattice(random);
  lattice.grid = { { 20, 20 } };
  lattice.tiles = { 2, 3 };
  lattice.chunks = {};
  const std::vector<float> values = lattice.drawValues(random);
  const auto run = [&](std::size_t stopAt) {
    std::vector<double> reports;
    Monitor monitor([&](double fraction) {
      reports.push_back(fraction);
      return reports.size() < stopAt;
    });
    Monitor quiet;
    const StoredField stored(lattice.layout(), { lattice.slices(Field(values)) }, quiet);
    FeatureJob(featureSourceOf(stored, "Field")).find({}, {}, monitor);
    return reports;
  };
  const std::vector<double> reports = run(1000000);
  EXPECT_TRUE(std::is_sorted(reports.begin(), reports.end()));
  const std::size_t distinct = std::set(reports.begin(), reports.end()).size();
  ASSERT_GT(distinct, 8U);
  for (std::size_t stopAt = 1; stopAt < distinct; ++stopAt)
  {
    EXPECT_THROW(run(stopAt), Aborted);
  }
}

TEST(BeyondMemory, RefusesALimitWithOneThatWouldDo)
{
  const std::vector<VertexId> extents = { 2000, 2000, 2000 };
  const std::vector<bool> periodic(3);
  try
  {
    MemoryBudget(450).tile(extents, periodic);
    FAIL();
  }
  catch (const Error& error)
  {
    const std::string text = error.what();
    const double enough = std::stod(text.substr(text.rfind("of ") + 3));
    EXPECT_LT(enough, 1000);
    EXPECT_GT(MemoryBudget(enough).tile(extents, periodic).count(), 1);
    EXPECT_THROW(MemoryBudget(0.8 * enough).tile(extents, periodic), Error);
  }
}
