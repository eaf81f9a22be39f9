#include "Evolution/SpaceTimeDomain.h"

#include "Domain/Boundary.h"

namespace isotopo
{
namespace
{

bool gapsMove(const StepsOfSlice& steps)
{
  return steps[Lower]->space->digest != steps[Upper]->space->digest;
}

Grid extrude(const Grid& grid)
{
  std::vector<VertexId> extents = grid.extents();
  std::vector<bool> periodic(extents.size());
  for (int axis = 0; axis < grid.dimension(); ++axis)
  {
    periodic[axis] = grid.isPeriodic(axis);
  }
  extents.push_back(2);
  Grid result(extents, Connectivity::Simplicial, true, periodic);
  if (const Array<std::uint8_t> layer = gapFlagsOf(grid); !layer.empty())
  {
    Array<std::uint8_t> flags = layer;
    append(flags, layer);
    result.setGaps(std::move(flags));
  }
  return result;
}

using Simplex = std::vector<VertexId>;

/// Leaves the distinct corners, in the order of leadsTo().
void orderCorners(const Domain& domain, Simplex& simplex)
{
  sortUnique(simplex);
  std::sort(
    simplex.begin(), simplex.end(), [&](VertexId a, VertexId b) { return leadsTo(domain, a, b); });
}

/// Calls `visit` with the ordered corners of each simplex at `v`. With `onlyFromLeast`, it leaves
/// out those that have a lesser vertex.
template <typename Visitor>
void forEachOrderedSimplex(
  const Domain& domain, VertexId v, bool onlyFromLeast, const Visitor& visit)
{
  Simplex simplex;
  const auto order = [&](auto corners) {
    if (!onlyFromLeast || *std::min_element(corners.begin(), corners.end()) == v)
    {
      simplex.assign(corners.begin(), corners.end());
      orderCorners(domain, simplex);
      visit(simplex);
    }
  };
  if (contains(domain, v))
  {
    std::visit([&](const auto& model) { model.forEachSimplex(v, order); }, domain);
  }
}

/// Calls `visit` with the corners of each facet of a domain's boundary, in any order.
template <typename Visitor>
void forEachFacet(const Domain& domain, const Visitor& visit)
{
  const Boundary boundary(domain);
  const Array<VertexId>& vertices = boundary.vertices();
  Simplex facet(dimension(domain));
  if (facet.size() == 1)
  {
    std::for_each(vertices.begin(), vertices.end(), [&](VertexId v) { visit(facet = { v }); });
    return;
  }
  const Mesh facets = boundary.mesh();
  for (Index s = 0; s < facets.simplexCount(); ++s)
  {
    std::transform(facets.simplex(s).begin(), facets.simplex(s).end(), facet.begin(),
      [&](Index corner) { return vertices[corner]; });
    visit(facet);
  }
}

/// Lists simplices of a thick slice, to make a mesh of them.
class SliceMesher
{
public:
  SliceMesher(const StepsOfSlice& steps, int dimension)
    : Steps(steps)
    , Count(checkedIndex(2 * steps[Lower]->vertexCount(), "points in two steps") / 2)
    , Width(dimension + 1)
  {
  }

  /// The simplex with the corners `earlier` at one step, and `later` at the other.
  void add(Span<const VertexId> earlier, Span<const VertexId> later)
  {
    const std::size_t end = this->Corners.size() + this->Width;
    for (const VertexId v : earlier)
    {
      this->Corners.push_back(static_cast<Index>(v));
    }
    for (const VertexId v : later)
    {
      this->Corners.push_back(static_cast<Index>(this->Count + v));
    }
    this->Corners.resize(end, Index{ this->Corners.back() });
  }

  void addAt(Side step, const Simplex& simplex)
  {
    step == Lower ? this->add(simplex, {}) : this->add({}, simplex);
  }

  void addPrism(const Simplex& simplex)
  {
    for (std::size_t turn = 0; turn < simplex.size() && simplex.size() < this->Width; ++turn)
    {
      const Span<const VertexId> earlier(simplex.data(), turn + 1);
      const Span<const VertexId> later(simplex.data() + turn, simplex.size() - turn);
      if (this->hasAll(Lower, earlier) && this->hasAll(Upper, later))
      {
        this->add(earlier, later);
      }
    }
  }

  /// The later step lacks the simplices at its new gaps. The earlier has those without a gap then.
  void addPrismsAtNewGaps(const GaplessDomain& gapless)
  {
    const StepDomain& earlier = *this->Steps[Lower]->space;
    for (const VertexId v : vanishingVertices(earlier, *this->Steps[Upper]->space))
    {
      forEachOrderedSimplex(
        earlier.domain, v, false, [&](const Simplex& simplex) { this->addPrism(simplex); });
      forEachOrderedSimplex(gapless(), v, false, [&](const Simplex& simplex) {
        if (!this->hasAll(Lower, simplex))
        {
          this->addPrism(simplex);
        }
      });
    }
  }

