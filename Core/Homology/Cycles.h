// A cycle for each class: it has the cell of the birth as its last, and the death fills it.
#pragma once

#include "Base/Monitor.h"
#include "Homology/Chain.h"

#include <unordered_map>

namespace isotopo
{

template <typename Complex>
class CycleFinder
{
public:
  CycleFinder(const Complex& complex, const Array<Index>& partners, Monitor& monitor)
    : Cells(complex)
    , Partners(partners)
    , Watch(monitor)
  {
  }

  /// Precondition: the critical cell starts a class of dimension 1 or 2.
  std::vector<CellId> cycleOf(Index birth)
  {
    const CellId cell = this->Cells.criticalCells()[birth];
    const int k = this->Cells.dimensionOf(cell);
    const Index death = this->Partners[birth];
    if (death == None && k == 1)
    {
      return this->shortestLoop(cell);
    }
    if (death != None && k + 1 == this->Cells.dimension() && this->Cells.isPseudomanifold())
    {
      return this->aroundHollow(cell, this->Cells.criticalCells()[death]);
    }
    const Column& column = this->reduce(death == None ? birth : death, death == None);
    const std::vector<Entry>& entries = death == None ? column.sum : column.boundary;
    std::vector<CellId> cells(entries.size());
    std::transform(
      entries.begin(), entries.end(), cells.begin(), [](const Entry& entry) { return entry.cell; });
    return cells;
  }

private:
  /// A sum of cells whose last is critical, if it is wanted, and its boundary.
  struct Column
  {
    std::vector<Entry> sum, boundary;
  };

  struct Task
  {
    Index critical;
    CellChain sum, boundary;
  };

  /// The edge, and the way of the fewest earlier edges between its ends.
  std::vector<CellId> shortestLoop(CellId edge) const
  {
    const Entry birth = this->Cells.entryOf(edge);
    std::vector<CellId> ends;
    this->Cells.forEachFacet(edge, [&](CellId end) { ends.push_back(end); });
    constexpr CellId Unseen = CellId{ 1 } << 63;
    Array<CellId> cameBy(this->Cells.slotCount(0), Unseen);
    cameBy[this->Cells.slotOf(ends[0])] = edge;
    Array<CellId> queue = { ends[0] };
    for (std::size_t next = 0; cameBy[this->Cells.slotOf(ends[1])] == Unseen; ++next)
    {
      this->Watch.pollAt(static_cast<std::int64_t>(next));
      const CellId from = queue.at(next);
      this->Cells.forEachCofacet(from, [&](CellId way) {
        const CellId to = this->otherEnd(way, from);
        if (CellId& known = cameBy[this->Cells.slotOf(to)];
            known == Unseen && this->Cells.entryOf(way) < birth)
        {
          known = way;
          queue.push_back(to);
        }
      });
    }
    std::vector<CellId> loop = { edge };
    for (CellId at = ends[1]; at != ends[0]; at = this->otherEnd(loop.back(), at))
    {
      loop.push_back(cameBy[this->Cells.slotOf(at)]);
    }
    return loop;
  }

  CellId otherEnd(CellId edge, CellId end) const
  {
    this->Cells.forEachFacet(edge, [&end](CellId either) { end ^= either; });
    return end;
  }

  /// The boundary of the top cells that reach `death` through facets that enter after `birth`.
  std::vector<CellId> aroundHollow(CellId birth, CellId death) const
  {
    const Entry wall = this->Cells.entryOf(birth);
    std::vector<bool> isInside(this->Cells.slotCount(this->Cells.dimension()));
    std::vector<CellId> waiting = { death };
    isInside[this->Cells.slotOf(death)] = true;
    CellChain boundary;
    for (std::int64_t step = 1; !waiting.empty(); ++step)
    {
      this->Watch.pollAt(step);
      const CellId top = waiting.back();
      waiting.pop_back();
      this->Cells.forEachFacet(top, [&](CellId facet) {
        if (const Entry entry = this->Cells.entryOf(facet); !(wall < entry))
        {
          boundary.add(entry);
          return;
        }
        this->Cells.forEachCofacet(facet, [&](CellId beyond) {
          if (auto mark = isInside[this->Cells.slotOf(beyond)]; !mark)
          {
            mark = true;
            waiting.push_back(beyond);
          }
        });
      });
    }
    std::vector<CellId> cells;
    while (const std::optional<Entry> entry = boundary.takeLast())
    {
      cells.push_back(entry->cell);
    }
    return cells;
  }

  void add(CellId cell, bool needsSum, Task& task) const
  {
    if (needsSum)
    {
      task.sum.add(this->Cells.entryOf(cell));
    }
    this->Cells.forEachFacet(
      cell, [&](CellId facet) { task.boundary.add(this->Cells.entryOf(facet)); });
  }

  /// Goes on until the boundary ends at the task's own partner, or is zero. If it first needs the
  /// column of another critical cell, it returns that one.
  Index advance(Task& task, bool needsSum)
  {
    for (std::int64_t step = 0; const std::optional<Entry> last = task.boundary.takeLast(); ++step)
    {
      this->Watch.pollAt(step);
      task.boundary.add(*last);
      const Role role = this->Cells.roleOf(last->cell);
      if (role.kind != Role::Critical)
      {
        this->add(role.other, needsSum, task);
        continue;
      }
      const Index other = this->Partners[role.number()];
      const auto known = this->Columns[needsSum].find(other);
      if (known == this->Columns[needsSum].end())
      {
        return other == task.critical ? None : other;
      }
      std::for_each(known->second.sum.begin(), known->second.sum.end(),
        [&](const Entry& entry) { task.sum.add(entry); });
      std::for_each(known->second.boundary.begin(), known->second.boundary.end(),
        [&](const Entry& entry) { task.boundary.add(entry); });
    }
    return None;
  }

  /// Unlike the pairing, it leaves no cell out. So it is done only for the cycles that are wanted.
  const Column& reduce(Index critical, bool needsSum)
  {
    std::unordered_map<Index, Column>& columns = this->Columns[needsSum];
    std::vector<Task> tasks;
    for (Index needed = critical; columns.count(critical) == 0;)
    {
      if (needed != None)
      {
        this->add(this->Cells.criticalCells()[needed], needsSum,
          tasks.emplace_back(Task{ needed, {}, {} }));
      }
      if (needed = this->advance(tasks.back(), needsSum); needed == None)
      {
        Column& column = columns[tasks.back().critical];
        tasks.back().sum.moveTo(column.sum);
        tasks.back().boundary.moveTo(column.boundary);
        tasks.pop_back();
      }
    }
    return columns[critical];
  }

  const Complex& Cells;
  const Array<Index>& Partners;
  Monitor& Watch;
  /// Those without their sums, and those with them.
  std::array<std::unordered_map<Index, Column>, 2> Columns;
};

}
