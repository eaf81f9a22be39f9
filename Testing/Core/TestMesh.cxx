#include "Fixtures.h"

#include <set>

using namespace fixtures;

namespace
{

using CornerSet = std::set<Index>;

/// Those that are neither a vertex, nor a part of another, nor equal to an earlier one.
std::vector<CornerSet> withoutRedundant(const std::vector<CornerSet>& simplices)
{
  std::vector<CornerSet> kept;
  for (const CornerSet& own : simplices)
  {
    const auto covers = [&own](const CornerSet& other) {
      return (other.size() > own.size() || &other < &own) &&
        std::includes(other.begin(), other.end(), own.begin(), own.end());
    };
    if (own.size() > 1 && std::none_of(simplices.begin(), simplices.end(), covers))
    {
      kept.push_back(own);
    }
  }
  return kept;
}

// With few vertices, most simplices are redundant. With many, few are.
TEST(Meshes, DropJustTheRepeatedSimplicesAndTheFaces)
{
  forSeeds(60, [](Random& random) {
    const int width = uniform(random, 2, 5);
    const int vertexCount = std::array{ 7, 20, 300 }[uniform(random, 0, 2)];
    Array<Index> corners;
    std::vector<CornerSet> given;
    for (int s = 0; s < 400; ++s)
    {
      std::vector<Index> own(width);
      std::generate(own.begin(), own.end(), [&] { return uniform(random, 0, vertexCount - 1); });
      if (s > 0 && uniform(random, 0, 9) == 0)
      {
        std::copy_n(corners.begin() + std::ptrdiff_t{ width } * uniform(random, 0, s - 1), width,
          own.begin());
        std::shuffle(own.begin(), own.end(), random);
      }
      append(corners, own);
      given.emplace_back(own.begin(), own.end());
    }
    const Mesh mesh(vertexCount, width - 1, corners);
    std::vector<CornerSet> kept;
    std::vector<std::vector<Index>> stars(vertexCount);
    for (Index s = 0; s < mesh.simplexCount(); ++s)
    {
      for (const Index v : kept.emplace_back(mesh.simplex(s).begin(), mesh.simplex(s).end()))
      {
        stars[v].push_back(s);
      }
    }
    EXPECT_EQ(kept, withoutRedundant(given));
    EXPECT_EQ(mesh.isPure(), std::all_of(kept.begin(), kept.end(), [width](const CornerSet& own) {
      return countOf(own) == width;
    }));
    for (Index v = 0; v < vertexCount; ++v)
    {
      EXPECT_EQ(std::vector<Index>(mesh.star(v).begin(), mesh.star(v).end()), stars[v]);
    }
  });
}

// The mesh is summed in several runs, and has enough simplices for hashes to collide.
TEST(Meshes, ShareEachTetrahedronOnceOnAnyNumberOfThreads)
{
  const Complex complex = support::gridComplex({ 22, 20, 18 });
  Array<Point> points;
  for (int v = 0; v < complex.vertexCount; ++v)
  {
    const std::array place = { v % 22, v / 22 % 20, v / 440 };
    points.push_back({ 0.1 * place[0], 0.3 * place[1], 0.7 * place[2] });
  }
  Array<Index> corners;
  std::vector<double> expected(points.size());
  for (const std::vector<int>& simplex : complex.simplices)
  {
    append(corners, simplex);
    std::for_each(simplex.begin(), simplex.end(), [&](int v) { expected[v] += 0.021 / 24; });
  }
  append(corners, Array<Index>(corners.rbegin(), corners.rbegin() + 20000));
  std::vector<std::vector<double>> found;
  for (const int threads : { 1, 8 })
  {
    withThreads(threads, [&] {
      const Domain mesh = Mesh(complex.vertexCount, 3, corners);
      Array<Point> unused(points.size());
      Geometry(points, mesh)
        .read(0, countOf(points), unused.data(), found.emplace_back(points.size()).data());
    });
  }
  EXPECT_EQ(found[0], found[1]);
  for (std::size_t v = 0; v < points.size(); ++v)
  {
    ASSERT_NEAR(found[0][v], expected[v], 1e-14);
  }
}

}
