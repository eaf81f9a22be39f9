#include "Homology/Simplicial.h"

#include "Base/Parallel.h"
#include "Base/RadixSort.h"
#include "Homology/StarMatcher.h"

namespace isotopo
{

/// Lists the cells of lower stars, and matches them.
class Simplicial::StarBuilder
{
public:
  explicit StarBuilder(const Array<Index>& ranks)
    : Ranks(ranks)
  {
  }

  /// Appends the faces, to which the result does not point yet. It has the star's own counts.
  template <typename Model>
  Star build(const Model& domain, VertexId v, Array<Face>& faces)
  {
    std::for_each(
      this->ByDimension.begin(), this->ByDimension.end(), [](auto& list) { list.clear(); });
    domain.forEachSimplex(v, [&](auto corners) { this->addLowerFace(corners, this->Ranks[v]); });
    this->addFacets();
    const std::size_t first = faces.size();
    Star star{ nullptr, {}, 1, 0, 0, 0 };
    faces.push_back({ { None, None, None }, 0, 0 });
    for (int k = 0; k < 3; ++k)
    {
      star.starts[k] = star.size;
      star.size += countOf(this->ByDimension[k]);
      for (const Others& others : this->ByDimension[k])
      {
        faces.push_back({ others, 0, 0 });
      }
    }
    star.faces = &faces[first];
    star.firstCritical = this->match(star, &faces[first]);
    return star;
  }

private:
  template <typename Corners>
  void addLowerFace(const Corners& corners, Index rank)
  {
    Others others = { None, None, None };
    for (const auto corner : corners)
    {
      // It sinks to its place. A higher corner, or one that is there, sinks to the end as None.
      Index own = this->Ranks[corner];
      own = own >= rank || own == others[0] || own == others[1] ? None : own;
      for (Index& other : others)
      {
        const Index higher = std::max(own, other);
        own = std::min(own, other);
        other = higher;
      }
    }
    if (const int k = dimensionOf(others); k > 0)
    {
      this->ByDimension[k - 1].push_back(others);
    }
  }

  void addFacets()
  {
    for (int k = 2; k >= 0; --k)
    {
      std::vector<Others>& own = this->ByDimension[k];
      std::sort(own.begin(), own.end(), [](const Others& a, const Others& b) {
        return wordPair(idOf(a[0], a[1] + 1), a[2] + 1) < wordPair(idOf(b[0], b[1] + 1), b[2] + 1);
      });
      own.erase(std::unique(own.begin(), own.end()), own.end());
      for (std::size_t f = 0; f < own.size() && k > 0; ++f)
      {
        for (int i = 0; i <= k; ++i)
        {
          this->ByDimension[k - 1].push_back(without(own[f], i));
        }
      }
    }
  }

  /// Returns the number of critical cells.
  Index match(const Star& star, Face* faces)
  {
    this->Matcher.start();
    for (Index place = 1; place < star.size; ++place)
    {
      std::array<Index, 3> facets{};
      const int count = dimensionOf(faces[place].others);
      for (int i = 0; i < count; ++i)
      {
        facets[i] = placeIn(star, without(faces[place].others, i));
      }
      this->Matcher.add({ facets.data(), static_cast<std::size_t>(count) });
    }
    const std::vector<StarMatcher::Step>& steps = this->Matcher.match();
    for (Index i = 0; i < countOf(steps); ++i)
    {
      faces[steps[i].cell].order = i;
      faces[steps[i].cell].match =
        steps[i].isCritical ? None : steps[steps[i].startsMatch ? i + 1 : i - 1].cell;
    }
    Index criticalCount = 0;
    std::for_each(faces, faces + star.size,
      [&](Face& face) { face.match = face.match == None ? ~criticalCount++ : face.match; });
    return criticalCount;
  }

