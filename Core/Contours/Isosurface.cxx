#include "Contours/Isosurface.h"

#include "Base/Parallel.h"

#include <cmath>
#include <numeric>

namespace isotopo
{
namespace
{

using Cell = Contour::Cell;

double weightAt(double below, double above, double isovalue)
{
  // Halves keep the differences of huge values finite.
  const double weight = (isovalue / 2 - below / 2) / (above / 2 - below / 2);
  return std::isnan(weight) ? 0.5 : std::clamp(weight, 0.0, 1.0);
}

/// Perpendicular to a cell, and as long as the cell is large.
Point areaVector(const Cell& cell, const Array<Point>& positions)
{
  const Point along = positions[cell[1]] - positions[cell[0]];
  return cornerCount(cell) == 3 ? 0.5 * cross(along, positions[cell[2]] - positions[cell[0]])
                                : cross(along, { 0, 0, 1 });
}

double sizeOf(const Cell& cell, const Array<Point>& positions)
{
  const Point extent =
    cornerCount(cell) == 3 ? areaVector(cell, positions) : positions[cell[1]] - positions[cell[0]];
  return std::sqrt(dot(extent, extent));
}

void flip(Cell& cell)
{
  cell =
    cornerCount(cell) == 3 ? Cell{ cell[0], cell[2], cell[1] } : Cell{ cell[1], cell[0], cell[0] };
}

/// Spreads one cell's orientation to its neighbours. The cells' own shapes would not do, since real
/// meshes have flat and inverted cells; they only vote on which way a whole patch faces.
class Orienter
{
public:
  explicit Orienter(Array<Cell>& cells, std::size_t pointCount)
    : Cells(cells)
    , Seen(cells.size())
    , CellsAtPoints(groupInto<Index>(pointCount, [&cells](const auto& emit) {
      for (Index c = 0; c < countOf(cells); ++c)
      {
        std::for_each_n(
          cells[c].begin(), cornerCount(cells[c]), [&](Index point) { emit(point, c); });
      }
    }))
  {
  }

  /// The cells that hang together with `start`, now oriented alike; none if it was seen before.
  const std::vector<Index>& spreadFrom(Index start)
  {
    this->Patch.clear();
    this->reach(start, false);
    // NOLINTNEXTLINE(modernize-loop-convert): it grows.
    for (std::size_t next = 0; next < this->Patch.size(); ++next)
    {
      const Cell cell = this->Cells[this->Patch[next]];
      const int count = cornerCount(cell);
      for (int i = 0; i < count; ++i)
      {
        for (const Index other : this->CellsAtPoints[cell[i]])
        {
          if (!this->Seen[other] && cornerCount(this->Cells[other]) == count)
          {
            this->follow(cell, i, other);
          }
        }
      }
    }
    return this->Patch;
  }

private:
  /// Two cells agree if they run through their shared edge, or point, in opposite ways.
  void follow(const Cell& cell, int corner, Index other)
  {
    const Cell& next = this->Cells[other];
    const auto at = std::find(next.begin(), next.end(), cell[corner]) - next.begin();
    const Index ahead = cell[(corner + 1) % 3];
    if (cornerCount(cell) < 3)
    {
      this->reach(other, at == corner);
    }
    else if (next[(at + 1) % 3] == ahead || next[(at + 2) % 3] == ahead)
    {
      this->reach(other, next[(at + 1) % 3] == ahead);
    }
  }

  void reach(Index cell, bool reversed)
  {
    if (!this->Seen[cell])
    {
      this->Seen[cell] = true;
      this->Patch.push_back(cell);
      if (reversed)
      {
        flip(this->Cells[cell]);
      }
    }
  }

  Array<Cell>& Cells;
  std::vector<bool> Seen;
  Lists<Index> CellsAtPoints;
  std::vector<Index> Patch;
};

/// At the edges' middles, a cell keeps its shape even if the isovalue is that of a vertex.
struct Middles
{
  Array<Point> places, downhill;

