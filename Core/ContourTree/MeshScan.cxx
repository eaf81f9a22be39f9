// The link scan of a mesh of tetrahedra.
//
// Each component of a lower link has a lowest vertex, which is the lowest corner of every
// tetrahedron that it shares with the link's own vertex. Most links have one such vertex, and one
// of the opposite kind. That proves their vertex to be regular, and needs no search of the link.
#include "ContourTree/Findings.h"

#include <atomic>

namespace isotopo
{
namespace
{

using Tetrahedron = std::array<Index, 4>;

/// Sorts four integers without branching.
template <typename Number>
inline std::array<Number, 4> sortedFour(std::array<Number, 4> items)
{
  const auto order = [&items](int i, int j) {
    const Number least = std::min(items[i], items[j]);
    items[j] = items[j] ^ items[i] ^ least;
    items[i] = least;
  };
  order(0, 1);
  order(2, 3);
  order(0, 2);
  order(1, 3);
  order(1, 2);
  return items;
}

/// One number that sorts as the vertex does, and has its id in the lower 32 bits.
template <typename T>
auto packedKey(T value, Index v)
{
  const auto id = static_cast<std::uint32_t>(v);
  if constexpr (sizeof(T) > 4)
  {
    return wordPair(keyOf(value), id);
  }
  else
  {
    return Key{ shortKeyOf(value) } << 32 | id;
  }
}

/// The mesh with the corners of each tetrahedron in ascending order. It names vertices by their
/// turns.
class SortedMesh
{
public:
  SortedMesh(const Mesh& mesh, const Field& field)
    : Given(mesh)
  {
    field.visit([&](const auto* values) {
      this->sortCorners(tabulate<decltype(packedKey(*values, 0))>(
        mesh.vertexCount(), [values](Index v) { return packedKey(values[v], v); }));
    });
  }

  const Mesh& given() const { return this->Given; }

  template <typename Visitor>
  void forEachSimplex(Index turn, const Visitor& visit) const
  {
    this->Given.forEachRow(this->Corners.data(), std::integral_constant<std::size_t, 4>(),
      this->Given.order().vertexAt(turn), visit);
  }

private:
  template <typename Number>
  void sortCorners(const Array<Number>& keys)
  {
    this->Corners.resize(this->Given.corners().size());
    forEachChunk(this->Given.simplexCount(), 8192, [&](std::int64_t first, std::int64_t last) {
      const Index* const given = this->Given.corners().data();
      const Number* const key = keys.data();
      const VisitOrder order = this->Given.order();
      Index* next = &this->Corners[4 * first];
      for (std::int64_t s = first; s < last; ++s)
      {
        forEachCorner(Span<const Index>(given + 4 * std::min(s + 16, last - 1), 4),
          [key](Index v) { fetchSoon(key + v); });
        const Index* const own = given + 4 * s;
        for (const Number corner :
          sortedFour<Number>({ key[own[0]], key[own[1]], key[own[2]], key[own[3]] }))
        {
          *next++ = order.turnOf(static_cast<Index>(corner));
        }
      }
    });
  }

  const Mesh& Given;
  Array<Index> Corners;
};

/// Finds the local extrema in the link of one vertex after another. It too goes by turns.
class LinkExtrema
{
public:
  /// It takes no vertex with more tetrahedra.
  static constexpr std::size_t LargestStar = 128;

  explicit LinkExtrema(const SortedMesh& mesh)
    : Space(mesh)
    , Marks(mesh.given().vertexCount(), Unmarked)
  {
  }

  /// For each side, the link's only local extremum there. It is negative if there is none, or if
  /// there are several.
  BySide<Index> byValue(Index v)
  {
    BySide<Candidates> ends; // NOLINT: filled next.
    std::size_t count = 0;
    this->Space.forEachSimplex(v, [&, marks = this->Marks.data()](Span<const Index> corners) {
      const Tetrahedron own = { corners[0], corners[1], corners[2], corners[3] };
      ends[Lower][count] = own[0];
      ends[Upper][count++] = own[3];
      marks[own[1]] = marks[own[2]] = v;
    });
    this->Marks[v] = v;
    return this->onlyUnmarked(ends, count, v);
  }

