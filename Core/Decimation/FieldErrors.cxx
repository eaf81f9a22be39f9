#include "Decimation/FieldErrors.h"

#include "Base/IndexMap.h"
#include "Base/Parallel.h"
#include "Decimation/ErrorTracker.h"
#include "Decimation/Interpolation.h"

namespace isotopo
{
namespace
{

/// Finds the removed vertices in a decimated mesh of tetrahedra. It follows the mesh from where a
/// vertex has moved, so it is not misled where two parts touch or overlap.
class Locator
{
public:
  Locator(
    const DecimatedMesh& decimated, const Array<Point>& positions, const Array<double>& values)
    : Corners(decimated.corners)
    , Positions(pick(positions, decimated.vertices))
    , Values(pick(values, decimated.vertices))
    , Stars(groupInto<Index>(decimated.vertices.size(), [&](const auto& emit) {
      for (std::size_t i = 0; i < decimated.corners.size(); ++i)
      {
        emit(decimated.corners[i], static_cast<Index>(i / 4));
      }
    }))
  {
  }

  double valueAt(const Point& point, Index near) const
  {
    Index s = this->Stars[near][0];
    for (int step = 0; step < 100 && s != None; ++step)
    {
      const Interpolation found = this->interpolateIn(s, point);
      if (isInside(found))
      {
        return found.value;
      }
      s = this->across(s, found.farthest);
    }
    return this->flood(point, near);
  }

private:
  static bool isInside(const Interpolation& found)
  {
    return std::isfinite(found.depth) && found.depth > -1e-12;
  }

  Span<const Index> simplex(Index s) const { return { &this->Corners[std::size_t{ 4 } * s], 4 }; }

  Interpolation interpolateIn(Index s, const Point& point) const
  {
    return interpolate(this->simplex(s), this->Positions, this->Values, point);
  }

  /// The simplex behind the face opposite a corner, or None.
  Index across(Index s, int corner) const
  {
    const auto other = [&](int i) { return this->simplex(s)[(corner + i) % 4]; };
    std::array<Index, 3> face = { other(1), other(2), other(3) };
    std::swap(face[0], *std::min_element(face.begin(), face.end(), [this](Index a, Index b) {
      return this->Stars.sizeOf(a) < this->Stars.sizeOf(b);
    }));
    for (const Index next : this->Stars[face[0]])
    {
      int shared = 0;
      forEachCorner(
        this->simplex(next), [&](Index v) { shared += (v == face[1]) + (v == face[2]); });
      if (shared == 2 && next != s)
      {
        return next;
      }
    }
    return None;
  }

  /// For a walk that met the boundary or went round in a circle: searches outward, star by star. If
  /// rounding leaves the point in no simplex, the one that it is least outside stands in.
  double flood(const Point& point, Index near) const
  {
    std::vector<Index> queue = { near };
    IndexSet seen = { near };
    Interpolation best{ -INFINITY, 0, NAN };
    for (std::size_t next = 0; next < queue.size() && best.depth < -1e-7; ++next)
    {
      for (const Index s : this->Stars[queue[next]])
      {
        const Interpolation found = this->interpolateIn(s, point);
        best = std::isfinite(found.depth) && found.depth > best.depth ? found : best;
        forEachCorner(this->simplex(s), [&](Index v) {
          if (queue.size() < LargestFlood && seen.insert(v).second)
          {
            queue.push_back(v);
          }
        });
      }
    }
    return best.value;
  }

  static constexpr std::size_t LargestFlood = 4096;

  const Array<Index>& Corners;
  Array<Point> Positions;
  Array<double> Values;
  Lists<Index> Stars;
};

Array<double> errorsInVolume(const DecimatedMesh& decimated, const Array<Point>& positions,
  const Array<double>& values, Monitor& monitor)
{
  const Locator locator(decimated, positions, values);
  Array<double> errors(values.size());
  forEachChunk(countOf(errors), 1024, [&](std::int64_t first, std::int64_t last) {
    monitor.poll();
    for (std::int64_t v = first; v < last; ++v)
    {
      const Index place = decimated.places[v];
      errors[v] = place == None || decimated.vertices[place] == v
        ? 0
        : errorBetween(values[v], locator.valueAt(positions[v], place));
    }
  });
  return errors;
}

/// A removed vertex need not lie on a decimated surface. So it is projected with each collapse, as
/// it is when the error is bounded.
Array<double> errorsOnSurface(const Mesh& mesh, const CollapseSequence& sequence, Index level,
  const Array<Point>& positions, const Array<double>& values, Monitor& monitor)
{
  EditableMesh editable(mesh);
  ErrorTracker tracker(editable, mesh.simplexCount(), positions, values);
  for (Index step = 1; step <= level; ++step)
  {
    const Collapse& collapse = sequence.totalsAt(step);
    tracker.plan(collapse.from, collapse.to, INFINITY);
    tracker.commit(collapse.from);
    editable.collapse(collapse.from, collapse.to);
    monitor.poll();
  }
  return tracker.errors();
}

}

double usualFieldError(const Mesh& mesh, const Field& field)
{
  double lowest = INFINITY;
  double highest = -INFINITY;
  for (VertexId v = 0; v < mesh.vertexCount(); ++v)
  {
    if (const double value = field.value(v); mesh.contains(v) && std::isfinite(value))
    {
      lowest = std::min(lowest, value);
      highest = std::max(highest, value);
    }
  }
  return lowest < highest ? highest / 100 - lowest / 100 : 0;
}

FieldErrors measureFieldErrors(const Mesh& mesh, const Field& field, const Geometry& geometry,
  const CollapseSequence& sequence, const DecimatedMesh& decimated, Index level, Monitor& monitor)
{
  if (level == 0)
  {
    return { 0, 0 };
  }
  const Array<Point> positions =
    tabulate<Point>(mesh.vertexCount(), [&](VertexId v) { return geometry.position(v); });
  Array<double> values(positions.size());
  field.readValues(0, values);
  const Array<double> errors = mesh.dimension() == 3
    ? errorsInVolume(decimated, positions, values, monitor)
    : errorsOnSurface(mesh, sequence, level, positions, values, monitor);
  const double largest = *std::max_element(errors.begin(), errors.end());
  if (largest == 0 || std::isinf(largest))
  {
    return { largest, largest };
  }
  // As shares of the largest, the squares do not overflow.
  const double squares = std::accumulate(errors.begin(), errors.end(), 0.0,
    [largest](double sum, double error) { return sum + (error / largest) * (error / largest); });
  return { largest * std::sqrt(squares / (countOf(decimated.vertices) + level)), largest };
}

}