  /// Positive if the cell faces downhill.
  double voteOf(const Cell& cell) const
  {
    return dot(areaVector(cell, this->places), this->downhill[cell[0]]);
  }
};

void orient(Contour& contour, const Middles& middles)
{
  Orienter orienter(contour.cells, contour.points.size());
  for (Index start = 0; start < countOf(contour.cells); ++start)
  {
    const std::vector<Index>& patch = orienter.spreadFrom(start);
    double vote = 0;
    for (const Index c : patch)
    {
      vote += middles.voteOf(contour.cells[c]);
    }
    if (vote < 0)
    {
      std::for_each(patch.begin(), patch.end(), [&](Index c) { flip(contour.cells[c]); });
    }
  }
}

/// Whether a triangle faces downhill in the grid of the indices, where no simplex is flat or
/// inverted.
bool facesDownhill(const Cell& cell, const Array<Crossing>& points, const Grid& grid)
{
  const auto indicesOf = [&](VertexId v) {
    const VertexId row = v / grid.extents()[0];
    const VertexId layer = row / grid.extents()[1];
    return Point{ static_cast<double>(v - row * grid.extents()[0]),
      static_cast<double>(row - layer * grid.extents()[1]), static_cast<double>(layer) };
  };
  const auto middleOf = [&](Index point) {
    return indicesOf(points[point].below) + indicesOf(points[point].above);
  };
  const Point below = indicesOf(points[cell[0]].below);
  const Point above = indicesOf(points[cell[0]].above);
  const Point first = below + above;
  return dot(cross(middleOf(cell[1]) - first, middleOf(cell[2]) - first), below - above) > 0;
}

/// As orient(), without a search, for a whole grid of tetrahedra. There a contour is one patch.
void orientInGrid(Contour& contour, const Grid& grid, const Middles& middles)
{
  Array<Cell>& cells = contour.cells;
  const bool first = facesDownhill(cells[0], contour.points, grid);
  forEachIndex(cells.size(), [&](std::size_t c) {
    if (facesDownhill(cells[c], contour.points, grid) != first)
    {
      flip(cells[c]);
    }
  });
  const auto addVote = [&](double sum, const Cell& cell) { return sum + middles.voteOf(cell); };
  if (std::accumulate(cells.begin(), cells.end(), 0.0, addVote) < 0)
  {
    forEachIndex(cells.size(), [&](std::size_t c) { flip(cells[c]); });
  }
}

/// Returns the old numbers of the points that stay.
Array<Index> dropUnusedPoints(Contour& contour)
{
  Array<Index> numbers(contour.points.size(), None);
  for (const Cell& cell : contour.cells)
  {
    numbers[cell[0]] = numbers[cell[1]] = numbers[cell[2]] = 0;
  }
  Array<Index> used;
  for (Index point = 0; point < countOf(numbers); ++point)
  {
    if (numbers[point] != None)
    {
      numbers[point] = countOf(used);
      used.push_back(point);
    }
  }
  for (Cell& cell : contour.cells)
  {
    cell = { numbers[cell[0]], numbers[cell[1]], numbers[cell[2]] };
  }
  contour.points = pick(contour.points, used);
  return used;
}

/// Draws the cells that close a periodic axis past its high end. Their points at its low end get
/// copies there. Returns for each point the shift that takes its upper vertex to where it is drawn.
Array<Point> unwrap(Contour& contour, const Geometry& geometry)
{
  Array<Point> shifts(contour.points.size(), Point{});
  for (const Period& period : geometry.periods())
  {
    Array<double> reaches;
    for (std::size_t i = 0; i < contour.points.size(); ++i)
    {
      const double above = period.along(geometry.position(contour.points[i].above));
      const double below = period.along(geometry.position(contour.points[i].below));
      shifts[i] = below - above > period.longestEdge ? shifts[i] + period.shift : shifts[i];
      reaches.push_back(std::max(above, below));
    }
    Array<Index> copies(reaches.size(), None);
    for (Cell& cell : contour.cells)
    {
      const double farthest = std::max({ reaches[cell[0]], reaches[cell[1]], reaches[cell[2]] });
      for (Index& point : cell)
      {
        if (farthest - reaches[point] > period.longestEdge && copies[point] == None)
        {
          copies[point] = countOf(shifts);
          contour.points.push_back(Crossing(contour.points[point]));
          shifts.push_back(shifts[point] + period.shift);
        }
        point = farthest - reaches[point] > period.longestEdge ? copies[point] : point;
      }
    }
  }
  // Beside a gap, or on a rank that has only the closing cells, just the copy may be in use.
  return pick(shifts, dropUnusedPoints(contour));
}

}

Isosurface extractIsosurface(const Domain& domain, const Field& field, const Geometry& geometry,
  const ContourRequest& request, Monitor& monitor)
{
  const Crossing start =
    walkToLevel(domain, field, request.from, request.seed, request.side, request.level);
  Isosurface surface{ request, traceContour(domain, field, start, request.level, monitor), {}, {},
    0 };
  const bool isPeriodic = !geometry.periods().empty();
  const Array<Point> shifts = isPeriodic ? unwrap(surface.contour, geometry) : Array<Point>();
  const std::size_t count = surface.contour.points.size();
  surface.weights.resize(count);
  surface.positions.resize(count);
  Middles middles{ Array<Point>(count), Array<Point>(count) };
  forEachIndex(count, [&](std::size_t i) {
    const Crossing& edge = surface.contour.points[i];
    const Point top = geometry.position(edge.above) + (isPeriodic ? shifts[i] : Point{});
    const Point downhill =
      isPeriodic ? geometry.edge(edge.above, edge.below) : geometry.position(edge.below) - top;
    surface.weights[i] =
      weightAt(field.value(edge.below), field.value(edge.above), request.isovalue);
    surface.positions[i] = top + (1 - surface.weights[i]) * downhill;
    middles.places[i] = top + 0.5 * downhill;
    middles.downhill[i] = downhill;
  });
  const Grid* grid = wholeGridOf(domain);
  if (grid && grid->dimension() == 3 && !cubicalGridOf(domain))
  {
    orientInGrid(surface.contour, *grid, middles);
  }
  else
  {
    orient(surface.contour, middles);
  }
  for (const Cell& cell : surface.contour.cells)
  {
    const double size = sizeOf(cell, surface.positions);
    surface.size += std::isfinite(size) ? size : 0;
  }
  return surface;
}

Array<Point> normalsOf(const Isosurface& surface, const Geometry& geometry)
{
  Array<Point> normals(surface.positions.size(), Point{});
  for (const Cell& cell : surface.contour.cells)
  {
    const Point area = areaVector(cell, surface.positions);
    std::for_each_n(cell.begin(), cornerCount(cell),
      [&](Index point) { normals[point] = normals[point] + area; });
  }
  forEachIndex(normals.size(), [&](std::size_t i) {
    const Crossing& edge = surface.contour.points[i];
    const Point normal =
      dot(normals[i], normals[i]) > 0 ? normals[i] : geometry.edge(edge.above, edge.below);
    normals[i] =
      dot(normal, normal) > 0 ? (1 / std::sqrt(dot(normal, normal))) * normal : Point{ 0, 0, 1 };
  });
  return normals;
}

}