  Mesh finish()
  {
    return { 2 * this->Count, static_cast<int>(this->Width) - 1, std::move(this->Corners) };
  }

private:
  bool hasAll(Side step, Span<const VertexId> corners) const
  {
    const std::vector<bool>& present = this->Steps[step]->space->present;
    return std::all_of(corners.begin(), corners.end(), [&](VertexId v) { return present[v]; });
  }

  StepsOfSlice Steps;
  VertexId Count;
  std::size_t Width;
  Array<Index> Corners;
};

Mesh splitPrisms(const StepsOfSlice& steps, const GaplessDomain& gapless)
{
  SliceMesher mesher(steps,
    1 + std::max(dimension(steps[Lower]->space->domain), dimension(steps[Upper]->space->domain)));
  const bool addsSteps = gapsMove(steps);
  for (const Side step : { Lower, Upper })
  {
    for (VertexId v = 0; v < steps[step]->vertexCount() && (addsSteps || step == Upper); ++v)
    {
      forEachOrderedSimplex(steps[step]->space->domain, v, true, [&](const Simplex& simplex) {
        if (step == Upper)
        {
          mesher.addPrism(simplex);
        }
        if (addsSteps)
        {
          mesher.addAt(step, simplex);
        }
      });
    }
  }
  mesher.addPrismsAtNewGaps(gapless);
  return mesher.finish();
}

}

Domain thickSliceDomain(const StepsOfSlice& steps, const GaplessDomain& gapless)
{
  const Grid* grid = std::get_if<Grid>(&steps[Lower]->space->domain);
  return grid && !gapsMove(steps) ? Domain(extrude(*grid)) : Domain(splitPrisms(steps, gapless));
}

Mesh wallsOf(const Domain& thickSlice, const StepsOfSlice& steps)
{
  SliceMesher mesher(steps, dimension(thickSlice) - 1);
  if (const Domain& space = steps[Lower]->space->domain; !gapsMove(steps))
  {
    forEachFacet(space, [&](Simplex& facet) {
      orderCorners(space, facet);
      mesher.addPrism(facet);
    });
    return mesher.finish();
  }
  forEachFacet(thickSlice, [&, count = steps[Lower]->vertexCount()](const Simplex& facet) {
    const auto [least, greatest] = std::minmax_element(facet.begin(), facet.end());
    if (*least < count && *greatest >= count)
    {
      mesher.add(facet, {});
    }
  });
  // A part of a step may have no prism on either side.
  for (const Side step : { Lower, Upper })
  {
    forEachFacet(
      steps[step]->space->domain, [&](const Simplex& facet) { mesher.addAt(step, facet); });
  }
  return mesher.finish();
}

// A mesh keeps no simplex that is a face of another.
Mesh strandedSimplicesOf(const Domain& thickSlice, const StepsOfSlice& steps)
{
  SliceMesher mesher(steps, dimension(thickSlice) - 1);
  const Mesh* mesh = std::get_if<Mesh>(&thickSlice);
  Simplex simplex;
  for (Index s = 0; gapsMove(steps) && s < mesh->simplexCount(); ++s)
  {
    const auto [least, greatest] =
      std::minmax_element(mesh->simplex(s).begin(), mesh->simplex(s).end());
    if (*greatest < steps[Lower]->vertexCount() || *least >= steps[Lower]->vertexCount())
    {
      simplex.assign(mesh->simplex(s).begin(), mesh->simplex(s).end());
      sortUnique(simplex);
      if (countOf(simplex) == mesh->dimension())
      {
        mesher.add(simplex, {});
      }
    }
  }
  return mesher.finish();
}

Array<std::array<VertexId, 2>> looseEdgesOf(
  const Domain& thickSlice, const StepsOfSlice& steps, Side step)
{
  const Domain& space = steps[step]->space->domain;
  const VertexId count = gapsMove(steps) ? vertexCount(space) : 0;
  const VertexId shift = step == Lower ? 0 : count;
  Array<std::array<VertexId, 2>> edges;
  Array<VertexId> lastNeighbors(count, None);
  for (VertexId v = 0; v < count; ++v)
  {
    const auto mark = [&](VertexId w) { lastNeighbors[w] = v; };
    if (contains(space, v))
    {
      std::visit([&](const auto& model) { model.forEachNeighbor(v, Upper, mark); }, space);
    }
    std::get<Mesh>(thickSlice).forEachNeighbor(v + shift, Upper, [&](VertexId w) {
      if (w > v + shift && w < count + shift && std::exchange(lastNeighbors[w - shift], v) != v)
      {
        edges.push_back({ v + shift, w });
      }
    });
  }
  std::sort(edges.begin(), edges.end());
  return edges;
}

}
