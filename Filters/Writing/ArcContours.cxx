#include "Writing/ArcContours.h"

#include "Jobs/GraphJob.h"

#include <vtkFieldData.h>

#include <map>

namespace isotopo
{
namespace
{

[[noreturn]] void refuse(const std::string& evidence)
{
  throw Error("The arcs do not belong to this input: " + evidence +
    ". Choose the same dataset and Scalars as for the arcs.");
}

/// None unless the domain has it.
VertexId vertexWithId(const Input& input, VertexId id)
{
  const VertexId v = input.numbering().vertexWithId(id);
  return v >= 0 && v < vertexCount(input.domain()) && contains(input.domain(), v) ? v : None;
}

void checkEnds(const Array<ArcEnd>& ends, const Array<VertexId>& ids, const Array<double>& values,
  const Field& field)
{
  for (std::size_t a = 0; a < ends.size(); ++a)
  {
    if (ends[a].sortKey.vertex == None)
    {
      refuse("its domain has no point " + std::to_string(ids[a]));
    }
    if (const double own = field.valueOf(ends[a].sortKey.key); !values.empty() && values[a] != own)
    {
      refuse("they have " + toText(values[a]) + " at point " + std::to_string(ids[a]) +
        ", where it has " + toText(own));
    }
  }
}

Arc nodesAround(const Analysis& analysis, const ArcEnds& ends)
{
  const auto nodeAt = [&](const SortKey& sortKey, Side side) {
    return nodeBeyond(
      analysis.full().graph, { sortKey, analysis.arcOfVertex()[sortKey.vertex] }, side);
  };
  return { nodeAt(ends.down.sortKey, Lower), nodeAt(ends.up.sortKey, Upper) };
}

using ArcsOfBranch = std::map<Index, std::vector<ArcEnds>>;

/// At most `limit` branches, unless that is 0.
std::vector<Index> firstBranches(const ArcsOfBranch& branches, int skipped, Index limit)
{
  std::vector<Index> ids;
  for (auto next = std::next(branches.begin(), skipped);
       next != branches.end() && (limit == 0 || countOf(ids) < limit); ++next)
  {
    ids.push_back(next->first);
  }
  return ids;
}

ChosenContour contourOf(const std::vector<ArcEnds>& arcs, const Field& field, double position)
{
  std::vector<ArcSpan> spans(arcs.size());
  std::transform(arcs.begin(), arcs.end(), spans.begin(), [](const ArcEnds& arc) {
    return ArcSpan{ arc.down.sortKey, arc.up.sortKey };
  });
  auto [request, place] = contourOnArcs(spans, field, position);
  request.branch = arcs[place].branch;
  return { arcs[place], request };
}

/// The table of seeds in the arcs' field data. It is read in place, since it covers the whole
/// graph.
class SeedTable
{
public:
  explicit SeedTable(const ArcTable& arcs)
  {
    vtkDataArray* rows = arcs.data()->GetFieldData()->GetArray(SeedArrays::Seeds);
    if (!rows || !arcs.data()->GetFieldData()->HasArray(SeedArrays::Type) || !arcs.has("ArcId"))
    {
      return;
    }
    this->Rows = contiguous(rows);
    this->ArcIds = arcs.column<Index>("ArcId");
  }

  bool exists() const { return this->Rows != nullptr; }

