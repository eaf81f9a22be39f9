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

// With few vertices, hundreds of simplices have the same least corner. With many, few do.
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

}
