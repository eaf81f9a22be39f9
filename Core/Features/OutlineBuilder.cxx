#include "Features/OutlineBuilder.h"

#include "Base/Parallel.h"
#include "Base/Probing.h"

#include <numeric>

namespace isotopo
{
namespace
{

/// A large region is traced in parts of this many items. Their bounds depend on that region alone,
/// and so does the rounding of its area.
constexpr std::size_t ItemsInPart = 4096;

struct TracedPart
{
  Index row;
  Span<const VertexId> items;
  Outline outline = {};
};

std::vector<TracedPart> listParts(const Lists<VertexId>& items, const OutlineList& known)
{
  std::vector<TracedPart> parts;
  for (Index row = 0; row < countOf(known); ++row)
  {
    const Span<const VertexId> own = items[row];
    for (std::size_t first = 0; !known[row] && (first == 0 || first < own.size());
         first += ItemsInPart)
    {
      parts.push_back({ row, { own.data() + first, std::min(ItemsInPart, own.size() - first) } });
    }
  }
  return parts;
}

Array<Outline::Normal> normalsOf(const Outline& outline)
{
  const Array<Point>& points = outline.points;
  const Array<Index>& corners = outline.corners[2];
  Array<Point> sums(points.size(), Point{});
  for (auto corner = corners.begin(); corner != corners.end(); corner += 3)
  {
    const Point& first = points[corner[0]];
    const Point area = cross(points[corner[1]] - first, points[corner[2]] - first);
    std::for_each(corner, corner + 3, [&](Index point) { sums[point] = sums[point] + area; });
  }
  Array<Outline::Normal> normals(sums.size());
  std::transform(sums.begin(), sums.end(), normals.begin(), [](const Point& sum) {
    const double length = std::sqrt(dot(sum, sum));
    const auto [x, y, z] = length > 0 ? 1 / length * sum : Point{ 0, 0, 1 };
    return Outline::Normal{ static_cast<float>(x), static_cast<float>(y), static_cast<float>(z) };
  });
  return normals;
}

/// The first corner is zero. A polygon's area is that of the fan about its middle, which prefers no
/// diagonal.
double sizeOfFacet(Span<const Point> corners)
{
  const auto lengthOf = [](const Point& vector) { return std::sqrt(dot(vector, vector)); };
  const std::size_t count = corners.size();
  if (count <= 3)
  {
    return count == 1 ? 1 : lengthOf(count == 2 ? corners[1] : 0.5 * cross(corners[1], corners[2]));
  }
  const Point middle =
    1.0 / static_cast<double>(count) * std::accumulate(corners.begin(), corners.end(), Point{});
  double area = 0;
  for (std::size_t i = count - 1, next = 0; next < count; i = next++)
  {
    area += lengthOf(cross(corners[i] - middle, corners[next] - middle)) / 2;
  }
  return area;
}

/// Empties the parts.
Outline joinParts(
  Span<TracedPart> parts, const Geometry& geometry, bool keepsNames, OutlinePart& scratch)
{
  if (parts.size() == 1)
  {
    return std::move(parts[0].outline);
  }
  scratch.clear(parts[0].outline.isDrawn, geometry);
  for (TracedPart& part : parts)
  {
    scratch.add(std::exchange(part.outline, {}));
  }
  return scratch.outline(keepsNames);
}

/// Makes few enough tasks of very many small regions.
std::int64_t taskSizeFor(std::size_t count)
{
  return 1 + static_cast<std::int64_t>(count) / 256;
}

}

void OutlinePart::clear(bool isDrawn, const Geometry& geometry)
{
  this->Space = &geometry;
  this->Own.area = 0;
  this->Own.touchesBoundary = false;
  this->Own.isDrawn = isDrawn;
  this->Own.points.clear();
  for (Array<Index>& corners : this->Own.corners)
  {
    corners.clear();
  }
  this->Names.clear();
  this->Table.clear();
}

Index& OutlinePart::slotOf(const OutlinePoint::Name& name)
{
  const std::uint64_t mixed = name[0] * GoldenRatio + name[1];
  return probe(this->Table.data(), this->Table.size(), mixed ^ mixed >> 32, [&](Index number) {
    return number == None ||
      (this->Names[number][0] == name[0] && this->Names[number][1] == name[1]);
  });
}

void OutlinePart::growTable()
{
  this->Table.assign(std::max<std::size_t>(256, 4 * this->Table.size()), None);
  for (Index number = 0; number < countOf(this->Names); ++number)
  {
    if (this->Names[number][0] != None)
    {
      this->slotOf(this->Names[number]) = number;
    }
  }
}

Index OutlinePart::numberOf(const OutlinePoint& point)
{
  if (2 * this->Names.size() >= this->Table.size())
  {
    this->growTable();
  }
  Index unshared = None;
  Index& number = point.name[0] == None ? unshared : this->slotOf(point.name);
  if (number == None)
  {
    number = checkedIndex(this->Names.size(), "points in an outline");
    this->Names.push_back(point.name);
    this->Own.points.push_back(point.position);
  }
  return number;
}

/// A larger polygon than a quadrilateral may be far from flat, and is drawn as a fan about its
/// middle.
void OutlinePart::drawPolygon(Span<const OutlinePoint> corners, const Point& outward)
{
  const std::size_t count = corners.size();
  Point normal{};
  Point sum = corners[0].position + corners[1].position;
  for (std::size_t i = 2; i < count; ++i)
  {
    const Point& first = corners[0].position;
    normal = normal + cross(corners[i - 1].position - first, corners[i].position - first);
    sum = sum + corners[i].position;
  }
  const bool isReversed = dot(normal, outward) < 0;
  std::array<Index, MostPolygonCorners> places; // NOLINT: filled next.
  std::transform(corners.begin(), corners.end(), places.begin(),
    [this](const OutlinePoint& corner) { return this->numberOf(corner); });
  const auto addTriangle = [&](Index a, Index b, Index c) {
    append(this->Own.corners[2], std::array{ a, isReversed ? c : b, isReversed ? b : c });
  };
  if (count > 4)
  {
    const Index hub = this->numberOf({ { None, None }, 1.0 / static_cast<double>(count) * sum });
    for (std::size_t i = 0; i < count; ++i)
    {
      addTriangle(hub, places[i], places[(i + 1) % count]);
    }
    return;
  }
  // The diagonal does not depend on the corner with which a rank starts.
  const auto leastName = [&](int i) { return std::min(corners[i].name, corners[i + 2].name); };
  const std::size_t first = count == 4 && leastName(1) < leastName(0) ? 1 : 0;
  for (std::size_t i = first + 2; i < first + count; ++i)
  {
    addTriangle(places[first], places[i - 1], places[i % count]);
  }
}

void OutlinePart::addFacet(Span<const OutlinePoint> corners, const Point& outward)
{
  const Metric& metric = this->Space->metric();
  const std::size_t count = corners.size();
  std::array<Point, MostPolygonCorners> ways; // NOLINT: filled next.
  for (std::size_t i = 0; i < count; ++i)
  {
    ways[i] = metric.isGlobe() ? metric.way(corners[0].position, corners[i].position)
                               : corners[i].position - corners[0].position;
  }
  const double size = sizeOfFacet({ ways.data(), count });
  this->Own.area += std::isfinite(size) ? size : 0;
  if (this->Own.isDrawn && count > 2)
  {
    this->drawPolygon(corners, outward);
  }
  for (std::size_t i = 0; this->Own.isDrawn && count <= 2 && i < count; ++i)
  {
    this->Own.corners[count - 1].push_back(this->numberOf(corners[i]));
  }
}

void OutlinePart::addThinPart(const OutlinePoint& point)
{
  if (this->Own.isDrawn)
  {
    this->Own.corners[0].push_back(this->numberOf(point));
  }
}

Outline OutlinePart::outline(bool keepsNames) const
{
  Outline outline = this->Own;
  if (keepsNames)
  {
    outline.names = this->Names;
  }
  else
  {
    outline.normals = normalsOf(outline);
  }
  return outline;
}

void OutlinePart::add(const Outline& other)
{
  this->Own.area += other.area;
  this->Own.touchesBoundary |= other.touchesBoundary;
  Array<Index> places(other.points.size());
  for (std::size_t i = 0; i < places.size(); ++i)
  {
    places[i] = this->numberOf({ other.names[i], other.points[i] });
  }
  for (std::size_t kind = 0; kind < other.corners.size(); ++kind)
  {
    append(this->Own.corners[kind], pick(places, other.corners[kind]));
  }
}

void buildOutlines(const Lists<VertexId>& items, const std::vector<bool>& drawn,
  const Geometry& geometry, const std::function<ItemTracer()>& makeTracer, OutlineList& outlines,
  bool keepsNames)
{
  std::vector<TracedPart> parts = listParts(items, outlines);
  PerThread<OutlinePart> scratch;
  forEachChunk(countOf(parts), taskSizeFor(parts.size()), [&](std::int64_t i, std::int64_t last) {
    const ItemTracer trace = makeTracer();
    for (OutlinePart& own = scratch.local(); i < last; ++i)
    {
      TracedPart& part = parts[i];
      own.clear(drawn[part.row], geometry);
      trace(part.row, part.items, own);
      part.outline = own.outline(keepsNames || part.items.size() < items.sizeOf(part.row));
    }
  });

  std::vector<Span<TracedPart>> regions;
  for (std::size_t first = 0, last = 0; first < parts.size(); first = last)
  {
    while (last < parts.size() && parts[last].row == parts[first].row)
    {
      ++last;
    }
    regions.emplace_back(&parts[first], last - first);
  }
  forEachChunk(
    countOf(regions), taskSizeFor(regions.size()), [&](std::int64_t i, std::int64_t last) {
      for (; i < last; ++i)
      {
        outlines[regions[i][0].row] = std::make_shared<const Outline>(
          joinParts(regions[i], geometry, keepsNames, scratch.local()));
      }
    });
}

}
