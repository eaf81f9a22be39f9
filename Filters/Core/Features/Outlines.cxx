// Each simplex and each facet of the boundary is traced from its least corner in the region.
#include "Features/Outlines.h"

#include "Features/NeighborRuns.h"
#include "Features/Star.h"

#include <boost/container/static_vector.hpp>

namespace isotopo
{
namespace
{

using CornerPlaces = boost::container::static_vector<Index, 4>;
using Polygon = boost::container::static_vector<OutlinePoint, 4>;

/// The part of a region's outline that belongs to one vertex.
class StarTracer
{
public:
  StarTracer(const Array<Peak>& peaks, const Array<double>& isovalues, int width, OutlinePart& part)
    : Peaks(peaks)
    , Isovalues(isovalues)
    , Width(width)
    , Part(part)
  {
  }

  void trace(const Star& star, bool mayBeOnBoundary)
  {
    this->Corners = star.corners.data();
    this->Row = rowOf(this->Peaks, star.corners[0].label);
    if (star.simplices.empty() && mayBeOnBoundary)
    {
      this->Part.touchBoundary(this->Row);
      this->Part.addThinPart(this->Row, this->pointAt(0));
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

private:
  /// A facet at the center, as the place in the star's simplices of the corner opposite it.
  struct Facet
  {
    std::uint64_t hash;
    std::size_t apex;
  };

  OutlinePoint pointAt(Index in) const
  {
    const Star::Corner& corner = this->Corners[in];
    return { { corner.isImage ? None : corner.id, None }, corner.position };
  }

  OutlinePoint crossing(Index in, Index out) const
  {
    const Star::Corner& from = this->Corners[in];
    const Star::Corner& to = this->Corners[out];
    const double share = (this->Isovalues[this->Row] - from.value) / (to.value - from.value);
    const double weight = to.label == None && share > 0 && share <= 1 ? share : 0.5;
    return { { from.isImage ? None : from.id, to.id },
      from.position + weight * (to.position - from.position) };
  }

  /// Sorts the corners but `apex` into two lists by id. False if the center is not the first in.
  bool divide(const Index* simplex, const Index* apex, CornerPlaces& in, CornerPlaces& out) const
  {
    for (const Index* place = simplex; place != simplex + this->Width; ++place)
    {
      const bool isIn = this->Corners[*place].label == this->Corners[0].label;
      if (place != apex)
      {
        if (isIn && this->Corners[*place].id < this->Corners[0].id)
        {
          return false;
        }
        (isIn ? in : out).push_back(*place);
      }
    }
    // A quadrilateral is then split alike, in whatever order a rank lists the corners.
    if (out.size() == 2 && this->Corners[out[1]].id < this->Corners[out[0]].id)
    {
      std::swap(out[0], out[1]);
    }
    return true;
  }

  void add(const Polygon& polygon, Index from, Index toward)
  {
    this->Part.addFacet(this->Row, { polygon.data(), polygon.size() },
      this->Corners[toward].position - this->Corners[from].position);
  }

  void cutSimplex(const Index* simplex)
  {
    CornerPlaces in;
    CornerPlaces out;
    if (!this->divide(simplex, nullptr, in, out) || out.empty())
    {
      return;
    }
    Polygon polygon;
    for (const Index inner : in)
    {
      std::for_each(out.begin(), out.end(),
        [&](Index outer) { polygon.push_back(this->crossing(inner, outer)); });
      std::reverse(out.begin(), out.end());
    }
    this->add(polygon, 0, out[0]);
  }

  void clipFacet(const Index* simplex, const Index* apex)
  {
    CornerPlaces in;
    CornerPlaces out;
    if (!this->divide(simplex, apex, in, out))
    {
      return;
    }
    Polygon polygon;
    std::for_each(in.begin(), in.end(), [&](Index i) { polygon.push_back(this->pointAt(i)); });
    for (const Index outer : out)
    {
      std::for_each(in.rbegin(), in.rend(),
        [&](Index inner) { polygon.push_back(this->crossing(inner, outer)); });
    }
    this->add(polygon, *apex, 0);
  }

  /// A facet is on the boundary if only one simplex has it. Facets are told apart by a sum of
  /// 64-bit hashes of their corners' places.
  void closeAtBoundary(const Star& star)
  {
    const auto hashAt = [&](std::size_t i) {
      const std::uint64_t mixed = (star.simplices[i] + 1) * GoldenRatio;
      return (mixed ^ mixed >> 29) * (mixed ^ mixed >> 32);
    };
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
        this->Part.touchBoundary(this->Row);
        if (const Index* apex = &star.simplices[facets[i].apex]; this->Width <= 4)
        {
          this->clipFacet(apex - facets[i].apex % this->Width, apex);
        }
      }
    }
  }

