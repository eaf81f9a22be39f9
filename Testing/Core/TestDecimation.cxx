#include "Fixtures.h"

#include "Decimation/Decimation.h"
#include "Decimation/Unfolding.h"
#include "Support/ContourCensus.h"

using namespace fixtures;

namespace
{

/// A box with some cubes missing, whose inner vertices may be shaken.
struct Sample
{
  Complex complex;
  Values values;
  Array<Point> points;

  Sample(Random& random, int dimension)
  {
    const int size = dimension == 2 ? 9 : 5;
    this->complex = support::gridComplex(std::vector<int>(dimension, size));
    const int missing = uniform(random, 0, 1) * uniform(random, 7, 30);
    auto& simplices = this->complex.simplices;
    simplices.erase(
      std::remove_if(simplices.begin(), simplices.end(),
        [&](const support::Simplex& simplex) { return missing > 0 && simplex[0] % missing == 3; }),
      simplices.end());
    this->values = uniform(random, 0, 2) == 0 ? someValues(random, this->complex)
                                              : support::smoothValues(random, this->complex, 2);
    const double shake = 0.01 * uniform(random, 0, 1);
    for (int v = 0; v < this->complex.vertexCount; ++v)
    {
      const auto along = [&](int place) {
        return place + (place % (size - 1) != 0 ? shake * uniform(random, -12, 12) : 0);
      };
      this->points.push_back({ along(v % size), along(v / size % size), along(v / size / size) });
    }
  }

  /// The mesh at the last level, on the input's vertices.
  Complex decimate(const DecimationOptions& options) const
  {
    Monitor monitor;
    const Domain mesh = meshOf(this->complex);
    const CollapseSequence sequence(
      mesh, Field(this->values), Geometry(this->points, mesh), options, monitor);
    const Index level = sequence.levelFor(0, -1);
    const DecimatedMesh result = sequence.replay(std::get<Mesh>(mesh), level);
    Complex decimated{ this->complex.vertexCount, {} };
    for (std::size_t i = 0; i < result.corners.size(); ++i)
    {
      decimated.simplices.resize(i / (dimension(mesh) + 1) + 1);
      decimated.simplices.back().push_back(result.vertices[result.corners[i]]);
    }
    EXPECT_EQ(decimated.simplices.size(), sequence.totalsAt(level).simplicesLeft);
    return decimated;
  }

  /// Of the simplex with `point` in place of one corner, if `corner` is not -1.
  double signedVolume(
    const support::Simplex& simplex, int corner = -1, const Point& point = {}) const
  {
    const auto at = [&](int i) { return i == corner ? point : this->points[simplex[i]]; };
    return dot(
      cross(at(1) - at(0), at(2) - at(0)), simplex.size() == 4 ? at(3) - at(0) : Point{ 0, 0, 1 });
  }

  /// It grows if any simplex has folded over.
  double volumeOf(const Complex& mesh) const
  {
    double sum = 0;
    for (const support::Simplex& simplex : mesh.simplices)
    {
      EXPECT_GT(std::abs(this->signedVolume(simplex)), 1e-10);
      sum += std::abs(this->signedVolume(simplex));
    }
    return sum;
  }

  bool hasSameContours(const Complex& decimated) const
  {
    const support::ContourCensus before(this->complex);
    const support::ContourCensus after(decimated);
    std::vector<char> isBelow(this->values.size(), 0);
    const std::vector<int> order = support::sortedVertices(this->complex, this->values);
    return std::all_of(order.begin(), order.end(), [&](int v) {
      isBelow[v] = 1;
      return before.at(isBelow) == after.at(isBelow);
    });
  }

  std::multiset<std::pair<int, int>> reebArcsOf(const Complex& mesh) const
  {
    std::multiset<std::pair<int, int>> arcs;
    for (const support::Arc& arc : support::reebGraphOf(mesh, this->values))
    {
      arcs.emplace(arc.down, arc.up);
    }
    return arcs;
  }

  std::map<int, std::pair<int, int>> criticalPointsOf(const Complex& mesh) const
  {
    std::map<int, std::pair<int, int>> found;
    for (const int v : support::sortedVertices(mesh, this->values))
    {
      if (const auto counts = support::linkComponentsOf(mesh, this->values, v);
          counts != std::pair(1, 1))
      {
        found[v] = counts;
      }
    }
    return found;
  }

  double largestFieldError(const Complex& mesh) const
  {
    double largest = 0;
    for (const int v : support::sortedVertices(this->complex, this->values))
    {
      double error = INFINITY;
      for (const support::Simplex& simplex : mesh.simplices)
      {
        double value = 0;
        double least = 1;
        for (int i = 0; i < countOf(simplex); ++i)
        {
          const double weight =
            this->signedVolume(simplex, i, this->points[v]) / this->signedVolume(simplex);
          value += weight * this->values[simplex[i]];
          least = std::min(least, weight);
        }
        error = least > -1e-9 ? std::abs(value - this->values[v]) : error;
      }
      largest = std::max(largest, error);
    }
    return largest;
  }
};

DecimationOptions someOptions(Random& random)
{
  return { static_cast<ErrorMetric>(uniform(random, 0, 2)), 0.5, -1, true,
    uniform(random, 0, 5) == 0, uniform(random, 0, 3) > 0, uniform(random, 0, 1) == 0 };
}

TEST(Decimation, KeepsEveryContourTheGraphAndTheShape)
{
  std::size_t before = 0;
  std::size_t after = 0;
  forSeeds(120, [&](Random& random) {
    const Sample sample(random, uniform(random, 2, 3));
    const DecimationOptions options = someOptions(random);
    const Complex decimated = sample.decimate(options);
    EXPECT_TRUE(sample.hasSameContours(decimated));
    EXPECT_EQ(sample.reebArcsOf(decimated), sample.reebArcsOf(sample.complex));
    EXPECT_EQ(sample.criticalPointsOf(decimated), sample.criticalPointsOf(sample.complex));
    EXPECT_NEAR(sample.volumeOf(decimated), sample.volumeOf(sample.complex), 1e-7);
    EXPECT_TRUE(options.flatBoundary ||
      support::boundaryOf(decimated) == support::boundaryOf(sample.complex));
    before += sample.complex.simplices.size();
    after += decimated.simplices.size();
  });
  EXPECT_LT(after, before * 3 / 4);
}

TEST(Decimation, TheCheckerNoticesWhenTopologyIsNotPreserved)
{
  int changed = 0;
  forSeeds(20, [&](Random& random) {
    Sample sample(random, 3);
    sample.values = support::randomValues(random, sample.complex.vertexCount, 1000);
    DecimationOptions options;
    options.preserveTopology = false;
    changed += sample.hasSameContours(sample.decimate(options)) ? 0 : 1;
  });
  EXPECT_GT(changed, 15);
}

TEST(Decimation, TheFieldStaysWithinItsBound)
{
  int binding = 0;
  forSeeds(60, [&](Random& random) {
    const Sample sample(random, uniform(random, 2, 3));
    DecimationOptions options = someOptions(random);
    const double unbounded = sample.largestFieldError(sample.decimate(options));
    options.maximumFieldError = unbounded / 2;
    const Complex decimated = sample.decimate(options);
    EXPECT_LE(sample.largestFieldError(decimated), options.maximumFieldError + 1e-7);
    binding += decimated.simplices.size() < sample.complex.simplices.size() ? 1 : 0;
  });
  EXPECT_GT(binding, 40);
}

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
