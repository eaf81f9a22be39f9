#include "Features/CellCuts.h"

#include <algorithm>
#include <numeric>

namespace isotopo
{
namespace
{

/// Each stretch of a face's corners outside the region is cut off by one segment. So corners of the
/// region that face each other across a diagonal stay joined.
void addSegments(
  const CellCuts::Ring& face, unsigned inside, std::vector<CellCuts::Polygon>& segments)
{
  const auto corner = [&](std::size_t i) { return face[i % face.size()]; };
  const auto isIn = [&](std::size_t i) { return (inside >> corner(i) & 1) != 0; };
  for (std::size_t first = 0; first < face.size(); ++first)
  {
    if (isIn(first) && !isIn(first + 1))
    {
      std::size_t last = first + 1;
      while (!isIn(last + 1))
      {
        ++last;
      }
      segments.push_back(
        { { corner(first), corner(first + 1) }, { corner(last + 1), corner(last) } });
    }
  }
}

/// The faces all turn the same way, so each segment starts where another ends.
std::vector<CellCuts::Polygon> joinIntoLoops(std::vector<CellCuts::Polygon> segments)
{
  std::vector<CellCuts::Polygon> loops;
  while (!segments.empty())
  {
    CellCuts::Polygon& loop = loops.emplace_back();
    for (auto segment = segments.begin(); segment != segments.end();)
    {
      loop.push_back(segment->front());
      const CellCuts::Crossing end = segment->back();
      segments.erase(segment);
      segment = std::find_if(segments.begin(), segments.end(),
        [end](const CellCuts::Polygon& next) { return next.front() == end; });
    }
  }
  return loops;
}

/// `faces` are the cell's polygons: itself in two dimensions, and its facets in three.
CellCuts withCuts(CellCuts shape, const std::vector<CellCuts::Ring>& faces)
{
  for (unsigned inside = 0; inside < 1U << shape.width; ++inside)
  {
    std::vector<CellCuts::Polygon> segments;
    for (const CellCuts::Ring& face : faces)
    {
      addSegments(face, inside, segments);
    }
    shape.polygons.push_back(shape.dimension == 2 ? segments : joinIntoLoops(segments));
  }
  return shape;
}

}

CellCuts CellCuts::simplex(int dimension)
{
  if (dimension == 3)
  {
    const std::vector<Ring> faces = { { 0, 1, 2 }, { 0, 3, 1 }, { 1, 3, 2 }, { 2, 3, 0 } };
    return withCuts({ 3, 4, faces }, faces);
  }
  CellCuts shape{ dimension, dimension + 1U, {} };
  Ring corners(shape.width);
  std::iota(corners.begin(), corners.end(), 0);
  for (const int apex : corners)
  {
    Ring& facet = shape.facets.emplace_back(corners);
    facet.erase(facet.begin() + apex);
  }
  if (dimension == 1)
  {
    shape.polygons = { {}, { { { 0, 1 } } }, { { { 1, 0 } } }, {} };
  }
  return dimension == 2 ? withCuts(shape, { corners }) : shape;
}

CellCuts CellCuts::cube(int dimension)
{
  if (dimension == 2)
  {
    return withCuts({ 2, 4, { { 0, 2 }, { 1, 3 }, { 0, 1 }, { 2, 3 } } }, { { 0, 1, 3, 2 } });
  }
  const std::vector<Ring> faces = { { 0, 4, 6, 2 }, { 1, 3, 7, 5 }, { 0, 1, 5, 4 }, { 2, 6, 7, 3 },
    { 0, 2, 3, 1 }, { 4, 5, 7, 6 } };
  return withCuts({ 3, 8, faces }, faces);
}

}
