#pragma once

#include "Features/OutlineBuilder.h"
#include "Features/Star.h"

namespace isotopo
{

/// Facets are told apart by the sums of these over their corners.
inline std::uint64_t hashOfCorner(Index corner)
{
  const std::uint64_t mixed = (corner + 1) * GoldenRatio;
  return (mixed ^ mixed >> 29) * (mixed ^ mixed >> 32);
}

/// Whether the facets at a vertex each have two whole simplices, or another even number.
bool isSurrounded(const Mesh& mesh, VertexId v);

/// Traces the part of a region's outline that belongs to one vertex, the center. Each simplex and
/// each facet of the boundary belongs to its least corner in the region.
class StarTracer
{
public:
  /// `width` is the number of a simplex's corners.
  StarTracer(double isovalue, int width, OutlinePart& part)
    : Isovalue(isovalue)
    , Width(width)
    , Part(part)
  {
  }

  void trace(const Star& star, bool mayBeOnBoundary);

  /// These serve a caller that knows which simplices are cut, and which facets are on the boundary.
  /// A simplex is the places of its corners, and a facet is a simplex without its `apex`.
  void start(const Star::Corner* corners) { this->Corners = corners; }
  void cutSimplex(const Index* simplex);
  void closeFacet(const Index* simplex, const Index* apex);

private:
  /// A facet at the center, as the place in the star's simplices of the corner opposite it.
  struct Facet
  {
    std::uint64_t hash;
    std::size_t apex;
  };

  /// The places of some corners in the region, and of those outside it.
  struct Division
  {
    std::array<Index, 4> in, out;
    std::size_t inCount, outCount;
  };

  OutlinePoint pointAt(Index in) const;
  OutlinePoint crossing(Index in, Index out) const;
  bool divide(const Index* simplex, const Index* apex, Division& corners) const;
  void closeAtBoundary(const Star& star);

  double Isovalue;
  std::size_t Width;
  OutlinePart& Part;
  const Star::Corner* Corners = nullptr;
  std::vector<Facet> Facets;
};

}
