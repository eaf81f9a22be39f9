#include "Reading/Input.h"

#include "Reading/Adapters.h"
#include "Reading/Alignment.h"
#include "Reading/Globe.h"
#include "Reading/Triangulation.h"

#include <vtkDataSetAttributes.h>

namespace isotopo
{
namespace
{

/// A flat axis of a grid does not count.
bool hasPeriodicAxis(const Blocks& blocks, const InputOptions& options)
{
  const Extents extents = blocks[0].extents.value_or(Extents{ 2, 2, 2 });
  return (options.periodic[0] && extents[0] > 1) || (options.periodic[1] && extents[1] > 1) ||
    (options.periodic[2] && extents[2] > 1);
}

bool isCurvilinear(const Blocks& blocks)
{
  return blocks.size() == 1 && blocks[0].extents && !latticeOf(blocks[0]);
}

/// For a field on the cells, the axes that wrap if their centers form one grid, or tile one.
std::optional<Periodic> wrapsOfCells(const Adaptation& work)
{
  const Blocks& blocks = work.parts.blocks;
  if (isCurvilinear(blocks))
  {
    noteSeams(work, readPoints(blocks));
    const Periodic wraps = findWraps(*blocks[0].extents, work.parts.seams);
    return joinsApart(*blocks[0].extents, work.parts.seams, wraps) ? std::nullopt
                                                                   : std::optional(wraps);
  }
  const std::optional<std::vector<BlockShape>> shapes =
    blocks[0].isAdaptive ? std::nullopt : shapesOf(blocks);
  return shapes && (blocks.size() == 1 || alignTiles(*shapes)) ? std::optional(Periodic{})
                                                               : std::nullopt;
}

/// Whether the points of a curvilinear grid must be joined, as only a mesh can.
bool needsJoining(const Adaptation& work)
{
  const Blocks& blocks = work.parts.blocks;
  if (!isCurvilinear(blocks) || work.options.mergePoints)
  {
    return isCurvilinear(blocks);
  }
  noteSeams(work, readPoints(blocks));
  const Periodic wrapped = work.scalars.onCells ? work.options.periodic : Periodic{};
  return joinsApart(*blocks[0].extents, work.parts.seams, wrapped);
}

void chooseAdapter(const Adaptation& work, bool tileGrid)
{
  const Blocks& blocks = work.parts.blocks;
  const bool onCells = work.parts.verticesAreCells;
  if (blocks[0].isAdaptive)
  {
    blocks[0].trees ? adaptHyperTrees(work) : adaptAmr(work);
    return;
  }
  if (blocks.size() == 1 && adaptManyAxes(work))
  {
    return;
  }
  const bool mayBeImplicit = onCells || hasPeriodicAxis(blocks, work.options) ||
    (!work.options.needsMesh && !work.options.byGlobalIds);
  if (blocks.size() == 1 && blocks[0].extents && mayBeImplicit &&
    (onCells ? tileGrid : !needsJoining(work)))
  {
    adaptGrid(work);
  }
  else if (!mayBeImplicit || !adaptTiles(work))
  {
    onCells ? adaptCellGraph(work) : adaptMesh(work);
  }
}

/// Hides each cell that has a point in a gap.
void spreadGapsToCells(const Blocks& blocks, Scalars& scalars)
{
  for (const Block& block : blocks)
  {
    forEachCell(block, [&](const Cell& cell) {
      if (std::any_of(cell.points.begin(), cell.points.end(),
            [&](vtkIdType point) { return scalars.pointGaps[block.firstPoint + point]; }))
      {
        scalars.cellGaps.set(block.firstCell + cell.id);
      }
    });
  }
}

/// Each simplex is listed from its least corner.
Mesh explicitMeshOf(const Domain& domain)
{
  Array<Index> corners;
  const auto list = [&](const auto& model) {
    for (VertexId v = 0; v < checkedIndex(model.vertexCount(), "points for a mesh"); ++v)
    {
      model.forEachSimplex(v, [&](auto simplex) {
        corners.insert(corners.end(), simplex.begin(),
          *std::min_element(simplex.begin(), simplex.end()) == v ? simplex.end() : simplex.begin());
      });
    }
  };
  std::visit(list, domain);
  return { vertexCount(domain), dimension(domain), std::move(corners) };
}

}

void checkMeshable(const Blocks& blocks, const InputOptions& options)
{
  if (options.connectivity == Connectivity::MarchingCubes)
  {
    throw Error("MarchingCubes connectivity needs a grid, or blocks that tile one, without seams "
                "or merged points. Use Simplicial, or turn JoinSeams and MergePoints off.");
  }
  checkedIndex(pointCount(blocks), "points for a mesh");
}

void noteSeams(const Adaptation& work, const Array<Point>& given)
{
  const auto& [parts, scalars, options, monitor] = work;
  const Array<Point> turned =
    options.coordinates == Coordinates::Geographic ? withinOneTurn(given) : Array<Point>();
  const Array<Point>& points = turned.empty() ? given : turned;
  if (options.knownSeams)
  {
    parts.seams = *options.knownSeams;
  }
  else if (options.mergePoints)
  {
    parts.seams = findSharedSites(points, seamSpacing(points));
  }
  else if (options.joinsSeams && parts.seams.empty())
  {
    const Field values = fieldOf(scalars.values);
    parts.seams = findClosedSeams(BlockCells(parts.blocks), points,
      scalars.onCells ? nullptr : &values, scalars.pointGaps, monitor);
  }
}

void prepareScalars(const Adaptation& work, bool tileGrid, Team* team)
{
  const auto holdsAnywhere = [team](bool holds) { return team ? team->any(holds) : holds; };
  const Blocks& blocks = work.parts.blocks;
  Scalars& scalars = work.scalars;
  const bool isAdaptive = holdsAnywhere(!blocks.empty() && blocks[0].isAdaptive);
  if (isAdaptive && !scalars.onCells)
  {
    throw Error("On AMR the field must be a cell array, since the levels do not share their "
                "points. Apply Point Data to Cell Data first.");
  }
  const CellValues rule = work.options.cellValues;
  work.parts.verticesAreCells = scalars.onCells &&
    (isAdaptive || rule == CellValues::AtCenters ||
      (rule == CellValues::Automatic && (tileGrid || !work.options.needsSimplices)));
  work.parts.fromCells = scalars.onCells && !work.parts.verticesAreCells;

  ScalarChoice mask = work.options.mask;
  mask.prefersCells = mask.prefersCells || work.parts.verticesAreCells;
  if (!mask.name.empty() && !holdsAnywhere(applyMask(blocks, mask, scalars)))
  {
    throw Error("The input has no array named '" + mask.name + "' to use as the Mask.");
  }
  if (work.parts.verticesAreCells && scalars.pointGaps.any())
  {
    spreadGapsToCells(blocks, scalars);
  }
  if (work.options.detectsFill)
  {
    work.parts.detectedFills = detectFillValues(blocks, scalars, team);
  }
}

void warnOfLoneVertices(const Adaptation& work, VertexId count)
{
  if (count > 0 && !work.options.keepsThinParts)
  {
    work.parts.warnings.push_back(noteOnLoneVertices(count, work.parts.verticesAreCells));
  }
}

Input::Input(Blocks blocks, const InputOptions& options, Monitor& monitor)
{
  if (blocks.empty())
  {
    throw Error("The input is empty: it has no points.");
  }
  if (options.needsMesh && hasPeriodicAxis(blocks, options))
  {
    throw Error("A periodic grid cannot be written as a mesh. Turn Periodic off.");
  }
  if (blocks.size() > 1 || !blocks[0].extents || options.needsMesh)
  {
    checkedIndex(pointCount(blocks), "points for a mesh");
  }
  Parts& parts = this->Own;
  parts.blocks = withCoordinates(std::move(blocks), options.coordinates);
  Scalars scalars = readScalars(parts.blocks, options.scalars);
  InputOptions wrapped = options;
  const auto poles = surveyGlobe(parts.blocks, scalars.onCells, wrapped, nullptr);
  const Adaptation work{ parts, scalars, wrapped, monitor };
  const bool mayBeAtCenters = scalars.onCells && options.cellValues != CellValues::Averaged;
  const std::optional<Periodic> wraps = mayBeAtCenters ? wrapsOfCells(work) : std::nullopt;
  for (std::size_t a = 0; a < 3 && wraps; ++a)
  {
    wrapped.periodic[a] = wrapped.periodic[a] || (*wraps)[a];
  }
  prepareScalars(work, wraps.has_value(), nullptr);
  chooseAdapter(work, wraps.has_value());
  if (poles)
  {
    parts.geometry->adoptGlobe(*poles);
  }
  parts.values = scalars.values;
  if (!hasVertices(*parts.domain) && !(options.keepsThinParts && !parts.loneVertices.empty()))
  {
    refuseAllGaps();
  }
  warnOfLoneVertices(work, countOf(parts.loneVertices));
  if (options.needsMesh && !storesSimplices(*parts.domain))
  {
    parts.domain = explicitMeshOf(*parts.domain);
  }
}

void Input::requireSimplices() const
{
  if (!this->Own.hasSimplices)
  {
    throw Error("With CellValues AtCenters, the cells of a mesh are only neighbours across their "
                "faces. That is enough for join and split trees and for features, but not for "
                "this. Set CellValues to Averaged.");
  }
}

std::vector<bool> Input::marksOf(const std::string& name) const
{
  const bool onCells = this->verticesAreCells();
  int width = 1;
  for (const Block& block : this->blocks())
  {
    for (const bool ofCells : { false, onCells })
    {
      vtkDataArray* array = block.arrays(ofCells)->GetArray(name.c_str());
      width = array ? array->GetNumberOfComponents() : width;
    }
  }
  const VertexId count = vertexCount(this->domain());
  std::vector<bool> marked(width * count);
  for (int component = 0; component < width; ++component)
  {
    Scalars marks = readScalars(
      this->blocks(), { name, true, onCells, width > 1 ? component : -1, { 0 }, onCells });
    if (onCells && !marks.onCells)
    {
      spreadGapsToCells(this->blocks(), marks);
    }
    const Flags& unmarked = onCells ? marks.cellGaps : marks.pointGaps;
    this->numbering().forEachVertex(0, this->elementCount(), [&](VertexId element, VertexId v) {
      if (!unmarked[element] && v < count)
      {
        marked[component * count + v] = true;
      }
    });
  }
  return marked;
}

}
