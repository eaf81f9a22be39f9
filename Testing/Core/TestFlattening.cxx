#include "Fixtures.h"

#include "Flattening/Plateaus.h"
#include "Flattening/SimplifyField.h"

using namespace fixtures;

namespace
{

int countSmallExtrema(const Complex& complex, const Values& values, double threshold)
{
  int count = 0;
  for (const bool ofMaxima : { false, true })
  {
    for (const auto& [extremum, saddle] : support::persistencePairsOf(complex, values, ofMaxima))
    {
      count += std::abs(values[extremum] - values[saddle]) < threshold ? 1 : 0;
    }
  }
  return count;
}

/// Raises each vertex to the lowest level at which a path leads from it to a minimum that stays, or
/// does the opposite for maxima.
Values flattened(const Complex& complex, const Values& values, double threshold, bool ofMaxima)
{
  const double sign = ofMaxima ? -1 : 1;
  Values levels(values.size());
  std::transform(values.begin(), values.end(), levels.begin(), [&](double x) { return sign * x; });
  const auto forEachEdge = [&](const std::function<void(int, int)>& visit) {
    for (const support::Simplex& simplex : complex.simplices)
    {
      for (const int v : simplex)
      {
        std::for_each(
          simplex.begin(), simplex.end(), [&](int w) { v != w ? visit(v, w) : void(); });
      }
    }
  };
  forEachEdge([&](int v, int w) {
    levels[v] = support::isLower(values, w, v) != ofMaxima ? INFINITY : levels[v];
  });
  for (const auto& [extremum, saddle] : support::persistencePairsOf(complex, values, ofMaxima))
  {
    levels[extremum] =
      std::abs(values[extremum] - values[saddle]) < threshold ? INFINITY : levels[extremum];
  }
  for (Values before; before != levels;)
  {
    before = levels;
    forEachEdge([&](int v, int w) {
      levels[v] = std::min(levels[v], std::max(levels[w], sign * values[v]));
    });
  }
  std::for_each(levels.begin(), levels.end(), [&](double& level) { level *= sign; });
  return levels;
}

/// Returns the number of small extrema that are left.
int expectSimplified(
  const Domain& domain, const Complex& complex, const Values& values, double threshold)
{
  Monitor monitor;
  const SimplifiedField result =
    simplifyField(domain, Field(values), lineOf(values.size()), threshold, monitor);
  for (std::size_t v = 0; v < values.size(); ++v)
  {
    EXPECT_LE(std::abs(result.values[v] - values[v]), threshold);
  }
  EXPECT_EQ(countSmallExtrema(complex, { result.values.begin(), result.values.end() }, threshold),
    result.leftOver);
  return result.leftOver;
}

TEST(SimplifyField, NoSmallExtremumIsLeftOnAGrid)
{
  forSeeds(600, [](Random& random) {
    const int dimension = uniform(random, 1, 3);
    const std::vector<int> extents =
      support::randomExtents(random, dimension, 2 * extentFor(dimension));
    const Complex complex = support::gridComplex(extents);
    const int levels = std::array{ 2, 6, 20, 1000 }[uniform(random, 0, 3)];
    Values values = support::randomValues(random, complex.vertexCount, levels);
    // Rounding noise leaves no room between neighbouring values.
    for (double& value : values)
    {
      value += levels == 6 ? value * 2.3e-16 * uniform(random, 0, 2) : 0;
    }
    EXPECT_EQ(expectSimplified(gridOf(extents), complex, values,
                uniform(random, 1, levels) - (levels == 6 ? 0.5 : 0)),
      0);
  });
}

TEST(SimplifyField, TheBoundHoldsOnAnyComplex)
{
  forSeeds(300, [](Random& random) {
    const Complex complex = someComplex(random, uniform(random, 1, 3));
    expectSimplified(meshOf(complex), complex,
      support::randomValues(random, complex.vertexCount, 20), uniform(random, 1, 20));
  });
}

TEST(SimplifyField, BasinsAreFilledAndHillsAreCutToTheirSaddles)
{
  forSeeds(300, [](Random& random) {
    const int dimension = uniform(random, 1, 3);
    const std::vector<int> extents =
      support::randomExtents(random, dimension, 2 * extentFor(dimension));
    const bool isGrid = uniform(random, 0, 1) == 0;
    const Complex complex = isGrid ? support::gridComplex(extents) : someComplex(random, dimension);
    const int levels = std::array{ 3, 10, 1000 }[uniform(random, 0, 2)];
    const Values values = support::randomValues(random, complex.vertexCount, levels);
    const double threshold = uniform(random, 1, levels);
    Values expected = values;
    for (Values before; before != expected;)
    {
      before = expected;
      expected = flattened(complex, flattened(complex, before, threshold, false), threshold, true);
    }
    Monitor monitor;
    Values result(values.size());
    simplifyField(isGrid ? Domain(gridOf(extents)) : meshOf(complex), Field(values), threshold,
      result, monitor);
    for (std::size_t v = 0; v < values.size(); ++v)
    {
      ASSERT_NEAR(result[v], expected[v], 1e-9);
    }
  });
}

template <typename T>
void expectSameInType(const Domain& domain, const Values& values, double threshold)
{
  Monitor monitor;
  Values expected(values.size());
  simplifyField(domain, Field(values), threshold, expected, monitor);
  const std::vector<T> typed(values.begin(), values.end());
  Values found(values.size());
  simplifyField(domain, Field(typed), threshold, found, monitor);
  EXPECT_EQ(found, expected);
}

// The rows fill vector registers, and many basins end at the background's value.
TEST(SimplifyField, ShortTypesOnABackgroundGiveWhatDoublesGive)
{
  forSeeds(30, [](Random& random) {
    const std::vector<int> extents = { uniform(random, 34, 70), uniform(random, 2, 4), 3 };
    const Complex complex = support::gridComplex(extents);
    const Values values = valuesOnBackground(random, complex.vertexCount);
    const double threshold = uniform(random, 1, 9);
    EXPECT_EQ(expectSimplified(gridOf(extents), complex, values, threshold), 0);
    expectSameInType<std::uint8_t>(gridOf(extents), values, threshold);
    expectSameInType<std::int16_t>(gridOf(extents), values, threshold);
  });
}

TEST(SimplifyField, MostOfALargePlateauKeepsItsValue)
{
  Random random(1);
  const std::vector<int> extents = { 12, 12, 12 };
  const Complex complex = support::gridComplex(extents);
  Array<double> values = tabulate<double>(complex.vertexCount, [&](int v) {
    return v / 144 >= 3 && v / 144 < 6 && v % 12 > 2 && v % 12 < 9 ? uniform(random, 0, 1) : 0;
  });
  const auto zeros = std::count(values.begin(), values.end(), 0);
  const auto countFalse = [&] {
    return countSmallExtrema(complex, { values.begin(), values.end() }, 0.5);
  };
  ASSERT_GT(countFalse(), 0);
  Monitor monitor;
  EXPECT_LT(tiltPlateaus(gridOf(extents), values, monitor), 1e-13);
  EXPECT_EQ(countFalse(), 0);
  EXPECT_GT(std::count(values.begin(), values.end(), 0), 0.95 * zeros);
}

TEST(SimplifyField, APartThatHangsByOneVertexGetsThePlateausOwnExtremum)
{
  // A ring whose lowest plateau, 0 1 2, has the tail 3 4.
  const Complex complex = { 6, { { 0, 1 }, { 1, 2 }, { 2, 5 }, { 5, 0 }, { 1, 3 }, { 3, 4 } } };
  EXPECT_EQ(expectSimplified(meshOf(complex), complex, { 1, 1, 1, 1, 1, 9 }, 1), 0);
}

TEST(SimplifyField, LargeFeaturesStayAsTheyAre)
{
  const Values values = { 0, 9, 7, 8, 1, 2, 1.5, 6, 0.5 };
  Monitor monitor;
  const Array<double> result =
    simplifyField(gridOf({ 9 }), Field(values), lineOf(9), 1.5, monitor).values;
  const Values expected = { 0, 9, 8, 8, 1, 2, 2, 6, 0.5 };
  for (std::size_t v = 0; v < values.size(); ++v)
  {
    EXPECT_DOUBLE_EQ(result[v], expected[v]);
  }
}

}
