// What features are found in, and which way is up. The folder is written for peaks; for pits, only
// the Heights differ. README.md explains the terms and the steps.
#pragma once

#include "Distributed/Partition/Partition.h"

namespace isotopo
{

/// A whole field, or one rank's piece of it. With a partition, all ranks make every call together.
struct FeatureField
{
  const Domain& domain;
  Field field;
  const Geometry& geometry;
  /// The vertices that are no gaps and have no edge. Each is a component of its own.
  Span<const VertexId> loneVertices = {};
  const Partition* partition = nullptr;

  VertexId idOf(VertexId v) const { return this->partition ? this->partition->idOf(v) : v; }

  /// The items of all ranks, in the order of the ranks.
  template <typename T>
  Array<T> fromAllRanks(Array<T> own) const
  {
    return this->partition ? concatenate<T>(this->partition->team().allGather(pack(own)))
                           : std::move(own);
  }

  /// The vertices that other ranks have too, ascending.
  Array<VertexId> seamVertices() const
  {
    Array<VertexId> vertices;
    for (std::size_t i = 0; this->partition && i < this->partition->seams().size(); ++i)
    {
      append(vertices, this->partition->seams()[i].vertices);
    }
    sortUnique(vertices);
    return vertices;
  }
};

/// Calls a visitor with each part of a field in turn. A field in memory is one part, and one beyond
/// memory has a part for each block.
template <typename Part>
using Parts = std::function<void(const std::function<void(const Part&)>&)>;

template <typename Part>
Parts<Part> onePart(const Part& part)
{
  return [part](const auto& visit) { visit(part); };
}

/// Turns keys into heights, which grow toward one side, and back.
class Heights
{
public:
  explicit Heights(Side up)
    : Flip(up == Upper ? 0 : ~Key{ 0 })
  {
  }

  Side up() const { return this->Flip == 0 ? Upper : Lower; }
  Key operator()(Key key) const { return key ^ this->Flip; }
  SortKey operator()(const SortKey& sortKey) const
  {
    constexpr VertexId Last = std::numeric_limits<VertexId>::max() - 1;
    return { sortKey.key ^ this->Flip, this->Flip == 0 ? sortKey.vertex : Last - sortKey.vertex };
  }

private:
  Key Flip;
};

/// Consecutive vertices of one region.
struct RegionRun
{
  VertexId first;
  Index count;
  /// The feature's place in the catalog.
  Index row;
};

/// Passes over the vertices are cut into chunks of this size. Runs are listed by chunk.
constexpr VertexId FeatureChunk = 1 << 16;

/// The regions of the listed features.
struct Labeling
{
  /// For each vertex, its feature's id, or None.
  Span<const Index> ids;
  Lists<RegionRun> runs;
};

/// One number for each vertex.
struct MeasuredArray
{
  Field values;
  /// Not zero at the vertices that have no value. It may be empty. NaN is no value either.
  Span<const std::uint8_t> missing = {};
};

/// Some of the regions' vertices, with what is measured on them.
struct LabeledPart
{
  const Geometry& geometry;
  const Labeling& labeling;
  const std::vector<MeasuredArray>& arrays;
};

}
