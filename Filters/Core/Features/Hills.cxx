#include "Features/Hills.h"

#include "Base/DisjointSets.h"
#include "Base/Parallel.h"
#include "ContourTree/LinkScan.h"
#include "Features/NeighborRuns.h"

#include <boost/integer.hpp>

namespace isotopo
{
namespace
{

constexpr VertexId BlockSize = 256;

/// Where the neighbour at a place is at least as high as the best so far, it becomes the best. GCC
/// uses vector registers only if this is not inlined, and if no store depends on a condition.
template <Side Up, typename T, typename Place>
[[gnu::noinline]] void challenge(
  const T* __restrict row, Place place, VertexId count, T* __restrict tops, Place* __restrict best)
{
  for (VertexId i = 0; i < count; ++i)
  {
    const T value = row[i];
    const T top = tops[i];
    const auto wins = static_cast<Place>(Up == Upper ? value >= top : value <= top);
    best[i] ^= (best[i] ^ place) & static_cast<Place>(0 - wins);
    tops[i] = Up == Upper ? std::max(top, value) : std::min(top, value);
  }
}

/// For each vertex of a block, the place of its highest neighbour. Of equal ones, the last wins.
template <Side Up, typename T, typename Place>
void findHighest(const T* values, Span<VertexId> neighbors, VertexId count, Place* best)
{
  std::array<T, BlockSize> tops; // NOLINT: filled next.
  std::copy_n(values + neighbors[0], count, tops.begin());
  std::fill_n(best, count, 0);
  for (Place n = 1; n < static_cast<Place>(neighbors.size()); ++n)
  {
    challenge<Up>(values + neighbors[n], n, count, tops.data(), best);
  }
}

/// Writes the step to the highest neighbour for each vertex of a run, in the form of LinkScan.
class Climber
{
public:
  Climber(const FeatureField& input, Heights heights, Array<Index>& steps)
    : Input(input)
    , Height(heights)
    , Steps(steps.data())
  {
  }

  template <typename T>
  void climb(const T* values, VertexId first, VertexId count, Span<VertexId> neighbors) const
  {
    if (count == 1)
    {
      SortKey best = this->Height(SortKey{ keyOf(values[neighbors[0]]), neighbors[0] });
      for (const VertexId w : neighbors)
      {
        best = std::max(best, this->Height(SortKey{ keyOf(values[w]), w }));
      }
      this->Steps[first] = ~this->directionTo(first, this->Height(best).vertex);
      return;
    }
    const bool isUpper = this->Height.up() == Upper;
    std::sort(neighbors.begin(), neighbors.end(),
      [isUpper](VertexId a, VertexId b) { return isUpper ? a < b : b < a; });
    std::array<Index, 64> directions; // NOLINT: filled next.
    std::transform(neighbors.begin(), neighbors.end(), directions.begin(),
      [&](VertexId w) { return this->directionTo(first, w); });
    const VertexId stride = std::holds_alternative<Grid>(this->Input.domain) ? 0 : 1;
    std::array<typename boost::uint_t<8 * sizeof(T)>::exact, BlockSize> best; // NOLINT: filled.
    for (VertexId done = 0; done < count; done += BlockSize)
    {
      const VertexId size = std::min(BlockSize, count - done);
      isUpper ? findHighest<Upper>(values + done, neighbors, size, best.data())
              : findHighest<Lower>(values + done, neighbors, size, best.data());
      for (VertexId i = 0; i < size; ++i)
      {
        this->Steps[first + done + i] =
          ~static_cast<Index>(directions[best[i]] + stride * (done + i));
      }
    }
  }

private:
  Index directionTo(VertexId v, VertexId w) const
  {
    const Grid* grid = std::get_if<Grid>(&this->Input.domain);
    return grid ? grid->directionTo(v, w) : static_cast<Index>(w);
  }

