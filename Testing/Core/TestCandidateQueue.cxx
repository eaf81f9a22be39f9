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

}
