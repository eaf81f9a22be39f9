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

/// A cube, or on a flat grid a square, with the corners that lie above a level.
struct Cube
{
  int dimension;
  std::array<VertexId, 8> corners;
  unsigned aboveSet;

  bool isAbove(int corner) const { return (this->aboveSet >> corner & 1) != 0; }
  Crossing crossingAt(const CubeEdge& edge) const
  {
    return { this->corners[edge.above ^ edge.axis], this->corners[edge.above] };
  }

  /// An edge of the contour that a diagonal crosses: the first on the way along the axes.
  CubeEdge edgeBetween(int above, int below) const
  {
    for (int axis = 1;; axis *= 2)
    {
      if ((above ^ below) & axis && !this->isAbove(above ^ axis))
      {
        return { above, axis };
      }
      above ^= (above ^ below) & axis;
    }
  }

  std::vector<CubeEdge> edgesJoinedTo(const CubeEdge& start) const
  {
    return this->dimension == 3 ? ringFrom(start, this->aboveSet)
      : this->dimension == 2
      ? std::vector{ start, acrossSquare(start, 3 ^ start.axis, this->aboveSet) }
      : std::vector{ start };
  }
};

/// Calls `visit(cube, edge)` for each cube that has both ends of a crossing.
template <typename Visitor>
void forEachCubeAt(const Grid& grid, const Field& field, const Crossing& crossing,
  const SortKey& level, const Visitor& visit)
{
  const int count = 1 << grid.dimension();
  for (int above = 0; above < count; ++above)
  {
    Cube cube{ grid.dimension(), {}, 0 };
    VertexId* const corners = cube.corners.data();
    const auto below = grid.findCell(crossing.above, above, corners)
      ? std::find(corners, corners + count, crossing.below) - corners
      : count;
    for (int corner = 0; below < count && corner < count; ++corner)
    {
      cube.aboveSet |= field.sideOf(corners[corner], level) == Upper ? 1U << corner : 0;
    }
    if (below < count)
    {
      visit(cube, cube.edgeBetween(above, static_cast<int>(below)));
    }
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
    const auto visit = [this](Index point, const Crossing& crossing) {
      forEachCubeAt(this->Domain, this->Values, crossing, this->Level,
        [&](const Cube& cube, const CubeEdge& edge) { this->emit(point, cube, edge); });
    };
    return { this->Points.spreadFrom(start, monitor, visit), std::move(this->Cells) };
  }

private:
  /// The least point of a patch emits it.
  void emit(Index visited, const Cube& cube, const CubeEdge& start)
  {
    const int below = start.above ^ start.axis;
    const bool isTube = this->Domain.connectivity() == Connectivity::ConvexHull &&
      cube.dimension == 3 && cube.aboveSet == (0xffU ^ 1U << below ^ 1U << (below ^ 7));
    std::vector<CubeEdge> edges = cube.edgesJoinedTo(start);
    for (int i = 0; isTube && i < 3; ++i)
    {
      edges.push_back({ below ^ 7 ^ edges[i].axis, edges[i].axis });
    }
    std::vector<Index> ring;
    for (const CubeEdge& edge : edges)
    {
      if (ring.emplace_back(this->Points.numberOf(cube.crossingAt(edge))) < visited)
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
  // A descending path may cross the level on a diagonal.
  Crossing first = start;
  forEachCubeAt(grid, field, start, level,
    [&](const Cube& cube, const CubeEdge& edge) { first = cube.crossingAt(edge); });
  return CubeTracer(grid, field, level).trace(first, monitor);
}

void forEachCrossingBeside(const Grid& grid, const Field& field, const Crossing& crossing,
  const SortKey& level, const std::function<void(const Crossing&)>& visit)
{
  forEachCubeAt(grid, field, crossing, level, [&](const Cube& cube, const CubeEdge& start) {
    const std::vector<CubeEdge> edges = cube.edgesJoinedTo(start);
    for (int pair = 0; pair < 1 << 2 * cube.dimension; ++pair)
    {
      const int above = pair >> cube.dimension;
      const int below = pair & ((1 << cube.dimension) - 1);
      if (cube.isAbove(above) && !cube.isAbove(below) && (above ^ below) != 7 &&
        std::find(edges.begin(), edges.end(), cube.edgeBetween(above, below)) != edges.end())
      {
        visit({ cube.corners[below], cube.corners[above] });
      }
    }
  });
}

}
