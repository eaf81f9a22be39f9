#include "Reeb/EdgeStars.h"

#include "Graph/NodeLevels.h"

namespace isotopo
{

EdgeStars::EdgeStars(const Mesh& mesh, const Field& field, const Array<SortKey>& vertices)
  : Space(mesh)
  , Heights(mesh.vertexCount())
  , Heads(mesh.vertexCount())
{
  const NodeLevels levels(vertices, field);
  PerThread<NodeLevels::Hints> hints;
  forEachChunk(mesh.vertexCount(), NodeLevels::BatchSize, [&](VertexId first, VertexId last) {
    levels.find(first, Span<Index>(&this->Heights[first], last - first), hints.local());
    for (VertexId v = first; v < last; ++v)
    {
      this->Heights[v] += field.sortKey(v) < vertices[0] ? 0 : 1;
    }
  });
}

// Reading stars in the order of their ids takes half as long. So once the searches have often
// needed vertices that are side by side in that order, those beside `v` are read with it.
const EdgeStars::Edge* EdgeStars::load(Index v)
{
  constexpr Index BlockSize = 64;
  Reader& reader = this->Readers.local(this->Space);
  // The mesh itself fetches ahead only for a pass over all stars.
  for (const Index s : this->Space.star(v))
  {
    fetchSoon(this->Space.simplex(s).data());
  }
  const Index beside = std::min(v ^ 1, this->vertexCount() - 1);
  reader.pairCount += this->Heads[beside].load(std::memory_order_relaxed) ? 1 : 0;
  const bool takesBlock = reader.pairCount > this->vertexCount() / 32;
  const Index first = takesBlock ? v - v % BlockSize : v;
  const Index count = std::min(takesBlock ? BlockSize : 1, this->vertexCount() - first);
  for (Index w = first; w < first + count; ++w)
  {
    if (!this->Heads[w].load(std::memory_order_relaxed))
    {
      this->read(w, reader);
    }
  }
  return this->Heads[v].load(std::memory_order_acquire);
}

// Two threads may read one star at the same time, with the same result.
void EdgeStars::read(Index v, Reader& reader)
{
  constexpr std::size_t MostEdges = std::numeric_limits<Edges>::digits;
  constexpr std::size_t SlabSize = 1 << 14;
  StarMasks<Mesh>& star = reader.star;
  std::vector<Array<Edge>>& slabs = reader.slabs;
  if (slabs.empty() || slabs.back().size() + 1 + MostEdges > SlabSize)
  {
    slabs.emplace_back().reserve(SlabSize);
  }
  const bool fits = star.load(v) && star.allNeighbors() >> 1 >> MostEdges == 0;
  const Index count = fits ? highestBit(star.allNeighbors() | 1) : 0;
  Array<Edge>& slab = slabs.back();
  slab.resize(slab.size() + 1 + count);
  Edge* const head = &slab.back() - count;
  *head = { count, 0, 0 };
  for (Index bit = 1; bit <= count; ++bit)
  {
    const VertexId end = star.firstOf(Mask{ 1 } << bit);
    head[bit] = { static_cast<Index>(end), this->Heights[end], 0 };
  }
  for (std::size_t s = 0; fits && s < star.simplices().size(); ++s)
  {
    const auto edges = static_cast<Edges>(star.simplices()[s] >> 1);
    for (Edges rest = edges; rest != 0; rest &= rest - 1)
    {
      head[1 + lowestBit(rest)].ring |= edges;
    }
  }
  this->Heads[v].store(head, std::memory_order_release);
}

}
