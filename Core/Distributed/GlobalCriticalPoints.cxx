#include "Distributed/GlobalCriticalPoints.h"

#include "Base/Parallel.h"

namespace isotopo
{
namespace
{

/// Simplices, as places in a list of vertices.
struct Patch
{
  Array<SortKey> vertices;
  Array<Index> corners;
};

bool hasLesserId(const SortKey& a, const SortKey& b)
{
  return a.vertex < b.vertex;
}

/// The simplices at some vertices, which ascend.
Patch patchAround(const FieldPiece& piece, const Array<VertexId>& centers)
{
  std::vector<bool> isCenter(vertexCount(piece.domain));
  Array<VertexId> corners;
  for (const VertexId v : centers)
  {
    const auto add = [&](auto simplex) {
      if (std::none_of(simplex.begin(), simplex.end(), [&](VertexId w) { return isCenter[w]; }))
      {
        append(corners, simplex);
      }
    };
    std::visit([&](const auto& model) { model.forEachSimplex(v, add); }, piece.domain);
    isCenter[v] = true;
  }
  Array<VertexId> used = corners;
  sortUnique(used);
  return { tabulate<SortKey>(used.size(),
             [&](std::size_t i) { return piece.partition.inWhole(piece.field.sortKey(used[i])); }),
    tabulate<Index>(corners.size(), [&](std::size_t i) {
      return std::lower_bound(used.begin(), used.end(), corners[i]) - used.begin();
    }) };
}

Patch join(const Messages& messages)
{
  std::vector<Patch> patches(messages.size());
  Patch all;
  for (std::size_t p = 0; p < patches.size(); ++p)
  {
    unpack(messages[p], patches[p].vertices, patches[p].corners);
    append(all.vertices, patches[p].vertices);
  }
  std::sort(all.vertices.begin(), all.vertices.end(), hasLesserId);
  all.vertices.erase(std::unique(all.vertices.begin(), all.vertices.end()), all.vertices.end());
  for (const Patch& patch : patches)
  {
    const Array<Index> places = tabulate<Index>(patch.vertices.size(), [&](std::size_t i) {
      return std::lower_bound(
               all.vertices.begin(), all.vertices.end(), patch.vertices[i], hasLesserId) -
        all.vertices.begin();
    });
    append(all.corners, pick(places, patch.corners));
  }
  return all;
}

/// For each rank, this one included, the vertices on this one's seams that it owns.
std::vector<Array<VertexId>> byOwner(const FieldPiece& piece, std::vector<bool>& onSeam)
{
  const int own = piece.team().rank();
  std::vector<Array<VertexId>> lists(piece.team().size());
  for (const auto& [rank, vertices] : piece.partition.seams())
  {
    for (const VertexId v : vertices)
    {
      if (!onSeam[v])
      {
        onSeam[lists[std::min(rank, own)].emplace_back(v)] = true;
      }
    }
  }
  std::sort(lists[own].begin(), lists[own].end());
  return lists;
}

Array<CriticalPoint> classifySeams(const FieldPiece& piece,
  const std::vector<Array<VertexId>>& owned, bool includeBoundaryExtrema, Monitor& monitor)
{
  Messages messages(owned.size());
  for (std::size_t rank = 0; rank < owned.size(); ++rank)
  {
    if (!owned[rank].empty())
    {
      const Patch patch = patchAround(piece, owned[rank]);
      messages[rank] = pack(patch.vertices, patch.corners);
    }
  }
  Patch stars = join(piece.team().exchange(std::move(messages)));
  Array<CriticalPoint> points;
  if (stars.corners.empty())
  {
    return points;
  }
  const Array<Key> keys =
    tabulate<Key>(stars.vertices.size(), [&](std::size_t v) { return stars.vertices[v].key; });
  const Domain mesh = Mesh(countOf(keys), dimension(piece.domain), std::move(stars.corners));
  const Array<VertexId>& mine = owned[piece.team().rank()];
  for (CriticalPoint& point :
    findCriticalPoints(mesh, Field(keys), includeBoundaryExtrema, monitor))
  {
    point.sortKey = stars.vertices[point.sortKey.vertex];
    if (std::binary_search(mine.begin(), mine.end(), piece.find(point.sortKey.vertex)))
    {
      points.push_back(point);
    }
  }
  return points;
}

}

Array<CriticalPoint> findCriticalPoints(
  const FieldPiece& piece, bool includeBoundaryExtrema, Monitor& monitor)
{
  std::vector<bool> onSeam(vertexCount(piece.domain));
  Monitor quiet = monitor.withoutProgress();
  Array<CriticalPoint> points =
    classifySeams(piece, byOwner(piece, onSeam), includeBoundaryExtrema, quiet);
  for (CriticalPoint& point : piece.isEmpty()
      ? Array<CriticalPoint>()
      : findCriticalPoints(piece.domain, piece.field, includeBoundaryExtrema, monitor))
  {
    if (!onSeam[point.sortKey.vertex])
    {
      point.sortKey = piece.partition.inWhole(point.sortKey);
      points.push_back(point);
    }
  }
  points = concatenate<CriticalPoint>(piece.team().gather(pack(points)));
  std::sort(points.begin(), points.end(),
    [](const CriticalPoint& a, const CriticalPoint& b) { return a.sortKey < b.sortKey; });
  return points;
}

}
