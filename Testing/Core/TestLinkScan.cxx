#include "Fixtures.h"

#include "ContourTree/LinkScan.h"

using namespace fixtures;

namespace
{

/// Tetrahedra only: a box with or without holes, or a tangle in which stars are large and no
/// manifold.
Complex someTetrahedra(Random& random)
{
  Complex complex = support::gridComplex({ uniform(random, 2, 7), 5, 4 });
  if (uniform(random, 0, 2) == 0)
  {
    support::Simplex all(uniform(random, 8, 30));
    std::iota(all.begin(), all.end(), 0);
    complex = { countOf(all), std::vector<support::Simplex>(uniform(random, 3, 600)) };
    for (support::Simplex& simplex : complex.simplices)
    {
      std::shuffle(all.begin(), all.end(), random);
      simplex.assign(all.begin(), all.begin() + 4);
    }
  }
  complex = support::withHoles(complex, 0.05 * uniform(random, 0, 2), random);
  return uniform(random, 0, 1) == 0 ? complex : support::shuffled(complex, random);
}

/// The same order in another type, with its least and greatest value, and both kinds of zero.
template <typename T>
std::vector<T> inType(const Values& levels, Random& random)
{
  using Limits = std::numeric_limits<T>;
  std::vector<T> values;
  for (const double level : levels)
  {
    const double middle = level == 50 && uniform(random, 0, 1) == 0 ? -0.0 : level - 50;
    values.push_back(level == 0 ? Limits::lowest()
        : level == 99           ? Limits::max()
                                : static_cast<T>(Limits::is_signed ? middle : level));
  }
  return values;
}

/// Whole numbers from 0 to 99.
Values levelsOf(Values values)
{
  const double low = *std::min_element(values.begin(), values.end());
  const double high = *std::max_element(values.begin(), values.end());
  std::transform(values.begin(), values.end(), values.begin(),
    [&](double value) { return high > low ? std::round(99 * (value - low) / (high - low)) : 0; });
  return values;
}

void expectRightScan(const LinkScan& scan, const Complex& complex, const Values& levels)
{
  std::vector<std::tuple<int, int, int>> expected;
  for (const int v : support::sortedVertices(complex, levels))
  {
    if (const auto [lower, upper] = support::linkComponentsOf(complex, levels, v);
        lower != 1 || upper != 1)
    {
      expected.emplace_back(v, lower, upper);
    }
    for (const Side side : { Lower, Upper })
    {
      const Index step = scan.steps[side][v];
      EXPECT_TRUE(step >= 0 || support::isLower(levels, ~step, v) == (side == Lower));
    }
  }
  decltype(expected) found;
  for (std::size_t i = 0; i < scan.criticals.size(); ++i)
  {
    found.emplace_back(
      scan.criticals[i].vertex, scan.seeds[Lower].sizeOf(i), scan.seeds[Upper].sizeOf(i));
  }
  EXPECT_EQ(found, expected);
}

TEST(LinkScans, OfTetrahedraAgreeWithBruteForceOnEveryTypeOfValue)
{
  int code = 0;
  forSeeds(100, [&code](Random& random) {
    const Complex complex = someTetrahedra(random);
    const Values levels = levelsOf(support::smoothValues(random, complex, uniform(random, 0, 4)));
    Field::ofType(code++ % 10).visit([&](const auto* none) {
      const auto values = inType<std::decay_t<decltype(*none)>>(levels, random);
      Monitor monitor;
      expectRightScan(scanLinks(meshOf(complex), Field(values), monitor), complex, levels);
    });
  });
}

TEST(LinkScans, OfTetrahedraProveTheAbsenceOfLoopsByTheOrderOfIds)
{
  std::array<int, 2> outcomes{};
  forSeeds(150, [&outcomes](Random& random) {
    const Complex complex = someTetrahedra(random);
    Values ids(complex.vertexCount);
    std::iota(ids.begin(), ids.end(), 0);
    const bool hasJunction = std::any_of(ids.begin(), ids.end(), [&](double v) {
      return support::linkComponentsOf(complex, ids, static_cast<int>(v)).first > 1;
    });
    const Values values = support::smoothValues(random, complex, 4);
    Monitor monitor;
    EXPECT_EQ(scanLinks(meshOf(complex), Field(values), monitor).simplyConnected, !hasJunction);
    ++outcomes[hasJunction ? 1 : 0];
  });
  EXPECT_GT(std::min(outcomes[0], outcomes[1]), 20);
}

}
