#include "Input/Seams.h"

#include "Base/DisjointSets.h"
#include "Input/CellNeighbors.h"

#include <unordered_map>

namespace isotopo
{
namespace
{

/// The points whose site may be another's too: all those, and about one in sixteen of the others.
/// A small table of counts spares sorting a mesh that has no seam.
Array<Index> findSuspects(const Array<Point>& points, double spacing)
{
  const int bits = std::clamp(std::ilogb(static_cast<double>(points.size())) + 5, 8, 32);
  const Array<std::uint32_t> slots =
    tabulate<std::uint32_t>(points.size(), [&, perUnit = 1 / resolutionOf(spacing)](std::size_t i) {
      constexpr double Rounder = 0x1.8p52;
      Key hash = 0;
      for (const double x : { points[i].x, points[i].y, points[i].z })
      {
        hash = (hash ^ hash >> 32 ^ keyOf(x * perUnit + Rounder)) * GoldenRatio;
      }
      return hash >> (64 - bits);
    });
  // Each slot has a bit for its first point, and one for a second.
  Array<std::uint8_t> table(std::size_t{ 1 } << (bits - 2), 0);
  const auto firstBitOf = [](std::uint32_t slot) { return 1U << slot % 4 * 2; };
  for (const std::uint32_t slot : slots)
  {
    table[slot / 4] |= firstBitOf(slot) | (table[slot / 4] & firstBitOf(slot)) << 1;
  }
  Array<Index> suspects(points.size());
  std::size_t count = 0;
  for (Index i = 0; i < countOf(slots); ++i)
  {
    suspects[count] = i;
    count += (table[slots[i] / 4] & firstBitOf(slots[i]) << 1) != 0 ? 1 : 0;
  }
  suspects.resize(count);
  return suspects;
}

/// For each point, the first of its set. Empty if each is alone.
Array<Index> firstsOf(DisjointSets& sets, Index count)
{
  Array<Index> firsts(count, None);
  bool joinsAny = false;
  for (Index point = 0; point < count; ++point)
  {
    Index& first = firsts[sets.find(point)];
    first = first == None ? point : first;
    joinsAny |= (firsts[point] = first) != point;
  }
  return joinsAny ? firsts : Array<Index>();
}

/// Tells seams from cracks where some coincident points differ in their values.
class CrackFinder
{
public:
  CrackFinder(
    const CellList& cells, const Array<Index>& sites, const Field& values, const Flags& gaps)
    : Sites(sites)
    , Values(values)
    , Gaps(gaps)
    , Precision(values.typeCode() == Field(Array<float>()).typeCode() ? 0x1p-21 : 0x1p-40)
    , IsShared(sites.size())
    , OtherCells(cells.cellCount())
  {
    for (Index point = 0; point < countOf(sites); ++point)
    {
      if (sites[point] != point)
      {
        this->IsShared[point] = this->IsShared[sites[point]] = true;
      }
    }
    cells.forEach([this](VertexId cell, Span<const Index> points) { this->addCell(cell, points); });
  }

  Array<Index> run(const CellList& cells, Monitor& monitor)
  {
    Array<VertexId> cellOfSimplex;
    SplitRules rules{ false };
    rules.cellOfSimplex = &cellOfSimplex;
    const Mesh closed =
      triangulate({ cells, Flags(), this->OtherCells, this->Sites }, rules, monitor);
    const Array<Index> faces = findContacts(closed, closed.dimension(), cellOfSimplex).edges;
    for (std::size_t i = 0; i < faces.size(); i += 2)
    {
      this->addLinks(faces[i], faces[i + 1], static_cast<Index>(i / 2));
    }
    return this->joinOutsideCracks(countOf(faces) / 2);
  }

private:
  /// Two points that a pair of coincident faces would join.
  struct Link
  {
    std::pair<Index, Index> points;
    Index face;
    bool agrees;
  };

  void addCell(VertexId cell, Span<const Index> points)
  {
    double size = 0;
    for (const Index point : points)
    {
      const double value = this->Gaps[point] ? 0 : std::abs(this->Values.value(point));
      size = std::isfinite(value) ? std::max(size, value) : size;
      if (this->IsShared[point])
      {
        this->SharedPoints.items.push_back(point);
      }
    }
    this->SharedPoints.close();
    this->Sizes.push_back(size);
    if (this->SharedPoints[cell].empty())
    {
      this->OtherCells.set(cell);
    }
  }

