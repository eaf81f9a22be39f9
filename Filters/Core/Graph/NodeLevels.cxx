#include "Graph/NodeLevels.h"

#include "Base/Parallel.h"

#include <cmath>

namespace isotopo
{
namespace
{

/// The first place after `first` that has another value, or `last`.
template <typename T>
VertexId endOfRun(const T* values, VertexId first, VertexId last)
{
  constexpr VertexId Stride = 16 / sizeof(T);
  VertexId v = first + 1;
  // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): the next loop takes -0 and +0 as equal.
  while (v + Stride <= last && std::memcmp(values + v - 1, values + v, Stride * sizeof(T)) == 0)
  {
    v += Stride;
  }
  while (v < last && values[v] == values[first])
  {
    ++v;
  }
  return v;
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

/// The first node from `first` on that is above the level; `last` if there is none before it.
Index NodeLevels::firstAbove(const SortKey& level, Index first, Index last, Hints& hints) const
{
  const SortKey* const nodes = this->Nodes.data();
  Index& hint = hints.nodes[level.key * GoldenRatio >> (64 - Hints::Bits)];
  if (hint > first && hint <= last && !(level < nodes[hint - 1]))
  {
    first = hint;
    std::int64_t stride = 1;
    for (; stride <= last - first && !(level < nodes[first + stride - 1]); stride *= 2)
    {
      first += static_cast<Index>(stride);
    }
    last = static_cast<Index>(std::min<std::int64_t>(last, first + stride - 1));
  }
  return hint = static_cast<Index>(std::upper_bound(nodes + first, nodes + last, level) - nodes);
}

template <typename T>
void NodeLevels::find(const T* values, VertexId first, Span<Index> levels, Hints& hints) const
{
  constexpr VertexId Ahead = 8;
  const bool fitsCache = sizeof(T) == 1 || this->Nodes.size() < 1 << 14;
  const Index* const starts = this->Starts.data();
  const VertexId last = first + countOf(levels);
  const auto startAt = [&, scale = this->Scale](
                         VertexId v) { return starts + scale.of(static_cast<double>(values[v])); };
  for (VertexId v = first; v < last;)
  {
    if (!fitsCache && v + 2 * Ahead < last)
    {
      __builtin_prefetch(startAt(v + 2 * Ahead));
      __builtin_prefetch(this->Nodes.data() + *startAt(v + Ahead));
    }
    const T value = values[v];
    const Index* const start = startAt(v);
    if (start[0] == start[1])
    {
      levels[v++ - first] = std::max(start[0] - 1, 0);
      continue;
    }
    // On a plateau, the answer holds up to the next node.
    const Index above = this->firstAbove({ keyOf(value), v }, start[0], start[1], hints);
    const bool endsAtNode = above < start[1] && this->Nodes[above].key == keyOf(value);
    const VertexId end = endsAtNode ? std::min(last, this->Nodes[above].vertex) : last;
    const VertexId next = endOfRun(values, v, end);
    std::fill(&levels[v - first], levels.data() + (next - first), std::max(above - 1, 0));
    v = next;
  }
}

void NodeLevels::find(VertexId first, Span<Index> levels, Hints& hints) const
{
  this->Values.visit([&](const auto* values) { this->find(values, first, levels, hints); });
}

}
