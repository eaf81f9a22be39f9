#include "Evolution/SpaceTimeDomain.h"

#include "Domain/Boundary.h"

namespace isotopo
{
namespace
{

bool gapsMove(Span<const SeriesStep> steps)
{
  return std::any_of(steps.begin(), steps.end(),
    [&](const SeriesStep& step) { return step.space->digest != steps[0].space->digest; });
}

Grid extrude(const Grid& grid, Index stepCount)
{
  std::vector<VertexId> extents = grid.extents();
  std::vector<bool> periodic(extents.size());
  for (int axis = 0; axis < grid.dimension(); ++axis)
  {
    periodic[axis] = grid.isPeriodic(axis);
  }
  extents.push_back(stepCount);
  Grid result(extents, Connectivity::Simplicial, true, periodic);
  if (const Array<std::uint8_t> layer = gapFlagsOf(grid); !layer.empty())
  {
    Array<std::uint8_t> flags;
    for (Index step = 0; step < stepCount; ++step)
    {
      append(flags, layer);
    }
    result.setGaps(std::move(flags));
  }
  return result;
}

using Simplex = std::vector<VertexId>;

/// Calls `visit` with the distinct corners of each simplex at `v`, in the order of leadsTo(). With
/// `onlyFromLeast`, it leaves out those that have a lesser vertex.
template <typename Visitor>
void forEachOrderedSimplex(
  const Domain& domain, VertexId v, bool onlyFromLeast, const Visitor& visit)
{
  Simplex simplex;
  const auto order = [&](auto corners) {
    if (!onlyFromLeast || *std::min_element(corners.begin(), corners.end()) == v)
    {
      simplex.assign(corners.begin(), corners.end());
      sortUnique(simplex);
      std::sort(simplex.begin(), simplex.end(),
        [&](VertexId a, VertexId b) { return leadsTo(domain, a, b); });
      visit(simplex);
    }
  };
  if (contains(domain, v))
  {
    std::visit([&](const auto& model) { model.forEachSimplex(v, order); }, domain);
  }
}

class PrismSplitter
{
public:
  explicit PrismSplitter(Span<const SeriesStep> steps)
    : Steps(steps)
    , Count(steps[0].vertexCount())
  {
    checkedIndex(this->Count * countOf(steps), "points in the steps of the query");
    for (const SeriesStep& step : steps)
    {
      this->Width = std::max<std::size_t>(this->Width, dimension(step.space->domain) + 2);
    }
  }

  Mesh split(const GaplessDomain& gapless)
  {
    const bool addsSteps = gapsMove(this->Steps);
    for (Index step = 0; step < countOf(this->Steps); ++step)
    {
      for (VertexId v = 0; v < this->Count; ++v)
      {
        forEachOrderedSimplex(this->spaceAt(step).domain, v, true, [&](const Simplex& simplex) {
          if (step > 0)
          {
            this->addPrism(step, simplex);
          }
          if (addsSteps)
          {
            this->add(step, {}, { simplex.data(), simplex.size() });
          }
        });
      }
      if (step > 0)
      {
        this->addPrismsAtNewGaps(step, gapless);
      }
    }
    return { this->Count * countOf(this->Steps), static_cast<int>(this->Width) - 1,
      std::move(this->Corners) };
  }

private:
  const StepDomain& spaceAt(Index step) const { return *this->Steps[step].space; }

  bool hasAll(Index step, Span<const VertexId> corners) const
  {
    return std::all_of(
      corners.begin(), corners.end(), [&](VertexId v) { return this->spaceAt(step).present[v]; });
  }

  /// The simplex with the corners `earlier` at the step before, and `later` at this one.
  void add(Index step, Span<const VertexId> earlier, Span<const VertexId> later)
  {
    const std::size_t end = this->Corners.size() + this->Width;
    for (const VertexId v : earlier)
    {
      this->Corners.push_back(static_cast<Index>((step - 1) * this->Count + v));
    }
    for (const VertexId v : later)
    {
      this->Corners.push_back(static_cast<Index>(step * this->Count + v));
    }
    this->Corners.resize(end, Index{ this->Corners.back() });
  }

  void addPrism(Index step, const Simplex& simplex)
  {
    for (std::size_t turn = 0; turn < simplex.size() && simplex.size() < this->Width; ++turn)
    {
      const Span<const VertexId> earlier(simplex.data(), turn + 1);
      const Span<const VertexId> later(simplex.data() + turn, simplex.size() - turn);
      if (this->hasAll(step - 1, earlier) && this->hasAll(step, later))
      {
        this->add(step, earlier, later);
      }
    }
  }

  /// This step lacks the simplices at its new gaps. The step before has those without a gap then.
  void addPrismsAtNewGaps(Index step, const GaplessDomain& gapless)
  {
    for (const VertexId v : vanishingVertices(this->spaceAt(step - 1), this->spaceAt(step)))
    {
      forEachOrderedSimplex(this->spaceAt(step - 1).domain, v, false,
        [&](const Simplex& simplex) { this->addPrism(step, simplex); });
      forEachOrderedSimplex(gapless(), v, false, [&](const Simplex& simplex) {
        if (!this->hasAll(step - 1, { simplex.data(), simplex.size() }))
        {
          this->addPrism(step, simplex);
        }
      });
    }
  }

  Span<const SeriesStep> Steps;
  VertexId Count;
  std::size_t Width = 0;
  Array<Index> Corners;
};

/// Appends the boundary's facets for which `keep(least, greatest)` holds, with `shift` added.
template <typename Keep>
void addFacets(
  const Domain& domain, VertexId shift, std::size_t width, const Keep& keep, Array<Index>& corners)
{
  const Boundary boundary(domain);
  const Mesh facets = boundary.mesh();
  for (Index s = 0; s < facets.simplexCount(); ++s)
  {
    const Span<const Index> facet = facets.simplex(s);
    const auto [least, greatest] = std::minmax_element(facet.begin(), facet.end());
    for (std::size_t i = 0;
         i < width && keep(boundary.vertices()[*least], boundary.vertices()[*greatest]); ++i)
    {
      corners.push_back(
        static_cast<Index>(shift + boundary.vertices()[facet[std::min(i, facet.size() - 1)]]));
    }
  }
}

}

Domain spaceTimeDomain(Span<const SeriesStep> steps, const GaplessDomain& gapless)
{
  const Grid* grid = std::get_if<Grid>(&steps[0].space->domain);
  return grid && !gapsMove(steps) ? Domain(extrude(*grid, countOf(steps)))
                                  : Domain(PrismSplitter(steps).split(gapless));
}

Array<Index> wallsOf(const Domain& spaceTime, Span<const SeriesStep> steps)
{
  const VertexId count = steps[0].vertexCount();
  const VertexId lastStep =
    checkedIndex(vertexCount(spaceTime), "points in the steps of the query") - count;
  const std::size_t width = dimension(spaceTime);
  Array<Index> corners;
  addFacets(
    spaceTime, 0, width,
    [&](VertexId least, VertexId greatest) { return greatest >= count && least < lastStep; },
    corners);
  // Where gaps move, a part of a step may have no prism on either side.
  for (Index step = 0; gapsMove(steps) && step < countOf(steps); ++step)
  {
    if (dimension(steps[step].space->domain) > 1)
    {
      addFacets(
        steps[step].space->domain, step * count, width, [](VertexId, VertexId) { return true; },
        corners);
    }
  }
  return corners;
}

}
