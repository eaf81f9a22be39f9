// Written for minima; maxima mirror it. Each basin grows from its minimum, lowest vertex first, as
// in the localized simplification of Lukasczyk et al. It stops for good when it is as deep as the
// threshold, and it waits at a saddle. Once all basins below a saddle wait there, the eldest takes
// over the others and goes on.
//
// A basin that is left waiting has an elder beyond its saddle, since some basin there has grown too
// deep at a lower level. So it ends at that saddle, and what lies beyond is never visited.
//
// This is the elder rule without a tree, since a tree would need all that is never visited.
//
// Basins grow side by side in rounds. They share only their shores, and where one stops does not
// depend on how far the others have come.
#include "Flattening/Basins.h"

#include "Base/Parallel.h"
#include "Domain/Field.h"
#include "Flattening/NeighborList.h"

#include <boost/container/small_vector.hpp>

#include <cmath>

namespace isotopo
{
namespace
{

class Flood
{
public:
  /// `brim` is None, or a vertex at whose value all of the domain is known to be one basin.
  Flood(const Domain& domain, Span<const double> values, const Array<Index>& minima, Side side,
    double threshold, Index brim, Array<Index>& basinOf, Monitor& monitor)
    : Vertices(domain)
    , Values(values.data())
    , Minima(minima)
    , Down(side)
    , Threshold(threshold)
    , Brim(brim)
    , BrimValue(brim == None ? NAN : values[brim])
    , Marks(basinOf.data())
    , Progress(monitor)
    , Links(tabulate<Index>(countOf(minima), [](Index b) { return b; }))
    , Saddles(minima.size(), None)
    , Elders(minima.size(), None)
    , Limits(minima.size(), INFINITY)
    , Shores(minima.size())
  {
    forEachIndex(basinOf.size(), [this](std::size_t v) { this->Marks[v] = Dry; });
  }

  Basins run()
  {
    const auto eldest = std::min_element(this->Minima.begin(), this->Minima.end(),
      [this](Index v, Index w) { return this->precedes(v, w); });
    Array<Index> saddles = this->collect(this->Minima, [&](Index b, NeighborList& list) {
      // These two could flood a large background, and their fates are known.
      if (this->Minima[b] == *eldest || this->Values[this->Minima[b]] == this->BrimValue)
      {
        this->Saddles[b] = this->Minima[b] == *eldest ? None : this->Minima[b];
        return None;
      }
      return this->start(b, list);
    });
    while (!saddles.empty())
    {
      const Array<Index> ready = this->collect(saddles, [&](Index i, NeighborList& list) {
        return this->allWaitAt(saddles[i], list) ? saddles[i] : None;
      });
      saddles = this->collect(ready, [&](Index i, NeighborList& list) {
        return this->grow(this->mergeAt(ready[i], list), list);
      });
    }
    return this->summarize();
  }

private:
  /// The marks of vertices that are not flooded. One on the shore of basin b has `OnShore - b`,
  /// which only saves listing it there again.
  static constexpr Index Dry = -1;
  static constexpr Index Saddle = -2;
  static constexpr Index OnShore = -3;

  bool precedes(Index v, Index w) const
  {
    return this->Down == Lower ? isBelow(this->Values, v, w) : isBelow(this->Values, w, v);
  }

  /// Those of a vertex's neighbours that precede it.
  Span<const Index> lowerOf(Index v, Span<const Index> neighbors, NeighborList& list) const
  {
    const double* const values = this->Values;
    return this->Down == Lower
      ? list.select(neighbors, [=](Index w) { return isBelow(values, w, v); })
      : list.select(neighbors, [=](Index w) { return isBelow(values, v, w); });
  }

  double depthAt(Index b, Index v) const
  {
    return std::abs(heightBetween(this->Values[this->Minima[b]], this->Values[v]));
  }

  bool isShallowAt(Index b, Index v)
  {
    const double depth = this->depthAt(b, v);
    if (depth >= this->Threshold)
    {
      this->Limits[b] = std::min(this->Limits[b], depth);
    }
    return depth < this->Threshold;
  }

  /// Puts the lowest vertex on top of a heap.
  auto shoreOrder() const
  {
    return [this](Index v, Index w) { return this->precedes(w, v); };
  }

