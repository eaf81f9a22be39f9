#include "Fixtures.h"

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
