#include "Graph/Charts.h"

#include "Base/Parallel.h"
#include "Base/RadixSort.h"

#include <cmath>

namespace isotopo
{

BranchTable groupByBranch(const Array<ArcRow>& arcs)
{
  Array<Keyed> order = tabulate<Keyed>(countOf(arcs), [&](Index a) {
    return Keyed{ keyOf(arcs[a].branch), a };
  });
  sortByKey(order);
  BranchTable table{ {}, Array<Index>(arcs.size()) };
  for (const auto& [key, a] : order)
  {
    const ArcRow& arc = arcs[a];
    if (table.rows.empty() || table.rows.back().branch != arc.branch)
    {
      table.rows.push_back(arc);
    }
    else
    {
      ArcRow& row = table.rows.back();
      row.ends = { std::min(row.ends.down, arc.ends.down), std::max(row.ends.up, arc.ends.up) };
      row.values = { std::min(row.values[Lower], arc.values[Lower]),
        std::max(row.values[Upper], arc.values[Upper]) };
      row.volume += arc.volume;
    }
    table.rowOfArc[a] = countOf(table.rows) - 1;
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
