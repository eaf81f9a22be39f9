#include "Base/Probing.h"
#include "Features/FacetPairing.h"
#include "Fixtures.h"

#include <map>

namespace
{

using namespace isotopo;

TEST(Machine, BitsAreFoundAndCounted)
{
  for (int low = 0; low < 64; ++low)
  {
    for (int high = low; high < 64; ++high)
    {
      const std::uint64_t bits = std::uint64_t{ 1 } << low | std::uint64_t{ 1 } << high;
      EXPECT_EQ(std::tuple(lowestBit(bits), highestBit(bits), bitCount(bits)),
        std::tuple(low, high, low == high ? 1 : 2));
    }
  }
  EXPECT_EQ(chooseWithoutBranch(true, -7, MaximumIndex), -7);
  EXPECT_EQ(chooseWithoutBranch(false, -7, MaximumIndex), MaximumIndex);
}

TEST(Machine, ProbingFindsEachKeyInANearlyFullTable)
{
  std::vector<int> slots(16, -1);
  const auto slotOf = [&](int key) -> int& {
    return probe(slots.data(), slots.size(), key, [=](int own) { return own == -1 || own == key; });
  };
  for (int key = 0; key < 15; ++key)
  {
    EXPECT_EQ(std::exchange(slotOf(key * key), key * key), -1);
  }
  for (int key = 0; key < 15; ++key)
  {
    EXPECT_EQ(slotOf(key * key), key * key);
  }
}

TEST(FacetPairing, AgreesWithCountingTheFacets)
{
  support::Random random(3);
  int insideCount = 0;
  for (int trial = 0; trial < 40; ++trial)
  {
    const int dimension = 2 + trial % 2;
    support::Complex complex = support::gridComplex(std::vector<int>(dimension, 5));
    std::shuffle(complex.simplices.begin(), complex.simplices.end(), random);
    complex.simplices.resize(complex.simplices.size() - trial / 4);
    std::map<std::set<int>, int> cellsOfFacet;
    Array<Index> corners;
    for (const support::Simplex& simplex : complex.simplices)
    {
      for (const int apex : simplex)
      {
        std::set<int> facet(simplex.begin(), simplex.end());
        facet.erase(apex);
        ++cellsOfFacet[facet];
        corners.push_back(apex);
      }
    }
    const Mesh mesh(complex.vertexCount, dimension, corners);
    const CellCuts shape = CellCuts::simplex(dimension);
    FacetPairing pairing;
    for (Index v = 0; v < complex.vertexCount; ++v)
    {
      const bool isInside = mesh.contains(v) &&
        std::all_of(cellsOfFacet.begin(), cellsOfFacet.end(),
          [v](const auto& facet) { return facet.first.count(v) == 0 || facet.second == 2; });
      EXPECT_EQ(pairing.isSurrounded(mesh, shape, v), isInside);
      insideCount += isInside ? 1 : 0;
    }
  }
  EXPECT_GT(insideCount, 300);
}

}
