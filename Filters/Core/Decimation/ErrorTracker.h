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
  ErrorTracker(const EditableMesh& mesh, Index simplexCount, const Array<Point>& positions,
    Array<double> values);

  /// The largest change of the field at the removed vertices that a collapse would affect. Once
  /// that exceeds `limit`, it returns at once.
  double plan(Index from, Index to, double limit);

  /// Stores the locations that the last plan() found. Call it just before that collapse.
  void commit(Index from);

private:
  struct Location
  {
    Index simplex;
    /// The least barycentric coordinate: negative outside.
    double depth;
    double value;
  };

  Location locateIn(Index s, Index from, Index to, const Point& point) const;
  double relocate(Index v, Index from, Index to);

  const EditableMesh& Domain;
  const Array<Point>& Positions;
  Array<double> Values;
  /// A list of removed vertices for each simplex.
  Array<Index> Firsts;
  Array<Index> Nexts;
  std::vector<std::pair<Index, Index>> Plan;
};

}
