// The outlines of regions as cells, and how the parts that threads find are put together.
#pragma once

#include "Features/FeatureField.h"

#include <memory>

namespace isotopo
{

/// A point of an outline. Points of the same name are one, unless the name starts with None.
struct OutlinePoint
{
  using Name = std::array<VertexId, 2>;

  Name name;
  Point position;
};

/// This rank's share of one region's outline.
struct Outline
{
  using Normal = std::array<float, 3>;

  double area = 0;
  bool touchesBoundary = false;
  /// Otherwise it has no points or cells.
  bool isDrawn = false;
  Array<Point> points;
  Array<Normal> normals;
  /// The corners of its single points, of its lines and of its triangles, which face outward.
  std::array<Array<Index>, 3> corners;
  /// Of its points. They are kept only while it is to be joined to others.
  Array<OutlinePoint::Name> names;
};

/// One for each region. Catalogs share those of the regions that they have in common.
using OutlineList = std::vector<std::shared_ptr<const Outline>>;

/// No more edges of a cube can be cut.
constexpr std::size_t MostPolygonCorners = 12;

/// Collects some of an outline, and makes the points of the same name one.
class OutlinePart
{
public:
  /// Starts again, in the same memory.
  void clear(bool isDrawn, const Geometry& geometry);

  const Geometry& geometry() const { return *this->Space; }

  /// Adds a point, a line, or a polygon whose outside is toward `outward`.
  void addFacet(Span<const OutlinePoint> corners, const Point& outward);

  /// Draws a vertex that has no whole cell, which adds no area.
  void addThinPart(const OutlinePoint& point);

  /// Adds another part, which has its names.
  void add(const Outline& other);

  void touchBoundary() { this->Own.touchesBoundary = true; }

  /// Either with its names, to be added to another, or complete, with its normals.
  Outline outline(bool keepsNames) const;

private:
  void drawPolygon(Span<const OutlinePoint> corners, const Point& outward);
  Index numberOf(const OutlinePoint& point);
  Index& slotOf(const OutlinePoint::Name& name);
  void growTable();

  Outline Own;
  const Geometry* Space = nullptr;
  Array<OutlinePoint::Name> Names;
  /// A hash table of the points' numbers. It leaves out the names, so that it fits in the cache.
  Array<Index> Table;
};

/// Traces some items of the region in a row.
using ItemTracer = std::function<void(Index row, Span<const VertexId> items, OutlinePart&)>;

/// Makes each outline that is null from its region's items, in parallel. Each task gets a tracer of
/// its own.
void buildOutlines(const Lists<VertexId>& items, const std::vector<bool>& drawn,
  const Geometry& geometry, const std::function<ItemTracer()>& makeTracer, OutlineList& outlines,
  bool keepsNames = false);

}
