#pragma once

#include "Domain/Domain.h"
#include "Domain/Field.h"

namespace isotopo
{

/// The facets that belong to exactly one simplex of the domain's dimension.
class Boundary
{
public:
  explicit Boundary(const Domain& domain);

  /// The vertices on the boundary, by ascending id.
  const Array<VertexId>& vertices() const { return this->Vertices; }

  /// The place of `v` in vertices(), or None.
  Index placeOf(VertexId v) const;

  /// The boundary as a mesh whose vertex i is vertices()[i]. Precondition: dimension 2 or more.
  Mesh mesh() const;

  /// The keys of the field's values at vertices(). As a Field on mesh(), they order its vertices as
  /// the original field does.
  Array<Key> keys(const Field& field) const;

  /// The vertices that are lower, or higher, than all their neighbours along the boundary.
  Array<VertexId> extrema(const Field& field) const;

private:
  int FacetWidth;
  Array<VertexId> Vertices;
  Array<Index> Facets;
};

}