  const Array<Peak>& Peaks;
  const Array<double>& Isovalues;
  std::size_t Width;
  OutlinePart& Part;
  const Star::Corner* Corners = nullptr;
  Index Row = None;
  std::vector<Facet> Facets;
};

/// For each vertex of a run, whether a neighbour has another label.
void markBorders(const Index* labels, VertexId first, VertexId count, Span<VertexId> neighbors,
  Array<Index>& differs)
{
  differs.assign(count, 0);
  for (const VertexId w : neighbors)
  {
    for (VertexId i = 0; i < count; ++i)
    {
      differs[i] |= labels[first + i] ^ labels[w + i];
    }
  }
}

void addOtherRanks(Team& team, Outlines& outlines)
{
  outlines.areas = sumOverRanks(team, outlines.areas);
  const Array<double> touches = sumOverRanks(
    team, Array<double>(outlines.touchesBoundary.begin(), outlines.touchesBoundary.end()));
  std::transform(touches.begin(), touches.end(), outlines.touchesBoundary.begin(),
    [](double count) { return count > 0; });
}

/// The other simplex that has all corners of `s` but `apex`; one of the same label if there is one.
Index simplexAcross(const CellSimplices& cells, Span<const Index> labels, Index s, int apex)
{
  const Span<const Index> corners = cells.mesh.simplex(s);
  Index found = None;
  for (const Index other : cells.mesh.star(corners[apex == 0 ? 1 : 0]))
  {
    const Span<const Index> others = cells.mesh.simplex(other);
    const auto isShared = [&](const Index& w) {
      return &w == &corners[apex] || std::find(others.begin(), others.end(), w) != others.end();
    };
    if (other != s && std::all_of(corners.begin(), corners.end(), isShared) &&
      (found == None || labels[cells.cellOfSimplex[other]] == labels[cells.cellOfSimplex[s]]))
    {
      found = other;
    }
  }
  return found;
}

void traceFacesOf(
  const CellSimplices& cells, Span<const Index> labels, Index s, Index row, OutlinePart& part)
{
  const Span<const Index> corners = cells.mesh.simplex(s);
  for (int apex = 0; apex < countOf(corners); ++apex)
  {
    const Index other = simplexAcross(cells, labels, s, apex);
    if (other == None)
    {
      part.touchBoundary(row);
    }
    else if (labels[cells.cellOfSimplex[other]] == labels[cells.cellOfSimplex[s]])
    {
      continue;
    }
    Polygon polygon;
    for (const Index& v : corners)
    {
      if (&v != &corners[apex])
      {
        polygon.push_back({ { v, row }, cells.geometry.position(v) });
      }
    }
    part.addFacet(row, { polygon.data(), polygon.size() },
      polygon[0].position - cells.geometry.position(corners[apex]));
  }
}

}

Outlines traceOutlines(const FeatureField& input, const Array<Peak>& peaks,
  const Labeling& labeling, const Array<double>& isovalues, const std::vector<bool>& drawn,
  Monitor& monitor)
{
  const int width = dimension(input.domain) + 1;
  const Span<const Index> labels = labeling.ids;
  const Array<VertexId> seams = input.seamVertices();
  const NeighborRuns runs(input.domain, &labeling.runs);
  OutlineBuilder builder(drawn);
  const auto traceRuns = [&](VertexId firstPart, VertexId lastPart, OutlinePart& part) {
    StarTracer tracer(peaks, isovalues, width, part);
    StarReader reader(input, labels);
    Array<Index> differs;
    runs.forEachRun(firstPart, lastPart, [&](VertexId first, VertexId count, Span<VertexId> to) {
      monitor.pollAt(first << 10);
      markBorders(labels.data(), first, count, to, differs);

      // All vertices of a run have links of the same shape.
      const bool mayBeOnBoundary =
        std::visit([&](const auto& model) { return model.mayBeOnBoundary(first); }, input.domain);
      for (VertexId v = first; v < first + count; ++v)
      {
        if (labels[v] != None && (mayBeOnBoundary || (differs[v - first] != 0 && width <= 4)) &&
          !std::binary_search(seams.begin(), seams.end(), v))
        {
          tracer.trace(reader.read(v, mayBeOnBoundary), mayBeOnBoundary);
        }
      }
    });
  };
  builder.addChunks(runs.partCount(), runs.partsInChunk(), traceRuns);

  std::vector<Star> stars = collectSeamStars(input, labels, width);
  StarReader reader(input, labels);
  for (const VertexId v : input.loneVertices)
  {
    stars.insert(stars.end(), labels[v] == None ? 0 : 1, reader.read(v));
  }
  builder.addChunks(countOf(stars), 4096, [&](VertexId first, VertexId last, OutlinePart& part) {
    StarTracer tracer(peaks, isovalues, width, part);
    std::for_each(stars.begin() + first, stars.begin() + last,
      [&](const Star& star) { tracer.trace(star, true); });
  });

  Outlines outlines = builder.take();
  if (input.partition)
  {
    addOtherRanks(input.partition->team(), outlines);
  }
  std::fill_n(outlines.areas.begin(), width > 4 ? peaks.size() : 0, NAN);
  return outlines;
}

Outlines traceCellFaces(const CellSimplices& cells, const Array<Peak>& peaks,
  const Labeling& labeling, const std::vector<bool>& drawn, Monitor& monitor)
{
  OutlineBuilder builder(drawn);
  builder.addChunks(
    cells.mesh.simplexCount(), 8192, [&](std::int64_t first, std::int64_t last, OutlinePart& part) {
      monitor.poll();
      for (auto s = static_cast<Index>(first); s < last; ++s)
      {
        const Span<const Index> corners = cells.mesh.simplex(s);
        const bool isWhole = std::all_of(corners.begin(), corners.end(),
          [&](const Index& v) { return std::find(corners.begin(), &v, v) == &v; });
        if (const Index id = labeling.ids[cells.cellOfSimplex[s]]; id != None && isWhole)
        {
          traceFacesOf(cells, labeling.ids, s, rowOf(peaks, id), part);
        }
      }
    });
  return builder.take();
}

}
