#include "RecordWindow.h"
#include "Series.h"

using namespace fixtures;

namespace
{

std::vector<StepRecord> simplifyWhole(
  const std::vector<StepRecord>& whole, const IndexSettings& settings, double threshold)
{
  std::vector<StepRecord> records(whole.size());
  for (std::size_t s = 0; s < whole.size(); ++s)
  {
    records[s].slice = simplifySlice(whole[s].slice, settings, threshold);
    if (s > 0)
    {
      records[s].thickSlice = simplifyThickSlice({ whole[s - 1].slice.tree.nodes, whole[s] },
        { &records[s - 1].slice.tree.nodes, &records[s].slice.tree.nodes }, settings);
    }
  }
  return records;
}

struct IndexedWaves
{
  explicit IndexedWaves(Random& random)
    : series(Series::noisyWaves(random, 36, 4))
    , index(4, this->series.connectivity, {}, {})
  {
    this->series.feed(this->index);
    this->records = this->index.load(0, 3, this->monitor);
  }

  RecordWindow simplified(double threshold)
  {
    return { this->index.settings(), this->index.loadSimplified(0, 3, threshold, this->monitor),
      threshold, this->monitor };
  }

  Series series;
  TimeIndex index;
  Monitor monitor;
  std::vector<StepRecord> records;
};

TEST(Summaries, GiveTheTreesThatTheWholeRecordsGive)
{
  forSeeds(4, [](Random& random) {
    IndexedWaves waves(random);
    const IndexSettings& settings = waves.index.settings();
    ASSERT_FALSE(summarizeRecord(waves.records[0].slice, waves.records[1], settings).empty());
    for (const double threshold : { 0.1, 20.0, 32.0, 37.0, 100.0, 490.0, HUGE_VAL })
    {
      const Window found = waves.simplified(threshold);
      const RecordWindow expected(
        settings, simplifyWhole(waves.records, settings, threshold), threshold, waves.monitor);
      EXPECT_TRUE(found.nodes() == expected.nodes() && found.arcs() == expected.arcs());
      EXPECT_EQ(
        found.record(2).thickSlice.boundaryChanges, expected.record(2).thickSlice.boundaryChanges);
    }
  });
}

// Each step reads another of its summary's records, and their results must fit together.
TEST(Summaries, ASmallerThresholdBeforeLeavesTheSameNodes)
{
  forSeeds(20, [](Random& random) {
    Values ramp = support::randomValues(random, 400, 60);
    for (int v = 0; v < countOf(ramp); ++v)
    {
      ramp[v] += v;
    }
    const Field field(ramp);
    const IndexSettings settings{ { 8, 50 }, Connectivity::Simplicial, field.typeCode(), {} };
    Monitor monitor;
    const Slice whole = indexStep(settings, nullptr, nullptr, field, monitor).slice;
    const double threshold = uniform(random, 16, 31);
    EXPECT_TRUE(simplifySlice(simplifySlice(whole, settings, 16), settings, threshold).tree.nodes ==
      simplifySlice(whole, settings, threshold).tree.nodes);
  });
}

TEST(Summaries, KeepTheSizesAndTheSeedsOfArcsThatStay)
{
  int compared = 0;
  forSeeds(4, [&](Random& random) {
    IndexedWaves waves(random);
    const Window window = waves.simplified(70);
    const RecordWindow whole(window.settings(), waves.records, 0, waves.monitor);
    // At this threshold, the arcs that cross 256 are not joined.
    const auto sizesAndSeeds = [&](const Window& source) {
      std::map<std::pair<VertexId, VertexId>, double> sizes;
      const Matches matches = source.find({});
      for (const Match& match : matches.list)
      {
        if (match.low < 255.5 && 255.5 < match.high)
        {
          const Tracks tracks =
            followMatch(source, match, (255.5 - match.low) / (match.high - match.low));
          for (const StepContour& contour :
            seedContours(tracks, source, 2, waves.records[2].slice.tree).contours)
          {
            sizes[{ contour.request.from, contour.request.seed }] = contour.size;
          }
        }
      }
      return sizes;
    };
    const auto expected = sizesAndSeeds(whole);
    for (const auto& [seed, size] : sizesAndSeeds(window))
    {
      ASSERT_EQ(expected.count(seed), 1);
      EXPECT_NEAR(size, expected.at(seed), 1e-6);
      ++compared;
    }
  });
  EXPECT_GT(compared, 8);
}

}
