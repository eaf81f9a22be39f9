#pragma once

#include "Features/OutlineBuilder.h"
#include "Features/Star.h"

#include <boost/container/static_vector.hpp>

#include <set>

namespace isotopo
{

/// Traces the part of a region's outline that belongs to one vertex, the center. Each cell and each
/// facet of the boundary belongs to its least corner in the region. An outline follows labels, and
/// not one level, so it cannot be traced as a contour is.
class StarTracer
{
public:
  StarTracer(double isovalue, const CellCuts& shape, OutlinePart& part)
    : Isovalue(isovalue)
    , Shape(shape)
    , Part(part)
  {
  }

  void trace(const Star& star, bool mayBeOnBoundary);

  /// These serve a caller that knows which cells are cut, and which facets are on the boundary. A
  /// cell is the places of its corners, and `inside` has a bit for each that is in the region.
  void start(const Star::Corner* corners) { this->Corners = corners; }
  void cut(const Index* cell, unsigned inside);
  void close(const Index* cell, const CellCuts::Ring& facet);

private:
  /// By places. A corner in the region itself is a crossing that has no length.
  using Crossings = boost::container::static_vector<CellCuts::Crossing, MostPolygonCorners>;

  struct Facet
  {
    /// A bit for the place of each corner, modulo 64.
    std::uint64_t bits;
    const Index* cell;
    const CellCuts::Ring* ring;

    std::set<Index> corners() const;
  };

  bool isIn(Index place) const { return this->Corners[place].label == this->Corners[0].label; }
  bool precedesCenter(Index place) const
  {
    return this->isIn(place) & (this->Corners[place].id < this->Corners[0].id);
  }

  OutlinePoint pointAt(CellCuts::Crossing crossing) const;
  void addPolygon(Crossings& crossings, const Point& outward);
  void cutIfOwn(const Index* cell);
  void listFacets(const Star& star);
  void closeAtBoundary(const Star& star);

  double Isovalue;
  const CellCuts& Shape;
  OutlinePart& Part;
  const Star::Corner* Corners = nullptr;
  std::vector<Facet> Facets;
};

}
