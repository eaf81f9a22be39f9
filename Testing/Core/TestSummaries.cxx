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

std::vector<std::tuple<double, double, Index, Index, bool>> tableOf(const Window& window)
{
  decltype(tableOf(window)) rows;
  const Matches matches = window.find({});
  for (const Match& m : matches.list)
  {
    rows.emplace_back(m.low, m.high, m.contoursAtFirst, m.contoursAtLast, m.touchesBoundary);
  }
  return rows;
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

  Window simplified(double threshold)
  {
    return { this->index.settings(), this->index.loadSimplified(0, 3, threshold, this->monitor),
      threshold, this->monitor };
  }

  Series series;
  TimeIndex index;
  Monitor monitor;
  std::vector<StepRecord> records;
};

TEST(Summaries, GiveTheMatchesThatTheWholeRecordsGive)
{
  forSeeds(4, [](Random& random) {
    IndexedWaves waves(random);
    const IndexSettings& settings = waves.index.settings();
    ASSERT_FALSE(summarizeRecord(waves.records[0].slice, waves.records[1], settings).empty());
    for (const double threshold : { 0.1, 20.0, 32.0, 37.0, 100.0, 490.0, HUGE_VAL })
    {
      EXPECT_EQ(tableOf(waves.simplified(threshold)),
        tableOf({ settings, simplifyWhole(waves.records, settings, threshold), threshold,
          waves.monitor }));
    }
  });
}

TEST(Summaries, KeepTheSizesAndTheSeedsOfArcsThatStay)
{
  int compared = 0;
  forSeeds(4, [&](Random& random) {
    IndexedWaves waves(random);
    const Window window = waves.simplified(64);
    const Window whole(window.settings(), waves.records, 0, waves.monitor);
    // 256 is a multiple of four times the threshold, so the arcs that cross it are not joined.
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
