#include "Evolution/Bridges.h"

#include "Base/Parallel.h"

namespace isotopo
{
namespace
{

/// What is known of the edge from a vertex to itself at the next step: whether it rises, and for
/// each side whether it lacks a detour along the first axis.
constexpr std::uint8_t Rises = 1;
constexpr BySide<std::uint8_t> MayBridge = { 2, 4 };

/// Has no branches, so that it is vectorised. Where values tie, it sees only the detours that
/// clear a plateau.
template <typename T>
void flagRow(const T* earlier, const T* later, VertexId width, std::uint8_t* __restrict flags)
{
  for (VertexId x = 1; x + 1 < width; ++x)
  {
    const auto lowAt = [&](VertexId i) { return earlier[i] < later[i] ? earlier[i] : later[i]; };
    const auto highAt = [&](VertexId i) { return earlier[i] > later[i] ? earlier[i] : later[i]; };
    const int rises = earlier[x] <= later[x];
    const int above =
      (lowAt(x - 1) > lowAt(x)) | (lowAt(x + 1) > lowAt(x)) | (rises & (lowAt(x + 1) == lowAt(x)));
    const int below = (highAt(x + 1) < highAt(x)) | (highAt(x - 1) < highAt(x)) |
      (rises & (highAt(x - 1) == highAt(x)));
    flags[x] = rises * Rises + (1 - above) * MayBridge[Upper] + (1 - below) * MayBridge[Lower];
  }
  for (const VertexId x : { VertexId{ 0 }, width - 1 })
  {
    flags[x] = (earlier[x] <= later[x] ? Rises : 0) + MayBridge[Upper] + MayBridge[Lower];
  }
}

class BridgeFinder
{
public:
  BridgeFinder(const IndexSettings& settings, const BySide<Field>& steps)
    : Space(settings.extents, settings.connectivity)
    , Steps(steps)
    , Flags(this->Space.vertexCount())
  {
    std::vector<VertexId> extents = settings.extents;
    extents.push_back(2);
    const Grid thick(extents, settings.connectivity);
    for (Grid::Direction direction : thick.directions())
    {
      direction.delta -= this->Space.vertexCount();
      if (direction.move[this->Space.dimension()] == 1 && direction.delta != 0)
      {
        this->Diagonals.push_back(direction);
      }
    }
    const VertexId width = extents[0];
    forEachChunk(this->Space.vertexCount() / width, 256, [&](VertexId first, VertexId last) {
      steps[Lower].visit([&](const auto* earlier) {
        const auto* later = reinterpret_cast<decltype(earlier)>(steps[Upper].bytes());
        for (VertexId v = first * width; v < last * width; v += width)
        {
          flagRow(earlier + v, later + v, width, &this->Flags[v]);
        }
      });
    });
  }

  /// Of the edges that start at these vertices.
  BySide<Array<Bridge>> find(VertexId first, VertexId last) const
  {
    const Array<std::uint8_t> suspects = this->findSuspects(first, last);
    BySide<Array<Bridge>> found;
    for (VertexId u = first; u < last; ++u)
    {
      if (suspects[u - first] != 0)
      {
        this->examine(u, suspects[u - first], found);
      }
    }
    return found;
  }

private:
  /// The flags, in which Rises is replaced by whether it differs at the end of any diagonal.
  Array<std::uint8_t> findSuspects(VertexId first, VertexId last) const
  {
    Array<std::uint8_t> suspects(last - first);
    std::uint8_t* __restrict const out = suspects.data();
    const std::uint8_t* const flags = &this->Flags[first];
    std::transform(flags, flags + suspects.size(), out, [](int own) { return own & ~Rises; });
    for (const Grid::Direction& diagonal : this->Diagonals)
    {
      const VertexId delta = diagonal.delta;
      const VertexId end = std::min(last, this->Space.vertexCount() - delta) - first;
      for (VertexId i = std::max(first, -delta) - first; i < end; ++i)
      {
        out[i] |= (flags[i] ^ flags[i + delta]) & Rises;
      }
    }
    return suspects;
  }

  void examine(VertexId u, std::uint8_t suspicion, BySide<Array<Bridge>>& found) const
  {
    const Grid::Faces faces = this->Space.facesOf(u);
    for (const Side side : { Lower, Upper })
    {
      if ((suspicion & MayBridge[side]) != 0 && !this->hasParallel({ u, u }, faces, side))
      {
        found[side].push_back({ u, u });
      }
    }
    for (std::size_t d = 0; (suspicion & Rises) != 0 && d < this->Diagonals.size(); ++d)
    {
      const Grid::Direction& diagonal = this->Diagonals[d];
      const VertexId v = u + diagonal.delta;
      if ((diagonal.blockedBy & faces) != 0 || ((this->Flags[u] ^ this->Flags[v]) & Rises) == 0)
      {
        continue;
      }
      // The detours lead through u at the later step, and through v at the earlier one.
      const Side side = (this->Flags[v] & Rises) != 0 ? Upper : Lower;
      if (diagonal.joins[side] &&
        isBeyond(this->limitOf({ u, v }, side), this->limitOf({ v, u }, opposite(side)), side) &&
        !this->hasParallel({ u, v }, faces | this->Space.facesOf(v), side))
      {
        found[side].push_back({ u, v });
      }
    }
  }

  /// Whether the same edge, moved to a neighbour, lies farther toward `side`.
  bool hasParallel(const Bridge& edge, Grid::Faces faces, Side side) const
  {
    const SortKey limit = this->limitOf(edge, side);
    const std::vector<Grid::Direction>& directions = this->Space.directions();
    return std::any_of(directions.begin(), directions.end(), [&](const Grid::Direction& move) {
      return move.joins[side] && (move.blockedBy & faces) == 0 &&
        isBeyond(
          this->limitOf({ edge[Lower] + move.delta, edge[Upper] + move.delta }, side), limit, side);
    });
  }

  /// The end of an edge that lies less far toward `side`.
  SortKey limitOf(const Bridge& edge, Side side) const
  {
    const SortKey from = this->Steps[Lower].sortKey(edge[Lower]);
    const SortKey to{ this->Steps[Upper].key(edge[Upper]),
      edge[Upper] + this->Space.vertexCount() };
    return isBeyond(from, to, side) ? to : from;
  }

  Grid Space;
  BySide<Field> Steps;
  /// The edges to other vertices of the next step. Their deltas are those within a step.
  std::vector<Grid::Direction> Diagonals;
  Array<std::uint8_t> Flags;
};

}

BySide<Array<Bridge>> findBridges(
  const IndexSettings& settings, const BySide<Field>& steps, Monitor& monitor)
{
  const BridgeFinder finder(settings, steps);
  BySide<Array<Bridge>> bridges;
  forEachChunkInOrder(settings.vertexCount(), 16000, [&](VertexId first, VertexId last) {
    monitor.poll();
    return [&bridges, found = finder.find(first, last)] {
      append(bridges[Lower], found[Lower]);
      append(bridges[Upper], found[Upper]);
    };
  });
  return bridges;
}

}
