// The outlines of regions as cells, and how the parts that threads find are put together.
#pragma once

#include "Features/FeatureField.h"

#include <memory>

namespace isotopo
{

struct Outlines
{
  /// A triangle, or a line or a point that ends in None. Triangles face outward.
  struct Cell
  {
    std::array<Index, 3> points;
    Index row;
  };

  /// Of each region's whole outline. In 2D it is a length, and in 1D a number of ends.
  Array<double> areas;
  Array<std::uint8_t> touchesBoundary;

  /// This rank's part of the outlines that are drawn.
  Array<Point> points;
  Array<Cell> cells;
};

/// A point of an outline. Points of the same name are one, unless the name starts with None.
struct OutlinePoint
{
  std::array<VertexId, 2> name;
  Point position;
};

/// What one task finds.
class OutlinePart
{
public:
  explicit OutlinePart(const std::vector<bool>& drawn);
  ~OutlinePart();

  /// Adds a point, a line, or a convex polygon whose outside is toward `outward`.
  void addFacet(Index row, Span<const OutlinePoint> corners, const Point& outward);

  /// Draws a vertex that has no whole simplex, which adds no area.
  void addThinPart(Index row, const OutlinePoint& point);

  void touchBoundary(Index row);

private:
  friend class OutlineBuilder;
  struct Contents;
  const std::vector<bool>& Drawn;
  std::unique_ptr<Contents> Own;
};

class OutlineBuilder
{
public:
  /// Takes a flag for each region.
  explicit OutlineBuilder(const std::vector<bool>& drawn);
  ~OutlineBuilder();

  /// Calls `find` in parallel on each chunk of [0, count), and adds the parts in their order.
  void addChunks(std::int64_t count, std::int64_t chunkSize,
    const std::function<void(std::int64_t, std::int64_t, OutlinePart&)>& find);

  Outlines take();

private:
  struct Finished;
  const std::vector<bool>& Drawn;
  std::vector<std::unique_ptr<Finished>> Parts;
};

}
