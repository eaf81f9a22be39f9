#include "Adapt/ArcContours.h"

#include "ContourTree/PathSeeds.h"

#include <vtkFieldData.h>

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

ContourRequest searchFor(
  const Analysis& analysis, const Field& field, const ArcEnds& ends, double position)
{
  const Graph& graph = analysis.full().graph;
  const auto nodeAt = [&](const SortKey& sortKey, Side side) {
    return nodeBeyond(graph, { sortKey, analysis.arcOfVertex()[sortKey.vertex] }, side);
  };
  return contourOnPath(graph, field,
    { nodeAt(ends.down.sortKey, Lower), nodeAt(ends.up.sortKey, Upper) }, ends.down.sortKey,
    ends.up.sortKey, position);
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
    std::vector<PathSeed> seeds;
    for (; row < count && entry(row, 0) == arc; ++row)
    {
      seeds.push_back(
        { arc, vertexWithId(input, entry(row, 1)), vertexWithId(input, entry(row, 2)) });
      if (seeds.back().from == None || seeds.back().to == None)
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
  const auto codeOf = [arcs](const char* name) {
    vtkDataArray* stored = arcs ? arcs->GetFieldData()->GetArray(name) : nullptr;
    return stored && stored->GetNumberOfValues() > 0 ? stored->GetComponent(0, 0) : 0;
  };
  const double type = codeOf(SeedArrays::Type);
  return { type == 1 || type == 2 ? static_cast<TreeType>(type) : TreeType::Contour,
    codeOf(SeedArrays::Connectivity) > 0 ? Connectivity::MarchingCubes : Connectivity::Simplicial };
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
    rows.push_back({ ends[Lower][a], ends[Upper][a], branches[a] });
  }
  return rows;
}

Index nodeBeyond(const Graph& graph, const ArcEnd& end, Side side)
{
  const Index node = findSortKey(graph.nodes, end.sortKey);
  return node != None ? node : graph.arcs[end.arc].end(side);
}

std::vector<ContourRequest> contoursOfArcs(const ArcTable& arcs, const Input& input,
  double position, const std::function<const Analysis&()>& analyze)
{
  const Field field = input.field();
  const std::vector<ArcEnds> ends = readEnds(arcs, field, [&](const Array<VertexId>& ids) {
    return tabulate<ArcEnd>(ids.size(), [&](std::size_t a) {
      const VertexId v = vertexWithId(input, ids[a]);
      return ArcEnd{ v == None ? SortKey{ 0, None } : field.sortKey(v), None };
    });
  });
  const SeedTable table(arcs);
  const Side side = seedSideOf(kindOf(arcs.data()).type);
  std::vector<ContourRequest> requests;
  for (Index a = 0; a < arcs.size(); ++a)
  {
    if (table.exists())
    {
      const std::vector<PathSeed> seeds = table.seedsOf(a, input);
      requests.push_back(contourOfArc(
        field, ends[a].down.sortKey.vertex, ends[a].up.sortKey.vertex, seeds, side, position));
    }
    else
    {
      requests.push_back(searchFor(analyze(), field, ends[a], position));
    }
    requests.back().branch = ends[a].branch;
  }
  return requests;
}

}
