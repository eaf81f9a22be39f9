#include "Fixtures.h"

#include "Base/Parallel.h"
#include "Decimation/FieldErrors.h"
#include "Decimation/Hierarchy.h"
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

  Sample() = default;

  /// A whole box with a smooth field.
  static Sample waves(Random& random, int size)
  {
    Sample sample;
    sample.complex = support::gridComplex({ size, size, size });
    const int phase = uniform(random, 0, 99);
    for (int v = 0; v < sample.complex.vertexCount; ++v)
    {
      const std::array<int, 3> at = { v % size, v / size % size, v / size / size };
      sample.points.push_back({ 1.0 * at[0], 1.0 * at[1], 1.0 * at[2] });
      sample.values.push_back(std::sin(0.5 * at[0] + phase) * std::cos(0.4 * at[1]) + 0.3 * at[2]);
    }
    return sample;
  }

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
    EXPECT_EQ(result.simplices.size(), sequence.totalsAt(level).simplicesLeft);
    return this->complexOf(result);
  }

  Complex complexOf(const DecimatedMesh& mesh) const
  {
    Complex decimated{ this->complex.vertexCount, {} };
    decimated.simplices.resize(mesh.simplices.size());
    const std::size_t width = this->complex.dimension() + 1;
    for (std::size_t i = 0; i < mesh.corners.size(); ++i)
    {
      decimated.simplices.at(i / width).push_back(mesh.vertices[mesh.corners[i]]);
    }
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

  FieldErrors fieldErrors(const Complex& mesh) const
  {
    double largest = 0;
    double squares = 0;
    const std::vector<int> vertices = support::sortedVertices(this->complex, this->values);
    for (const int v : vertices)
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
      squares += error * error;
    }
    return { std::sqrt(squares / countOf(vertices)), largest };
  }
};

/// All collapses of a sample, which must outlive it.
struct Search
{
  Domain domain;
  Field field;
  Geometry geometry;
  DecimationOptions options;
  mutable Monitor monitor;
  CollapseSequence all;

  Search(const Sample& sample, const DecimationOptions& chosen)
    : domain(meshOf(sample.complex))
    , field(sample.values)
    , geometry(sample.points, this->domain)
    , options(chosen)
    , all(this->domain, this->field, this->geometry, chosen, this->monitor)
  {
  }

  const Mesh& mesh() const { return std::get<Mesh>(this->domain); }
  DecimatedMesh at(Index level) const { return this->all.replay(this->mesh(), level); }

  FieldErrors errorsAt(Index level) const
  {
    return measureFieldErrors(
      this->mesh(), this->field, this->geometry, this->all, this->at(level), level, this->monitor);
  }

  Hierarchy hierarchy() const
  {
    return makeHierarchy(this->mesh(), this->field, this->geometry, this->all, this->options);
  }

  static CollapseSequence restore(const Hierarchy& hierarchy, const Sample& sample)
  {
    Monitor monitor;
    const Domain domain = meshOf(sample.complex);
    return restoreSequence(
      hierarchy, domain, Field(sample.values), Geometry(sample.points, domain), monitor);
  }
};

std::vector<std::tuple<Index, Index, Index, double>> stepsOf(const CollapseSequence& sequence)
{
  std::vector<std::tuple<Index, Index, Index, double>> steps;
  for (Index level = 0; level <= sequence.lastLevel(); ++level)
  {
    const Collapse& step = sequence.totalsAt(level);
    steps.emplace_back(step.from, step.to, step.simplicesLeft, step.largestError);
  }
  return steps;
}

DecimationOptions someOptions(Random& random)
{
  return { static_cast<ErrorMetric>(uniform(random, 0, 3)), 0.5, -1, true,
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
    const double unbounded = sample.fieldErrors(sample.decimate(options)).largest;
    options.maximumFieldError = unbounded / 2;
    const Complex decimated = sample.decimate(options);
    EXPECT_LE(sample.fieldErrors(decimated).largest, options.maximumFieldError + 1e-7);
    binding += decimated.simplices.size() < sample.complex.simplices.size() ? 1 : 0;
  });
  EXPECT_GT(binding, 40);
}

TEST(Decimation, TheReportedErrorsAreThoseOfBruteForce)
{
  forSeeds(80, [&](Random& random) {
    const Sample sample(random, uniform(random, 2, 3));
    const DecimationOptions options = someOptions(random);
    const Search search(sample, options);
    const Index level = uniform(random, 0, search.all.lastLevel());
    const FieldErrors reported = search.errorsAt(level);
    const FieldErrors expected = sample.fieldErrors(sample.complexOf(search.at(level)));
    EXPECT_NEAR(reported.rootMeanSquare, expected.rootMeanSquare, 1e-6);
    EXPECT_NEAR(reported.largest, expected.largest, 1e-6);
    // So a tolerance bounds the field's error.
    EXPECT_TRUE(options.metric != ErrorMetric::FieldError ||
      expected.largest <= search.all.totalsAt(level).largestError + 1e-6);
  });
}