  const FeatureField& Input;
  Heights Height;
  Index* Steps;
};

/// Takes steps that mark the gaps, and returns each vertex's hill.
Array<Index> climbToTops(const FeatureField& input, Heights heights, const Array<VertexId>& tops,
  Array<Index> steps, Monitor& monitor)
{
  const NeighborRuns runs(input.domain);
  const Climber climber(input, heights, steps);
  forEachChunk(runs.partCount(), runs.partsInChunk(), [&](VertexId firstPart, VertexId lastPart) {
    monitor.poll();
    input.field.visit([&](const auto* values) {
      runs.forEachRun(firstPart, lastPart, [&](VertexId first, VertexId count, Span<VertexId> to) {
        climber.climb(values, first, count, to);
      });
    });
  });
  forEachIndex(countOf(tops), [&](Index hill) { steps[tops[hill]] = hill; });

  followAllPaths(input.domain, steps, heights.up(), monitor);
  if (!wholeGridOf(input.domain))
  {
    forEachIndex(steps.size(), [&](std::size_t v) { steps[v] = std::max(steps[v], None); });
  }
  return steps;
}

/// Also takes a domain without edges, as that of lone vertices or of an empty rank.
LinkScan scanAnyLinks(const Domain& domain, const Field& field, Side up, Monitor& monitor)
{
  for (VertexId v = 0; v < vertexCount(domain); ++v)
  {
    if (contains(domain, v))
    {
      return scanLinks(domain, field, monitor, up == Upper ? TreeType::Split : TreeType::Join);
    }
  }
  LinkScan scan;
  scan.steps[up].assign(vertexCount(domain), LinkScan::Gap);
  return scan;
}

/// The vertices that matter to the tree, each list from the highest to the lowest.
struct Landmarks
{
  Array<VertexId> tops, saddles, bottoms;
};

void sortFromHighest(Array<VertexId>& vertices, const Field& field, Heights heights)
{
  if (!std::is_sorted(vertices.begin(), vertices.end()))
  {
    std::sort(vertices.begin(), vertices.end());
  }
  vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
  vertices = pick(vertices, ascendingOrder(tabulate<SortKey>(vertices.size(), [&](std::size_t i) {
    return field.sortKey(vertices[i]);
  })));
  if (heights.up() == Upper)
  {
    std::reverse(vertices.begin(), vertices.end());
  }
}

Landmarks listLandmarks(const FeatureField& input, Heights heights, const LinkScan& scan)
{
  Landmarks marks;
  for (std::size_t i = 0; i < scan.criticals.size(); ++i)
  {
    if (const std::size_t above = scan.seeds[heights.up()].sizeOf(i); above != 1)
    {
      (above == 0 ? marks.tops : marks.saddles).push_back(scan.criticals[i].vertex);
    }
    if (scan.seeds[opposite(heights.up())].sizeOf(i) == 0)
    {
      marks.bottoms.push_back(scan.criticals[i].vertex);
    }
  }
  const Array<VertexId> seams = input.seamVertices();
  append(marks.tops, input.loneVertices);
  append(marks.tops, seams);
  append(marks.saddles, seams);
  checkedIndex(marks.tops.size(), "peaks");
  sortFromHighest(marks.tops, input.field, heights);
  sortFromHighest(marks.saddles, input.field, heights);
  return marks;
}

SortKey heightOf(const FeatureField& input, Heights heights, VertexId v)
{
  return heights(SortKey{ input.field.key(v), input.idOf(v) });
}

bool comesFirst(const Pass& a, const Pass& b)
{
  return b.ends < a.ends;
}

/// Keeps the passes that join what no earlier one has joined.
void keepJoining(const Array<Pass>& passes, DisjointSets& components, Array<Pass>& kept)
{
  std::copy_if(passes.begin(), passes.end(), std::back_inserter(kept),
    [&](const Pass& pass) { return components.unite(pass.hills[Lower], pass.hills[Upper]); });
}

using VertexPair = BySide<VertexId>;

/// Keeps the edges that meet a test. The reads of a test mostly miss the cache. In a loop of their
/// own, nothing waits for them, so those of many edges overlap.
template <typename Test>
void keepEdges(Array<VertexPair>& edges, const Test& test)
{
  Array<std::uint8_t> stays(edges.size());
  std::transform(edges.begin(), edges.end(), stays.begin(),
    [&](const VertexPair& edge) { return test(edge[Lower], edge[Upper]); });
  std::size_t kept = 0;
  for (std::size_t i = 0; i < edges.size(); kept += stays[i++])
  {
    edges[kept] = edges[i];
  }
  edges.resize(kept);
}

/// The edges that rise from some vertices into other hills, in the order of those vertices.
Array<VertexPair> listRisingEdges(
  const FeatureField& input, Heights heights, const Array<Index>& hillOf, Span<const VertexId> from)
{
  Array<VertexPair> edges;
  edges.reserve(16 * from.size());
  const auto list = [&](const auto& model) {
    for (const VertexId v : from)
    {
      model.forEachNeighbor(v, Upper, [&](VertexId w) { edges.push_back({ v, w }); });
    }
  };
  std::visit(list, input.domain);
  input.field.visit([&](const auto* values) {
    const auto height = [&](VertexId v) { return heights(SortKey{ keyOf(values[v]), v }); };
    keepEdges(edges, [&](VertexId v, VertexId w) { return height(v) < height(w); });
  });
  keepEdges(edges, [&](VertexId v, VertexId w) { return hillOf[v] != hillOf[w]; });
  return edges;
}

Array<Pass> passesAlong(const FeatureField& input, Heights heights, const Array<Index>& hillOf,
  const Array<VertexPair>& edges)
{
  Array<Pass> passes(edges.size());
  for (std::size_t i = 0, first = 0; i < edges.size(); ++i)
  {
    const auto [v, w] = edges[i];
    passes[i] = { { heightOf(input, heights, v), heightOf(input, heights, w) },
      { hillOf[v], hillOf[w] } };
    if (i + 1 == edges.size() || edges[i + 1][Lower] != v)
    {
      std::sort(passes.data() + std::exchange(first, i + 1), passes.data() + i + 1, comesFirst);
    }
  }
  return passes;
}

/// At any vertex but a saddle, all higher neighbours are joined above it already.
void findPasses(const FeatureField& input, Heights heights, const Array<VertexId>& saddles,
  Hills& hills, Monitor& monitor)
{
  DisjointSets components(hills.list.size());
  hills.passes.reserve(hills.list.size());
  forEachChunkInOrder(countOf(saddles), 1024, [&](std::int64_t first, std::int64_t last) {
    monitor.poll();
    const Span<const VertexId> own(saddles.data() + first, last - first);
    Array<Pass> found = passesAlong(
      input, heights, hills.ofVertex, listRisingEdges(input, heights, hills.ofVertex, own));
    return [&, found = std::move(found)] { keepJoining(found, components, hills.passes); };
  });
}

/// Makes the hills and passes of all ranks one list. Hills with the same top become one.
void joinRanks(Team& team, Hills& hills)
{
  const std::vector<Array<Hill>> lists = allGatherValues(team, hills.list);
  Array<Hill> all;
  std::for_each(lists.begin(), lists.end(), [&](const Array<Hill>& list) {
    append(all, list);
    std::inplace_merge(all.begin(), all.end() - countOf(list), all.end(),
      [](const Hill& a, const Hill& b) { return b.top < a.top; });
  });
  const Array<Hill> own = std::exchange(hills.list, {});
  Array<Index> places;
  for (const Hill& hill : all)
  {
    if (hills.list.empty() || hill.top < hills.list.back().top)
    {
      hills.list.push_back(hill);
    }
    hills.list.back().bottom = std::min(hills.list.back().bottom, hill.bottom);
    if (places.size() < own.size() && own[places.size()].top == hill.top)
    {
      places.push_back(checkedIndex(hills.list.size(), "peaks and points on seams") - 1);
    }
  }
  forEachIndex(hills.ofVertex.size(), [&](std::size_t v) {
    hills.ofVertex[v] = hills.ofVertex[v] == None ? None : places[hills.ofVertex[v]];
  });
  for (Pass& pass : hills.passes)
  {
    pass.hills = { places[pass.hills[Lower]], places[pass.hills[Upper]] };
  }
  Array<Pass> passes;
  for (const Array<Pass>& list : allGatherValues(team, std::exchange(hills.passes, {})))
  {
    append(passes, list);
    std::inplace_merge(passes.begin(), passes.end() - countOf(list), passes.end(), comesFirst);
  }
  DisjointSets components(hills.list.size());
  keepJoining(passes, components, hills.passes);
}

}

Hills findHills(const FeatureField& input, Heights heights, Monitor& monitor)
{
  input.field.checkCovers(vertexCount(input.domain));
  LinkScan scan = scanAnyLinks(input.domain, input.field, heights.up(), monitor);
  const Landmarks marks = listLandmarks(input, heights, scan);
  Hills hills;
  hills.ofVertex = std::move(scan.steps[heights.up()]);
  scan = {};
  hills.ofVertex = climbToTops(input, heights, marks.tops, std::move(hills.ofVertex), monitor);
  monitor.reach(0.6);

  hills.list = tabulate<Hill>(marks.tops.size(), [&](std::size_t hill) {
    const SortKey top = heightOf(input, heights, marks.tops[hill]);
    return Hill{ top, top };
  });
  for (const VertexId v : marks.bottoms)
  {
    SortKey& bottom = hills.list[hills.ofVertex[v]].bottom;
    bottom = std::min(bottom, heightOf(input, heights, v));
  }
  findPasses(input, heights, marks.saddles, hills, monitor);
  if (input.partition)
  {
    joinRanks(input.partition->team(), hills);
  }
  monitor.reach(0.7);
  return hills;
}

}
