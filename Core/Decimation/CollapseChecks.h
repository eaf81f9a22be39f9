// Whether a vertex may be moved onto a neighbour, which collapses the edge between them.
//
// The move changes the field only inside the vertex's star, which is a ball. At an isovalue outside
// the range of the two values, the level set in that ball has the same topology before and after.
// At an isovalue in between, that holds exactly if the isovalue cuts the link into one lower and
// one upper disc. So no contour changes its topology if the vertex stays regular while its value
// moves continuously to the neighbour's. This one test covers the checks on regions, critical
// neighbours and new critical points in Chiang and Lu's paper.
#pragma once

#include "Decimation/Decimation.h"
#include "Decimation/EditableMesh.h"
#include "Decimation/Facing.h"
#include "Decimation/Predicates.h"
#include "Domain/Link.h"

#include <optional>

namespace isotopo
{

/// What stays fixed while a mesh is decimated.
struct VertexFacts
{
  Array<Point> positions;
  Array<Key> keys;
  std::vector<bool> isCritical;
  /// The paper's topological-equivalence regions. Needed only if edges may not cross them.
  Array<Index> regions;
  /// Empty, or set for the vertices between two materials.
  Array<std::uint8_t> isOnInterface = {};
  /// Empty, or set for vertices whose link is a sphere. No allowed collapse changes that.
  Array<std::uint8_t> isInner = {};
  /// Only a search sets it. A stored hierarchy need not meet it.
  Facing facing = {};

  SortKey sortKey(Index v) const { return { this->keys[v], v }; }
};

VertexFacts gatherFacts(const Domain& mesh, const Field& field, const Geometry& geometry,
  const DecimationOptions& options, const Array<Index>& materials, Monitor& monitor);

/// Each thread needs one of its own.
class CollapseChecks
{
public:
  CollapseChecks(
    const EditableMesh& mesh, const VertexFacts& facts, const DecimationOptions& rules);

  /// Reads the link of the vertex that is to move. If the vertex cannot move onto any neighbour,
  /// returns the reason.
  std::optional<Refusal> load(Index from);

  /// Valid after load().
  Span<const Index> neighbors() const { return this->Neighbors; }

  /// Checks the move onto neighbors()[slot].
  std::optional<Refusal> check(int slot) const;

  /// The cheapest of the checks, and the one that refuses most.
  bool keepsOrientation(int slot) const;
  bool keepsFacing(int slot) const;

  /// The number of simplices that the move would remove.
  int countAtEdge(int slot) const;

  bool isOnBoundary() const { return this->LinkBoundary != 0; }

private:
  static constexpr std::uint8_t Unseen = 64;

  Mask maskOf(Index s) const;
  bool loadLink();
  bool findLinkBoundary();
  Mask belowOrAt(const SortKey& level) const;
  bool isRegular(Mask lower) const;
  std::optional<Refusal> checkLevels(int slot) const;
  bool staysInBoundary(int slot) const;
  bool meetsLinkCondition(int slot) const;

  const EditableMesh& Domain;
  const VertexFacts& Facts;
  DecimationOptions Rules;
  Array<std::uint8_t> Slots;
  Index From = None;
  std::vector<Index> Neighbors;
  /// The link's simplices, in the order of the star; the simplices of the link's boundary; and the
  /// vertices of that boundary.
  std::vector<Mask> Facets;
  std::vector<Mask> LinkBoundaryFacets;
  Mask LinkBoundary = 0;
  /// The planes of the first facets, and the moving vertex's side of each, made as they are needed.
  mutable std::vector<std::pair<Plane, SignedSize>> Planes;
};

}
