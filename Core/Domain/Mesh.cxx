#include "Domain/Mesh.h"

#include "Base/Parallel.h"
#include "Domain/MeshStars.h"

#include <atomic>
#include <numeric>
#include <string>

namespace isotopo
{
namespace
{

/// Returns whether any simplex repeats a corner.
bool checkCorners(const Mesh& mesh, VertexId vertexCount)
{
  constexpr Index ChunkSize = 1 << 12;
  std::vector<std::uint32_t> ofChunks(mesh.simplexCount() / ChunkSize + 1);
  std::atomic<bool> anyRepeats{ false };
  mesh.withSimplices([&](const auto& simplexOf) {
    forEachChunk(mesh.simplexCount(), ChunkSize, [&](Index first, Index last) {
      // A negative id becomes a huge one.
      ofChunks[first / ChunkSize] =
        std::accumulate(simplexOf(first).begin(), simplexOf(last - 1).end(), 0U,
          [](std::uint32_t a, std::uint32_t b) { return std::max(a, b); });
      while (first < last && !repeatsCorner(simplexOf(first)))
      {
        ++first;
      }
      if (first < last)
      {
        anyRepeats = true;
      }
    });
  });
  const std::uint32_t largest = *std::max_element(ofChunks.begin(), ofChunks.end());
  if (mesh.simplexCount() > 0 && largest >= vertexCount)
  {
    throw Error("A cell uses point " + std::to_string(static_cast<Index>(largest)) +
      ", but there are only " + std::to_string(vertexCount) + " points.");
  }
  return anyRepeats;
}

/// It does not depend on the order of the corners.
inline std::uint64_t hashOfCorners(Span<const Index> corners)
{
  std::uint64_t product = 1;
  forEachCorner(corners, [&product](Index v) { product *= GoldenRatio + 2 * std::int64_t{ v }; });
  return (product ^ product >> 32) * GoldenRatio;
}

/// Sets a hash's four bits in a word of a Bloom filter. Returns true if they were all set before.
inline bool addHash(std::uint64_t hash, std::uint64_t& word)
{
  const auto bit = [hash](int shift) { return std::uint64_t{ 1 } << (hash >> shift) % 64; };
  const std::uint64_t bits = bit(8) | bit(14) | bit(20) | bit(26);
  return (std::exchange(word, word | bits) & bits) == bits;
}

/// `rows` ascend.
template <typename T>
void dropRows(const Array<Index>& rows, std::size_t width, Array<T>& table)
{
  const auto startOf = [&](std::size_t row) { return table.data() + row * width; };
  T* end = startOf(rows[0]);
  for (std::size_t i = 0; i < rows.size(); ++i)
  {
    end = std::copy(
      startOf(rows[i] + 1), startOf(i + 1 < rows.size() ? rows[i + 1] : table.size() / width), end);
  }
  table.resize(end - table.data());
}

}

Mesh::Mesh(VertexId vertexCount, int dimension, Array<Index> corners, VisitOrder order,
  Array<VertexId>* labels)
  : Width(dimension + 1)
  , Corners(std::move(corners))
  , Order(std::move(order))
{
  if (dimension < 1 || this->Corners.size() % this->Width != 0)
  {
    throw Error("A mesh needs a dimension of 1 or more, and dimension + 1 corners a simplex.");
  }
  const Index pointCount = checkedIndex(vertexCount, "points");
  checkedIndex(this->Corners.size() / this->Width, "simplices");
  this->IsPure = !checkCorners(*this, vertexCount);
  Array<Index> suspects;
  inParallel(
    [&] { this->Stars = listStars(*this, pointCount); }, [&] { suspects = this->findSuspects(); });
  // The suspects are few, and each reads a star, so the chunks of tabulate() would be too large.
  Array<std::uint8_t> verdicts(suspects.size());
  forEachChunk(countOf(suspects), 256, [&](Index first, Index last) {
    std::transform(suspects.begin() + first, suspects.begin() + last, verdicts.begin() + first,
      [this](Index s) { return this->isRedundant(s); });
  });
  Array<Index> redundant;
  this->IsPure = true; // Unless a simplex that repeats a corner stays.
  for (std::size_t i = 0; i < suspects.size(); ++i)
  {
    if (verdicts[i] != 0)
    {
      redundant.push_back(suspects[i]);
    }
    else if (repeatsCorner(this->simplex(suspects[i])))
    {
      this->IsPure = false;
    }
  }
  if (!redundant.empty())
  {
    this->drop(redundant, labels);
  }
}

void Mesh::drop(const Array<Index>& simplices, Array<VertexId>* labels)
{
  dropRows(simplices, this->Width, this->Corners);
  if (labels)
  {
    dropRows(simplices, 1, *labels);
  }
  const auto pointCount = static_cast<Index>(this->vertexCount());
  discard(this->Stars);
  this->Stars = listStars(*this, pointCount);
}

bool Mesh::covers(Index s, Index face) const
{
  const Span<const Index> corners = this->simplex(s);
  return std::all_of(this->simplex(face).begin(), this->simplex(face).end(),
    [&](Index v) { return std::find(corners.begin(), corners.end(), v) != corners.end(); });
}

/// Of two equal simplices the first stays.
bool Mesh::isRedundant(Index s) const
{
  const Span<const Index> corners = this->simplex(s);
  if (std::equal(corners.begin() + 1, corners.end(), corners.begin()))
  {
    return true;
  }
  const Span<const Index> others = this->star(*std::min_element(corners.begin(), corners.end(),
    [this](Index a, Index b) { return this->star(a).size() < this->star(b).size(); }));
  return std::any_of(others.begin(), others.end(),
    [&](Index other) { return this->covers(other, s) && (other < s || !this->covers(s, other)); });
}

/// The simplices that repeat a corner or an earlier simplex, and a few others.
Array<Index> Mesh::findSuspects() const
{
  constexpr Index BatchSize = 64;
  const Index count = this->simplexCount();
  // With four hashes to a word, a few new hashes in a thousand seem to be known.
  Array<std::uint64_t> seen(count / 4 + 1, 0);
  Array<Index> suspects;
  this->withSimplices([&](const auto& simplexOf) {
    std::array<std::uint64_t, BatchSize> hashes{};
    std::array<std::uint64_t*, BatchSize> words{};
    const bool mayRepeat = !this->IsPure;
    for (std::int64_t first = 0; first < count; first += BatchSize)
    {
      const std::int64_t size = std::min<std::int64_t>(BatchSize, count - first);
      for (std::int64_t i = 0; i < size; ++i)
      {
        hashes[i] = hashOfCorners(simplexOf(static_cast<Index>(first + i)));
        fetchSoon(words[i] = &seen[(hashes[i] >> 32) * seen.size() >> 32]);
      }
      for (std::int64_t i = 0; i < size; ++i)
      {
        const auto s = static_cast<Index>(first + i);
        if (addHash(hashes[i], *words[i]) || (mayRepeat && repeatsCorner(simplexOf(s))))
        {
          suspects.push_back(s);
        }
      }
    }
  });
  return suspects;
}

}