  /// True only if the neighbours of an earlier turn are none, or connected in the link.
  bool hasOneMinimumByTurn(Index v)
  {
    std::array<Candidates, 1> leasts; // NOLINT: filled next.
    std::size_t count = 0;
    this->Space.forEachSimplex(v, [&, marks = this->Marks.data()](Span<const Index> corners) {
      const auto ids = sortedFour<Index>({ corners[0], corners[1], corners[2], corners[3] });
      leasts[0][count++] = ids[0];
      marks[ids[1]] = ~v;
    });
    this->Marks[v] = ~v;
    return this->onlyUnmarked(leasts, count, ~v)[0] != Several;
  }

private:
  using Candidates = std::array<Index, LargestStar>;
  static constexpr Index Unmarked = MaximumIndex, Several = -2;

  /// For each list, the one vertex that lacks the mark, or None, or Several. Numbers are all equal
  /// if the bits that any has are those that all have.
  template <std::size_t Count>
  std::array<Index, Count> onlyUnmarked(
    const std::array<Candidates, Count>& lists, std::size_t length, Index mark) const
  {
    std::array<Index, Count> any{};
    std::array<Index, Count> all{};
    all.fill(~0);
    for (std::size_t i = 0; i < length; ++i)
    {
      for (std::size_t list = 0; list < Count; ++list)
      {
        const Index w = lists[list][i];
        const Index isMarked = -static_cast<Index>(this->Marks[w] == mark);
        any[list] |= w & ~isMarked;
        all[list] &= w | isMarked;
      }
    }
    std::transform(all.begin(), all.end(), any.begin(), all.begin(),
      [](Index ofAll, Index ofAny) { return (ofAny & ~ofAll) == 0 ? ofAll : Several; });
    return all;
  }

  const SortedMesh& Space;
  /// For each vertex, the latest one in whose link it proved to be no extremum: by value, or as the
  /// complement, by turn.
  Array<Index> Marks;
};

/// One thread's work. It searches a link only if its local extrema prove nothing.
class StarScanner
{
public:
  StarScanner(const SortedMesh& mesh, const Field& field)
    : Space(mesh.given())
    , Values(field)
    , Extrema(mesh)
    , Link(mesh.given(), field)
  {
  }

  void scan(
    Index first, Index last, std::atomic<bool>& seeksJunction, RawScan& scan, Findings& found)
  {
    // On noise, the proof nearly always fails. It is then tried only now and then.
    constexpr Index Patience = 16;
    for (Index turn = first, failures = 0; turn < last; ++turn)
    {
      const Index v = this->Space.order().vertexAt(turn);
      if ((failures < Patience || turn % Patience == 0) && this->proveRegular(v, scan))
      {
        failures = std::min(failures, Patience) / 2;
        if (seeksJunction && this->isJunction(v))
        {
          found.junctions.push_back(v);
        }
      }
      else
      {
        ++failures;
        scanVertex(this->Space, this->Values, v, this->Link, scan, found);
      }
      if (!found.junctions.empty() && seeksJunction)
      {
        seeksJunction = false;
      }
    }
  }

private:
  /// Leaves the vertex's steps in `scan` if it succeeds.
  bool proveRegular(Index v, RawScan& scan)
  {
    if (this->Space.star(v).size() > LinkExtrema::LargestStar)
    {
      return false;
    }
    const VisitOrder& order = this->Space.order();
    const BySide<Index> ends = this->Extrema.byValue(order.turnOf(v));
    if (ends[Lower] < 0 || ends[Upper] < 0)
    {
      return false;
    }
    scan.steps[Lower][v] = ~order.vertexAt(ends[Lower]);
    scan.steps[Upper][v] = ~order.vertexAt(ends[Upper]);
    return true;
  }

  bool isJunction(Index v)
  {
    if (this->Extrema.hasOneMinimumByTurn(this->Space.order().turnOf(v)))
    {
      return false;
    }
    this->Link.compute(v);
    return !this->Link.earlierLinkIsConnected();
  }

  const Mesh& Space;
  Field Values;
  LinkExtrema Extrema;
  LinkComponents<Mesh> Link;
};

}

std::vector<Findings> scanByStars(
  const Mesh& mesh, const Field& field, TreeType type, RawScan& scan, Monitor& monitor)
{
  const SortedMesh sorted(mesh, field);
  PerThread<StarScanner> scanners;
  std::atomic<bool> seeksJunction{ type == TreeType::Contour };
  return scanChunks(
    mesh.vertexCount(), 2048, scan, monitor, [&](VertexId first, VertexId last, Findings& found) {
      scanners.local(sorted, field)
        .scan(static_cast<Index>(first), static_cast<Index>(last), seeksJunction, scan, found);
    });
}

}
