#include "Graph/Charts.h"

#include "Base/IndexMap.h"
#include "Base/Parallel.h"
#include "Base/RadixSort.h"

#include <cmath>

#include <queue>

namespace isotopo
{

namespace
{

/// `rowOf(arc, rows)` gives the row that an arc joins, or None. It is asked branch by branch, and
/// within each from the bottom up.
template <typename Choice>
BranchTable groupArcs(const Array<ArcRow>& arcs, const Choice& rowOf)
{
  Array<Keyed> order = tabulate<Keyed>(countOf(arcs), [&](Index a) {
    return Keyed{
      keyOf(std::int64_t{ arcs[a].branch } * (std::int64_t{ 1 } << 32) + arcs[a].ends.down), a
    };
  });
  sortByKey(order);
  BranchTable table{ {}, Array<Index>(arcs.size()) };
  for (const auto& [key, a] : order)
  {
    const ArcRow& arc = arcs[a];
    Index& place = table.rowOfArc[a] = rowOf(arc, table.rows);
    if (place == None)
    {
      place = countOf(table.rows);
      table.rows.push_back(arc);
      continue;
    }
    ArcRow& row = table.rows[place];
    row.ends.up = std::max(row.ends.up, arc.ends.up);
    row.values[Upper] = std::max(row.values[Upper], arc.values[Upper]);
    row.volume += arc.volume;
  }
  return table;
}

/// The places of the rows if each time the first one is taken that touches those taken so far.
Array<Index> placesByContact(const Array<ArcRow>& arcs, const BranchTable& table)
{
  IndexMap<Index> firstRows;
  Array<std::pair<Index, Index>> contacts;
  for (Index a = 0; a < countOf(arcs); ++a)
  {
    for (const Index node : { arcs[a].ends.down, arcs[a].ends.up })
    {
      contacts.emplace_back(
        table.rowOfArc[a], firstRows.try_emplace(node, table.rowOfArc[a]).first->second);
    }
  }
  const Lists<Index> neighbors = groupInto<Index>(table.rows.size(), [&](const auto& emit) {
    for (const auto& [a, b] : contacts)
    {
      emit(a, b);
      emit(b, a);
    }
  });
  Array<Index> places(table.rows.size(), None);
  std::priority_queue<Index, std::vector<Index>, std::greater<>> reached;
  for (Index start = 0, count = 0; start < countOf(places); ++start)
  {
    for (reached.push(start); !reached.empty();)
    {
      const Index row = reached.top();
      reached.pop();
      if (places[row] == None)
      {
        places[row] = count++;
        std::for_each(
          neighbors[row].begin(), neighbors[row].end(), [&](Index other) { reached.push(other); });
      }
    }
  }
  return places;
}

}

BranchTable groupByBranch(const Array<ArcRow>& arcs)
{
  return groupArcs(arcs, [](const ArcRow& arc, const Array<ArcRow>& rows) {
    return !rows.empty() && rows.back().branch == arc.branch ? countOf(rows) - 1 : None;
  });
}

BranchTable groupByRun(const Array<ArcRow>& arcs)
{
  IndexMap<Index> rowEndingAt;
  BranchTable table = groupArcs(arcs, [&](const ArcRow& arc, const Array<ArcRow>& rows) {
    const auto below = rowEndingAt.find(arc.ends.down);
    const bool goesOn = below != rowEndingAt.end() && rows[below->second].branch == arc.branch &&
      rows[below->second].ends.up == arc.ends.down;
    const Index row = goesOn ? below->second : None;
    rowEndingAt[arc.ends.up] = goesOn ? row : countOf(rows);
    return row;
  });
  if (countOf(table.rows) > countOf(groupByBranch(arcs).rows))
  {
    const Array<Index> places = placesByContact(arcs, table);
    table.rows = pick(table.rows, invert(places, countOf(places)));
    table.rowOfArc = pick(places, table.rowOfArc);
  }
  return table;
}

Array<SpectrumRow> contourSpectrum(const Array<ArcRow>& arcs)
{
  const Index count = checkedIndex(2 * arcs.size(), "ends of arcs");
  const auto valueOf = [&](Index end) { return arcs[end / 2].values[end % 2]; };
  Array<Keyed> ends = tabulate<Keyed>(count, [&](Index end) {
    return Keyed{ keyOf(valueOf(end)), end };
  });
  sortByKey(ends);

  Array<SpectrumRow> rows;
  Index contours = 0;
  Index withoutGenus = 0;
  std::int64_t genus = 0;
  for (Index i = 0; i + 1 < count; ++i)
  {
    const Index sign = ends[i].index % 2 == Lower ? 1 : -1;
    const Index own = arcs[ends[i].index / 2].genus;
    contours += sign;
    withoutGenus += own < 0 ? sign : 0;
    genus += std::int64_t{ sign } * own;
    const double low = valueOf(ends[i].index);
    const double high = valueOf(ends[i + 1].index);
    const double margin = high / 1024 - low / 1024;
    if (low < high && std::isfinite(margin))
    {
      // Between neighbouring numbers there is no room, and the upper one counts as in the range.
      for (const double isovalue :
        { std::max(low + margin, std::nextafter(low, high)), high - margin })
      {
        rows.push_back({ isovalue, contours, withoutGenus > 0 ? None : genus });
      }
    }
  }
  return rows;
}

}
