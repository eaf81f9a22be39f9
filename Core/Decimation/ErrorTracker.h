#pragma once

#include "Decimation/EditableMesh.h"
#include "Domain/Geometry.h"

namespace isotopo
{

/// Records which simplex now covers each removed vertex, so that the field's true change at that
/// vertex is known. On a curved surface, a vertex is projected onto the new triangles.
class ErrorTracker
{
public:
  /// The simplex that covers a removed vertex, and the field's change there.
  struct Placement
  {
    Index vertex, simplex;
    double error;
  };

  /// Finds where the vertices in a star would lie after a collapse. Each thread needs its own.
  class Planner
  {
  public:
    explicit Planner(const ErrorTracker& tracker)
      : Tracker(tracker)
    {
    }

    /// Lists the vertex that is to move, and the removed vertices in its star.
    void load(Index from);
    Span<const Index> covered() const { return this->Covered; }

    /// Chooses the neighbour onto which it moves.
    void aim(Index to);

    Placement place(Index v);

  private:
    /// A simplex of the star, which a collapse turns into a cone from the target over its base.
    struct Cone
    {
      Index simplex;
      std::array<Index, 3> base;
      std::array<Point, 3> basePoints;
      /// Of a tetrahedron: the gradients of the base's barycentric coordinates, and the target for
      /// which they hold.
      std::array<Point, 3> gradients;
      Index apex;
    };

    double depthOverBase(Cone& cone, const Point& offset) const;

    const ErrorTracker& Tracker;
    Index From = None;
    Index To = None;
    std::vector<Index> Covered;
    std::vector<Cone> Cones;
    /// The places of the cones that the collapse leaves.
    std::vector<Index> Staying;
  };

  ErrorTracker(const EditableMesh& mesh, Index simplexCount, const Array<Point>& positions,
    Array<double> values);
  ErrorTracker(const ErrorTracker&) = delete;
  void operator=(const ErrorTracker&) = delete;

  /// The largest change of the field at the removed vertices that a collapse would affect. Once
  /// that exceeds `limit`, it returns at once.
  double plan(Index from, Index to, double limit);

  /// Stores the placements that the last plan() or a Planner found, just before that collapse.
  void commit(Index from) { this->commit(from, this->Plan); }
  void commit(Index from, Span<const Placement> placements);

  /// The field's change at each vertex.
  const Array<double>& errors() const { return this->Errors; }

private:
  const EditableMesh& Domain;
  const Array<Point>& Positions;
  Array<double> Values;
  Array<double> Errors;
  /// A list of removed vertices for each simplex.
  Array<Index> Firsts;
  Array<Index> Nexts;
  Planner OwnPlanner{ *this };
  std::vector<Placement> Plan;
};

}