  bool agree(Index a, Index b, double tolerance) const
  {
    return this->Gaps[a] || this->Gaps[b] || this->Values.key(a) == this->Values.key(b) ||
      std::abs(this->Values.value(a) - this->Values.value(b)) < tolerance;
  }

  /// The values around a face tell how large their rounding is.
  void addLinks(Index cell, Index other, Index face)
  {
    const double tolerance = this->Precision * std::max(this->Sizes[cell], this->Sizes[other]);
    const Span<const Index> opposed = std::as_const(this->SharedPoints)[other];
    for (const Index point : this->SharedPoints[cell])
    {
      // A collapsed cell has several points at one site, of which the best counts.
      const auto fitOf = [&](Index with) {
        return std::tuple(this->Sites[with] == this->Sites[point], with == point,
          this->agree(point, with, tolerance));
      };
      const Index partner = *std::max_element(
        opposed.begin(), opposed.end(), [&](Index a, Index b) { return fitOf(a) < fitOf(b); });
      if (const auto [coincides, isSame, agrees] = fitOf(partner); coincides && !isSame)
      {
        this->Links.push_back({ std::minmax(point, partner), face, agrees });
      }
    }
  }

  /// Faces that join the same two points are of one seam.
  std::vector<bool> findCracked(Index faceCount)
  {
    Array<Link>& links = this->Links;
    std::sort(
      links.begin(), links.end(), [](const Link& a, const Link& b) { return a.points < b.points; });
    DisjointSets seams(faceCount);
    for (std::size_t i = 1; i < links.size(); ++i)
    {
      if (links[i].points == links[i - 1].points)
      {
        seams.unite(links[i].face, links[i - 1].face);
      }
    }
    std::vector<bool> isCracked(faceCount);
    for (Link& link : links)
    {
      link.face = seams.find(link.face);
      isCracked[link.face] = isCracked[link.face] || !link.agrees;
    }
    return isCracked;
  }

  /// Points that coincide without a face, as where two parts touch along an edge, go by their
  /// values.
  Array<Index> joinOutsideCracks(Index faceCount)
  {
    const std::vector<bool> isCracked = this->findCracked(faceCount);
    const Index count = countOf(this->Sites);
    DisjointSets joined(count);
    std::vector<bool> hasCrack(count);
    for (const Link& link : this->Links)
    {
      if (isCracked[link.face])
      {
        hasCrack[this->Sites[link.points.first]] = true;
      }
      else
      {
        joined.unite(link.points.first, link.points.second);
      }
    }
    for (Index point = 0; point < count; ++point)
    {
      if (const Index site = this->Sites[point]; !hasCrack[site] && this->agree(point, site, 0))
      {
        joined.unite(point, site);
      }
    }
    return firstsOf(joined, count);
  }

