// On each square, a segment cuts off each run of corners above the level. In a cube these segments
// close into rings, and each ring is capped. The one exception is a cube with just two opposite
// corners below: the convex hull joins them, by a tube between their two rings.
#include "Contours/CubeTracer.h"

#include "Contours/CrossingMap.h"

namespace isotopo
{
namespace
{

/// An edge of a cube: a corner above the level, and the bit of the axis toward one below it.
struct CubeEdge
{
  int above, axis;

  friend bool operator==(const CubeEdge& a, const CubeEdge& b)
  {
    return a.above == b.above && a.axis == b.axis;
  }
};

/// The other end of the segment that starts at `edge`, on the square that it spans with `across`.
CubeEdge acrossSquare(const CubeEdge& edge, int across, unsigned aboveSet)
{
  const auto isAbove = [aboveSet](int corner) { return (aboveSet >> corner & 1) != 0; };
  if (!isAbove(edge.above ^ across))
  {
    return { edge.above, across };
  }
  const int opposite = edge.above ^ across ^ edge.axis;
  return isAbove(opposite) ? CubeEdge{ opposite, across }
                           : CubeEdge{ edge.above ^ across, edge.axis };
}

std::vector<CubeEdge> ringFrom(const CubeEdge& start, unsigned aboveSet)
{
  std::vector<CubeEdge> ring{ start };
  // Each square is named by the axis that it does not span.
  for (int normal = start.axis == 1 ? 2 : 1;;)
  {
    const CubeEdge next = acrossSquare(ring.back(), 7 ^ normal ^ ring.back().axis, aboveSet);
    if (next == start)
    {
      return ring;
    }
    ring.push_back(next);
    normal = 7 ^ normal ^ next.axis;
  }
}

class CubeTracer
{
public:
  CubeTracer(const Grid& grid, const Field& field, const SortKey& level)
    : Domain(grid)
    , Values(field)
    , Level(level)
  {
  }

  Contour trace(const Crossing& start, Monitor& monitor)
  {
    const auto visit = [this](Index point, const Crossing& edge) {
      const Grid::Faces faces = this->Domain.facesOf(edge.above);
      for (int corner = 0; corner < 1 << this->Domain.dimension(); ++corner)
      {
        this->visitCube(point, edge, corner, faces);
      }
    };
    return { this->Points.spreadFrom(start, monitor, visit), std::move(this->Cells) };
  }

private:
  VertexId offsetOf(int corner) const
  {
    const std::vector<VertexId>& extents = this->Domain.extents();
    return (corner & 1) + extents[0] * ((corner >> 1 & 1) + extents[1] * (corner >> 2));
  }

  /// Looks at the cube that has the edge's upper end as `corner`, if it exists and has the edge.
  void visitCube(Index point, const Crossing& edge, int corner, Grid::Faces faces)
  {
    const VertexId origin = edge.above - this->offsetOf(corner);
    CubeEdge start{ corner, 0 };
    for (int axis = 0; axis < this->Domain.dimension(); ++axis)
    {
      if ((faces >> (2 * axis + 1 - (corner >> axis & 1)) & 1) != 0)
      {
        return;
      }
      start.axis =
        origin + this->offsetOf(corner ^ 1 << axis) == edge.below ? 1 << axis : start.axis;
    }
    unsigned aboveSet = 0;
    for (int other = 0; start.axis != 0 && other < 1 << this->Domain.dimension(); ++other)
    {
      aboveSet |=
        this->Values.sideOf(origin + this->offsetOf(other), this->Level) == Upper ? 1U << other : 0;
    }
    if (start.axis != 0)
    {
      this->emit(point, origin, start, aboveSet);
    }
  }

  /// The least point of a patch emits it.
  void emit(Index visited, VertexId origin, const CubeEdge& start, unsigned aboveSet)
  {
    const int below = start.above ^ start.axis;
    const bool isTube = this->Domain.connectivity() == Connectivity::ConvexHull &&
      this->Domain.dimension() == 3 && aboveSet == (0xffU ^ 1U << below ^ 1U << (below ^ 7));
    std::vector<CubeEdge> edges = this->Domain.dimension() == 2
      ? std::vector{ start, acrossSquare(start, 3 ^ start.axis, aboveSet) }
      : ringFrom(start, aboveSet);
    for (int i = 0; isTube && i < 3; ++i)
    {
      edges.push_back({ below ^ 7 ^ edges[i].axis, edges[i].axis });
    }
    std::vector<Index> ring;
    for (const auto& [above, axis] : edges)
    {
      if (ring.emplace_back(this->Points.numberOf(
            { origin + this->offsetOf(above ^ axis), origin + this->offsetOf(above) })) < visited)
      {
        return;
      }
    }
    for (int i = 0; isTube && i < 3; ++i)
    {
      this->Cells.push_back({ ring[i], ring[(i + 1) % 3], ring[3 + (i + 2) % 3] });
      this->Cells.push_back({ ring[3 + i], ring[3 + (i + 1) % 3], ring[(i + 2) % 3] });
    }
    for (std::size_t i = 1; !isTube && (i == 1 || i + 1 < ring.size()); ++i)
    {
      this->Cells.push_back({ ring[0], ring[i], ring[std::min(i + 1, ring.size() - 1)] });
    }
  }

  const Grid& Domain;
  const Field& Values;
  SortKey Level;
  CrossingList Points;
  Array<Contour::Cell> Cells;
};

}

Contour traceThroughCubes(const Grid& grid, const Field& field, const Crossing& start,
  const SortKey& level, Monitor& monitor)
{
  // A descending path may cross on a diagonal. Walking it along the axes finds an edge of that
  // contour.
  Crossing edge{ start.above, start.above };
  VertexId stride = 1;
  for (auto extent = grid.extents().begin(); field.sideOf(edge.below, level) == Upper;
       stride *= *extent++)
  {
    edge = { edge.below + (start.below / stride % *extent - edge.below / stride % *extent) * stride,
      edge.below };
  }
  return CubeTracer(grid, field, level).trace(edge, monitor);
}

}
