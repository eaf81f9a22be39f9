// Patches and hexahedra, against brute force and a Mesh of the same simplices.
#include "DomainChecks.h"

#include "Domain/Boundary.h"
#include "Domain/Hexahedra.h"
#include "Domain/Patches.h"

using namespace fixtures;

namespace
{

/// Random patches, with a Lattice of the finest level that has the leaf at each site.
struct Refinement
{
  PatchLayout layout;
  Lattice lattice;

  Refinement(Random& random, int dimension, bool hasGaps)
  {
    this->layout.dimension = dimension;
    for (int a = 0; a < dimension; ++a)
    {
      this->layout.rootExtents[a] = uniform(random, 2, dimension == 3 ? 3 : 5);
      this->layout.periodic[a] = this->layout.rootExtents[a] > 2 && uniform(random, 0, 3) == 0;
    }
    this->add(0, this->layout.domainOf(0));
    for (int level = 1, count = uniform(random, 0, 2); level <= count; ++level)
    {
      Place& ratio = this->layout.ratios.emplace_back(Place{ 1, 1, 1 });
      std::fill_n(
        ratio.begin(), dimension, level == 1 && dimension < 3 ? uniform(random, 2, 3) : 2);
      for (const Patch& parent : std::vector(this->layout.patches))
      {
        for (int children = parent.level == level - 1 ? uniform(random, 1, 2) : 0; children > 0;
             --children)
        {
          this->add(level,
            parent.box
              .with([&](int /*axis*/, VertexId from, VertexId to) {
                const VertexId first = uniform(random, from, to);
                return std::pair<VertexId, VertexId>(
                  first, uniform(random, first, std::min(to, first + 1)));
              })
              .refined(ratio));
        }
      }
    }
    for (VertexId v = 0; v < this->layout.vertexCount && hasGaps; ++v)
    {
      this->layout.gaps.push_back(uniform(random, 0, 19) == 0);
    }
    this->paintLeaves();
  }

  void add(int level, const Cuboid& box)
  {
    this->layout.patches.push_back({ level, box, box, this->layout.vertexCount });
    this->layout.vertexCount += box.size();
  }

