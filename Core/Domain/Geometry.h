#pragma once

#include "Domain/Domain.h"
#include "Domain/Metric.h"

#include <optional>

namespace isotopo
{

/// Of a segment, a quadrilateral or a trilinear cube, whose corners are in the order of a grid's.
/// It is 0 if a corner is not finite.
double volumeOfCube(Span<const Point> corners);

class Hexahedra;

/// Where the vertices are, and each one's share of the domain's volume (area in 2D, length in 1D).
class Geometry
{
public:
  /// A vertex's place along one axis of a lattice.
  struct Tick
  {
    Point offset;
    /// Of the cells before and after it; 0 where there is none.
    BySide<double> lengths;
  };

  /// One axis of a lattice.
  struct Axis
  {
    Point direction;
    std::vector<double> coordinates;
    /// The parts of the direction at right angles to the earlier axes, which gives a cell's volume,
    /// and to all other axes.
    std::optional<Point> height = {}, normal = {};
    /// Set for longitudes, whose period is a whole turn if they go all the way round.
    bool isLongitude = false;

    /// Of the cell that closes a periodic axis: the mean length, or what is left of a turn.
    double closingLength() const;

    /// For vertices at the coordinates.
    std::vector<Tick> pointTicks(bool isPeriodic) const;
    Period pointPeriod() const;

    /// For vertices at the centers of the cells between the coordinates, each with its cell's
    /// length.
    std::vector<Tick> centerTicks() const;
    Period centerPeriod() const;
  };

  /// Sets what three axes need if they are not at right angles.
  static void noteShear(std::vector<Axis>& axes);

  /// The vertices from `first` on, with the first axis fastest.
  struct Patch
  {
    VertexId first;
    Point origin;
    std::vector<std::vector<Tick>> axes;

    /// Adds an axis, or only moves the origin if it has one coordinate.
    void add(const Axis& axis, bool atCenters, bool isPeriodic);
  };

  /// How a lattice's cell gives its volume to its corners.
  enum class Sharing
  {
    /// In equal parts.
    ByCells,
    /// Each of its simplices in equal parts, as on a mesh.
    BySimplices
  };

  /// A lattice, with the first axis fastest. Each cell's volume is shared among its corners.
  Geometry(const Point& origin, const std::vector<Axis>& axes);

  /// Lattices, in the order of their vertices.
  Geometry(std::vector<Patch> patches, Sharing sharing, std::vector<Period> periods);

  /// Free points. Each simplex of the domain's dimension is shared among its corners.
  /// `periods` are the orthogonal shifts by which a periodic domain repeats.
  Geometry(Array<Point> points, const Domain& domain, const std::vector<Point>& periods = {},
    Coordinates coordinates = Coordinates::Cartesian);

  /// Free points with volumes of their own.
  Geometry(Array<Point> points, Array<double> volumes, std::vector<Period> periods,
    Coordinates coordinates = Coordinates::Cartesian);

  /// What a domain on the globe has near the poles.
  struct Poles
  {
    /// The ring of vertices from this latitude on closes the domain over the south or the north
    /// pole.
    BySide<double> closedFrom = { -HUGE_VAL, HUGE_VAL };
    /// It stands for the cosine of that ring's latitude, so that the ring has the cap's area too.
    BySide<double> weights = {};
  };

  /// Puts the finished geometry on the globe. Unless it was made there, its volumes are in square
  /// degrees, and are now weighed by latitude.
  void adoptGlobe(const Poles& poles);

  /// Whether a position is on the ring of vertices around a pole, which is no boundary.
  bool isAtPole(const Point& position) const
  {
    return position.y <= this->Polar.closedFrom[Lower] ||
      position.y >= this->Polar.closedFrom[Upper];
  }

  /// Gives each vertex its share of the simplices that the domain has at it, where gaps have taken
  /// some of a lattice's. For free points, it does so at all vertices.
  void shareSimplices(const Domain& domain);

