// Pairs the critical cells of a complex: each either starts a class, or ends the youngest of some.
// It follows Guillou, Vidal and Tierny, "Discrete Morse Sandwich" (2023):
//
//   1. Follow the gradient down from each critical edge to two minima. The elder rule on that graph
//      gives the pairs of dimension 0.
//   2. Follow it up from each critical facet of the top dimension to two maxima. The same rule, in
//      the opposite order, gives the pairs of the top dimension.
//   3. In a volume, reduce the boundary of each critical square or triangle that is left. It is
//      pushed down the gradient only as far as its first critical edge.
#pragma once

#include "Base/Monitor.h"
#include "Base/Parallel.h"
#include "Base/RadixSort.h"
#include "Homology/Chain.h"

namespace isotopo
{

template <typename Complex>
class Pairing
{
public:
  /// Finds the pairs of the dimensions up to `most`.
  Pairing(const Complex& complex, int most, Monitor& monitor)
    : Cells(complex)
    , Criticals(complex.criticalCells())
    , Watch(monitor)
    , Places(this->Criticals.size())
    , Partners(this->Criticals.size(), None)
  {
    const int top = complex.dimension();
    const bool hasDual = top > 1 && most > 0 && complex.isPseudomanifold();
    this->sortCriticals(most == 0 ? 1 : top);
    monitor.reach(0.4);
    BySide<Array<Merge>> merges;
    inParallel([&] { merges[Lower] = this->template mergeEnds<Lower>(); },
      [&] { merges[Upper] = hasDual ? this->template mergeEnds<Upper>() : Array<Merge>(); });
    this->adopt(merges[Lower], 1, 0);
    this->adopt(merges[Upper], top - 1, top);
    monitor.reach(0.6);
    for (int k = hasDual ? top - 1 : top; k > 1 && most > 0; --k)
    {
      this->reduce(k);
    }
  }

  /// For each critical cell, the one that it is paired with, or None.
  Array<Index>& partners() { return this->Partners; }

private:
  /// A saddle and the extremum whose component it ends, by their places in `Sorted`.
  struct Merge
  {
    Index saddle, extremum;
  };

  void sortCriticals(int most)
  {
    std::array<Array<Keyed>, 4> items;
    std::for_each_n(
      items.begin(), most + 1, [&](Array<Keyed>& own) { own.reserve(this->Criticals.size()); });
    for (Index c = 0; c < countOf(this->Criticals); ++c)
    {
      if (const int k = this->Cells.dimensionOf(this->Criticals[c]); k <= most)
      {
        items[k].push_back({ this->Cells.entryOf(this->Criticals[c]).height, c });
      }
    }
    for (int k = 0; k <= most; ++k)
    {
      sortByKey(items[k]);
      this->Sorted[k] = tabulate<Index>(countOf(items[k]), [&](Index place) {
        this->Places[items[k][place].index] = place;
        return items[k][place].index;
      });
      discard(items[k]);
    }
  }

  /// The vertices of an edge, or the top cells at a facet.
  template <Side Toward, typename Visitor>
  void forEachEnd(CellId cell, const Visitor& visit) const
  {
    Toward == Lower ? this->Cells.forEachFacet(cell, visit)
                    : this->Cells.forEachCofacet(cell, visit);
  }

  /// Extrema go by their *age*: 0 is the outside, and the others count from the eldest.
  template <Side Toward>
  Index ageOf(Index place) const
  {
    return Toward == Lower ? place + 1 : countOf(this->Sorted[this->Cells.dimension()]) - place;
  }

