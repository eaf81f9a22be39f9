#include "Features/InBlocks/SeamDistances.h"

#include "Base/Parallel.h"
#include "Features/Climbing.h"
#include "Features/Neighborhood.h"

namespace isotopo
{
namespace
{

/// What its neighbours alone tell: 0 on a rim, Unreached at a flat vertex, and otherwise NaN.
Array<float> firstDistancesOf(const Array<VertexId>& vertices, const FeatureField& input,
  Heights heights, std::optional<Key> ignored)
{
  const Grid& grid = std::get<Grid>(input.domain);
  return input.field.visit([&](const auto* values) {
    return tabulate<float>(vertices.size(), [&](std::size_t i) {
      const Key own = heights(keyOf(values[vertices[i]]));
      bool isRim = false;
      bool isFlat = false;
      if (grid.contains(vertices[i]) && own != ignored)
      {
        grid.forEachNeighbor(vertices[i], Upper, [&](VertexId w) {
          isRim |= heights(keyOf(values[w])) > own;
          isFlat |= heights(keyOf(values[w])) == own;
        });
      }
      return isRim ? 0 : isFlat ? Plateaus::Unreached : NAN;
    });
  });
}

}

SeamDistances::SeamDistances(const BlockLayout& layout, const StoredArray& field,
  Adjacency adjacency, Heights heights, std::optional<Key> ignored, Monitor& monitor)
  : Tiles(layout.tiling())
  , Height(heights)
  , Ignored(ignored)
  , MustBeRead(this->Tiles.count(), this->Tiles.count() > 1)
{
  Monitor quiet = monitor.withoutProgress();
  const Index count = this->Tiles.count();
  for (int round = 0; std::count(this->MustBeRead.begin(), this->MustBeRead.end(), true) > 0;
       ++round)
  {
    for (Index i = 0; i < count; ++i)
    {
      // By turns forward and back, so that one round follows a way through many blocks.
      const Index tile = round % 2 == 0 ? i : count - 1 - i;
      if (this->MustBeRead[tile])
      {
        this->MustBeRead[tile] = false;
        monitor.reach(1 - std::pow(0.5, round) * (1 - 0.5 * i / count));
        this->tellNeighbors(tile, BlockInput(layout, field, tile, WholeCells), adjacency, quiet);
      }
    }
  }
}

/// Empty if nothing was told yet.
Array<float> SeamDistances::lastTold(Index from, Index to) const
{
  const auto found = this->Told.find({ from, to });
  return found == this->Told.end() ? Array<float>() : this->File.read<float>(found->second);
}

Plateaus::Front SeamDistances::waysInto(Index tile, const Overlaps& seams) const
{
  Plateaus::Front ways;
  for (const auto& [other, vertices] : seams)
  {
    const Array<float> theirs = this->lastTold(other, tile);
    for (std::size_t i = 0; i < theirs.size(); ++i)
    {
      if (theirs[i] < Plateaus::Unreached)
      {
        ways.push_back({ theirs[i], vertices[i] });
      }
    }
  }
  return ways;
}

void SeamDistances::tellNeighbors(
  Index tile, const BlockInput& input, Adjacency adjacency, Monitor& monitor)
{
  const Neighborhood neighbors(
    { input.domain, input.values.field, input.geometry, input.loneVertices }, adjacency, nullptr);
  const FeatureField linked = neighbors.linked();
  const Overlaps seams = seamsOf(this->Tiles, tile, input.block);
  std::optional<Plateaus> plateaus;
  for (const auto& [other, vertices] : seams)
  {
    Array<float> own = firstDistancesOf(vertices, linked, this->Height, this->Ignored);
    if (!plateaus && std::count(own.begin(), own.end(), Plateaus::Unreached) > 0)
    {
      Array<Index> steps(vertexCount(linked.domain));
      plateaus.emplace(linked, stepToHighest(linked, this->Height, this->Ignored, steps, monitor),
        Array<VertexId>(), this->waysInto(tile, seams), monitor);
    }
    const Array<float> theirs = this->lastTold(other, tile);
    for (std::size_t i = 0; i < own.size(); ++i)
    {
      own[i] = own[i] == Plateaus::Unreached ? plateaus->distanceOf(vertices[i]) : own[i];
      if (!theirs.empty() && own[i] < theirs[i])
      {
        this->MustBeRead[other] = true;
      }
    }
    this->Told[{ tile, other }] = this->File.write(own);
  }
}

Surroundings SeamDistances::around(Index tile, const BlockInput& input) const
{
  return { this->Ignored, seamVerticesOf(this->Tiles, tile, input),
    this->waysInto(tile, seamsOf(this->Tiles, tile, input.block)) };
}

}
