#include "Features/Climbing.h"

#include "Base/Parallel.h"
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
ISOTOPO_NOINLINE void challenge(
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

/// For each vertex of a block, its highest neighbour's value and place. Of equal ones, the last
/// wins.
template <Side Up, typename T, typename Place>
void findHighest(const T* values, Span<VertexId> neighbors, VertexId count, T* tops, Place* best)
{
  std::copy_n(values + neighbors[0], count, tops);
  std::fill_n(best, count, 0);
  for (Place n = 1; n < static_cast<Place>(neighbors.size()); ++n)
  {
    challenge<Up>(values + neighbors[n], n, count, tops, best);
  }
}

/// One thread's work on the runs that are given to it.
class Climber
{
public:
  Climber(
    const FeatureField& input, Heights heights, std::optional<Key> ignored, Array<Index>& steps)
    : Input(input)
    , Height(heights)
    , Ignored(ignored)
    , Steps(steps.data())
  {
  }

  Array<VertexId> takeFlats() { return std::move(this->Flats); }

  template <typename T>
  void climb(const T* values, VertexId v, Span<VertexId> neighbors)
  {
    SortKey best = this->Height(SortKey{ keyOf(values[neighbors[0]]), neighbors[0] });
    for (const VertexId w : neighbors)
    {
      best = std::max(best, this->Height(SortKey{ keyOf(values[w]), w }));
    }
    this->Steps[v] = ~this->directionTo(v, this->Height(best).vertex);
    if (best.key == this->Height(keyOf(values[v])) && best.key != this->Ignored)
    {
      this->Flats.push_back(v);
    }
  }

  template <typename T>
  void climb(const T* values, VertexId first, VertexId count, Span<VertexId> neighbors)
  {
    const bool isUpper = this->Height.up() == Upper;
    std::sort(neighbors.begin(), neighbors.end(),
      [isUpper](VertexId a, VertexId b) { return isUpper ? a < b : b < a; });
    std::array<Index, 64> directions; // NOLINT: filled next.
    std::transform(neighbors.begin(), neighbors.end(), directions.begin(),
      [&](VertexId w) { return this->directionTo(first, w); });
    const VertexId stride = stepsByMoves(this->Input.domain) ? 0 : 1;
    std::array<typename boost::uint_t<8 * sizeof(T)>::exact, BlockSize> best; // NOLINT: filled.
    std::array<T, BlockSize> tops;                                            // NOLINT: filled.
    for (VertexId done = 0; done < count; done += BlockSize)
    {
      const VertexId size = std::min(BlockSize, count - done);
      isUpper ? findHighest<Upper>(values + done, neighbors, size, tops.data(), best.data())
              : findHighest<Lower>(values + done, neighbors, size, tops.data(), best.data());
      this->listFlats(values, first + done, size, tops.data());
      for (VertexId i = 0; i < size; ++i)
      {
        this->Steps[first + done + i] =
          ~static_cast<Index>(directions[best[i]] + stride * (done + i));
      }
    }
  }

private:
  template <typename T>
  void listFlats(const T* values, VertexId first, VertexId count, const T* tops)
  {
    std::array<VertexId, BlockSize> flats; // NOLINT: filled next.
    VertexId* next = flats.data();
    const Key ignored = this->Height(this->Ignored.value_or(0));
    const bool takesAll = !this->Ignored;
    for (VertexId i = 0; i < count; ++i)
    {
      *next = first + i;
      next += (tops[i] == values[first + i]) & (takesAll | (keyOf(tops[i]) != ignored));
    }
    this->Flats.insert(this->Flats.end(), flats.data(), next);
  }

  Index directionTo(VertexId v, VertexId w) const
  {
    return isotopo::directionTo(this->Input.domain, v, w);
  }

  const FeatureField& Input;
  Heights Height;
  std::optional<Key> Ignored;
  Index* Steps;
  Array<VertexId> Flats;
};

}

Array<VertexId> stepToHighest(const FeatureField& input, Heights heights,
  std::optional<Key> ignored, Array<Index>& steps, Monitor& monitor)
{
  const NeighborRuns runs(input.domain);
  Array<VertexId> flats;
  forEachChunkInOrder(runs.partCount(), runs.partsInChunk(), [&](VertexId part, VertexId end) {
    monitor.poll();
    Climber climber(input, heights, ignored, steps);
    input.field.visit([&](const auto* values) {
      runs.forEachRun(part, end, [&](VertexId first, VertexId count, Span<VertexId> to) {
        if (!to.empty())
        {
          count == 1 ? climber.climb(values, first, to) : climber.climb(values, first, count, to);
        }
      });
    });
    return [&flats, found = climber.takeFlats()] { append(flats, found); };
  });
  return flats;
}

}