  /// The age of the extremum to which the gradient leads. `known` has those of earlier paths.
  template <Side Toward>
  Index follow(CellId cell, Array<Index>& known, std::vector<std::size_t>& path) const
  {
    Index age = None;
    for (path.clear(); age == None;)
    {
      const Role role = this->Cells.roleOf(cell);
      if (role.kind == Role::Critical)
      {
        age = this->template ageOf<Toward>(this->Places[role.number()]);
      }
      else if (age = loadShared(known[path.emplace_back(this->Cells.slotOf(cell))]); age == None)
      {
        const CellId from = cell;
        this->template forEachEnd<Toward>(
          role.other, [&](CellId end) { cell = end == from ? cell : end; });
        age = cell == from ? 0 : None;
      }
    }
    std::for_each(
      path.begin(), path.end(), [&](std::size_t slot) { storeShared(known[slot], age); });
    return age;
  }

  /// The ages of the two extrema at each saddle, by its place.
  template <Side Toward>
  Array<std::array<Index, 2>> findEnds(int k) const
  {
    Array<std::array<Index, 2>> ends(this->Sorted[k].size());
    Array<Index> known(this->Cells.slotCount(Toward == Lower ? 0 : k + 1), None);
    // In the order of their numbers, saddles are near each other.
    forEachChunk(countOf(this->Criticals), 4096, [&](std::int64_t c, std::int64_t last) {
      this->Watch.poll();
      std::vector<std::size_t> path;
      for (; c < last; ++c)
      {
        if (this->Cells.dimensionOf(this->Criticals[c]) == k)
        {
          std::array<Index, 2> own{};
          this->template forEachEnd<Toward>(this->Criticals[c], [&](CellId end) {
            own = { this->template follow<Toward>(end, known, path), own[0] };
          });
          ends[this->Places[c]] = own;
        }
      }
    });
    return ends;
  }

  template <Side Toward>
  Array<Merge> mergeEnds() const
  {
    const int top = this->Cells.dimension();
    const Array<std::array<Index, 2>> ends =
      this->template findEnds<Toward>(Toward == Lower ? 1 : top - 1);
    const Index count = countOf(this->Sorted[Toward == Lower ? 0 : top]);
    // Unlike in DisjointSets, the eldest is the root, which spares a table of them.
    Array<Index> elders = tabulate<Index>(count + 1, [](Index age) { return age; });
    const auto eldestOf = [&elders](Index age) {
      while (elders[age] != age)
      {
        age = elders[age] = elders[elders[age]];
      }
      return age;
    };
    Array<Merge> merges;
    merges.reserve(count);
    for (Index i = 0; i < countOf(ends); ++i)
    {
      const auto placeAt = [&](std::size_t turn) {
        return Toward == Lower ? turn : ends.size() - 1 - turn;
      };
      fetchSoon(&elders[ends[placeAt(ahead(i, 16, ends))][0]]);
      fetchSoon(&elders[ends[placeAt(ahead(i, 16, ends))][1]]);
      const Index one = eldestOf(ends[placeAt(i)][0]);
      if (const Index other = eldestOf(ends[placeAt(i)][1]); other != one)
      {
        const Index younger = std::max(one, other);
        elders[younger] = std::min(one, other);
        merges.push_back(
          { static_cast<Index>(placeAt(i)), Toward == Lower ? younger - 1 : count - younger });
      }
    }
    return merges;
  }

  void pair(Index one, Index other)
  {
    this->Partners[one] = other;
    this->Partners[other] = one;
  }

  void adopt(const Array<Merge>& merges, int ofSaddles, int ofExtrema)
  {
    forEachIndex(merges.size(), [&](std::size_t m) {
      this->pair(
        this->Sorted[ofSaddles][merges[m].saddle], this->Sorted[ofExtrema][merges[m].extremum]);
    });
  }

  /// A cell that ends a class is never the last of a cycle, so it is left out.
  void addBoundary(CellId cell, CellId except, CellChain& chain) const
  {
    this->Cells.forEachFacet(cell, [&](CellId facet) {
      const Role role = this->Cells.roleOf(facet);
      if (facet != except &&
        (role.kind == Role::WithCofacet ||
          (role.kind == Role::Critical && !this->Ends[role.number()])))
      {
        chain.add(this->Cells.entryOf(facet));
      }
    });
  }