  /// Finer levels come later. Within one, the first patch that has no gap counts.
  void paintLeaves()
  {
    const int finest = countOf(this->layout.ratios);
    const Cuboid whole = this->layout.domainOf(finest);
    for (int a = 0; a < this->layout.dimension; ++a)
    {
      this->lattice.extents.push_back(static_cast<int>(whole.extent(a)));
      this->lattice.periodic.push_back(this->layout.periodic[a]);
    }
    this->lattice.vertices.assign(whole.size(), None);
    std::vector<int> levels(whole.size(), None);
    for (const Patch& patch : this->layout.patches)
    {
      for (VertexId v = patch.firstSlot; v < patch.firstSlot + patch.box.size(); ++v)
      {
        Cuboid cell{ patch.box.placeAt(v - patch.firstSlot),
          patch.box.placeAt(v - patch.firstSlot) };
        for (int level = patch.level; level < finest; ++level)
        {
          cell = cell.refined(this->layout.ratios[level]);
        }
        cell.forEachPlace([&](const Place& place) {
          int& leaf = this->lattice.vertices[whole.indexOf(place)];
          if (std::exchange(levels[whole.indexOf(place)], patch.level) < patch.level ||
            leaf == None)
          {
            leaf = !this->layout.gaps.empty() && this->layout.gaps[v] ? None : static_cast<int>(v);
          }
        });
      }
    }
  }
};

TEST(Patches, RandomRefinementsAgreeWithBruteForce)
{
  forSeeds(150, [](Random& random) {
    const bool hasGaps = uniform(random, 0, 2) == 0;
    const bool keepsThinParts = hasGaps && uniform(random, 0, 1) == 0;
    const Refinement refinement(random, uniform(random, 1, 3), hasGaps);
    const Complex complex =
      refinement.lattice.complex(static_cast<int>(refinement.layout.vertexCount), keepsThinParts);
    if (complex.simplices.empty())
    {
      return;
    }
    const Domain patches =
      ImplicitMesh(std::make_shared<Patches>(refinement.layout, keepsThinParts));
    const Values values = someValues(random, complex);
    if (complex.simplices.size() < 300)
    {
      expectRightGraphs(patches, complex, values);
    }
    expectSameAsMesh(patches, complex, values);
    expectSameContours(patches, complex, values);

    // A crack between two levels would put an inner leaf on the boundary.
    const Lattice& lattice = refinement.lattice;
    std::set<VertexId> outer;
    for (int i = 0; i < countOf(lattice.vertices); ++i)
    {
      for (std::size_t a = 0; a < lattice.extents.size(); ++a)
      {
        if (!lattice.periodic[a] && (lattice.siteAt(i)[a] + 1) % lattice.extents[a] < 2)
        {
          outer.insert(lattice.vertices[i]);
        }
      }
    }
    const Array<VertexId> boundary = Boundary(patches).vertices();
    EXPECT_TRUE(hasGaps || std::set<VertexId>(boundary.begin(), boundary.end()) == outer);
  });
}

TEST(Patches, ACellThatIsOnlyPartlyRefinedIsRefused)
{
  PatchLayout layout;
  layout.dimension = 1;
  layout.rootExtents = { 4, 1, 1 };
  layout.ratios = { { 2, 1, 1 } };
  const Cuboid fine{ { 2, 0, 0 }, { 4, 0, 0 } };
  layout.patches = { { 0, layout.domainOf(0), layout.domainOf(0), 0 }, { 1, fine, fine, 4 } };
  layout.vertexCount = 7;
  EXPECT_NE(
    errorOf([&] { Patches(layout, false); }).find("only partly covered"), std::string::npos);
}

/// A cone from the least corner over the other faces, each of which is a fan from its own.
void addCone(const Hexahedra::Cell& cell, Complex& complex)
{
  const int apex = *std::min_element(cell.begin(), cell.end());
  for (const auto& face : { std::array{ 0, 1, 3, 2 }, { 4, 5, 7, 6 }, { 0, 1, 5, 4 },
         { 2, 3, 7, 6 }, { 0, 2, 6, 4 }, { 1, 3, 7, 5 } })
  {
    std::array<int, 4> ring = { cell[face[0]], cell[face[1]], cell[face[2]], cell[face[3]] };
    std::rotate(ring.begin(), std::min_element(ring.begin(), ring.end()), ring.end());
    if (ring[0] != apex)
    {
      complex.simplices.push_back({ apex, ring[0], ring[1], ring[2] });
      complex.simplices.push_back({ apex, ring[0], ring[2], ring[3] });
    }
  }
}

TEST(Hexahedra, GiveWhatTheirTetrahedraGive)
{
  forSeeds(40, [](Random& random) {
    Lattice lattice = someLattice(random, 3, 10);
    std::iota(lattice.vertices.begin(), lattice.vertices.end(), 0);
    for (int swaps = uniform(random, 0, 2) * uniform(random, 0, 200); swaps > 0; --swaps)
    {
      std::swap(
        lattice.vertices[0], lattice.vertices[uniform(random, 0, countOf(lattice.vertices) - 1)]);
    }
    Array<Hexahedra::Cell> cells;
    Complex complex{ countOf(lattice.vertices), {} };
    lattice.forEachCell([&](const std::vector<int>& corners) {
      std::transform(corners.begin(), corners.end(), cells.emplace_back().begin(),
        [&](int i) { return lattice.vertices[i]; });
      addCone(cells.back(), complex);
    });
    if (const auto hexahedra = Hexahedra::make(complex.vertexCount, cells))
    {
      const Values values = someValues(random, complex);
      expectSameAsMesh(ImplicitMesh(hexahedra), complex, values);
      expectSameContours(ImplicitMesh(hexahedra), complex, values);
      cells.push_back(cells[0]);
    }
    EXPECT_FALSE(Hexahedra::make(complex.vertexCount, cells));
  });
}

}