TEST(Decimation, FieldErrorKeepsTheFieldBest)
{
  std::array<double, 4> sums{};
  forSeeds(10, [&](Random& random) {
    const Sample sample = Sample::waves(random, 10);
    for (int metric = 0; metric < 4; ++metric)
    {
      const Search search(sample, { static_cast<ErrorMetric>(metric) });
      const Index level = search.all.levelFor(countOf(sample.complex.simplices) * 0.8, -1);
      sums[metric] += search.errorsAt(level).rootMeanSquare;
    }
  });
  EXPECT_LT(2 * sums[3], std::min({ sums[0], sums[1], sums[2] }));
}

TEST(Decimation, NeitherThreadsNorPausesChangeTheSequence)
{
  Random random(1);
  const Sample sample = Sample::waves(random, 16);
  for (const ErrorMetric metric : { ErrorMetric::EdgeLength, ErrorMetric::FieldError })
  {
    const Search whole(sample, { metric });
    for (const int threads : { 1, 8 })
    {
      withThreads(threads, [&] {
        Monitor monitor;
        CollapseSearch paused(whole.domain, whole.field, whole.geometry, { metric }, {}, monitor);
        const Index most = countOf(sample.complex.simplices) * 0.9;
        EXPECT_LT(paused.reach(most, -1, monitor).lastLevel(), whole.all.lastLevel() / 2);
        EXPECT_EQ(stepsOf(paused.reach(0, -1, monitor)), stepsOf(whole.all));
      });
    }
  }
}

TEST(Decimation, EachMaterialKeepsItsSpace)
{
  int removed = 0;
  forSeeds(40, [&](Random& random) {
    const Sample sample(random, uniform(random, 2, 3));
    const DecimationOptions options = someOptions(random);
    const Search plain(sample, options);
    const Array<Index> materials = tabulate<Index>(plain.mesh().simplexCount(),
      [&](Index s) { return sample.points[plain.mesh().simplex(s)[0]].x < 1.5 ? 0 : 1; });
    Monitor monitor;
    CollapseSearch search(plain.domain, plain.field, plain.geometry, options, materials, monitor);
    const CollapseSequence& sequence = search.reach(0, -1, monitor);
    const auto spaceAt = [&](Index level) {
      const DecimatedMesh mesh = sequence.replay(plain.mesh(), level);
      const Complex all = sample.complexOf(mesh);
      double sum = 0;
      for (std::size_t s = 0; s < all.simplices.size(); ++s)
      {
        sum += materials[mesh.simplices[s]] * std::abs(sample.signedVolume(all.simplices[s]));
      }
      return sum;
    };
    EXPECT_NEAR(spaceAt(sequence.lastLevel()), spaceAt(0), 1e-7);
    removed += sequence.lastLevel();
  });
  EXPECT_GT(removed, 200);
}

TEST(Hierarchy, RestoresItsSequenceEvenAfterRounding)
{
  forSeeds(40, [&](Random& random) {
    Sample sample(random, uniform(random, 2, 3));
    const DecimationOptions options = someOptions(random);
    const Search search(sample, options);
    const Hierarchy hierarchy = search.hierarchy();
    EXPECT_EQ(stepsOf(Search::restore(hierarchy, sample)), stepsOf(search.all));
    for (double& value : sample.values)
    {
      value *= 1 + 1e-6;
    }
    EXPECT_EQ(stepsOf(Search::restore(hierarchy, sample)), stepsOf(search.all));
  });
}

TEST(Hierarchy, IsRefusedUnlessItFits)
{
  Random random(1);
  const Sample sample = Sample::waves(random, 7);
  const Search search(sample, { ErrorMetric::FieldError });
  const Index first = search.all.totalsAt(1).from;
  const auto expectRefusal = [&](const char* words, const auto& change) {
    Sample other = sample;
    Hierarchy hierarchy = search.hierarchy();
    change(other, hierarchy);
    EXPECT_NE(errorOf([&] { Search::restore(hierarchy, other); }).find(words), std::string::npos)
      << words;
  };
  expectRefusal("field", [](Sample& other, Hierarchy&) { other.values[9] += 0.01; });
  expectRefusal("moved", [](Sample& other, Hierarchy&) { other.points[9].y += 0.01; });
  expectRefusal("cells", [](Sample& other, Hierarchy&) { other.complex.simplices.pop_back(); });
  expectRefusal("CollapseTarget", [&](Sample&, Hierarchy& stored) { ++stored.targets[first]; });
  expectRefusal("CollapseOrder", [&](Sample&, Hierarchy& stored) { stored.orders[first] = 1; });
  expectRefusal("CollapseError", [&](Sample&, Hierarchy& stored) { stored.errors[first] = 9; });
}

TEST(Hierarchy, IsRefusedIfRoundingChangesTheTopology)
{
  Random random(1);
  Sample sample = Sample::waves(random, 7);
  for (double& value : sample.values)
  {
    value = 1 + 1e-8 * value;
  }
  const Hierarchy hierarchy = Search(sample, {}).hierarchy();
  std::shuffle(sample.values.begin(), sample.values.end(), random);
  EXPECT_NE(
    errorOf([&] { Search::restore(hierarchy, sample); }).find("rounded"), std::string::npos);
}

}
