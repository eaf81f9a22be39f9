#include "Graph/NodeLevels.h"

#include "Base/Parallel.h"
#include "Base/Streaks.h"

#include <cmath>

namespace isotopo
{
namespace
{

/// From the first node above each vertex to its level.
void stepDown(Span<Index> levels)
{
  std::transform(levels.begin(), levels.end(), levels.begin(),
    [](Index above) { return std::max(above - 1, 0); });
}

}

NodeLevels::NodeLevels(const Array<SortKey>& nodes, const Field& field)
  : Nodes(nodes)
  , Values(field)
{
  const auto valueOf = [&](const SortKey& node) { return field.valueOf(node.key); };
  const auto isFinite = [&](const SortKey& node) { return std::isfinite(valueOf(node)); };
  const auto lowest = std::find_if(nodes.begin(), nodes.end(), isFinite);
  const auto highest = std::find_if(nodes.rbegin(), nodes.rend(), isFinite);
  const Index count =
    std::max(countOf(nodes), static_cast<Index>(std::min<VertexId>(field.size() / 16, 1 << 15)));
  if (lowest != nodes.end() && valueOf(*lowest) < valueOf(*highest))
  {
    this->Scale = { valueOf(*lowest), count / (valueOf(*highest) - valueOf(*lowest)), count - 1.0 };
  }
  this->Starts.resize(std::size_t{ 1 } + count);
  forEachChunk(countOf(nodes) + 1, 8192, [&](std::int64_t first, std::int64_t last) {
    Index done = first == 0 ? -1 : this->Scale.of(valueOf(nodes[first - 1]));
    for (auto node = static_cast<Index>(first); node < last; ++node)
    {
      const Index bucket = node < countOf(nodes) ? this->Scale.of(valueOf(nodes[node])) : count;
      while (done < bucket)
      {
        this->Starts[++done] = node;
      }
    }
  });
}

/// The first node above a level. It gallops from the hint, if that is not past the answer.
Index NodeLevels::search(const SortKey& level, Index bucket, const Hint& hint) const
{
  const SortKey* const nodes = this->Nodes.data();
  Index first = this->Starts[bucket];
  Index last = this->Starts[bucket + 1];
  if (hint.key == level.key && hint.first < level.vertex && hint.above > first)
  {
    first = hint.above;
    std::int64_t stride = 1;
    for (; stride <= last - first && !(level < nodes[first + stride - 1]); stride *= 2)
    {
      first += static_cast<Index>(stride);
    }
    last = static_cast<Index>(std::min<std::int64_t>(last, first + stride - 1));
  }
  return static_cast<Index>(std::upper_bound(nodes + first, nodes + last, level) - nodes);
}

ISOTOPO_NOINLINE void NodeLevels::renew(Hint& hint, const SortKey& level, double value) const
{
  const Index above = this->search(level, this->Scale.of(value), hint);
  const bool endsAtNode = above < countOf(this->Nodes) && this->Nodes[above].key == level.key;
  hint = { level.key, level.vertex,
    endsAtNode ? this->Nodes[above].vertex : std::numeric_limits<VertexId>::max(), above };
}

/// `nodes` is a view of `Nodes` that the caller keeps in registers.
template <typename T>
inline const NodeLevels::Hint& NodeLevels::hintFor(
  T value, VertexId v, Hints& hints, Span<const SortKey> nodes) const
{
  constexpr std::size_t Lead = 6;
  const Key key = keyOf(value);
  Hint& hint = hints.entries[sizeof(T) == 1 ? key % 256 : key * GoldenRatio >> (64 - Hints::Bits)];
  // On noise, the vertex is too often the next node for a branch.
  const std::size_t above = hint.above + static_cast<std::size_t>(v == hint.last);
  if (hint.key == key && hint.first < v && above + Lead < nodes.size() && nodes[above].key == key &&
    v < nodes[above].vertex)
  {
    fetchSoon(&nodes[above + Lead]);
    hint = { key, v, nodes[above].vertex, static_cast<Index>(above) };
  }
  else if (hint.key != key || v < hint.first || v >= hint.last)
  {
    this->renew(hint, { key, v }, static_cast<double>(value));
  }
  return hint;
}

/// The first node from `first` on that is above the level; `last` if there is none before it.
/// Precondition: they are 1 to 7 apart. It searches without branching.
inline Index NodeLevels::firstAboveAmongFew(const SortKey& level, Index first, Index last) const
{
  for (Index step = 4; step > 0; step /= 2)
  {
    const Index node = first + step - 1;
    const Index isAbove = static_cast<Index>(node >= last) |
      static_cast<Index>(level < this->Nodes[std::min(node, last - 1)]);
    first += step & (isAbove - 1);
  }
  return first;
}

/// The vertices whose buckets have nodes are listed first, so that the scattered reads overlap.
template <typename T>
void NodeLevels::findEach(const T* values, VertexId first, Span<Index> levels, Hints& hints) const
{
  const Index count = countOf(levels);
  const Span<const SortKey> nodes = this->Nodes;
  if (sizeof(T) == 1) // Each value has its hint.
  {
    for (Index i = 0; i < count; ++i)
    {
      levels[i] = this->hintFor(values[i], first + i, hints, nodes).above;
    }
    return;
  }
  std::array<Index, BatchSize> ends, waiting; // NOLINT: filled next.
  const Index* const starts = this->Starts.data();
  std::transform(values, values + count, ends.begin(),
    [scale = this->Scale](T value) { return scale.of(static_cast<double>(value)); });
  for (Index i = 0; i < count; ++i)
  {
    levels[i] = starts[ends[i]];
    ends[i] = starts[ends[i] + 1];
  }
  Index waitingCount = 0;
  for (Index i = 0; i < count; ++i)
  {
    waiting[waitingCount] = i;
    waitingCount += static_cast<Index>(levels[i] != ends[i]);
  }
  for (Index k = 0; k < waitingCount; ++k)
  {
    const Index soon = waiting[std::min(k + 24, waitingCount - 1)];
    fetchSoon(&this->Nodes[levels[soon]]);
    fetchSoon(&this->Nodes[std::min(levels[soon] + 3, ends[soon] - 1)]);
    const Index i = waiting[k];
    levels[i] = ends[i] - levels[i] < 8
      ? this->firstAboveAmongFew({ keyOf(values[i]), first + i }, levels[i], ends[i])
      : this->hintFor(values[i], first + i, hints, nodes).above;
  }
}

/// On a plateau, an answer holds up to the next node.
template <typename T>
void NodeLevels::findOnPlateau(T value, VertexId first, Span<Index> levels, Hints& hints) const
{
  for (VertexId done = 0; done < countOf(levels);)
  {
    const Hint& hint = this->hintFor(value, first + done, hints, this->Nodes);
    const VertexId end = std::min<VertexId>(countOf(levels), hint.last - first);
    std::fill(levels.begin() + std::exchange(done, end), levels.begin() + end, hint.above);
  }
}

void NodeLevels::find(VertexId first, Span<Index> levels, Hints& hints) const
{
  const auto part = [levels](
                      Index from, Index to) { return Span<Index>(&levels[from], to - from); };
  this->Values.visit([&](const auto* values) {
    values += first;
    forEachStreak(
      values, 0, countOf(levels),
      [&](Index from, Index to) {
        this->findOnPlateau(values[from], first + from, part(from, to), hints);
      },
      [&](Index from, Index to) {
        this->findEach(values + from, first + from, part(from, to), hints);
      });
  });
  stepDown(levels);
}

}
