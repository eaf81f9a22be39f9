#include "Decimation/CollapseChecks.h"

#include "Base/Parallel.h"
#include "ContourTree/LinkScan.h"
#include "Domain/Boundary.h"

#include <cmath>

namespace isotopo
{
namespace
{

/// A vertex with more simplices than this is not the target of a collapse, which bounds the cost of
/// each check.
constexpr std::size_t LargestStar = 250;

/// A sphere or a disc with more triangles than this has too many vertices for a mask.
constexpr std::size_t LargestMovingStar = 128;

Mask bit(int slot)
{
  return Mask{ 1 } << slot;
}

int firstOf(Mask set)
{
  return lowestBit(set);
}

Mask withoutFirst(Mask set)
{
  return set & (set - 1);
}

}

VertexFacts gatherFacts(const Domain& mesh, const Field& field, const Geometry& geometry,
  const DecimationOptions& options, const Array<Index>& materials, Monitor& monitor)
{
  field.checkCovers(vertexCount(mesh));
  const auto count = static_cast<Index>(vertexCount(mesh));
  VertexFacts facts{ tabulate<Point>(count, [&](Index v) { return geometry.position(v); }),
    Array<Key>(count), std::vector<bool>(count), {} };
  field.readKeys(0, facts.keys);
  Monitor quiet = monitor.withoutProgress();
  for (const SortKey& critical : scanLinks(mesh, field, quiet).criticals)
  {
    facts.isCritical[critical.vertex] = true;
  }
  if (options.flatBoundary || !options.crossRegions)
  {
    for (const VertexId v : Boundary(mesh).extrema(field))
    {
      facts.isCritical[v] = true;
    }
  }
  if (options.preserveTopology && !options.crossRegions)
  {
    facts.regions = findRegions(mesh, field, quiet).arcOfVertex;
  }
  facts.isOnInterface = tabulate<std::uint8_t>(materials.empty() ? 0 : count,
    [&](Index v) { return isOnInterface(std::get<Mesh>(mesh), materials, v); });
  return facts;
}

CollapseChecks::CollapseChecks(
  const EditableMesh& mesh, const VertexFacts& facts, const DecimationOptions& rules)
  : Domain(mesh)
  , Facts(facts)
  , Rules(rules)
  , Slots(mesh.vertexCount(), Unseen)
{
}

/// The corners of any simplex that are in the link.
inline Mask CollapseChecks::maskOf(Index s) const
{
  Mask mask = 0;
  forEachCorner(this->Domain.simplex(s), [&](Index corner) {
    mask |= static_cast<Mask>(this->Slots[corner] != Unseen) << (this->Slots[corner] % Unseen);
  });
  return mask;
}

/// Returns false if the link is too large for a mask, or has a simplex of lower dimension.
bool CollapseChecks::loadLink()
{
  // The loop works on local copies and does not branch on the data, since it is the hottest.
  const EditableMesh::Star& star = this->Domain.star(this->From);
  this->Facets.resize(star.size());
  Mask* facet = this->Facets.data();
  std::uint8_t* const slots = this->Slots.data();
  const Index from = this->From;
  const bool isVolume = this->Domain.dimension() == 3;
  std::array<Index, Unseen + 1> found; // NOLINT: only the entries filled below are read.
  // Slot 0 stands for the vertex itself until the loop ends.
  unsigned count = 1;
  slots[from] = 0;
  bool fits = true;
  for (auto s = star.begin(), end = star.end(); s != end && fits; ++s)
  {
    if (count + 2 >= Unseen)
    {
      fits = false;
      break;
    }
    Mask mask = 0;
    forEachCorner(this->Domain.simplex(*s), [&](Index corner) {
      const unsigned slot = std::min<unsigned>(slots[corner], count);
      slots[corner] = static_cast<std::uint8_t>(slot);
      found[slot] = corner;
      count += slot == count ? 1 : 0;
      mask |= Mask{ 1 } << slot;
    });
    *facet++ = mask >>= 1;
    fits = withoutFirst(isVolume ? withoutFirst(mask) : mask) != 0;
  }
  this->Neighbors.assign(found.begin() + 1, found.begin() + count);
  slots[from] = Unseen;
  for (unsigned slot = 1; slot < count; ++slot)
  {
    --slots[found[slot]];
  }
  return fits;
}

/// Lists the link's ridges that have one facet. Returns whether the link is a sphere or a disc.
bool CollapseChecks::findLinkBoundary()
{
  // A ridge goes by its first vertex and, in 3D, the bit of its second.
  const bool isSurface = this->Domain.dimension() == 3;
  std::array<Mask, Unseen> once;  // NOLINT: only the entries filled below are read.
  std::array<Mask, Unseen> twice; // NOLINT
  std::fill_n(once.begin(), this->Neighbors.size(), 0);
  std::fill_n(twice.begin(), this->Neighbors.size(), 0);
  Mask thrice = 0;
  for (const Mask facet : this->Facets)
  {
    for (Mask rest = facet; rest != 0; rest = withoutFirst(rest))
    {
      const Mask ridges = isSurface ? withoutFirst(rest) : bit(firstOf(rest));
      thrice |= twice[firstOf(rest)] & ridges;
      twice[firstOf(rest)] |= once[firstOf(rest)] & ridges;
      once[firstOf(rest)] |= ridges;
    }
  }
  for (int slot = 0; slot < countOf(this->Neighbors); ++slot)
  {
    for (Mask rest = once[slot] & ~twice[slot]; rest != 0; rest = withoutFirst(rest))
    {
      this->LinkBoundary |= this->LinkBoundaryFacets.emplace_back(bit(slot) | bit(firstOf(rest)));
    }
  }
  const Mask all = bit(countOf(this->Neighbors)) - 1;
  const int rimCount = countOf(this->LinkBoundaryFacets);
  const int twiceEuler = 2 * countOf(this->Neighbors) - countOf(this->Facets) - rimCount;
  const bool rightShape = !isSurface ||
    (twiceEuler == (rimCount == 0 ? 4 : 2) && rimCount == bitCount(this->LinkBoundary));
  return thrice == 0 && rightShape && firstComponents<1>({ all }, this->Facets)[0] == all;
}

std::optional<Refusal> CollapseChecks::load(Index from)
{
  for (const Index neighbor : this->Neighbors)
  {
    this->Slots[neighbor] = Unseen;
  }
  this->Neighbors.clear();
  this->LinkBoundaryFacets.clear();
  this->LinkBoundary = 0;
  this->Planes.clear();
  this->From = from;
  if (this->Rules.preserveTopology && this->Facts.isCritical[from])
  {
    return Refusal::CriticalVertex;
  }
  if (!this->Facts.isOnInterface.empty() && this->Facts.isOnInterface[from] != 0)
  {
    return Refusal::Boundary;
  }
  const bool isInner = !this->Facts.isInner.empty() && this->Facts.isInner[from] != 0;
  if (this->Domain.star(from).size() > LargestMovingStar || !this->loadLink() ||
    (!isInner && !this->findLinkBoundary()))
  {
    return Refusal::Link;
  }
  return this->LinkBoundary != 0 && !this->Rules.flatBoundary ? std::optional(Refusal::Boundary)
                                                              : std::nullopt;
}

std::optional<Refusal> CollapseChecks::check(int slot) const
{
  const Index to = this->Neighbors[slot];
  if (this->Rules.preserveTopology && !this->Rules.crossRegions)
  {
    if (this->Facts.isCritical[to])
    {
      return Refusal::CriticalVertex;
    }
    if (this->Facts.regions[to] != this->Facts.regions[this->From])
    {
      return Refusal::CrossRegion;
    }
  }
  if (this->Domain.star(to).size() > LargestStar)
  {
    return Refusal::Link;
  }
  if (this->LinkBoundary != 0 && !this->staysInBoundary(slot))
  {
    return Refusal::Boundary;
  }
  if (!this->keepsOrientation(slot) || !this->keepsFacing(slot))
  {
    return Refusal::FoldOver;
  }
  if (!this->meetsLinkCondition(slot))
  {
    return Refusal::Link;
  }
  return this->Rules.preserveTopology ? this->checkLevels(slot) : std::nullopt;
}

int CollapseChecks::countAtEdge(int slot) const
{
  return static_cast<int>(std::count_if(this->Facets.begin(), this->Facets.end(),
    [slot](Mask facet) { return (facet & bit(slot)) != 0; }));
}

Mask CollapseChecks::belowOrAt(const SortKey& level) const
{
  Mask lower = 0;
  for (int slot = 0; slot < countOf(this->Neighbors); ++slot)
  {
    lower |= static_cast<Mask>(!(level < this->Facts.sortKey(this->Neighbors[slot]))) << slot;
  }
  return lower;
}

bool CollapseChecks::isRegular(Mask lower) const
{
  const std::array<Mask, 2> parts = { lower, (bit(countOf(this->Neighbors)) - 1) & ~lower };
  const Mask span = this->LinkBoundary != 0 ? this->LinkBoundary : ~Mask{ 0 };
  return (parts[Lower] & span) != 0 && (parts[Upper] & span) != 0 &&
    firstComponents(parts, this->Facets) == parts;
}

std::optional<Refusal> CollapseChecks::checkLevels(int slot) const
{
  const SortKey start = this->Facts.sortKey(this->From);
  const SortKey end = this->Facts.sortKey(this->Neighbors[slot]);
  const auto isBetween = [&](Index v) {
    return std::min(start, end) < this->Facts.sortKey(v) &&
      this->Facts.sortKey(v) < std::max(start, end);
  };
  for (const Index neighbor : this->Neighbors)
  {
    const SortKey passed = this->Facts.sortKey(neighbor);
    if (isBetween(neighbor) &&
      (this->Rules.quickCheck ||
        !this->isRegular(this->belowOrAt(start < end ? passed : passed.justBelow()))))
    {
      return this->Facts.isCritical[neighbor] ? Refusal::CriticalNeighbor
                                              : Refusal::NewCriticalPoint;
    }
  }
  const EditableMesh::Star& farStar = this->Domain.star(this->Neighbors[slot]);
  const auto hasBetween = [&](Index s) {
    return std::any_of(this->Domain.simplex(s).begin(), this->Domain.simplex(s).end(), isBetween);
  };
  return this->Rules.quickCheck && std::any_of(farStar.begin(), farStar.end(), hasBetween)
    ? std::optional(Refusal::NewCriticalPoint)
    : std::nullopt;
}

/// The target must lie in every boundary facet's plane, which also lets a vertex slide along a
/// crease.
bool CollapseChecks::staysInBoundary(int slot) const
{
  const Array<Point>& at = this->Facts.positions;
  const auto isFlat = [&](Mask facet) {
    const Point& first = at[this->Neighbors[firstOf(facet)]];
    const Point& target = at[this->Neighbors[slot]];
    return this->Domain.dimension() == 2
      ? areCollinear(at[this->From], first, target)
      : areCoplanar(
          at[this->From], first, at[this->Neighbors[firstOf(withoutFirst(facet))]], target);
  };
  return (this->LinkBoundary & bit(slot)) != 0 &&
    std::all_of(this->LinkBoundaryFacets.begin(), this->LinkBoundaryFacets.end(),
      [&](Mask facet) { return (facet & bit(slot)) != 0 || isFlat(facet); });
}

/// What the two links have in common must be the link of the edge, and the same along the boundary.
bool CollapseChecks::meetsLinkCondition(int slot) const
{
  const auto isAtEdge = [slot](const std::vector<Mask>& facets, Mask face) {
    return std::any_of(facets.begin(), facets.end(),
      [whole = face | bit(slot)](Mask facet) { return (facet & whole) == whole; });
  };
  Mask ring = 0;
  for (const Mask facet : this->Facets)
  {
    ring |= (facet & bit(slot)) != 0 ? facet : 0;
  }
  for (const Index s : this->Domain.star(this->Neighbors[slot]))
  {
    const Mask shared = this->Domain.has(s, this->From) ? 0 : this->maskOf(s) & ~bit(slot);
    if ((shared & ~ring) != 0)
    {
      return false;
    }
    if (withoutFirst(shared) != 0 && !isAtEdge(this->Facets, shared) &&
      std::any_of(this->Facets.begin(), this->Facets.end(),
        [&](Mask facet) { return !isAtEdge(this->Facets, facet & shared); }))
    {
      return false;
    }
  }
  // At the boundary, the mesh would be pinched if a simplex of the link joined the target to a
  // vertex of the link's boundary that is not next to it along that boundary.
  Mask besideOnRim = bit(slot);
  for (const Mask facet : this->LinkBoundaryFacets)
  {
    besideOnRim |= (facet & bit(slot)) != 0 ? facet : 0;
  }
  const bool closesRim = bitCount(this->LinkBoundary) == this->Domain.dimension() &&
    isAtEdge(this->Facets, this->LinkBoundary);
  return (ring & this->LinkBoundary & ~besideOnRim) == 0 && !closesRim;
}

bool CollapseChecks::keepsFacing(int slot) const
{
  const Index to = this->Neighbors[slot];
  const auto mayMove = [&](Index s) {
    const auto placeOf = [&](int corner) {
      const Index v = this->Domain.simplex(s)[corner];
      return this->Facts.positions[v == this->From ? to : v];
    };
    return this->Domain.has(s, to) ||
      this->Facts.facing.allows(s, { placeOf(0), placeOf(1), placeOf(2) });
  };
  const EditableMesh::Star& star = this->Domain.star(this->From);
  return this->Facts.facing.isEmpty() || std::all_of(star.begin(), star.end(), mayMove);
}

/// Each simplex that stays must keep the sign of its volume beyond doubt. If the star already has
/// inverted simplices, the new star could still cover a different space, so the total volumes are
/// compared too.
bool CollapseChecks::keepsOrientation(int slot) const
{
  const Array<Point>& at = this->Facts.positions;
  const Point& from = at[this->From];
  const Point& to = at[this->Neighbors[slot]];
  double oldVolume = 0;
  double newVolume = 0;
  for (std::size_t place = 0; place < this->Facets.size(); ++place)
  {
    const Mask facet = this->Facets[place];
    const Point& a = at[this->Neighbors[firstOf(facet)]];
    const Point& b = at[this->Neighbors[firstOf(withoutFirst(facet))]];
    const bool stays = (facet & bit(slot)) == 0;
    if (this->Domain.dimension() == 2)
    {
      if (const SignedSize i = alignment(a, b, from, to); stays && !(i.isSure && i.value > 0))
      {
        return false;
      }
      continue;
    }
    if (place == this->Planes.size())
    {
      const Plane plane(a, b, at[this->Neighbors[firstOf(withoutFirst(withoutFirst(facet)))]]);
      this->Planes.emplace_back(plane, plane.sideOf(from));
    }
    const auto& [plane, before] = this->Planes[place];
    const SignedSize after = stays ? plane.sideOf(to) : SignedSize{ 0, false };
    if (stays && !(before.isSure && after.isSure && (before.value > 0) == (after.value > 0)))
    {
      return false;
    }
    oldVolume += std::abs(before.value);
    newVolume += std::abs(after.value);
  }
  return std::abs(newVolume - oldVolume) <= 1e-9 * oldVolume;
}

}