  /// The distinct vertices that `step` returns for the places in a list of vertices, run in
  /// parallel.
  template <typename Step>
  Array<Index> collect(const Array<Index>& vertices, const Step& step)
  {
    const Index count = countOf(vertices);
    Array<Index> found(count);
    forEachChunk(count, std::max(8, count / 64), [&](std::int64_t first, std::int64_t last) {
      this->Progress.poll();
      NeighborList& list = this->Neighbors.local(this->Vertices, this->Down);
      for (auto i = static_cast<Index>(first); i < last; ++i)
      {
        list.prefetch(vertices[ahead(i, 2, vertices)], this->Values, this->Marks);
        found[i] = step(i, list);
      }
    });
    found.erase(std::remove(found.begin(), found.end(), None), found.end());
    sortUnique(found);
    return found;
  }

  /// The basin that has a vertex now, or None.
  Index basinAt(Index v)
  {
    Index b = loadShared(this->Marks[v]);
    if (b < 0)
    {
      return None;
    }
    for (Index next = loadShared(this->Links[b]); next != b; next = loadShared(this->Links[b]))
    {
      const Index after = loadShared(this->Links[next]);
      if (after != next)
      {
        storeShared(this->Links[b], after);
      }
      b = after;
    }
    return b;
  }

  void addToShore(Index b, Index v)
  {
    std::vector<Index>& shore = this->Shores[b];
    if (shore.capacity() == 0)
    {
      shore.reserve(14);
    }
    shore.push_back(v);
    std::push_heap(shore.begin(), shore.end(), this->shoreOrder());
  }

  /// Precondition: the basin has all lower neighbours of `v`.
  void take(Index b, Index v, Span<const Index> neighbors, NeighborList& list)
  {
    storeShared(this->Marks[v], b);
    this->widenShore(b, neighbors, list);
  }

  void widenShore(Index b, Span<const Index> neighbors, NeighborList& list)
  {
    const auto isNew = [marks = this->Marks, values = this->Values, brim = this->BrimValue, b](
                         Index w) {
      const Index mark = loadShared(marks[w]);
      return (mark < 0) & (mark != OnShore - b) & (values[w] != brim);
    };
    for (const Index w : list.select(neighbors, isNew))
    {
      // A mesh may list a neighbour more than once.
      if (isNew(w) && this->isShallowAt(b, w))
      {
        if (loadShared(this->Marks[w]) != Saddle)
        {
          storeShared(this->Marks[w], OnShore - b);
        }
        this->addToShore(b, w);
      }
    }
  }

  /// Whether the basin has to wait at `v`. If not, `neighbors` are those of `v`.
  bool waitsAt(Index b, Index v, NeighborList& list, Span<const Index>& neighbors)
  {
    // The mark spares each later basin the search around a saddle of huge degree.
    if (loadShared(this->Marks[v]) != Saddle)
    {
      neighbors = list.of(v);
      const Span<const Index> lower = this->lowerOf(v, neighbors, list);
      if (std::all_of(lower.begin(), lower.end(), [&](Index w) { return this->basinAt(w) == b; }))
      {
        return false;
      }
      storeShared(this->Marks[v], Saddle);
    }
    this->Saddles[b] = v;
    return true;
  }

  /// As grow(), for a new basin. In noise, most wait at once, and are given no shore for that.
  Index start(Index b, NeighborList& list)
  {
    storeShared(this->Marks[this->Minima[b]], b);
    Span<const Index> neighbors = list.of(this->Minima[b]);
    const Index lowest = *std::min_element(neighbors.begin(), neighbors.end(),
      [this](Index v, Index w) { return this->precedes(v, w); });
    if (this->Values[lowest] == this->BrimValue)
    {
      return this->endAtBrim(b);
    }
    if (this->isShallowAt(b, lowest) && this->waitsAt(b, lowest, list, neighbors))
    {
      return lowest;
    }
    this->widenShore(b, list.of(this->Minima[b]), list);
    return this->grow(b, list);
  }

  /// Returns the saddle at which the basin waits, or None if it does not.
  Index grow(Index b, NeighborList& list)
  {
    std::vector<Index>& shore = this->Shores[b];
    for (std::int64_t step = 1; !shore.empty(); ++step)
    {
      this->Progress.pollAt(step);
      std::pop_heap(shore.begin(), shore.end(), this->shoreOrder());
      const Index v = shore.back();
      shore.pop_back();
      if (!shore.empty())
      {
        list.prefetch(shore.front(), this->Values, this->Marks);
      }
      if (loadShared(this->Marks[v]) >= 0)
      {
        continue;
      }
      if (!this->isShallowAt(b, v))
      {
        break;
      }
      Span<const Index> neighbors;
      if (this->waitsAt(b, v, list, neighbors))
      {
        return v;
      }
      this->take(b, v, neighbors, list);
    }
    shore = std::vector<Index>();
    return this->endAtBrim(b);
  }