  /// Pushes a chain down the gradient until its last cell is critical, and takes that one out.
  Index takePivot(CellChain& chain) const
  {
    while (const std::optional<Entry> last = chain.takeLast())
    {
      const Role role = this->Cells.roleOf(last->cell);
      if (role.kind == Role::Critical)
      {
        return role.number();
      }
      this->addBoundary(role.other, last->cell, chain);
    }
    return None;
  }

  Index firstPivotOf(Index critical, CellChain& chain) const
  {
    chain.clear();
    this->addBoundary(this->Criticals[critical], this->Criticals[critical], chain);
    return this->takePivot(chain);
  }

  /// What is left of the boundaries once their pivots are out, as ranges of `cells`.
  struct Remainders
  {
    Array<Span<const Entry>> of;
    std::vector<Array<Entry>> chunks;
  };

  /// The first pivot of each cell's boundary, by the cell's place, and what remains of it.
  Array<Index> findFirstPivots(int k, Remainders& rests) const
  {
    constexpr Index Chunk = 4096;
    Array<Index> pivots(this->Sorted[k].size(), None);
    rests.of.resize(pivots.size());
    rests.chunks.resize(this->Criticals.size() / Chunk + 1);
    forEachChunk(countOf(this->Criticals), Chunk, [&](std::int64_t first, std::int64_t last) {
      CellChain chain;
      std::vector<Entry> cells;
      std::vector<std::pair<Index, std::size_t>> ends;
      for (auto c = static_cast<Index>(first); c < last; ++c)
      {
        if (this->Partners[c] == None && this->Cells.dimensionOf(this->Criticals[c]) == k)
        {
          this->Watch.poll();
          pivots[this->Places[c]] = this->firstPivotOf(c, chain);
          chain.moveTo(cells);
          ends.emplace_back(this->Places[c], cells.size());
        }
      }
      const Entry* const kept =
        (rests.chunks[first / Chunk] = Array<Entry>(cells.begin(), cells.end())).data();
      std::size_t start = 0;
      for (const auto& [place, end] : ends)
      {
        rests.of[place] = { kept + start, end - start };
        start = end;
      }
    });
    return pivots;
  }

  /// The reduction of the boundary matrix, for the cells of dimension k that start no class.
  void reduce(int k)
  {
    this->Ends.assign(this->Criticals.size(), 0);
    forEachIndex(this->Sorted[k - 1].size(), [&](std::size_t place) {
      const Index c = this->Sorted[k - 1][place];
      this->Ends[c] = this->Partners[c] != None ? 1 : 0;
    });
    Remainders rests;
    const Array<Index> pivots = this->findFirstPivots(k, rests);
    CellChain chain;
    std::vector<Entry> cells;
    const auto addRest = [&](Index place) {
      std::for_each(rests.of[place].begin(), rests.of[place].end(),
        [&](const Entry& entry) { chain.add(entry); });
    };
    for (Index place = 0; place < countOf(pivots); ++place)
    {
      Index pivot = pivots[place];
      if (pivot != None && this->Partners[pivot] != None)
      {
        this->Watch.poll();
        for (addRest(place); pivot != None && this->Partners[pivot] != None;
             pivot = this->takePivot(chain))
        {
          addRest(this->Places[this->Partners[pivot]]);
        }
        cells.clear();
        chain.moveTo(cells);
        rests.of[place] = rests.chunks.emplace_back(cells.begin(), cells.end());
      }
      if (pivot != None)
      {
        this->pair(pivot, this->Sorted[k][place]);
      }
    }
  }

  const Complex& Cells;
  const Array<CellId>& Criticals;
  Monitor& Watch;
  /// The numbers of the critical cells of each dimension, in their order of entry.
  std::array<Array<Index>, 4> Sorted;
  /// For each critical cell, its place in `Sorted`.
  Array<Index> Places, Partners;
  /// While a matrix is reduced: for each critical cell of its rows, whether it ends a class.
  Array<std::uint8_t> Ends;
};

}