  /// The volume of a simplex of up to three dimensions.
  double volumeOf(Span<const Index> corners) const;

  /// The same for a square or a cube.
  double volumeOfCube(Span<const Index> corners) const;

  /// On a lattice, the vertices should come in ascending order.
  void setVolume(VertexId v, double volume);
  double volumeAt(VertexId v) const;

  const Metric& metric() const { return this->Space; }
  const std::vector<Period>& periods() const { return this->Space.periods; }
  Point position(VertexId v) const;

  /// Empty on a lattice.
  const Array<Point>& freePoints() const { return this->Points; }

  /// Null if the points are free, or lie in several lattices.
  const Patch* onlyLattice() const
  {
    return this->Lattices.size() == 1 ? this->Lattices.data() : nullptr;
  }

  /// The vector along an edge, which in a periodic domain may leave the box.
  Point edge(VertexId from, VertexId to) const;

  /// Whether the edge leaves the box of a periodic domain.
  bool wraps(VertexId a, VertexId b) const
  {
    return !this->Space.periods.empty() &&
      !(this->edge(a, b) == this->position(b) - this->position(a));
  }

  /// Of the image of `w` that an edge from `v` reaches.
  Point positionBeside(VertexId v, VertexId w) const
  {
    return this->wraps(v, w) ? this->position(v) + this->edge(v, w) : this->position(w);
  }

  /// The positions and the shares of volume of `count` consecutive vertices.
  void read(VertexId first, VertexId count, Point* positions, double* volumes) const;

  /// Whether the vertices lie in evenly spaced rows of lattices, with no gap among their cells.
  bool areInEvenRows(VertexId first, VertexId count) const
  {
    return this->RowsAreEven && this->correctionsOf(first, count).empty();
  }

  /// The rest of an evenly spaced row, from one of its vertices on.
  struct EvenRow
  {
    VertexId count;
    /// Vertex i is at `start + i * step`.
    Point start, step;
    /// Each vertex has this share of volume, less what the first and the last one lack.
    double volume;
    BySide<double> lacks;
  };

  /// Precondition: areInEvenRows() holds for the vertex.
  EvenRow evenRowFrom(VertexId v) const;

private:
  /// What a row's vertices have in common. A share of volume is the sum of the lengths along the
  /// row, each times its weight.
  struct Row
  {
    Point offset;
    BySide<double> weights;

    double volumeOf(const BySide<double>& lengths) const
    {
      return this->weights[Lower] * lengths[Lower] + this->weights[Upper] * lengths[Upper];
    }
  };

  struct Correction
  {
    VertexId vertex;
    double volume;
  };

  const Patch& patchOf(VertexId v) const;
  Row rowOf(const Patch& patch, VertexId row) const;
  std::pair<Row, Span<const Tick>> rowFrom(VertexId v) const;
  Span<const Correction> correctionsOf(VertexId first, VertexId count) const;
  Point unwrapped(Point edge) const;
  Point span(VertexId from, VertexId to) const;
  void weighByLatitude(VertexId count, const Point* positions, double* volumes) const;

  template <typename Corners>
  double shareOf(const Corners& corners) const;
  template <typename Model>
  double shareAt(const Model& domain, VertexId v) const;
  double shareInLattice(const Grid& grid, VertexId v) const;
  Array<double> shareVolumes(const Mesh& mesh) const;
  Array<double> shareVolumes(const Hexahedra& mesh) const;

  std::vector<Patch> Lattices;
  Sharing Rule = Sharing::ByCells;
  /// Whether there are lattices, and each is evenly spaced along its first axis.
  bool RowsAreEven = false;
  /// The vertices of the lattices whose volumes gaps have changed, ascending.
  Array<Correction> Corrections;
  Array<Point> Points;
  Array<double> Volumes;
  Metric Space;
  Poles Polar;
  bool WeighsByLatitude = false;
};

}