  /// For a basin that has no shallow vertex left short of the brim. No shore has those at the brim,
  /// since it does not matter where among them the basin ends. Returns None.
  Index endAtBrim(Index b)
  {
    this->Saddles[b] = this->Brim != None && this->isShallowAt(b, this->Brim) ? this->Brim : None;
    return None;
  }

  bool allWaitAt(Index saddle, NeighborList& list)
  {
    const Span<const Index> lower = this->lowerOf(saddle, list.of(saddle), list);
    return std::all_of(lower.begin(), lower.end(), [&](Index w) {
      const Index b = this->basinAt(w);
      return b != None && this->Saddles[b] == saddle;
    });
  }

  /// Returns the eldest of the basins that wait at a saddle.
  Index mergeAt(Index saddle, NeighborList& list)
  {
    const Span<const Index> neighbors = list.of(saddle);
    boost::container::small_vector<Index, 8> shoreless;
    Index eldest = None;
    const auto isFlooded = [marks = this->Marks](Index w) { return loadShared(marks[w]) >= 0; };
    for (const Index w : list.select(neighbors, isFlooded))
    {
      if (Index b = this->basinAt(w); b != eldest)
      {
        if (this->Shores[b].capacity() == 0)
        {
          shoreless.push_back(this->Minima[b]);
        }
        if (eldest == None || this->precedes(this->Minima[b], this->Minima[eldest]))
        {
          std::swap(b, eldest);
        }
        if (b != None)
        {
          this->absorb(eldest, b);
        }
      }
    }
    this->take(eldest, saddle, neighbors, list);
    for (const Index v : shoreless)
    {
      this->widenShore(eldest, list.of(v), list);
    }
    return eldest;
  }

  void absorb(Index elder, Index b)
  {
    this->Elders[b] = elder;
    storeShared(this->Links[b], elder);
    std::vector<Index> shorter = std::move(this->Shores[b]);
    if (shorter.size() > this->Shores[elder].size())
    {
      shorter.swap(this->Shores[elder]);
    }
    for (const Index v : shorter)
    {
      this->addToShore(elder, v);
    }
  }

  Basins summarize() const
  {
    Basins basins{ {}, Array<double>(this->Minima.size()), Array<double>(this->Minima.size()),
      INFINITY };
    Array<Index> eldestFirst =
      ascendingOrder(tabulate<SortKey>(this->Minima.size(), [this](std::size_t b) {
        return SortKey{ keyOf(this->Values[this->Minima[b]]), this->Minima[b] };
      }));
    if (this->Down == Upper)
    {
      std::reverse(eldestFirst.begin(), eldestFirst.end());
    }
    for (const Index b : eldestFirst)
    {
      const Index saddle = this->Saddles[b];
      const Index elder = this->Elders[b];
      basins.leastKept = std::min(basins.leastKept, this->Limits[b]);
      basins.persistences[b] = saddle == None ? INFINITY : this->depthAt(b, saddle);
      basins.levels[b] = saddle == None                 ? NAN
        : elder != None && this->Saddles[elder] != None ? basins.levels[elder]
                                                        : this->Values[saddle];
    }
    for (Index b = 0; b < countOf(this->Minima); ++b)
    {
      if (this->Saddles[b] == None)
      {
        basins.kept.push_back(this->Minima[b]);
      }
    }
    return basins;
  }

  const Domain& Vertices;
  const double* Values;
  const Array<Index>& Minima;
  Side Down;
  double Threshold;
  Index Brim;
  double BrimValue;
  Index* Marks;
  Monitor& Progress;
  PerThread<NeighborList> Neighbors;
  /// For each basin: a link toward the one that has taken it over; the saddle at which it waits or
  /// was taken over; the basin that did so; the least depth that it has found too great; and a heap
  /// of the vertices around it.
  Array<Index> Links, Saddles, Elders;
  Array<double> Limits;
  Array<std::vector<Index>> Shores;
};

/// A vertex at the far end of the field's range if the domain is surely connected, or else None.
Index brimOf(const Domain& domain, Span<const double> values, const Extrema& extrema, Side side)
{
  if (!isSurelyConnected(domain))
  {
    return None;
  }
  const Array<Index>& far = extrema[opposite(side)];
  const auto [lowest, highest] = std::minmax_element(
    far.begin(), far.end(), [&](Index v, Index w) { return values[v] < values[w]; });
  return side == Lower ? *highest : *lowest;
}

}

Basins floodBasins(const Domain& domain, Span<const double> values, const Extrema& extrema,
  Side side, double threshold, Array<Index>& basinOf, Monitor& monitor)
{
  const Index brim = brimOf(domain, values, extrema, side);
  return Flood(domain, values, extrema[side], side, threshold, brim, basinOf, monitor).run();
}

}
