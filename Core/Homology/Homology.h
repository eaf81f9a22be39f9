#pragma once

#include "Base/Monitor.h"
#include "Domain/Field.h"
#include "Domain/Geometry.h"

#include <memory>

namespace isotopo
{

struct HomologyOptions
{
  /// Where the filtration starts.
  Side side = Lower;
  /// Chooses the complex of a Grid. Any other domain has its simplices.
  Adjacency adjacency = Adjacency::Faces;
  int maximumDimension = 3;
};

struct HomologyPair
{
  /// The death is None if the class never dies.
  VertexId birth, death;
  /// Which critical cell starts it.
  Index cell;
  int dimension;
};

/// A loop of segments, or a closed surface of triangles.
struct CycleShape
{
  Array<Point> points;
  Array<Index> corners;
};

/// The persistent homology of a field, modulo 2. It holds no reference to the domain or the field.
class Homology
{
public:
  /// Throws an Error if the domain has more than three dimensions.
  Homology(const Domain& domain, Span<const VertexId> loneVertices, const Field& field,
    const HomologyOptions& options, Monitor& monitor);
  Homology(Homology&& other) noexcept;
  ~Homology();

  /// Those of a persistence above 0, most persistent first.
  const Array<HomologyPair>& pairs() const { return this->Pairs; }

  /// Precondition: the pairs are of dimension 1 or 2.
  std::vector<CycleShape> cyclesOf(
    const std::vector<Index>& ids, const Geometry& geometry, Monitor& monitor) const;

private:
  struct Work;
  std::unique_ptr<Work> Kept;
  Array<HomologyPair> Pairs;
};

/// It is infinite if the class never dies.
inline double persistenceOf(const HomologyPair& pair, const Field& field)
{
  return pair.death == None ? HUGE_VAL
                            : std::abs(field.value(pair.death) - field.value(pair.birth));
}

}
