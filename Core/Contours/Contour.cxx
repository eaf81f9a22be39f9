#include "Contours/Contour.h"
#include "Contours/CrossingMap.h"
#include "Contours/CubeTracer.h"

#include <cmath>

namespace isotopo
{
namespace
{

template <typename Model>
class Tracer
{
public:
  Tracer(const Model& domain, const Field& field, const SortKey& level)
    : Domain(domain)
    , Values(field)
    , Level(level)
  {
  }

  Contour trace(const Crossing& start, Monitor& monitor)
  {
    const auto visit = [this](Index point, const Crossing& edge) {
      this->forEachSimplexAt(
        edge, [&](const auto& corners) { this->cutSimplex(point, edge, corners); });
    };
    return { this->Points.spreadFrom(start, monitor, visit), std::move(this->Cells) };
  }

private:
  /// The tetrahedra around a grid's inner edges of one direction, relative to the lower end.
  struct Fan
  {
    VertexId delta;
    std::vector<std::array<VertexId, 4>> simplices;
  };

  template <typename Visitor>
  void forEachSimplexAt(const Crossing& edge, const Visitor& visit)
  {
    if constexpr (std::is_same_v<Model, Grid>)
    {
      if (this->Domain.dimension() == 3 && this->Domain.facesOf(edge.below) == 0 &&
        !this->Domain.isNearGap(edge.below))
      {
        for (std::array<VertexId, 4> corners : this->fanAt(edge).simplices)
        {
          std::for_each(corners.begin(), corners.end(), [&](VertexId& v) { v += edge.below; });
          visit(corners);
        }
        return;
      }
    }
    this->Domain.forEachSimplex(edge.below, edge.above, visit);
  }

  const Fan& fanAt(const Crossing& edge)
  {
    const auto known = std::find_if(this->Fans.begin(), this->Fans.end(),
      [&](const Fan& fan) { return fan.delta == edge.above - edge.below; });
    if (known != this->Fans.end())
    {
      return *known;
    }
    Fan& fan = this->Fans.emplace_back(Fan{ edge.above - edge.below, {} });
    this->Domain.forEachSimplex(edge.below, edge.above, [&](Span<const VertexId> corners) {
      std::transform(corners.begin(), corners.end(), fan.simplices.emplace_back().begin(),
        [&](VertexId v) { return v - edge.below; });
    });
    return fan;
  }

  /// The places of the distinct corners on each side of the level, as bits. It does not branch on
  /// the values.
  template <typename Corners>
  BySide<unsigned> divide(const Corners& corners) const
  {
    unsigned distinct = 0;
    unsigned above = 0;
    this->Values.visit([&](const auto* values) {
      for (std::size_t i = 0; i < corners.size(); ++i)
      {
        bool isNew = true;
        for (std::size_t j = 0; j < i; ++j)
        {
          isNew &= corners[j] != corners[i];
        }
        distinct |= static_cast<unsigned>(isNew) << i;
        above |=
          static_cast<unsigned>(this->Level < SortKey{ keyOf(values[corners[i]]), corners[i] })
          << i;
      }
    });
    return { distinct & ~above, distinct & above };
  }

  /// Points are visited in the order of their numbers, so the least one of a simplex emits it.
  template <typename Corners>
  void cutSimplex(Index visited, const Crossing& edge, const Corners& corners)
  {
    const auto [below, above] = this->divide(corners);
    std::array<Index, 4> points{};
    int count = 0;
    for (unsigned lows = below; lows != 0; lows &= lows - 1)
    {
      for (unsigned highs = above; highs != 0; highs &= highs - 1)
      {
        const Crossing other = { corners[lowestBit(lows)], corners[lowestBit(highs)] };
        if ((points[count++] = other == edge ? visited : this->Points.numberOf(other)) < visited)
        {
          return;
        }
      }
    }
    this->Cells.push_back(
      { points[0], points[std::min(1, count - 1)], points[std::min(2, count - 1)] });
    if (count == 4)
    {
      this->Cells.push_back({ points[2], points[1], points[3] });
    }
  }

  const Model& Domain;
  const Field& Values;
  SortKey Level;
  CrossingList Points{ true };
  std::vector<Fan> Fans;
  Array<Contour::Cell> Cells;
};

/// The neighbour farthest toward `side`, or `from` if it is an extremum. If `only` is not None, no
/// other neighbour counts.
SortKey steepestStep(
  const Domain& domain, const Field& field, const SortKey& from, Side side, VertexId only)
{
  SortKey best = from;
  const auto consider = [&](VertexId neighbor) {
    if ((only == None || neighbor == only) && (best < field.sortKey(neighbor)) == (side == Upper))
    {
      best = field.sortKey(neighbor);
    }
  };
  const Mesh* mesh = std::get_if<Mesh>(&domain);
  if (mesh && only >= 0 && only < mesh->vertexCount())
  {
    // Many paths may start at one vertex of huge degree, so its star is not searched.
    mesh->forEachSimplex(from.vertex, only, [&](Span<const Index>) { consider(only); });
    return best;
  }
  std::visit(
    [&](const auto& model) { model.forEachNeighbor(from.vertex, side, consider); }, domain);
  return best;
}

}

SortKey levelAt(const Field& field, double isovalue)
{
  return field.visit([isovalue](const auto* values) {
    using T = std::decay_t<decltype(*values)>;
    if constexpr (std::is_floating_point_v<T>)
    {
      return SortKey{ keyOf(isovalue), None };
    }
    else
    {
      const double least = std::max<double>(std::ceil(isovalue), std::numeric_limits<T>::lowest());
      const bool aboveAll = least >= std::ldexp(1.0, std::numeric_limits<T>::digits);
      return aboveAll
        ? SortKey{ std::numeric_limits<Key>::max(), std::numeric_limits<VertexId>::max() - 1 }
        : SortKey{ keyOf(static_cast<T>(least)), None };
    }
  });
}

Crossing walkToLevel(const Domain& domain, const Field& field, VertexId from, VertexId seed,
  Side side, const SortKey& level)
{
  field.checkCovers(vertexCount(domain));
  for (SortKey at = field.sortKey(from);; seed = None)
  {
    const SortKey next = steepestStep(domain, field, at, side, seed);
    if (next == at || field.sideOf(at.vertex, level) == side)
    {
      throw Error("The arcs do not belong to this input: no path from point " +
        std::to_string(from) + " follows its arc.");
    }
    if (field.sideOf(next.vertex, level) == side)
    {
      return side == Upper ? Crossing{ at.vertex, next.vertex }
                           : Crossing{ next.vertex, at.vertex };
    }
    at = next;
  }
}

Contour traceContour(const Domain& domain, const Field& field, const Crossing& start,
  const SortKey& level, Monitor& monitor)
{
  field.checkCovers(vertexCount(domain));
  if (dimension(domain) > 3)
  {
    throw Error("Contours can be traced in at most three dimensions.");
  }
  if (const Grid* grid = cubicalGridOf(domain); grid && grid->dimension() > 1)
  {
    return traceThroughCubes(*grid, field, start, level, monitor);
  }
  return std::visit(
    [&](const auto& model) { return Tracer(model, field, level).trace(start, monitor); }, domain);
}

}
