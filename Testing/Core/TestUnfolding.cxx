#include "Fixtures.h"

#include "Decimation/Unfolding.h"

using namespace fixtures;

namespace
{

Complex complexOf(const Mesh& mesh)
{
  Complex complex{ static_cast<int>(mesh.vertexCount()), {} };
  for (Index s = 0; s < mesh.simplexCount(); ++s)
  {
    complex.simplices.emplace_back(mesh.simplex(s).begin(), mesh.simplex(s).end());
    sortUnique(complex.simplices.back());
  }
  return complex;
}

/// Checks the field's move, and returns the number of multiple saddles that are left.
int unfoldAndCount(const Complex& complex, const Values& values, int& splitCount)
{
  Monitor monitor;
  const UnfoldedMesh result = unfoldSaddles(meshOf(complex), Field(values), monitor);
  const Complex refined = complexOf(std::get<Mesh>(result.mesh));
  const Values moved(result.values.begin(), result.values.end());
  Values exact = values;
  for (const auto& [a, b, weight] : result.splits)
  {
    exact.push_back((1 - weight) * exact[a] + weight * exact[b]);
  }
  std::set<int> boundary;
  for (const support::Simplex& facet : support::boundaryOf(refined))
  {
    boundary.insert(facet.begin(), facet.end());
  }
  int multiple = 0;
  for (const int v : support::sortedVertices(refined, moved))
  {
    const auto [lower, upper] = support::linkComponentsOf(refined, moved, v);
    multiple +=
      lower + upper > (complex.dimension() == 2 && boundary.count(v) == 0 ? 4 : 3) ? 1 : 0;
    EXPECT_LT(std::abs(moved[v] - exact[v]), 1);
    EXPECT_TRUE(v < complex.vertexCount || (lower > 0 && upper > 0)) << "a new extremum";
  }
  splitCount += countOf(result.splits);
  EXPECT_LE(multiple, result.leftOver);
  return result.leftOver;
}

TEST(Unfolding, EverySaddleOfAManifoldBecomesSimple)
{
  for (const int dimension : { 2, 3, 4 })
  {
    int splitCount = 0;
    forSeeds(dimension == 4 ? 4 : 30, [&](Random& random) {
      const bool periodic = uniform(random, 0, 1) == 0;
      const Complex complex =
        support::gridComplex(std::vector<int>(dimension, extentFor(dimension)), periodic);
      EXPECT_EQ(
        unfoldAndCount(complex,
          support::randomValues(random, complex.vertexCount, uniform(random, 0, 1) == 0 ? 4 : 1000),
          splitCount),
        0);
    });
    EXPECT_GT(splitCount, 10);
  }
}

TEST(Unfolding, EndsOnAnyComplex)
{
  forSeeds(100, [](Random& random) {
    const Complex complex = someComplex(random, uniform(random, 1, 3));
    int splitCount = 0;
    unfoldAndCount(complex, support::randomValues(random, complex.vertexCount, 20), splitCount);
  });
}

TEST(Unfolding, LeavesSimpleSaddlesAlone)
{
  const Complex complex = support::gridComplex({ 5, 5, 5 });
  Values values;
  for (int v = 0; v < 125; ++v)
  {
    values.push_back(
      std::pow(v % 5 - 2, 2) + 2 * std::pow(v / 5 % 5 - 2, 2) - 9 * std::pow(v / 25 - 2, 2));
  }
  int splitCount = 0;
  unfoldAndCount(complex, values, splitCount);
  EXPECT_EQ(splitCount, 0);
}

}
