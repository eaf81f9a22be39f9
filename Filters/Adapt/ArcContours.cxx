#include "Adapt/ArcContours.h"

#include "Adapt/GraphOutput.h"

#include <vtkFieldData.h>

namespace isotopo
{
namespace
{

void checkVertex(const Input& input, VertexId v)
{
  if (v < 0 || v >= vertexCount(input.domain()) || !contains(input.domain(), v))
  {
    throw Error(
      "The arcs do not belong to this input: its domain has no point " + std::to_string(v) + ".");
  }
}

Array<VertexId> readEnds(const ArcTable& arcs, const Input& input, const std::string& prefix)
{
  Array<VertexId> ends = arcs.column<VertexId>((prefix + "Vertex").c_str());
  const Array<double> values = arcs.has((prefix + "Scalar").c_str())
    ? arcs.column<double>((prefix + "Scalar").c_str())
    : Array<double>();
  const Field field = input.field();
  for (std::size_t a = 0; a < ends.size(); ++a)
  {
    checkVertex(input, ends[a]);
    if (!values.empty() && values[a] != field.value(ends[a]))
    {
      throw Error("The arcs do not belong to this input: they have " + toText(values[a]) +
        " at point " + std::to_string(ends[a]) + ", where it has " + toText(field.value(ends[a])) +
        ". Choose the same dataset and Scalars as for the arcs.");
    }
  }
  return ends;
}

ContourRequest searchFor(
  const Analysis& analysis, const Field& field, const Rank& down, const Rank& up, double position)
{
  // A vertex that is no node, such as one at which only the genus changes, stands for its arc.
  const Graph& graph = analysis.full().graph;
  const auto nodeAt = [&](const Rank& rank, Side side) {
    const Index node = findRank(graph.nodes, rank);
    return node != None ? node : graph.arcs[analysis.arcOfVertex()[rank.vertex]].end(side);
  };
  return contourOnPath(
    graph, field, { nodeAt(down, Lower), nodeAt(up, Upper) }, down, up, position);
}

/// The table of seeds in the arcs' field data. It is read in place, since it covers the whole
/// graph.
class SeedTable
{
public:
  explicit SeedTable(const ArcTable& arcs)
  {
    vtkDataArray* rows = arcs.data()->GetFieldData()->GetArray(SeedArrays::Seeds);
    vtkDataArray* direction = arcs.data()->GetFieldData()->GetArray(SeedArrays::Direction);
    if (!rows || !direction || direction->GetNumberOfValues() == 0 || !arcs.has("ArcId"))
    {
      return;
    }
    this->Rows = contiguous(rows);
    this->Direction = direction->GetTuple1(0) > 0 ? Upper : Lower;
    this->ArcIds = arcs.column<Index>("ArcId");
  }

  bool exists() const { return this->Rows != nullptr; }
  Side direction() const { return this->Direction; }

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
      checkVertex(input, entry(row, 1));
      seeds.push_back({ arc, entry(row, 1), entry(row, 2) });
    }
    return seeds;
  }

private:
  ArrayPointer Rows;
  Side Direction = Upper;
  Array<Index> ArcIds;
};

}

Connectivity connectivityOf(vtkDataObject* arcs)
{
  vtkDataArray* stored = arcs ? arcs->GetFieldData()->GetArray(SeedArrays::Connectivity) : nullptr;
  return stored && stored->GetNumberOfValues() > 0 && stored->GetTuple1(0) > 0
    ? Connectivity::MarchingCubes
    : Connectivity::Simplicial;
}

std::vector<ContourRequest> contoursOfArcs(const ArcTable& arcs, const Input& input,
  double position, const std::function<const Analysis&()>& analyze)
{
  const Array<VertexId> downs = readEnds(arcs, input, "Down");
  const Array<VertexId> ups = readEnds(arcs, input, "Up");
  const Array<Index> branches = arcs.column<Index>("BranchId", None);
  const SeedTable table(arcs);
  const Field field = input.field();
  std::vector<ContourRequest> requests;
  for (Index a = 0; a < arcs.size(); ++a)
  {
    if (!(field.rank(downs[a]) < field.rank(ups[a])))
    {
      throw Error("The arcs do not belong to this input: point " + std::to_string(downs[a]) +
        " is not below point " + std::to_string(ups[a]) + ".");
    }
    const std::vector<PathSeed> seeds =
      table.exists() ? table.seedsOf(a, input) : std::vector<PathSeed>();
    requests.push_back(table.exists()
        ? contourOfArc(field, downs[a], ups[a], seeds, table.direction(), position)
        : searchFor(analyze(), field, field.rank(downs[a]), field.rank(ups[a]), position));
    requests.back().branch = branches[a];
  }
  return requests;
}

}
