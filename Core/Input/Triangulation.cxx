#include "Input/Cells.h"

#include <numeric>

namespace isotopo
{
namespace
{

/// Collects simplices of one to three dimensions.
class Simplices final : public CellParts
{
public:
  Simplices(const Flags& gaps, VertexId vertexCount, const SplitRules& rules)
    : Gaps(gaps)
    , Rules(rules)
    , BesideGaps(vertexCount)
  {
  }

  void begin(VertexId cell) override { this->Cell = cell; }

  void addSimplex(Span<const Index> corners) override
  {
    this->SawAny = true;
    const auto isGap = [this](Index v) { return this->Gaps[v]; };
    if (std::none_of(corners.begin(), corners.end(), isGap))
    {
      this->keep(corners);
      return;
    }
    std::array<Index, 4> rest{};
    const Span<const Index> face(rest.data(),
      std::remove_copy_if(corners.begin(), corners.end(), rest.begin(), isGap) - rest.begin());
    std::for_each(face.begin(), face.end(), [this](Index v) { this->BesideGaps.set(v); });
    if (this->Rules.keepsThinParts && face.size() > 1)
    {
      // Repeated corners keep the width, so that a thin part gets no volume of a lower dimension.
      std::fill(rest.begin() + face.size(), rest.end(), rest[0]);
      this->keep({ rest.data(), corners.size() });
    }
  }

  void addPolygon(const Ring& ring) override { this->addFan(ring, None); }

  /// A fan of triangles, or with an apex the tetrahedra over it.
  void addFan(const Ring& ring, Index apex)
  {
    const std::size_t count = ring.size();
    const std::size_t least = std::min_element(ring.begin(), ring.end()) - ring.begin();
    for (std::size_t i = 1; i + 1 < count; ++i)
    {
      const std::array<Index, 4> corners = { ring[least], ring[(least + i) % count],
        ring[(least + i + 1) % count], apex };
      this->addSimplex(Span<const Index>(corners.data(), apex == None ? 3 : 4));
    }
  }

  void addPolyhedron(Span<const Ring> faces) override
  {
    Index apex = MaximumIndex;
    for (const Ring& face : faces)
    {
      apex = std::accumulate(
        face.begin(), face.end(), apex, [](Index a, Index b) { return std::min(a, b); });
    }
    for (const Ring& face : faces)
    {
      if (std::find(face.begin(), face.end(), apex) == face.end())
      {
        this->addFan(face, apex);
      }
    }
  }

  /// Each simplex walks along the axes in some order, from the corner at the first axis's high end.
  void addGridCell(const Ring& corners) override
  {
    const auto dimension = static_cast<std::size_t>(lowestBit(corners.size()));
    std::array<int, 3> axes = { 1, 2, 4 };
    do
    {
      std::array<Index, 4> simplex = { corners[1] };
      for (std::size_t i = 0, at = 1; i < dimension; ++i)
      {
        simplex[i + 1] = corners[at ^= axes[i]];
      }
      if (dimension == 2 && axes[0] == 1) // Both triangles of a pixel face the same way.
      {
        std::swap(simplex[0], simplex[1]);
      }
      this->addSimplex(Span<const Index>(simplex.data(), dimension + 1));
    } while (std::next_permutation(axes.begin(), axes.begin() + dimension));
  }

  Mesh finish(VertexId vertexCount)
  {
    const SplitRules& rules = this->Rules;
    std::size_t width = 4;
    while (width > 1 && this->ByWidth[width].empty())
    {
      --width;
    }
    width = rules.largest(static_cast<int>(width));
    if (width == 1 && rules.largest(this->SawAny ? 1 : 0) == 0)
    {
      throw Error("The input has no cells that join its points, or only hidden ones. For a point "
                  "cloud, apply Delaunay 3D or Point Volume Interpolator first.");
    }
    width = std::max<std::size_t>(width, 2);
    Array<Index> corners = std::move(this->ByWidth[width]);
    for (std::size_t smaller = 2; smaller < width; ++smaller)
    {
      for (std::size_t i = 0; i < this->ByWidth[smaller].size() / smaller * width; ++i)
      {
        corners.push_back(
          this->ByWidth[smaller][i / width * smaller + std::min(i % width, smaller - 1)]);
      }
    }
    Array<VertexId> cells = std::move(this->CellsByWidth[width]);
    std::for_each(&this->CellsByWidth[2], &this->CellsByWidth[width],
      [&](const auto& more) { append(cells, more); });
    Mesh mesh =
      meshOf(vertexCount, static_cast<int>(width) - 1, std::move(corners), std::move(cells), rules);
    for (VertexId v = 0; v < vertexCount && rules.loneVertices && this->BesideGaps.any(); ++v)
    {
      if (this->BesideGaps[v] && !mesh.contains(v))
      {
        rules.loneVertices->push_back(v);
      }
    }
    return mesh;
  }

private:
  void keep(Span<const Index> corners)
  {
    append(this->ByWidth[corners.size()], corners);
    if (this->Rules.cellOfSimplex)
    {
      this->CellsByWidth[corners.size()].push_back(this->Cell);
    }
  }

  const Flags& Gaps;
  const SplitRules& Rules;
  Flags BesideGaps;
  std::array<Array<Index>, 5> ByWidth;

  std::array<Array<VertexId>, 5> CellsByWidth;
  VertexId Cell = None;
  bool SawAny = false;
};

}

Mesh meshOf(VertexId vertexCount, int dimension, Array<Index> corners, Array<VertexId> cells,
  const SplitRules& rules)
{
  const int width = dimension + 1;
  if (rules.cellOfSimplex)
  {
    *rules.cellOfSimplex = cells.empty()
      ? tabulate<VertexId>(corners.size() / width, [](std::size_t s) { return s; })
      : std::move(cells);
  }
  VisitOrder order = VisitOrder::suitedTo(corners, width, rules.places);
  order.arrange(corners, width, rules.cellOfSimplex);
  return { vertexCount, dimension, std::move(corners), std::move(order), rules.cellOfSimplex };
}

Mesh triangulate(const KeptCells& kept, const SplitRules& rules, Monitor& monitor)
{
  Simplices simplices(kept.vertexGaps, kept.cells.pointCount(), rules);
  kept.cells.split(kept.cellGaps, kept.vertexOfPoint, rules, simplices, monitor);
  return simplices.finish(kept.cells.pointCount());
}

Mesh meshAroundGaps(
  VertexId vertexCount, int width, Array<Index> corners, const Flags& gaps, const SplitRules& rules)
{
  Array<VertexId> besideGaps;
  auto end = gaps.any() ? corners.begin() : corners.end();
  for (auto simplex = end; simplex != corners.end(); simplex += width)
  {
    const auto rest = std::remove_if(simplex, simplex + width, [&](Index v) { return gaps[v]; });
    const bool isWhole = rest == simplex + width;
    besideGaps.insert(besideGaps.end(), simplex, isWhole ? simplex : rest);
    if (isWhole || (rules.keepsThinParts && rest != simplex))
    {
      std::fill(rest, simplex + width, *simplex);
      end = end == simplex ? end + width : std::copy_n(simplex, width, end);
    }
  }
  corners.erase(end, corners.end());
  Mesh mesh = meshOf(vertexCount, width - 1, std::move(corners), {}, rules);
  sortUnique(besideGaps);
  std::copy_if(besideGaps.begin(), besideGaps.end(), std::back_inserter(*rules.loneVertices),
    [&](VertexId v) { return !mesh.contains(v); });
  return mesh;
}

}
