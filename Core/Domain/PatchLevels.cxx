#include "Domain/PatchLevels.h"

#include <numeric>
#include <string>

namespace isotopo
{
namespace
{

/// A place that no patch of the level in hand has.
constexpr Index Unset = -3;

}

Cuboid PatchLayout::domainOf(int level) const
{
  Cuboid domain{ {},
    { this->rootExtents[0] - 1, this->rootExtents[1] - 1, this->rootExtents[2] - 1 } };
  for (int coarser = 0; coarser < level; ++coarser)
  {
    domain = domain.refined(this->ratios[coarser]);
    if (*std::max_element(domain.last.begin(), domain.last.end()) >> 52 != 0)
    {
      throw Error("The input is refined " + std::to_string(level) +
        " times, which is finer than coordinates can tell.");
    }
  }
  return domain;
}

// Bins that share a key only add candidates.
template <typename Visitor>
void PatchLevels::Level::forEachBin(const Cuboid& box, const Visitor& visit) const
{
  box
    .with([this](int /*axis*/, VertexId from, VertexId to) {
      return std::pair(from >> this->binBits, to >> this->binBits);
    })
    .forEachPlace(
      [&](const Place& bin) { visit((bin[0] * GoldenRatio + bin[1]) * GoldenRatio + bin[2]); });
}

void PatchLevels::Level::sortIntoBins()
{
  std::vector<VertexId> widths{ 1 };
  for (const Entry& entry : this->entries)
  {
    widths.push_back(std::max({ entry.box.extent(0), entry.box.extent(1), entry.box.extent(2) }));
  }
  std::nth_element(widths.begin(), widths.begin() + countOf(widths) / 2, widths.end());
  while (VertexId{ 1 } << this->binBits < widths[widths.size() / 2])
  {
    ++this->binBits;
  }
  for (Index e = 0; e < countOf(this->entries); ++e)
  {
    this->forEachBin(
      this->entries[e].box, [&](std::uint64_t key) { this->bins[key].push_back(e); });
  }
}

std::vector<Index> PatchLevels::Level::entriesNear(const Cuboid& box) const
{
  std::vector<Index> found;
  found.reserve(32);
  this->forEachBin(box, [&](std::uint64_t key) {
    if (const auto bin = this->bins.find(key); bin != this->bins.end())
    {
      std::copy_if(bin->second.begin(), bin->second.end(), std::back_inserter(found),
        [&](Index e) { return !this->entries[e].box.intersect(box).empty(); });
    }
  });
  sortUnique(found);
  return found;
}

PatchLevels::PatchLevels(PatchLayout layout)
  : Layout(std::move(layout))
  , Levels(this->Layout.ratios.size() + 1)
{
  const std::vector<Patch>& patches = this->Layout.patches;
  for (Index p = countOf(patches) - 1; p >= 0; --p)
  {
    this->Levels[patches[p].level].entries.push_back({ patches[p].box, p });
  }
  for (int level = countOf(this->Levels) - 1; level >= 0; --level)
  {
    this->Levels[level].domain = this->Layout.domainOf(level);
    if (level + 1 < countOf(this->Levels))
    {
      this->addReplacedCells(level);
    }
    this->Levels[level].sortIntoBins();
  }
  for (int level = 1;
       level < countOf(this->Levels) && !this->Layout.isPartial && !this->Layout.isNested; ++level)
  {
    this->checkWholeCells(level);
  }
}

Cuboid PatchLevels::coverOf(const Entry& entry) const
{
  return entry.patch == None ? entry.box : this->Layout.patches[entry.patch].cover;
}

// Non-overlapping AMR has no coarse cells under its fine ones, so marks are passed up all levels.
void PatchLevels::addReplacedCells(int level)
{
  std::vector<Cuboid> boxes;
  for (const Entry& finer : this->Levels[level + 1].entries)
  {
    if ((finer.patch != None || !this->Layout.isNested) && !this->coverOf(finer).empty())
    {
      boxes.push_back(this->coverOf(finer).coarsened(this->Layout.ratios[level]));
    }
  }
  sortUnique(boxes);
  for (const Cuboid& box : boxes)
  {
    this->Levels[level].entries.push_back({ box, None });
  }
}

/// The rest of a coarse cell that is replaced only in part would be lost.
void PatchLevels::checkWholeCells(int level) const
{
  const Level& fine = this->Levels[level];
  const Level& coarse = this->Levels[level - 1];
  const Place& ratio = this->Layout.ratios[level - 1];
  for (const Entry& entry : fine.entries)
  {
    const Cuboid cover = this->coverOf(entry);
    const Cuboid whole = cover.coarsened(ratio).refined(ratio);
    std::vector<bool> isLost(cover.empty() || whole == cover ? 0 : whole.size());
    const auto mark = [&](const Cuboid& box, bool value) {
      box.intersect(whole).forEachPlace(
        [&](const Place& place) { isLost[whole.indexOf(place)] = value; });
    };
    if (isLost.empty())
    {
      continue;
    }
    for (const Index e : coarse.entriesNear(cover.coarsened(ratio)))
    {
      if (coarse.entries[e].patch != None)
      {
        mark(this->coverOf(coarse.entries[e]).refined(ratio), true);
      }
    }
    for (const Index e : fine.entriesNear(whole))
    {
      mark(this->coverOf(fine.entries[e]), false);
    }
    if (std::find(isLost.begin(), isLost.end(), true) != isLost.end())
    {
      throw Error("A cell of level " + std::to_string(level - 1) +
        " is only partly covered by finer cells. Each level must replace whole cells of the one "
        "before it.");
    }
  }
}

void PatchLevels::paint(
  const Entry& entry, const Cuboid& part, const Cuboid& box, Index* vertices) const
{
  const PatchLayout& layout = this->Layout;
  const VertexId length = part.extent(0);
  part.forEachRow([&](const Place& start) {
    Index* const row = vertices + box.indexOf(start);
    if (entry.patch == None)
    {
      std::fill_n(row, length, Refined);
      return;
    }
    const VertexId slot = layout.patches[entry.patch].firstSlot + entry.box.indexOf(start);
    if (layout.gaps.empty() && layout.vertexOfSlot.empty())
    {
      std::iota(row, row + length, static_cast<Index>(slot));
      return;
    }
    for (VertexId i = 0; i < length; ++i)
    {
      const Index v = layout.vertexOf(slot + i);
      row[i] = v == None || (!layout.gaps.empty() && layout.gaps[v]) ? row[i] : v;
    }
  });
}

/// Gives each place that is still unset the coarser leaf that holds it.
void PatchLevels::inherit(int level, const Cuboid& box, Index* vertices) const
{
  const Place& ratio = this->Layout.ratios[level - 1];
  const Cuboid parents = box.coarsened(ratio);
  std::vector<Index> coarser(parents.size());
  this->fill(level - 1, parents, coarser.data());
  const VertexId length = box.extent(0);
  const VertexId phase = box.first[0] - parents.first[0] * ratio[0];
  box.forEachRow([&](const Place& start) {
    Index* const row = vertices + box.indexOf(start);
    if (std::find(row, row + length, Unset) == row + length)
    {
      return;
    }
    const Index* parent = &coarser[parents.indexOf({ parents.first[0],
      Cuboid::floorOf(start[1], ratio[1]), Cuboid::floorOf(start[2], ratio[2]) })];
    for (VertexId i = 0, left = ratio[0] - phase; i < length; ++i)
    {
      row[i] = row[i] == Unset ? std::max(None, *parent) : row[i];
      if (--left == 0)
      {
        left = ratio[0];
        ++parent;
      }
    }
  });
}

void PatchLevels::fill(int level, const Cuboid& box, Index* vertices) const
{
  const Level& own = this->Levels[level];
  Index* const end = std::fill_n(vertices, box.size(), None);
  this->Layout.forEachImage(own.domain, box, [&](const Place& shift) {
    const Cuboid image = box.shifted(shift, -1);
    const Cuboid inside = image.intersect(own.domain);
    if (level > 0)
    {
      inside.forEachRow([&](const Place& start) {
        std::fill_n(vertices + image.indexOf(start), inside.extent(0), Unset);
      });
    }
    for (const Index e : own.entriesNear(inside))
    {
      this->paint(own.entries[e], own.entries[e].box.intersect(inside), image, vertices);
    }
  });
  if (level > 0 && std::find(vertices, end, Unset) != end)
  {
    this->inherit(level, box, vertices);
  }
}

}
