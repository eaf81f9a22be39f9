#include "Features/StarTracer.h"

namespace isotopo
{

void StarTracer::trace(const Star& star, bool mayBeOnBoundary)
{
  this->start(star.corners.data());
  if (star.cells.empty() && mayBeOnBoundary)
  {
    this->Part.touchBoundary();
    this->Part.addThinPart(this->pointAt({ 0, 0 }));
  }
  for (std::size_t c = 0; c < star.cells.size() && !this->Shape.polygons.empty();
       c += this->Shape.width)
  {
    this->cutIfOwn(&star.cells[c]);
  }
  if (mayBeOnBoundary)
  {
    this->closeAtBoundary(star);
  }
}

inline OutlinePoint StarTracer::pointAt(CellCuts::Crossing crossing) const
{
  const Star::Corner& from = this->Corners[crossing.in];
  const Star::Corner& to = this->Corners[crossing.out];
  const double share = (this->Isovalue - from.value) / (to.value - from.value);
  const double weight = share > 0 && share <= 1 ? share : 0.5;
  return { { from.isImage ? None : from.id, crossing.in == crossing.out ? None : to.id },
    from.position + weight * (to.position - from.position) };
}

/// A cell that repeats corners has some crossings twice.
void StarTracer::addPolygon(Crossings& crossings, const Point& outward)
{
  crossings.erase(std::unique(crossings.begin(), crossings.end()), crossings.end());
  const std::size_t count =
    crossings.size() - (crossings.size() > 1 && crossings.front() == crossings.back() ? 1 : 0);
  if (static_cast<int>(count) >= this->Shape.dimension)
  {
    std::array<OutlinePoint, MostPolygonCorners> polygon; // NOLINT: filled next.
    std::transform(crossings.data(), crossings.data() + count, polygon.begin(),
      [this](CellCuts::Crossing crossing) { return this->pointAt(crossing); });
    this->Part.addFacet({ polygon.data(), count }, outward);
  }
}

void StarTracer::cutIfOwn(const Index* cell)
{
  unsigned inside = 0;
  bool isOthers = false;
  for (std::size_t corner = 0; corner < this->Shape.width; ++corner)
  {
    inside |= static_cast<unsigned>(this->isIn(cell[corner])) << corner;
    isOthers |= this->precedesCenter(cell[corner]);
  }
  if (!isOthers)
  {
    this->cut(cell, inside);
  }
}

void StarTracer::cut(const Index* cell, unsigned inside)
{
  for (const CellCuts::Polygon& polygon : this->Shape.polygons[inside])
  {
    Crossings crossings;
    Point outward{};
    for (const auto& [in, out] : polygon)
    {
      crossings.push_back({ cell[in], cell[out] });
      outward = outward + (this->Corners[cell[out]].position - this->Corners[cell[in]].position);
    }
    this->addPolygon(crossings, outward);
  }
}

void StarTracer::close(const Index* cell, const CellCuts::Ring& facet)
{
  if (std::all_of(facet.begin(), facet.end(), [&](int corner) {
        return this->Part.geometry().isAtPole(this->Corners[cell[corner]].position);
      }))
  {
    return;
  }
  this->Part.touchBoundary();
  if (this->Shape.polygons.empty() || std::any_of(facet.begin(), facet.end(), [&](int corner) {
        return this->precedesCenter(cell[corner]);
      }))
  {
    return;
  }
  Crossings crossings;
  Point outward{};
  for (std::size_t i = 0; i < facet.size(); ++i)
  {
    const Index here = cell[facet[i]];
    const Index next = cell[facet[(i + 1) % facet.size()]];
    crossings.insert(crossings.end(), this->isIn(here) ? 1 : 0, { here, here });
    // A segment is no ring.
    if (this->isIn(here) != this->isIn(next) && (facet.size() > 2 || i == 0))
    {
      crossings.push_back(
        this->isIn(here) ? CellCuts::Crossing{ here, next } : CellCuts::Crossing{ next, here });
    }
    for (std::size_t corner = 0; corner < this->Shape.width; ++corner)
    {
      outward = outward + (this->Corners[here].position - this->Corners[cell[corner]].position);
    }
  }
  this->addPolygon(crossings, outward);
}

std::set<Index> StarTracer::Facet::corners() const
{
  std::set<Index> places;
  for (const int corner : *this->ring)
  {
    places.insert(this->cell[corner]);
  }
  return places;
}

/// Those that have the center, and have not collapsed to fewer dimensions.
void StarTracer::listFacets(const Star& star)
{
  this->Facets.clear();
  for (std::size_t c = 0; c < star.cells.size(); c += this->Shape.width)
  {
    for (const CellCuts::Ring& ring : this->Shape.facets)
    {
      Facet facet{ 0, &star.cells[c], &ring };
      bool hasCenter = false;
      int count = 0;
      for (const int corner : ring)
      {
        const std::uint64_t bit = std::uint64_t{ 1 } << facet.cell[corner] % 64;
        hasCenter |= facet.cell[corner] == 0;
        count += static_cast<int>((facet.bits & bit) == 0);
        facet.bits |= bit;
      }
      if (hasCenter &&
        (count >= this->Shape.dimension || countOf(facet.corners()) >= this->Shape.dimension))
      {
        this->Facets.push_back(facet);
      }
    }
  }
}

/// A facet is on the boundary if only one cell has it.
void StarTracer::closeAtBoundary(const Star& star)
{
  this->listFacets(star);
  std::vector<Facet>& facets = this->Facets;
  const auto isBefore = [bitsTell = star.corners.size() <= 64](const Facet& a, const Facet& b) {
    return bitsTell || a.bits != b.bits ? a.bits < b.bits : a.corners() < b.corners();
  };
  std::sort(facets.begin(), facets.end(), isBefore);
  for (std::size_t i = 0; i < facets.size(); ++i)
  {
    if ((i == 0 || isBefore(facets[i - 1], facets[i])) &&
      (i + 1 == facets.size() || isBefore(facets[i], facets[i + 1])))
    {
      this->close(facets[i].cell, *facets[i].ring);
    }
  }
}

}
