#include "Adapt/Input.h"

#include "Adapt/Adapters.h"
#include "Adapt/Touching.h"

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

void chooseAdapter(const Adaptation& work)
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
    (onCells || !work.options.mergePoints || latticeOf(blocks[0])))
  {
    adaptGrid(work);
  }
  else if (!mayBeImplicit || !adaptTiles(work))
  {
    onCells ? adaptCellGraph(work) : adaptMesh(work);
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
    throw Error("MarchingCubes connectivity needs a grid, or blocks that tile one, without merged "
                "points. Use Simplicial.");
  }
  checkedIndex(pointCount(blocks), "points for a mesh");
}

void prepareScalars(const Adaptation& work, const std::function<bool(bool)>& holdsAnywhere)
{
  const Blocks& blocks = work.parts.blocks;
  Scalars& scalars = work.scalars;
  const bool isAdaptive = holdsAnywhere(!blocks.empty() && blocks[0].isAdaptive);
  if (isAdaptive && !scalars.onCells)
  {
    throw Error("On AMR the field must be a cell array, since the levels do not share their "
                "points. Apply Point Data to Cell Data first.");
  }
  work.parts.verticesAreCells = scalars.onCells && (isAdaptive || work.options.atCenters);
  work.parts.fromCells = scalars.onCells && !work.parts.verticesAreCells;

  ScalarChoice mask = work.options.mask;
  mask.prefersCells = mask.prefersCells || work.parts.verticesAreCells;
  if (!mask.name.empty() && !holdsAnywhere(applyMask(blocks, mask, scalars)))
  {
    throw Error("The input has no array named '" + mask.name + "' to use as the Mask.");
  }
  for (std::size_t b = 0;
       b < blocks.size() && work.parts.verticesAreCells && scalars.pointGaps.any(); ++b)
  {
    const Block& block = blocks[b];
    forEachCell(block, [&](const Cell& cell) {
      if (std::any_of(cell.points.begin(), cell.points.end(),
            [&](vtkIdType point) { return scalars.pointGaps[block.firstPoint + point]; }))
      {
        scalars.cellGaps.set(block.firstCell + cell.id);
      }
    });
  }
}

void warnOfLoneVertices(const Adaptation& work, VertexId count)
{
  if (count > 0 && !work.options.keepsThinParts)
  {
    const std::string noun = work.parts.verticesAreCells ? " cell" : " point";
    work.parts.warnings.push_back(std::to_string(count) + noun + (count == 1 ? " is" : "s are") +
      " left out, with the id -1, because gaps leave no whole simplex there. FindFeatures keeps "
      "such thin parts.");
  }
}

bool hasVertices(const Domain& domain)
{
  VertexId v = 0;
  while (v < vertexCount(domain) && !contains(domain, v))
  {
    ++v;
  }
  return v < vertexCount(domain);
}

void refuseAllGaps()
{
  throw Error("Every cell has a gap (NaN, a fill value, or a masked or hidden point), so there is "
              "no domain.");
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
  parts.blocks = std::move(blocks);
  Scalars scalars = readScalars(parts.blocks, options.scalars);
  const Adaptation work{ parts, scalars, options, monitor };
  prepareScalars(work, [](bool holds) { return holds; });
  chooseAdapter(work);
  parts.values = scalars.values;
  if (!hasVertices(*parts.domain) && !(options.keepsThinParts && !parts.loneVertices.empty()))
  {
    refuseAllGaps();
  }
  warnOfLoneVertices(work, countOf(parts.loneVertices));
  if (options.needsMesh && !std::holds_alternative<Mesh>(*parts.domain))
  {
    parts.domain = explicitMeshOf(*parts.domain);
    parts.cellOfSimplex.assign(std::get<Mesh>(*parts.domain).simplexCount(), None);
  }
}

std::optional<std::string> Input::lateWarning() const
{
  if (this->Own.mayBeUnmerged && componentsTouch(std::get<Mesh>(this->domain()), this->geometry()))
  {
    return UnmergedWarning;
  }
  return std::nullopt;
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
    vtkDataArray* array = block.arrays(onCells)->GetArray(name.c_str());
    width = array ? array->GetNumberOfComponents() : width;
  }
  const VertexId count = vertexCount(this->domain());
  std::vector<bool> marked(width * count);
  for (int component = 0; component < width; ++component)
  {
    Scalars marks =
      readScalars(this->blocks(), { name, !onCells, onCells, width > 1 ? component : -1, {} });
    const Field field = fieldOf(marks.values);
    this->numbering().forEachVertex(0, this->elementCount(), [&](VertexId element, VertexId v) {
      if (!marks.gaps()[element] && field.value(element) != 0 && v < count)
      {
        marked[component * count + v] = true;
      }
    });
  }
  return marked;
}

}
