#include "Features/StarTracer.h"

namespace isotopo
{

__attribute__((flatten)) bool isSurrounded(const Mesh& mesh, VertexId v)
{
  std::uint64_t unpaired = 0;
  bool areWhole = mesh.contains(v);
  mesh.forEachSimplex(v, [&](Span<const Index> corners) {
    std::uint64_t whole = 0;
    std::size_t equalPairs = 0;
    forEachCorner(corners, [&](Index w) {
      whole += hashOfCorner(w);
      forEachCorner(corners, [&](Index other) { equalPairs += other == w ? 1 : 0; });
    });
    areWhole &= equalPairs == corners.size();
    // The facet opposite `v` comes twice, and so cancels.
    unpaired ^= whole - hashOfCorner(static_cast<Index>(v));
    forEachCorner(corners, [&](Index w) { unpaired ^= whole - hashOfCorner(w); });
  });
  return areWhole && unpaired == 0;
}

void StarTracer::trace(const Star& star, bool mayBeOnBoundary)
{
  this->start(star.corners.data());
  if (star.simplices.empty() && mayBeOnBoundary)
  {
    this->Part.touchBoundary();
    this->Part.addThinPart(this->pointAt(0));
  }
  for (std::size_t s = 0; s < star.simplices.size() && this->Width <= 4; s += this->Width)
  {
    this->cutSimplex(&star.simplices[s]);
  }
  if (mayBeOnBoundary)
  {
    this->closeAtBoundary(star);
  }
}

inline OutlinePoint StarTracer::pointAt(Index in) const
{
  const Star::Corner& corner = this->Corners[in];
  return { { corner.isImage ? None : corner.id, None }, corner.position };
}

inline OutlinePoint StarTracer::crossing(Index in, Index out) const
{
  const Star::Corner& from = this->Corners[in];
  const Star::Corner& to = this->Corners[out];
  const double share = (this->Isovalue - from.value) / (to.value - from.value);
  const double weight = share > 0 && share <= 1 ? share : 0.5;
  return { { from.isImage ? None : from.id, to.id },
    from.position + weight * (to.position - from.position) };
}

/// Divides the corners but `apex`. False if the center is not the least in the region.
inline bool StarTracer::divide(const Index* simplex, const Index* apex, Division& corners) const
{
  auto& [in, out, inCount, outCount] = corners;
  bool isLeast = true;
  for (const Index* place = simplex; place != simplex + this->Width; ++place)
  {
    // On noisy data, a branch here would be mispredicted half of the time.
    const bool isIn = this->Corners[*place].label == this->Corners[0].label;
    const bool counts = place != apex;
    isLeast &= !(counts & isIn & (this->Corners[*place].id < this->Corners[0].id));
    in[inCount] = out[outCount] = *place;
    inCount += static_cast<std::size_t>(counts & isIn);
    outCount += static_cast<std::size_t>(counts & !isIn);
  }
  // A quadrilateral is then split alike, in whatever order a rank lists the corners.
  if (outCount == 2 && this->Corners[out[1]].id < this->Corners[out[0]].id)
  {
    std::swap(out[0], out[1]);
  }
  return isLeast;
}

void StarTracer::cutSimplex(const Index* simplex)
{
  Division corners{};
  if (!this->divide(simplex, nullptr, corners) || corners.outCount == 0)
  {
    return;
  }
  // The cut edges in cyclic order: with one corner inside, with two on each side, and with one
  // outside.
  using Edges = std::array<std::array<int, 4>, 3>;
  static constexpr Edges Inner = { { { 0, 0, 0 }, { 0, 0, 1, 1 }, { 0, 1, 2 } } };
  static constexpr Edges Outer = { { { 0, 1, 2 }, { 0, 1, 1, 0 }, { 0, 0, 0 } } };
  const auto& [in, out, inCount, outCount] = corners;
  const std::size_t shape = outCount == 1 ? 2 : inCount - 1;
  std::array<OutlinePoint, 4> polygon; // NOLINT: filled next.
  for (std::size_t i = 0; i < inCount * outCount; ++i)
  {
    polygon[i] = this->crossing(in[Inner[shape][i]], out[Outer[shape][i]]);
  }
  this->Part.addFacet({ polygon.data(), inCount * outCount },
    this->Corners[out[0]].position - this->Corners[0].position);
}

void StarTracer::closeFacet(const Index* simplex, const Index* apex)
{
  this->Part.touchBoundary();
  Division corners{};
  if (this->Width > 4 || !this->divide(simplex, apex, corners))
  {
    return;
  }
  std::array<OutlinePoint, 4> polygon{};
  std::size_t count = 0;
  for (; count < corners.inCount; ++count)
  {
    polygon[count] = this->pointAt(corners.in[count]);
  }
  for (std::size_t outer = 0; outer < corners.outCount; ++outer)
  {
    for (std::size_t inner = corners.inCount; inner-- > 0;)
    {
      polygon[count++] = this->crossing(corners.in[inner], corners.out[outer]);
    }
  }
  this->Part.addFacet(
    { polygon.data(), count }, this->Corners[0].position - this->Corners[*apex].position);
}

/// A facet is on the boundary if only one simplex has it.
void StarTracer::closeAtBoundary(const Star& star)
{
  const auto hashAt = [&](std::size_t i) { return hashOfCorner(star.simplices[i]); };
  this->Facets.clear();
  std::uint64_t unpaired = 0;
  for (std::size_t s = 0; s < star.simplices.size(); s += this->Width)
  {
    std::uint64_t whole = 0;
    for (std::size_t i = s; i < s + this->Width; ++i)
    {
      whole += hashAt(i);
    }
    for (std::size_t i = s + 1; i < s + this->Width; ++i)
    {
      unpaired ^= this->Facets.emplace_back(Facet{ whole - hashAt(i), i }).hash;
    }
  }
  if (unpaired == 0)
  {
    return;
  }
  auto& facets = this->Facets;
  std::sort(
    facets.begin(), facets.end(), [](const Facet& a, const Facet& b) { return a.hash < b.hash; });
  for (std::size_t i = 0; i < facets.size(); ++i)
  {
    if ((i == 0 || facets[i - 1].hash != facets[i].hash) &&
      (i + 1 == facets.size() || facets[i + 1].hash != facets[i].hash))
    {
      const Index* apex = &star.simplices[facets[i].apex];
      this->closeFacet(apex - facets[i].apex % this->Width, apex);
    }
  }
}

}
