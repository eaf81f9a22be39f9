#pragma once

#include "Decimation/EditableMesh.h"
#include "Domain/Geometry.h"

namespace isotopo
{

/// Keeps each removed vertex in the simplex that now covers it, to know the field's true change
/// there. On a curved surface, a vertex is projected onto the new triangles.
class ErrorTracker
{
public:
  ErrorTracker(const EditableMesh& mesh, Index simplexCount, const Array<Point>& positions,
    Array<double> values);

  /// The largest change at the vertices that a collapse would affect. It stops early past `limit`.
  double plan(Index from, Index to, double limit);

  /// Takes over the last plan, just before its collapse.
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
