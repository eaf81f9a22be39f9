#include "Domain/Mesh.h"

#include "Base/Parallel.h"
#include "Base/RadixSort.h"

#include <numeric>
#include <string>

namespace isotopo
{
namespace
{

void checkCorners(const Array<Index>& corners, VertexId vertexCount)
{
  constexpr std::int64_t ChunkSize = 1 << 16;
  std::vector<std::uint32_t> ofChunks(corners.size() / ChunkSize + 1);
  forEachChunk(static_cast<std::int64_t>(corners.size()), ChunkSize,
    [&](std::int64_t first, std::int64_t last) {
      // A negative id becomes a huge one.
      ofChunks[first / ChunkSize] = std::accumulate(corners.begin() + first, corners.begin() + last,
        0U, [](std::uint32_t a, std::uint32_t b) { return std::max(a, b); });
    });
  const std::uint32_t largest = *std::max_element(ofChunks.begin(), ofChunks.end());
  if (!corners.empty() && largest >= vertexCount)
  {
    throw Error("A cell uses point " + std::to_string(static_cast<Index>(largest)) +
      ", but there are only " + std::to_string(vertexCount) + " points.");
  }
}

/// Four bits that a hash chooses.
std::uint64_t bitsOfHash(std::uint32_t hash)
{
  const auto bit = [hash](int shift) { return std::uint64_t{ 1 } << (hash >> shift) % 64; };
  return bit(8) | bit(14) | bit(20) | bit(26);
}

}

Mesh::Mesh(VertexId vertexCount, int dimension, Array<Index> corners)
  : Width(dimension + 1)
  , Corners(std::move(corners))
{
  if (dimension < 1 || this->Corners.size() % this->Width != 0)
  {
    throw Error("A mesh needs a dimension of 1 or more, and dimension + 1 corners a simplex.");
  }
  this->Stars.offsets.resize(std::size_t{ 1 } + checkedIndex(vertexCount, "points"));
  const Index count = checkedIndex(this->Corners.size() / this->Width, "simplices");
  checkCorners(this->Corners, vertexCount);
  Array<Summary> summaries = this->summarize();
  Array<std::uint8_t> redundant(count, 0);
  Array<Index> faces;
  inParallel(
    [&] { this->listStars(summaries); }, [&] { faces = this->markRepeated(summaries, redundant); });
  forEachIndex(
    faces.size(), [&](std::size_t i) { redundant[faces[i]] = this->isRedundantFace(faces[i]); });
  this->IsPure =
    std::all_of(faces.begin(), faces.end(), [&](Index s) { return redundant[s] != 0; });
  auto kept =
    static_cast<Index>(std::find(redundant.begin(), redundant.end(), 1) - redundant.begin());
  if (kept == count)
  {
    return;
  }
  for (Index s = kept; s < count; ++s)
  {
    if (redundant[s] == 0)
    {
      std::copy_n(this->simplex(s).begin(), this->Width, &this->Corners[kept * this->Width]);
      summaries[kept++] = summaries[s];
    }
  }
  this->Corners.resize(kept * this->Width);
  this->listStars(summaries);
}

Array<Mesh::Summary> Mesh::summarize() const
{
  Array<Summary> summaries;
  this->withSimplices([&](const auto& simplexOf) {
    summaries = tabulate<Summary>(this->simplexCount(), [simplexOf](Index s) {
      const Span<const Index> corners = simplexOf(s);
      Summary summary{ corners[0], 0 };
      Index repeats = 0;
      for (std::size_t i = 0; i < corners.size(); ++i)
      {
        const std::uint32_t mixed = static_cast<std::uint32_t>(corners[i]) * 0x9e3779b1U;
        summary = { std::min(summary.least, corners[i]), summary.hash + (mixed ^ mixed >> 15) };
        for (std::size_t j = 0; j < i; ++j)
        {
          repeats |= corners[i] == corners[j] ? 1 : 0;
        }
      }
      return Summary{ repeats == 0 ? summary.least : None, summary.hash * 0x9e3779b1U };
    });
  });
  return summaries;
}

/// Calls `visit(corner, s)` once for each distinct corner of the simplices from `first` to `last`.
template <typename Visitor>
void Mesh::forEachUse(
  const Array<Summary>& summaries, Index first, Index last, const Visitor& visit) const
{
  this->withSimplices([=, all = summaries.data()](const auto& simplexOf) {
    for (Index s = first; s < last; ++s)
    {
      const Span<const Index> corners = simplexOf(s);
      if (all[s].least != None)
      {
        forEachCorner(corners, [&](Index corner) { visit(corner, s); });
        continue;
      }
      for (const Index& corner : corners)
      {
        if (std::find(corners.begin(), &corner, corner) == &corner)
        {
          visit(corner, s);
        }
      }
    }
  });
}

// A counting sort in which each of a few runs of simplices has counters of its own.
template <typename Counter>
void Mesh::listStarsWith(const Array<Summary>& summaries)
{
  const Index count = this->simplexCount();
  const std::int64_t runLength = count / std::min(threadCount(), 4) + 1;
  std::vector<Array<Counter>> next((count + runLength - 1) / runLength);
  forEachChunk(count, runLength, [&](std::int64_t first, std::int64_t last) {
    next[first / runLength].assign(this->Stars.size(), 0);
    this->forEachUse(summaries, first, last,
      [own = next[first / runLength].data()](Index v, Index /*s*/) { ++own[v]; });
  });
  std::int64_t total = this->Stars.offsets[0] = 0;
  for (std::size_t v = 0; v < this->Stars.size(); ++v)
  {
    for (Array<Counter>& own : next)
    {
      total += std::exchange(own[v], static_cast<Counter>(total));
    }
    this->Stars.offsets[v + 1] = total;
  }
  this->Stars.items.resize(total);
  forEachChunk(count, runLength, [&](std::int64_t first, std::int64_t last) {
    this->forEachUse(summaries, first, last,
      [own = next[first / runLength].data(), items = this->Stars.items.data()](
        Index v, Index s) { items[own[v]++] = s; });
  });
}

// Narrow counters fit the cache better.
void Mesh::listStars(const Array<Summary>& summaries)
{
  this->Corners.size() <= std::numeric_limits<std::uint32_t>::max()
    ? this->listStarsWith<std::uint32_t>(summaries)
    : this->listStarsWith<std::int64_t>(summaries);
}

bool Mesh::covers(Index s, Index face) const
{
  const Span<const Index> corners = this->simplex(s);
  return std::all_of(this->simplex(face).begin(), this->simplex(face).end(),
    [&](Index v) { return std::find(corners.begin(), corners.end(), v) != corners.end(); });
}

/// Of two equal simplices the first stays.
bool Mesh::isRedundantFace(Index s) const
{
  const Span<const Index> corners = this->simplex(s);
  if (std::equal(corners.begin() + 1, corners.end(), corners.begin()))
  {
    return true;
  }
  const Span<const Index> others = this->star(*std::min_element(corners.begin(), corners.end(),
    [this](Index a, Index b) { return this->Stars.sizeOf(a) < this->Stars.sizeOf(b); }));
  return std::any_of(others.begin(), others.end(),
    [&](Index other) { return this->covers(other, s) && (other < s || !this->covers(s, other)); });
}

/// For each vertex, a bit for each last hexadecimal digit of a hash. It is set if two simplices
/// with that least corner and such a hash may be equal, and seldom otherwise. For that, each vertex
/// has a Bloom filter of two words.
Array<std::uint16_t> Mesh::findSuspects(const Array<Summary>& summaries) const
{
  Array<std::uint16_t> suspects(this->vertexCount(), 0);
  Array<std::array<std::uint64_t, 2>> filters(this->vertexCount(), { 0, 0 });
  for (std::size_t s = 0; s < summaries.size(); ++s)
  {
    __builtin_prefetch(&filters[std::max(summaries[ahead(s, 16, summaries)].least, 0)]);
    if (const auto [least, hash] = summaries[s]; least != None)
    {
      const std::uint64_t bits = bitsOfHash(hash);
      std::uint64_t& filter = filters[least][hash >> 7 & 1];
      if ((std::exchange(filter, filter | bits) & bits) == bits)
      {
        suspects[least] |= 1U << hash % 16;
      }
    }
  }
  return suspects;
}

/// Of equal simplices with distinct corners, marks all but the first. They have the same summary,
/// so few pairs are compared. Returns the simplices that repeat a corner.
Array<Index> Mesh::markRepeated(
  const Array<Summary>& summaries, Array<std::uint8_t>& redundant) const
{
  const Array<std::uint16_t> suspects = this->findSuspects(summaries);
  Array<Index> faces;
  Array<Keyed> all;
  for (Index s = 0; s < countOf(summaries); ++s)
  {
    if (const auto [least, hash] = summaries[s]; least == None)
    {
      faces.push_back(s);
    }
    else if ((suspects[least] >> hash % 16 & 1) != 0)
    {
      all.push_back({ static_cast<std::uint64_t>(least) << 32 | hash, s });
    }
  }
  sortByKey(all);
  for (std::size_t i = 1; i < all.size(); ++i)
  {
    const Index s = all[i].index;
    for (std::size_t j = i; j > 0 && all[j - 1].key == all[i].key && redundant[s] == 0; --j)
    {
      redundant[s] = this->covers(all[j - 1].index, s) ? 1 : 0;
    }
  }
  return faces;
}

}
