#include "Input/ArrayInput.h"

#include "Input/Descriptions.h"
#include "Input/Diagonals.h"
#include "Input/Globe.h"
#include "Input/GridCells.h"
#include "Input/Seams.h"

namespace isotopo
{
namespace
{

Extents threeExtentsOf(const api::Grid& grid)
{
  if (grid.extents.size() > 3)
  {
    throw Error("A grid that is curvilinear, or on the globe, has at most three axes.");
  }
  Extents extents = { 1, 1, 1 };
  std::copy(grid.extents.begin(), grid.extents.end(), extents.begin());
  return extents;
}

}

ArrayInput::ArrayInput(
  api::Domain given, const api::Numbers& values, InputNeeds needs, Monitor& monitor)
  : Given(std::move(given))
  , Needs(needs)
  , Values(viewOf(values))
{
  std::visit([&](const auto& described) { this->read(described, monitor); }, this->Given);
  if (!hasVertices(*this->Space) && !(needs.keepsThinParts && !this->Lone.empty()))
  {
    refuseAllGaps();
  }
}

const api::InputRules& ArrayInput::rules() const
{
  return *std::visit([](const auto& described) { return &described.rules; }, this->Given);
}

void ArrayInput::findGaps(const api::Numbers& mask)
{
  const Tuples tuples{ this->Values, 0, this->Values.size() };
  this->Gaps = Flags(tuples.count);
  flagMissing(tuples, this->rules().fillValues, this->Gaps);
  if (!mask.empty())
  {
    flagMasked({ checkSize(viewOf(mask), tuples.count, "The mask"), 0, tuples.count }, this->Gaps);
  }
  if (this->rules().detectFillValue)
  {
    this->Fills = detectFillValues({ tuples }, this->Gaps, nullptr);
  }
}

Flags ArrayInput::gapsOf(const Field& array) const
{
  const Tuples tuples{ array, 0, array.size() };
  Flags gaps(tuples.count);
  flagMissing(tuples, {}, gaps);
  if (this->rules().detectFillValue)
  {
    detectFillValues({ tuples }, gaps, nullptr);
  }
  return gaps;
}

SplitRules ArrayInput::splitRules()
{
  SplitRules rules{ true };
  rules.loneVertices = &this->Lone;
  rules.keepsThinParts = this->Needs.keepsThinParts;
  rules.periodic = this->closing();
  return rules;
}

Periodic ArrayInput::closing() const
{
  Periodic axes{};
  std::copy_n(
    this->PeriodicAxes.begin(), std::min(this->PeriodicAxes.size(), axes.size()), axes.begin());
  return axes;
}

void ArrayInput::read(const api::Mesh& mesh, Monitor& /*monitor*/)
{
  const Index count = checkedIndex(this->Values.size(), "points");
  Array<Index> corners = cornersOf(mesh, count);
  this->Points = pointsOf(mesh.points, count);
  this->findGaps(mesh.mask);
  this->surveyGlobe(nullptr);
  SplitRules rules = this->splitRules();
  rules.places = this->Needs.needsMesh || mesh.points.empty() ? nullptr : &this->Points;
  this->Space.emplace(
    meshAroundGaps(count, mesh.dimension + 1, std::move(corners), this->Gaps, rules));
}

void ArrayInput::read(const api::Grid& grid, Monitor& monitor)
{
  // Extents that do not fit the values must be refused before they get coordinates.
  const VertexId count = gridOf(grid, grid.periodic).vertexCount();
  checkSize(this->Values, count, "The field");
  this->findGaps(grid.mask);
  this->place(grid);
  if ((!this->Axes && this->needsJoining(threeExtentsOf(grid), GridCells(grid.extents), monitor)) ||
    this->Needs.needsMesh)
  {
    this->triangulateGrid(grid, monitor);
    return;
  }
  Grid made = gridOf(grid, this->PeriodicAxes);
  if (this->Gaps.any())
  {
    made.setGaps(this->Gaps.takeBytes(), this->Needs.keepsThinParts);
    this->Lone = made.loneVertices();
  }
  this->Space.emplace(std::move(made));
}

/// On the globe, a lattice that does not follow the graticule counts as curvilinear.
void ArrayInput::place(const api::Grid& grid)
{
  this->PeriodicAxes = grid.periodic;
  this->PeriodicAxes.resize(grid.extents.size());
  const bool isGlobe = grid.rules.coordinates == Coordinates::Geographic;
  if (!grid.points.empty())
  {
    this->Points = pointsOf(grid.points, this->Values.size());
  }
  else if (Lattice lattice = latticeOf(grid); !isGlobe || followsGraticule(lattice))
  {
    this->Axes = std::move(lattice);
  }
  else
  {
    const Geometry flat(lattice.origin, lattice.axes);
    this->Points =
      tabulate<Point>(this->Values.size(), [&](VertexId v) { return flat.position(v); });
  }
  if (isGlobe)
  {
    const Extents extents = threeExtentsOf(grid);
    this->surveyGlobe(&extents);
  }
}

/// `extents` is null for a mesh.
void ArrayInput::surveyGlobe(const Extents* extents)
{
  if (this->rules().coordinates != Coordinates::Geographic)
  {
    return;
  }
  Graticule graticule;
  this->Axes ? graticule.add(*this->Axes) : graticule.add(this->Points);
  graticule.settle(nullptr);
  const Closure closure = this->Axes ? graticule.closure(false)
    : extents                        ? closureOfCurvilinear(this->Points, *extents, false)
                                     : Closure();
  // A mesh that is written out keeps the cut.
  for (std::size_t a = 0; a < this->PeriodicAxes.size() && !this->Needs.needsMesh; ++a)
  {
    this->PeriodicAxes[a] = this->PeriodicAxes[a] || closure.wraps.at(a);
  }
  this->Poles = graticule.poles(closure.isClosed, false);
}

/// Whether the points of a curvilinear grid must be joined, as only a mesh can.
bool ArrayInput::needsJoining(const Extents& extents, const CellList& cells, Monitor& monitor)
{
  const Array<Point> points = this->Poles ? withinOneTurn(this->Points) : this->Points;
  if (this->rules().mergePoints)
  {
    this->Seams = findSharedSites(points, seamSpacing(points));
  }
  else if (this->rules().joinSeams)
  {
    this->Seams = findClosedSeams(cells, points, &this->Values, this->Gaps, monitor);
  }
  return this->rules().mergePoints || joinsApart(extents, this->Seams, {});
}

void ArrayInput::triangulateGrid(const api::Grid& grid, Monitor& monitor)
{
  if (grid.connectivity == Connectivity::MarchingCubes)
  {
    throw Error("MarchingCubes connectivity needs a grid without seams or merged points. Use "
                "Simplicial, or turn JoinSeams and MergePoints off.");
  }
  const GridCells cells(grid.extents);
  if (this->Needs.needsMesh && cells.countCells(this->closing()) > cells.cellCount())
  {
    throw Error("A periodic grid cannot be written as a mesh. Turn periodic off.");
  }
  this->Joined.vertexOfPoint = joinFirsts(this->Seams, this->Gaps, {});
  SplitRules rules = this->splitRules();
  rules.useFreudenthal =
    diagonalsAgree(listJoinedSquares(cells, this->Joined, findJoined(this->Joined)), true);
  const Flags none;
  const KeptCells kept{ cells, this->Gaps, none, this->Joined.vertexOfPoint };
  this->Space.emplace(triangulate(kept, rules, monitor));
  if (this->Needs.adjacency && cells.dimension() > 1)
  {
    this->Cubes =
      std::make_shared<const Domain>(meshOfWholeCubes(cells.corners(rules.periodic, this->Joined),
        cells.dimension(), cells.pointCount(), this->Gaps));
    this->Cliques = this->Needs.adjacency == Adjacency::Simplicial
      ? nullptr
      : cliquesOf(kept, *this->Needs.adjacency, rules.periodic, monitor);
  }
}

const Geometry& ArrayInput::geometry() const
{
  if (this->Places)
  {
    return *this->Places;
  }
  const Domain& domain = this->domain();
  const auto* grid = std::get_if<api::Grid>(&this->Given);
  if (this->Axes)
  {
    this->Places = placeGrid(this->Needs.needsMesh ? gridOf(*grid, {}) : domain,
      patchOf(*this->Axes, this->PeriodicAxes, false),
      periodsOf(*this->Axes, this->PeriodicAxes, false), this->Needs.keepsThinParts);
  }
  if (!this->Axes || this->Needs.needsMesh)
  {
    Array<Point> points = !this->Axes
      ? this->Points
      : tabulate<Point>(vertexCount(domain), [&](VertexId v) { return this->Places->position(v); });
    this->Places.emplace(
      std::move(points), domain, std::vector<Point>(), this->rules().coordinates);
  }
  if (grid && !this->Axes && this->Needs.adjacency && dimension(domain) > 1)
  {
    const Array<Index> corners = GridCells(grid->extents).corners(this->closing(), this->Joined);
    shareCubes(corners, dimension(domain), vertexCount(domain), *this->Places);
  }
  if (this->Poles)
  {
    this->Places->adoptGlobe(*this->Poles);
  }
  return *this->Places;
}

Domain ArrayInput::gapless(Monitor& monitor) const
{
  const auto* grid = std::get_if<api::Grid>(&this->Given);
  if (!grid)
  {
    const auto& mesh = std::get<api::Mesh>(this->Given);
    return Mesh(this->Values.size(), mesh.dimension, cornersOf(mesh, this->Values.size()));
  }
  if (this->Joined.vertexOfPoint.empty())
  {
    return gridOf(*grid, this->PeriodicAxes);
  }
  const GridCells cells(grid->extents);
  const Numbering joined{ joinFirsts(this->Seams, Flags(), {}), {}, {} };
  SplitRules rules{ diagonalsAgree(listJoinedSquares(cells, joined, findJoined(joined)), true) };
  rules.periodic = this->closing();
  return triangulate({ cells, Flags(), Flags(), joined.vertexOfPoint }, rules, monitor);
}

std::vector<std::string> ArrayInput::warnings() const
{
  const bool losesSome = !this->Lone.empty() && !this->Needs.keepsThinParts;
  return std::vector(losesSome ? 1 : 0, noteOnLoneVertices(countOf(this->Lone), false));
}

void ArrayInput::requireVolumes(const std::string& task) const
{
  const auto* mesh = std::get_if<api::Mesh>(&this->Given);
  if (mesh && mesh->dimension > 3)
  {
    throw Error(task + " needs a domain of at most three dimensions.");
  }
  if (mesh && mesh->points.empty())
  {
    throw Error(task + " needs the mesh's points.");
  }
}

void ArrayInput::requirePositions(const std::string& task) const
{
  if (this->PeriodicAxes.size() > 3)
  {
    throw Error(task + " needs a domain of at most three dimensions.");
  }
  this->requireVolumes(task);
}

void ArrayInput::requireSimplicial(const std::string& task) const
{
  if (cubicalGridOf(this->domain()))
  {
    throw Error(task + " needs Simplicial connectivity.");
  }
}

}
