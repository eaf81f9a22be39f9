#include "Fixtures.h"

#include "Graph/CandidateQueue.h"

#include <set>

using namespace fixtures;

namespace
{

// Later candidates fall before, into and beyond the blocks of the first ones, with many ties or
// few.
TEST(CandidateQueue, GivesWhatASortedSetGives)
{
  forSeeds(12, [](Random& random) {
    const int range = uniform(random, 0, 1) == 0 ? 5 : 1000000;
    const auto isOutdated = [](const Candidate& candidate) { return candidate.edge % 7 == 0; };
    std::set<Candidate, std::greater<>> expected;
    Index edge = 0;
    const auto make = [&](int most) {
      const Candidate candidate{ static_cast<double>(uniform(random, 0, most)),
        static_cast<Key>(uniform(random, 0, 3)), uniform(random, -9, 9), edge++, 0 };
      if (!isOutdated(candidate))
      {
        expected.insert(candidate);
      }
      return candidate;
    };
    Array<Candidate> first(std::array{ 0, 1, 1024, 1025, 5000 }[uniform(random, 0, 4)]);
    std::generate(first.begin(), first.end(), [&] { return make(range); });
    CandidateQueue queue;
    queue.load(first);
    queue.push(make(range));
    while (queue.advance(isOutdated))
    {
      if (const Candidate next = queue.pop(); !isOutdated(next))
      {
        ASSERT_FALSE(expected.empty());
        ASSERT_EQ(next.edge, expected.extract(std::prev(expected.end())).value().edge);
      }
      if (uniform(random, 0, 2) > 0)
      {
        queue.push(make(range + 2));
      }
    }
    EXPECT_TRUE(expected.empty());
  });
}

// The three keys fit one number, or need two or three.
TEST(Candidates, AreOrderedAsAComparisonOrdersThem)
{
  forSeeds(40, [](Random& random) {
    const auto someOf = [&random](const auto& choices) { return choices[uniform(random, 0, 2)]; };
    const double unit = someOf(std::array<double, 3>{ 1, 0.1, INFINITY });
    const Key keyUnit = someOf(std::array<Key, 3>{ 0, 8, GoldenRatio });
    const VertexId idUnit = someOf(std::array<VertexId, 3>{ 0, 1, 123456789012345 });
    const int most = someOf(std::array{ 1, 5, 4000000 });
    Array<Candidate> candidates(someOf(std::array{ 1, 300, 6000 }));
    std::generate(candidates.begin(), candidates.end(), [&, edge = 0]() mutable {
      const int size = uniform(random, 0, most);
      return Candidate{ size == 0 ? 0 : unit * size, keyUnit * uniform(random, 0, 3),
        idUnit * uniform(random, -9, 9), edge++, 0 };
    });
    Array<Index> expected(candidates.size());
    std::iota(expected.begin(), expected.end(), 0);
    std::sort(expected.begin(), expected.end(),
      [&](Index a, Index b) { return candidates[a] > candidates[b]; });
    EXPECT_EQ(descendingOrder(candidates), expected);
  });
}

}