  std::vector<PathSeed> seedsOf(Index cell, const Input& input) const
  {
    std::vector<PathSeed> seeds;
    const Field rows = fieldOf(this->Rows);
    const auto entry = [&](vtkIdType row, int column) {
      return static_cast<VertexId>(rows.value(3 * row + column));
    };
    const vtkIdType count = this->Rows->GetNumberOfValues() / 3;
    const Index arc = this->ArcIds[cell];
    vtkIdType row = 0;
    for (vtkIdType step = count; step > 0; step /= 2)
    {
      while (row + step <= count && entry(row + step - 1, 0) < arc)
      {
        row += step;
      }
    }
    for (; row < count && entry(row, 0) == arc; ++row)
    {
      seeds.push_back(
        { arc, vertexWithId(input, entry(row, 1)), vertexWithId(input, entry(row, 2)) });
      if (seeds.back().from == None || (seeds.back().to == None && entry(row, 2) != None))
      {
        refuse(
          "its domain has no edge at point " + std::to_string(entry(row, 1)) + " that they name");
      }
    }
    return seeds;
  }

private:
  ArrayPointer Rows;
  Array<Index> ArcIds;
};

}

ArcKind kindOf(vtkDataObject* arcs)
{
  const auto codeOf = [arcs](const char* name, double fallback = 0) {
    vtkDataArray* stored = arcs ? arcs->GetFieldData()->GetArray(name) : nullptr;
    return stored && stored->GetNumberOfValues() > 0 ? stored->GetComponent(0, 0) : fallback;
  };
  const double type = codeOf(SeedArrays::Type);
  const double rule = codeOf(SeedArrays::CellValues, -1);
  return { type == 1 || type == 2 ? static_cast<TreeType>(type) : TreeType::Contour,
    codeOf(SeedArrays::Connectivity) > 0 ? Connectivity::MarchingCubes : Connectivity::Simplicial,
    rule == 0 || rule == 1 ? static_cast<CellValues>(rule) : CellValues::Automatic };
}

std::vector<ArcEnds> readEnds(const ArcTable& arcs, const Field& field,
  const std::function<Array<ArcEnd>(const Array<VertexId>&)>& lookUp)
{
  BySide<Array<VertexId>> ids;
  BySide<Array<ArcEnd>> ends;
  for (const Side side : { Lower, Upper })
  {
    const char* scalars = side == Lower ? "DownScalar" : "UpScalar";
    ids[side] = arcs.column<VertexId>(side == Lower ? "DownVertex" : "UpVertex");
    ends[side] = lookUp(ids[side]);
    checkEnds(ends[side], ids[side],
      arcs.has(scalars) ? arcs.column<double>(scalars) : Array<double>(), field);
  }
  const Array<Index> branches = arcs.column<Index>("BranchId", None);
  std::vector<ArcEnds> rows;
  for (Index a = 0; a < arcs.size(); ++a)
  {
    if (!(ends[Lower][a].sortKey < ends[Upper][a].sortKey))
    {
      refuse("point " + std::to_string(ids[Lower][a]) + " is not below point " +
        std::to_string(ids[Upper][a]));
    }
    rows.push_back({ ends[Lower][a], ends[Upper][a], branches[a], a });
  }
  return rows;
}

std::vector<ChosenContour> chooseContours(const std::vector<ArcEnds>& arcs,
  const std::optional<BranchChoice>& choice, const Field& field, double position)
{
  std::vector<ChosenContour> chosen;
  if (!choice)
  {
    std::transform(arcs.begin(), arcs.end(), std::back_inserter(chosen),
      [&](const ArcEnds& arc) { return contourOf({ arc }, field, position); });
    return chosen;
  }
  ArcsOfBranch arcsOfBranch;
  for (const ArcEnds& arc : arcs)
  {
    if (arc.branch == None)
    {
      throw Error("The Branches mode needs the cell array BranchId of the Arcs input.");
    }
    arcsOfBranch[arc.branch].push_back(arc);
  }
  std::vector<Index> listed = choice->listed;
  if (listed.empty())
  {
    const int skipped = arcsOfBranch.size() > 1 && arcsOfBranch.count(0) > 0 ? 1 : 0;
    listed = firstBranches(arcsOfBranch, skipped, choice->limit);
  }
  if (choice->others)
  {
    std::for_each(listed.begin(), listed.end(), [&](Index branch) { arcsOfBranch.erase(branch); });
    listed = firstBranches(arcsOfBranch, 0, choice->limit);
  }

  for (const Index branch : listed)
  {
    if (const auto found = arcsOfBranch.find(branch); found != arcsOfBranch.end())
    {
      chosen.push_back(contourOf(found->second, field, position));
    }
  }
  return chosen;
}

Index nodeBeyond(const Graph& graph, const ArcEnd& end, Side side)
{
  const Index node = findSortKey(graph.nodes, end.sortKey);
  return node != None ? node : graph.arcs[end.arc].end(side);
}

std::vector<ContourRequest> contoursOfArcs(const ArcTable& arcs,
  const std::optional<BranchChoice>& choice, const Input& input, double position,
  const std::function<const Analysis&()>& analyze)
{
  const Field field = input.field();
  const auto lookUp = [&](const Array<VertexId>& ids) {
    return tabulate<ArcEnd>(ids.size(), [&](std::size_t a) {
      const VertexId v = vertexWithId(input, ids[a]);
      return ArcEnd{ v == None ? SortKey{ 0, None } : field.sortKey(v), None };
    });
  };
  const SeedTable table(arcs);
  const Side side = seedSideOf(kindOf(arcs.data()).type);
  std::vector<ContourRequest> requests;
  std::optional<CourseFinder> finder;
  for (auto [arc, request] : chooseContours(readEnds(arcs, field, lookUp), choice, field, position))
  {
    if (table.exists())
    {
      const std::vector<PathSeed> seeds = table.seedsOf(arc.cell, input);
      startFromSeeds(request, field, { arc.down.sortKey, arc.up.sortKey }, seeds, side);
    }
    else
    {
      const Analysis& analysis = analyze();
      startFromPath(request, finder ? *finder : finder.emplace(analysis.full().graph),
        nodesAround(analysis, arc));
    }
    requests.push_back(request);
  }
  return requests;
}

}