  const Array<Index>& Sites;
  Field Values;
  const Flags& Gaps;
  double Precision;
  std::vector<bool> IsShared;
  /// For each cell, its points at shared sites, and the size of its largest value.
  Lists<Index> SharedPoints;
  Array<double> Sizes;
  /// The cells without such points.
  Flags OtherCells;
  Array<Link> Links;
};

Extents stridesOf(const Extents& extents)
{
  return { 1, extents[0], extents[0] * extents[1] };
}

}

double seamSpacing(const Array<Point>& points)
{
  double largest = 0;
  for (const Point& point : points)
  {
    const double size = std::abs(point.x) + std::abs(point.y) + std::abs(point.z);
    largest = size > largest && size < INFINITY ? size : largest;
  }
  return std::ldexp(largest, -16);
}

Array<Index> findSharedSites(const Array<Point>& points, double spacing)
{
  // Points that are all at the origin have no positions to go by.
  if (points.empty() || !std::isnormal(resolutionOf(spacing)))
  {
    return {};
  }
  const Array<Index> suspects = findSuspects(points, spacing);
  const Array<Index> firsts = findCoincident(sitesOf(pick(points, suspects), spacing), Flags());
  Array<Index> sites;
  for (Index i = 0; i < countOf(firsts); ++i)
  {
    if (const Point& point = points[suspects[i]];
        firsts[i] != i && std::isfinite(point.x + point.y + point.z))
    {
      sites = sites.empty() ? tabulate<Index>(countOf(points), [](Index own) { return own; })
                            : std::move(sites);
      sites[suspects[i]] = suspects[firsts[i]];
    }
  }
  return sites;
}

std::vector<bool> findCollapsed(const CellList& cells, const Array<Index>& sites)
{
  std::vector<bool> isCollapsed(sites.size());
  const auto examine = [&](VertexId /*cell*/, Span<const Index> points) {
    for (const Index point : points)
    {
      const auto isTwin = [&](
                            Index other) { return other != point && sites[other] == sites[point]; };
      if (sites[point] != point && std::any_of(points.begin(), points.end(), isTwin))
      {
        isCollapsed[sites[point]] = true;
      }
    }
  };
  if (!sites.empty())
  {
    cells.forEach(examine);
  }
  return isCollapsed;
}

Array<Index> findClosedSeams(const CellList& cells, const Array<Point>& points, const Field* values,
  const Flags& gaps, Monitor& monitor)
{
  Array<Index> sites = findSharedSites(points, seamSpacing(points));
  const std::vector<bool> isCollapsed = findCollapsed(cells, sites);
  bool hasSeam = false;
  bool differs = false;
  for (Index point = 0; point < countOf(sites); ++point)
  {
    if (const Index site = sites[point]; site != point)
    {
      hasSeam |= !isCollapsed[site];
      differs |= values && !gaps[point] && values->key(point) != values->key(site);
    }
  }
  Monitor quiet = monitor.withoutProgress();
  return !hasSeam ? Array<Index>()
    : differs     ? CrackFinder(cells, sites, *values, gaps).run(cells, quiet)
                  : std::move(sites);
}

void joinLabels(const Array<Index>& seams, const Flags& gaps, Array<VertexId>& labels)
{
  // Only the points of a seam, and those that have their labels, take part.
  std::unordered_map<VertexId, Index> places;
  DisjointSets sets;
  const auto placeOf = [&](VertexId label) {
    const auto [known, isNew] = places.try_emplace(label, None);
    return known->second = isNew ? sets.add() : known->second;
  };
  Array<Index> firstKept(seams.size(), None);
  for (Index point = 0; point < countOf(seams); ++point)
  {
    if (Index& first = firstKept[seams[point]]; !gaps[point] && first == None)
    {
      first = point;
    }
    else if (!gaps[point] && labels[first] != labels[point])
    {
      const Index own = placeOf(labels[point]);
      sets.unite(own, placeOf(labels[first]));
    }
  }
  Array<VertexId> least(places.size(), std::numeric_limits<VertexId>::max());
  for (const auto& [label, place] : places)
  {
    least[sets.find(place)] = std::min(least[sets.find(place)], label);
  }
  for (Index point = 0; point < countOf(seams); ++point)
  {
    if (const auto known = places.find(labels[point]); known != places.end() && !gaps[point])
    {
      labels[point] = least[sets.find(known->second)];
    }
  }
}

Array<Index> joinFirsts(const Array<Index>& seams, const Flags& gaps, Array<Index> firsts)
{
  if (seams.empty())
  {
    return firsts;
  }
  Array<VertexId> labels = tabulate<VertexId>(
    countOf(seams), [&](Index point) { return firsts.empty() ? point : firsts[point]; });
  joinLabels(seams, gaps, labels);
  return { labels.begin(), labels.end() };
}

Periodic findWraps(const Extents& extents, const Array<Index>& seams)
{
  const Extents strides = stridesOf(extents);
  Periodic wraps{};
  for (std::size_t a = 0; a < 3 && !seams.empty(); ++a)
  {
    bool closes = extents[a] > 3;
    bool isFlat = true;
    for (VertexId point = 0; point < countOf(seams) && closes; ++point)
    {
      if (point / strides[a] % extents[a] == 0)
      {
        closes = seams[point] == seams[point + (extents[a] - 1) * strides[a]];
        isFlat = isFlat && seams[point] == seams[point + strides[a]];
      }
    }
    wraps[a] = closes && !isFlat;
  }
  return wraps;
}

bool joinsApart(const Extents& extents, const Array<Index>& seams, const Periodic& wraps)
{
  const Extents strides = stridesOf(extents);
  for (VertexId point = 0; point < countOf(seams); ++point)
  {
    bool isExplained = seams[point] == point;
    for (std::size_t a = 0; a < 3 && !isExplained; ++a)
    {
      const VertexId place = point / strides[a] % extents[a];
      isExplained = (wraps[a] && place == extents[a] - 1) ||
        (place > 0 && seams[point - strides[a]] == seams[point]);
    }
    if (!isExplained)
    {
      return true;
    }
  }
  return false;
}

}