  const Array<Index>& Ranks;
  std::array<std::vector<Others>, 3> ByDimension;
  StarMatcher Matcher;
};

Simplicial::Simplicial(const Domain& domain, Span<const VertexId> loneVertices, const Field& field,
  Side side, Monitor& monitor)
  : Dimension(isotopo::dimension(domain))
{
  constexpr Index Chunk = 2048;
  const Index count = checkedIndex(vertexCount(domain), "points for simplices");
  Array<Keyed> order;
  for (Index v = 0; v < count; ++v)
  {
    if (contains(domain, v) || std::binary_search(loneVertices.begin(), loneVertices.end(), v))
    {
      order.push_back({ side == Lower ? field.key(v) : ~field.key(v), v });
    }
  }
  sortByKey(order);
  this->Vertices = tabulate<Index>(order.size(), [&](std::size_t i) { return order[i].index; });
  const Array<Index> ranks = invert(this->Vertices, count);
  // The stars are taken by turn, as their simplices lie in memory.
  Array<Index> byTurn = std::visit(
    [&](const auto& model) {
      return tabulate<Index>(count, [&](Index turn) { return ranks[vertexAtTurn(model, turn)]; });
    },
    domain);
  byTurn.erase(std::remove(byTurn.begin(), byTurn.end(), None), byTurn.end());
  this->Stars.assign(order.size() + 1, Star{});
  this->Chunks.resize(order.size() / Chunk + 1);
  forEachChunk(countOf(byTurn), Chunk, [&](VertexId first, VertexId last) {
    monitor.poll();
    const Span<const Index> own(&byTurn[first], last - first);
    StarBuilder builder(ranks);
    Array<Face> faces;
    faces.reserve(std::size_t{ 32 } * Chunk);
    for (const Index rank : own)
    {
      this->Stars[rank] = std::visit(
        [&](const auto& model) { return builder.build(model, this->Vertices[rank], faces); },
        domain);
    }
    const Face* next = (this->Chunks[first / Chunk] = Array<Face>(faces)).data();
    for (const Index rank : own)
    {
      this->Stars[rank].faces = std::exchange(next, next + this->Stars[rank].size);
    }
  });
  this->countThroughStars();
  this->pairSides(byTurn);
}

Index Simplicial::placeIn(const Star& star, const Others& others)
{
  const int k = dimensionOf(others);
  const CellId wanted = idOf(others[0], others[1] + 1);
  Index first = startOf(star, k);
  for (Index count = startOf(star, k + 1) - first; count > 1; count -= count / 2)
  {
    const Others& middle = star.faces[first + count / 2].others;
    first = chooseWithoutBranch(wanted < idOf(middle[0], middle[1] + 1), first, first + count / 2);
  }
  return first;
}

void Simplicial::countThroughStars()
{
  std::size_t tops = 0;
  std::size_t sides = 0;
  for (Index rank = 0; rank < countOf(this->Stars); ++rank)
  {
    Star& star = this->Stars[rank];
    const bool hasCriticals =
      std::exchange(star.firstCritical, checkedIndex(this->Criticals.size(), "critical cells")) > 0;
    for (Index place = 0; place < star.size && hasCriticals; ++place)
    {
      if (star.faces[place].match < 0)
      {
        this->Criticals.push_back(idOf(rank, place));
      }
    }
    star.firstTop = checkedIndex(tops, "simplices");
    star.firstSide = checkedIndex(sides, "facets");
    tops += star.size - startOf(star, this->Dimension);
    sides += startOf(star, this->Dimension) - startOf(star, this->Dimension - 1);
  }
}

void Simplicial::pairSides(const Array<Index>& ranks)
{
  const Index count = this->Dimension > 1 ? countOf(this->Vertices) : 0;
  this->Sides = tabulate<std::array<CellId, 2>>(
    count > 0 ? this->Stars.back().firstSide : 0, [](Index) { return std::array<CellId, 2>{}; });
  forEachChunkInOrder(count, 2048, [&](VertexId first, VertexId last) {
    std::vector<std::pair<Index, CellId>> found;
    for (const Index rank : Span<const Index>(&ranks[first], last - first))
    {
      for (Index place = startOf(this->Stars[rank], this->Dimension);
           place < this->Stars[rank].size; ++place)
      {
        this->forEachFacet(idOf(rank, place),
          [&](CellId facet) { found.emplace_back(this->sideSlotOf(facet), idOf(rank, place)); });
      }
    }
    return [this, found = std::move(found)] {
      for (const auto& [slot, top] : found)
      {
        std::array<CellId, 2>& tops = this->Sides[slot];
        this->HasBranchingFacet |= tops[1] != 0;
        tops = { top, tops[0] };
      }
    };
  });
}

Span<const CellId> Simplicial::edgesAt(Index rank) const
{
  if (this->EdgesAtVertices.size() == 0)
  {
    this->EdgesAtVertices = groupInto<CellId>(this->Vertices.size(), [this](const auto& emit) {
      for (Index own = 0; own < countOf(this->Vertices); ++own)
      {
        for (Index place = 1; place < this->Stars[own].starts[1]; ++place)
        {
          emit(own, idOf(own, place));
          emit(this->Stars[own].faces[place].others[0], idOf(own, place));
        }
      }
    });
  }
  return std::as_const(this->EdgesAtVertices)[rank];
}

}
