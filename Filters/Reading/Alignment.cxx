#include "Reading/Alignment.h"

#include "Reading/GridInput.h"

#include <vtkDataSetAttributes.h>
#include <vtkUnsignedCharArray.h>

#include <numeric>

namespace isotopo
{
namespace
{

double stepOf(const std::vector<double>& ticks)
{
  return ticks.size() > 1 ? (ticks.back() - ticks.front()) / static_cast<double>(ticks.size() - 1)
                          : 0;
}

/// Whether all have the same orthogonal axes, and are flat along the same ones.
bool haveSameAxes(const std::vector<BlockShape>& shapes)
{
  const std::vector<Geometry::Axis>& model = shapes[0].lattice.axes;
  for (std::size_t a = 0; a < 3; ++a)
  {
    const auto differs = [&](const BlockShape& shape) {
      const Geometry::Axis& axis = shape.lattice.axes[a];
      return !(axis.direction == model[a].direction) ||
        (axis.coordinates.size() == 1) != (model[a].coordinates.size() == 1);
    };
    if (std::any_of(shapes.begin(), shapes.end(), differs) ||
      !(std::abs(dot(model[a].direction, model[(a + 1) % 3].direction)) < 1e-9))
    {
      return false;
    }
  }
  return true;
}

/// A block's coordinates along an axis, from another origin.
std::vector<double> ticksFrom(const Point& origin, const BlockShape& shape, std::size_t a)
{
  Geometry::Axis axis = shape.lattice.axes[a];
  const double shift = Period{ axis.direction }.along(shape.lattice.origin - origin);
  std::for_each(
    axis.coordinates.begin(), axis.coordinates.end(), [shift](double& x) { x += shift; });
  return axis.coordinates;
}

/// Merges the blocks' coordinates along an axis. Returns false unless each block's are consecutive.
bool mergeAxis(
  const std::vector<BlockShape>& shapes, std::size_t a, double tolerance, Alignment& result)
{
  const double sign = stepOf(shapes[0].lattice.axes[a].coordinates) < 0 ? -1 : 1;
  const auto isBefore = [=](double x, double y) { return sign * (y - x) > tolerance; };
  std::vector<double>& all = result.root.axes[a].coordinates;
  all.clear();
  for (const BlockShape& shape : shapes)
  {
    const std::vector<double> ticks = ticksFrom(result.root.origin, shape, a);
    all.insert(all.end(), ticks.begin(), ticks.end());
  }
  if (!std::all_of(all.begin(), all.end(), [](double x) { return std::isfinite(x); }))
  {
    return false;
  }
  std::sort(all.begin(), all.end(), [sign](double x, double y) { return sign * x < sign * y; });
  all.erase(
    std::unique(all.begin(), all.end(), [&](double x, double y) { return !isBefore(x, y); }),
    all.end());
  for (std::size_t b = 0; b < shapes.size(); ++b)
  {
    const std::vector<double> ticks = ticksFrom(result.root.origin, shapes[b], a);
    const auto first = std::lower_bound(all.begin(), all.end(), ticks[0], isBefore);
    if ((ticks.size() == 1 && all.size() > 1) || all.end() - first < countOf(ticks) ||
      !std::equal(ticks.begin(), ticks.end(), first,
        [=](double x, double y) { return std::abs(x - y) <= tolerance; }))
    {
      return false;
    }
    Cuboid& box = result.blocks[b].box;
    box.first[a] = first - all.begin();
    box.last[a] = box.first[a] + std::max(countOf(ticks) - 2, 0);
  }
  return true;
}

void placeCovers(const std::vector<BlockShape>& shapes, Alignment& result)
{
  for (std::size_t b = 0; b < shapes.size(); ++b)
  {
    result.blocks[b].cover = shapes[b].ownCells.shifted(result.blocks[b].box.first);
  }
}

[[noreturn]] void refuseLevels(const std::string& reason)
{
  throw Error("The blocks of the AMR input do not fit together: " + reason +
    ". Check the file, or apply Resample To Image first.");
}

/// The whole number that a quotient of coordinates stands for.
VertexId wholeNumberOf(double quotient, const char* reason)
{
  if (!(std::abs(quotient - std::round(quotient)) < 0.05 && std::abs(quotient) < 1e15))
  {
    refuseLevels(reason);
  }
  return std::llround(quotient);
}

/// Sets the level of each block, and the ratios. Returns the first block of each level.
std::vector<std::size_t> findLevels(const std::vector<BlockShape>& shapes, Alignment& result)
{
  const auto stepAlong = [&](std::size_t b, int a) {
    return result.isFlat(a) ? 1 : stepOf(shapes[b].lattice.axes[a].coordinates);
  };
  const auto sizeOf = [&](std::size_t b) {
    return std::abs(stepAlong(b, 0) * stepAlong(b, 1) * stepAlong(b, 2));
  };
  std::vector<std::size_t> order(shapes.size());
  std::iota(order.begin(), order.end(), 0);
  if (!std::all_of(
        order.begin(), order.end(), [&](std::size_t b) { return std::isnormal(sizeOf(b)); }))
  {
    refuseLevels("a block has no spacing");
  }
  std::stable_sort(order.begin(), order.end(),
    [&](std::size_t a, std::size_t b) { return sizeOf(a) > sizeOf(b); });
  std::vector<std::size_t> firsts{ order[0] };
  for (const std::size_t b : order)
  {
    Place ratio{};
    for (int a = 0; a < 3; ++a)
    {
      constexpr const char* Reason =
        "the spacing of one level does not divide that of the one before it";
      ratio[a] = wholeNumberOf(stepAlong(firsts.back(), a) / stepAlong(b, a), Reason);
      if (ratio[a] < 1)
      {
        refuseLevels(Reason);
      }
    }
    if (ratio != Place{ 1, 1, 1 })
    {
      result.ratios.push_back(ratio);
      firsts.push_back(b);
    }
    result.blocks[b].level = countOf(result.ratios);
  }
  return firsts;
}

}

std::pair<Cuboid, VertexId> nonGhostCellsOf(const Block& block)
{
  const Extents cells = cellExtentsOf(*block.extents);
  const Cuboid all{ {}, { cells[0] - 1, cells[1] - 1, cells[2] - 1 } };
  vtkUnsignedCharArray* ghosts = block.data->GetCellGhostArray();
  if (!ghosts || ghosts->GetNumberOfValues() != all.size())
  {
    return { all, all.size() };
  }
  std::pair<Cuboid, VertexId> own{ { cells, { -1, -1, -1 } }, 0 };
  all.forEachPlace([&, flags = ghosts->GetPointer(0)](const Place& place) {
    if ((flags[all.indexOf(place)] & vtkDataSetAttributes::DUPLICATECELL) == 0)
    {
      own = { own.first.unite({ place, place }), own.second + 1 };
    }
  });
  return own;
}

std::optional<std::vector<BlockShape>> shapesOf(const Blocks& blocks)
{
  std::vector<BlockShape> shapes;
  for (const Block& block : blocks)
  {
    std::optional<Lattice> lattice = latticeOf(block);
    if (!lattice || block.trees)
    {
      return std::nullopt;
    }
    shapes.push_back(
      { std::move(*lattice), nonGhostCellsOf(block).first, block.data->IsA("vtkImageData") != 0 });
  }
  return shapes;
}

std::optional<Alignment> alignTiles(const std::vector<BlockShape>& shapes)
{
  // Two images may round a shared point differently.
  double finest = INFINITY;
  for (const BlockShape& shape : shapes)
  {
    for (const Geometry::Axis& axis : shape.lattice.axes)
    {
      finest = shape.isImage && axis.coordinates.size() > 1
        ? std::min(finest, std::abs(stepOf(axis.coordinates)))
        : finest;
    }
  }
  const double tolerance = std::isfinite(finest) ? 1e-6 * finest : 0;
  Alignment result{ shapes[0].lattice, {}, std::vector<Patch>(shapes.size()) };
  if (!haveSameAxes(shapes) || !mergeAxis(shapes, 0, tolerance, result) ||
    !mergeAxis(shapes, 1, tolerance, result) || !mergeAxis(shapes, 2, tolerance, result))
  {
    return std::nullopt;
  }
  placeCovers(shapes, result);
  return result;
}

Alignment alignLevels(const std::vector<BlockShape>& shapes)
{
  if (!haveSameAxes(shapes))
  {
    refuseLevels("they do not have the same axes");
  }
  Alignment result{ shapes[0].lattice, {}, std::vector<Patch>(shapes.size()) };
  result.root = shapes[findLevels(shapes, result)[0]].lattice;

  // Indices first count from the first coarse block, and then from the corner of the whole.
  std::vector<Place> scales{ { 1, 1, 1 } };
  for (const Place& ratio : result.ratios)
  {
    scales.push_back(Cuboid{ scales.back(), {} }.refined(ratio).first);
    wholeNumberOf(
      static_cast<double>(*std::max_element(scales.back().begin(), scales.back().end())),
      "there are too many levels");
  }
  for (std::size_t b = 0; b < shapes.size(); ++b)
  {
    Patch& patch = result.blocks[b];
    patch.box = patch.box.with([&](int a, VertexId /*from*/, VertexId /*to*/) {
      const std::vector<double>& root = result.root.axes[a].coordinates;
      const std::vector<double> ticks = ticksFrom(result.root.origin, shapes[b], a);
      const VertexId first = result.isFlat(a)
        ? 0
        : wholeNumberOf(
            (ticks[0] - root[0]) / stepOf(root) * static_cast<double>(scales[patch.level][a]),
            "a block does not start at the corner of a cell of its level");
      return std::pair(first, first + std::max(countOf(ticks) - 2, 0));
    });
  }
  placeCovers(shapes, result);
  std::optional<Cuboid> whole;
  for (const Patch& patch : result.blocks)
  {
    const Cuboid coarse = patch.cover.coarsened(scales[patch.level]);
    whole = patch.cover.empty() ? whole : whole.value_or(coarse).unite(coarse);
  }
  if (!whole)
  {
    refuseAllGaps();
  }
  for (Patch& patch : result.blocks)
  {
    const Place corner = whole->refined(scales[patch.level]).first;
    patch = { patch.level, patch.box.shifted(corner, -1), patch.cover.shifted(corner, -1), 0 };
  }
  for (int a = 0; a < 3; ++a)
  {
    std::vector<double>& ticks = result.root.axes[a].coordinates;
    const double start = ticks[0];
    const double step = stepOf(ticks);
    ticks.resize(result.isFlat(a) ? 1 : whole->extent(a) + 1);
    std::generate(ticks.begin(), ticks.end(),
      [=, i = whole->first[a]]() mutable { return start + step * static_cast<double>(i++); });
  }
  return result;
}

PatchLayout Alignment::layoutOf(bool ofCells, const std::array<bool, 3>& periodic) const
{
  PatchLayout layout;
  std::vector<int> used;
  for (int a = 0; a < 3; ++a)
  {
    const VertexId count =
      countOf(this->root.axes[a].coordinates) - (ofCells && !this->isFlat(a) ? 1 : 0);
    if (count == 1 &&
      std::all_of(this->ratios.begin(), this->ratios.end(),
        [a](const Place& ratio) { return ratio[a] == 1; }))
    {
      continue;
    }
    if (periodic[a] && count < 3)
    {
      throw Error(std::string("A periodic axis needs at least 3 ") +
        (ofCells ? "cells of the coarsest level" : "points") + ", and axis " + std::to_string(a) +
        " has " + std::to_string(count) + ".");
    }
    layout.rootExtents[used.size()] = count;
    layout.periodic[used.size()] = periodic[a];
    used.push_back(a);
  }
  if (used.empty())
  {
    throw Error("The input is a single cell, which has no contours.");
  }
  layout.dimension = countOf(used);
  const auto compact = [&](const Place& place, VertexId rest) {
    Place result = { rest, rest, rest };
    std::transform(used.begin(), used.end(), result.begin(), [&](int a) { return place[a]; });
    return result;
  };
  const auto compactBox = [&](const Cuboid& cells) {
    const Cuboid box = ofCells || cells.empty() ? cells : this->pointsOf(cells);
    return Cuboid{ compact(box.first, 0), compact(box.last, cells.empty() ? -1 : 0) };
  };
  std::transform(this->ratios.begin(), this->ratios.end(), std::back_inserter(layout.ratios),
    [&](const Place& ratio) { return compact(ratio, 1); });
  for (const Patch& block : this->blocks)
  {
    layout.patches.push_back(
      { block.level, compactBox(block.box), compactBox(block.cover), layout.vertexCount });
    layout.vertexCount += layout.patches.back().box.size();
  }
  return layout;
}

}
