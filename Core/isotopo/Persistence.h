// Persistent homology: the components, tunnels and voids of the sublevel or superlevel sets.
// docs/filters.md defines the options and the columns, under PersistentHomology.
#pragma once

#include "isotopo/Input.h"
#include "isotopo/Table.h"

#include <memory>

namespace isotopo::api
{

using isotopo::Table;

enum class Filtration
{
  Sublevel,
  Superlevel
};

/// The complex of a grid. A mesh has its simplices.
enum class GridComplex
{
  /// Cubical, with the values at its vertices: the V-construction.
  Faces,
  /// Cubical, with the values on its top cells: the T-construction.
  Corners,
  Simplicial
};

struct PersistenceOptions
{
  Filtration filtration = option::Filtration.as<Filtration>();
  GridComplex connectivity = option::HomologyConnectivity.as<GridComplex>();
  /// -1 for all.
  int maximumDimension = option::MaximumDimension.as<int>();
  double minimumPersistence = option::MinimumPersistence.byDefault;
};

struct Cycle
{
  std::vector<Position> points;
  /// Two indices into `points` for each segment of a loop, or three for each triangle of a surface.
  std::vector<Index> corners;
};

/// It keeps its work for the cycles. The values, and the points of the domain, must outlive it.
class Diagram
{
public:
  Diagram(const Domain& domain, Numbers values, const PersistenceOptions& options = {});
  Diagram(Diagram&&) noexcept;
  Diagram& operator=(Diagram&&) noexcept;
  ~Diagram();

  /// A row for each pair, most persistent first.
  Table pairs() const;

  /// The Betti numbers as steps.
  Table betti() const;

  /// Of a pair of dimension 1 or 2.
  Cycle cycle(Index pairId) const;

private:
  struct Work;
  std::unique_ptr<Work> Kept;
};

inline Diagram persistence(
  const Domain& domain, Numbers values, const PersistenceOptions& options = {})
{
  return { domain, values, options };
}

}
