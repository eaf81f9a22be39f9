#include "Features/Leaves.h"

#include "Domain/Patches.h"

#include <tsl/robin_map.h>

namespace isotopo
{
namespace
{

using CellName = std::pair<int, Place>;

struct CellHash
{
  std::size_t operator()(const CellName& cell) const
  {
    std::uint64_t mixed = cell.first;
    for (const VertexId index : cell.second)
    {
      mixed = (mixed + index) * GoldenRatio;
      mixed ^= mixed >> 32;
    }
    return mixed;
  }
};

}

Leaves::Leaves(const FeatureField& input, const Array<Peak>& peaks, Span<const Index> ids)
{
  // A rank without blocks has an empty mesh.
  if (const Patches* patches = patchesOf(input.domain))
  {
    this->list(patches->levels().layout(), input, peaks, ids);
  }
  if (input.partition)
  {
    this->shareAmong(input.partition->team());
  }
}

/// Where ranks have copies of a cell, only one gives it a volume.
void Leaves::list(const PatchLayout& layout, const FeatureField& input, const Array<Peak>& peaks,
  Span<const Index> ids)
{
  this->Divisions = layout.ratios;
  this->Divisions.insert(this->Divisions.begin(), layout.rootExtents);
  for (const Patch& patch : layout.patches)
  {
    patch.box.forEachPlace([&](const Place& place) {
      const Index v = layout.vertexOf(patch.firstSlot + patch.box.indexOf(place));
      if (v == None || ids[v] == None)
      {
        return;
      }
      Leaf leaf{ patch.level, rowOf(peaks, ids[v]), place, 0 };
      Point position{};
      input.geometry.read(v, 1, &position, &leaf.volume);
      if (leaf.volume > 0)
      {
        this->Cells.push_back(leaf);
      }
    });
  }
}

void Leaves::shareAmong(Team& team)
{
  for (const std::vector<Place>& divisions : allGatherValues(team, this->Divisions))
  {
    this->Divisions = divisions.size() > this->Divisions.size() ? divisions : this->Divisions;
  }
  std::vector<Array<Leaf>> outgoing(team.size());
  for (const Leaf& leaf : std::exchange(this->Cells, {}))
  {
    Leaf root = leaf;
    while (root.level > 0)
    {
      root = this->parentOf(root);
    }
    outgoing[meetingPlace(team, CellHash()({ 0, root.place }))].push_back(leaf);
  }
  for (const Array<Leaf>& leaves : exchangeArrays(team, std::move(outgoing)))
  {
    append(this->Cells, leaves);
  }
}

Leaves::Leaf Leaves::parentOf(Leaf leaf) const
{
  std::transform(leaf.place.begin(), leaf.place.end(), this->Divisions[leaf.level].begin(),
    leaf.place.begin(), std::divides<>());
  --leaf.level;
  return leaf;
}

bool Leaves::fits(const Leaves& other) const
{
  const auto common = std::min(countOf(this->Divisions), countOf(other.Divisions));
  return std::equal(
    this->Divisions.begin(), this->Divisions.begin() + common, other.Divisions.begin());
}

template <typename Visitor>
void Leaves::forEachInside(const Leaves& others, bool onlyFiner, const Visitor& visit) const
{
  tsl::robin_map<CellName, Index, CellHash> rows(2 * others.Cells.size());
  for (const Leaf& leaf : others.Cells)
  {
    rows.emplace(CellName{ leaf.level, leaf.place }, leaf.row);
  }
  for (const Leaf& leaf : this->Cells)
  {
    Leaf cell = leaf;
    auto found = onlyFiner ? rows.end() : rows.find({ cell.level, cell.place });
    while (found == rows.end() && cell.level > 0)
    {
      cell = this->parentOf(cell);
      found = rows.find({ cell.level, cell.place });
    }
    if (found != rows.end())
    {
      visit(leaf, found->second);
    }
  }
}

Array<SharedPart> Leaves::sharedWith(const Leaves& later) const
{
  Array<SharedPart> parts;
  const auto add = [&](Index before, Index after, double volume) {
    if (parts.empty() || parts.back().earlier != before || parts.back().later != after)
    {
      parts.push_back({ before, after, 0, 0 });
    }
    parts.back().volume += volume;
    ++parts.back().pointCount;
  };
  later.forEachInside(
    *this, false, [&](const Leaf& own, Index row) { add(row, own.row, own.volume); });
  this->forEachInside(
    later, true, [&](const Leaf& own, Index row) { add(own.row, row, own.volume); });
  return parts;
}

}
