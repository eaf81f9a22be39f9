#include "Writing/FeatureOutput.h"

#include "Jobs/Support.h"
#include "Writing/OutputCells.h"
#include "Writing/TableOutput.h"

#include <vtkCellData.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkTable.h>

namespace isotopo
{
namespace
{

/// Where each outline's items start in a list of all, and the length of that list.
template <typename Count>
Array<Index> startsOf(const OutlineList& outlines, const Count& count)
{
  Array<Index> starts = { 0 };
  for (const auto& outline : outlines)
  {
    starts.push_back(checkedIndex(starts.back() + count(*outline), "corners in its outlines"));
  }
  return starts;
}

template <typename Body>
void forEachOutline(const OutlineList& outlines, const Body& body)
{
  forEachChunk(countOf(outlines), 1 + countOf(outlines) / 256, [&](VertexId row, VertexId last) {
    for (; row < last; ++row)
    {
      body(static_cast<Index>(row), *outlines[row]);
    }
  });
}

/// The vectors at the points of all outlines.
template <typename Vector>
ArrayPointer joinVectors(const OutlineList& outlines, const Array<Index>& starts,
  Array<Vector> Outline::*member, int dataType, const char* name)
{
  ArrayPointer all = newArray(dataType, name, starts.back(), 3);
  forEachOutline(outlines, [&, vectors = valuesOf<Vector>(all)](Index row, const Outline& outline) {
    std::copy((outline.*member).begin(), (outline.*member).end(), vectors + starts[row]);
  });
  return all;
}

/// The cells with `width` points. Appends their rows.
vtkSmartPointer<vtkCellArray> joinCells(
  const OutlineList& outlines, const Array<Index>& firstPoints, int width, Array<Index>& rows)
{
  const Array<Index> starts =
    startsOf(outlines, [=](const Outline& outline) { return outline.corners[width - 1].size(); });
  const Index count = starts.back() / width;
  const ArrayPointer all = newArray(VTK_INT, nullptr, starts.back());
  rows.resize(rows.size() + count);
  forEachOutline(outlines, [&, corners = valuesOf<int>(all)](Index row, const Outline& outline) {
    const Array<Index>& own = outline.corners[width - 1];
    std::transform(own.begin(), own.end(), corners + starts[row],
      [first = firstPoints[row]](Index point) { return first + point; });
    std::fill_n(rows.end() - count + starts[row] / width, own.size() / width, row);
  });
  return cellsFrom(makeArray<int>(nullptr, count + 1, [=](Index i) { return i * width; }), all);
}

/// Returns the place of each cell's outline.
Array<Index> joinOutlines(const OutlineList& outlines, int dimension, vtkPolyData* output)
{
  const Array<Index> starts =
    startsOf(outlines, [](const Outline& outline) { return outline.points.size(); });
  Array<Index> rows;
  output->SetPoints(
    pointsFrom(joinVectors(outlines, starts, &Outline::points, VTK_DOUBLE, "Points")));
  output->SetVerts(joinCells(outlines, starts, 1, rows));
  output->SetLines(joinCells(outlines, starts, 2, rows));
  output->SetPolys(joinCells(outlines, starts, 3, rows));
  if (dimension == 3)
  {
    output->GetPointData()->SetNormals(
      joinVectors(outlines, starts, &Outline::normals, VTK_FLOAT, "Normals"));
  }
  return rows;
}

ArrayPointer labelsOfBlock(const Input& input, const Block& block, vtkDataArray* labels)
{
  const Numbering& numbering = input.numbering();
  const VertexId start = block.first(input.verticesAreCells());
  const VertexId count = block.count(input.verticesAreCells());
  const VertexId labelCount = labels->GetNumberOfTuples();
  if (count == labelCount && start == 0 && numbering.vertexOfPoint.empty() &&
    numbering.copies.empty())
  {
    return labels;
  }
  ArrayPointer array = newArray(VTK_INT, labels->GetName(), count);
  const int* const from = valuesOf<int>(labels);
  int* const to = valuesOf<int>(array);
  forEachChunk(count, 1 << 19, [&](VertexId first, VertexId last) {
    numbering.forEachVertex(start + first, start + last,
      [&](VertexId element, VertexId v) { to[element - start] = v < labelCount ? from[v] : None; });
  });
  return array;
}

}

LabelledFeatures findLabelled(FeatureJob& job, const FeatureSettings& settings, Monitor& monitor)
{
  // The labels come after the tree, so that they can take the pages that it frees.
  const PageReuse reuse;
  job.tree(settings, monitor);
  const ArrayPointer labels = newArray(VTK_INT, "FeatureId", job.labelCount());
  return { job.find(settings, Span<Index>(valuesOf<Index>(labels), job.labelCount()), monitor),
    labels };
}

void writeCatalog(const FoundFeatures& features, const Numbering& numbering, vtkTable* output)
{
  writeTable(catalogTable(features, numbering), output);
  writeChoice(features.catalog.threshold, features.catalog.peakCount, output);
}

void writeChoice(double threshold, VertexId peakCount, vtkDataObject* output)
{
  output->GetFieldData()->AddArray(makeValue<double>("PersistenceThreshold", threshold));
  output->GetFieldData()->AddArray(makeValue<vtkIdType>("NumberOfPeaks", peakCount));
}

void writeOutlines(const Catalog& catalog, std::vector<Index> ids, const SurfaceOutputs& outputs,
  const std::function<Index(Index)>& trackOf)
{
  sortUnique(ids);
  const auto nothing = std::make_shared<const Outline>();
  for (vtkPolyData* output : { outputs.chosen, outputs.others })
  {
    OutlineList outlines = catalog.outlines;
    for (std::size_t row = 0; row < outlines.size(); ++row)
    {
      const Index id = catalog.peaks[row].id;
      const bool isChosen = ids.empty() || std::binary_search(ids.begin(), ids.end(), id);
      if (isChosen != (output == outputs.chosen) || (trackOf && trackOf(id) == None))
      {
        outlines[row] = nothing;
      }
    }
    const Array<Index> rows = joinOutlines(outlines, catalog.dimension, output);
    const auto idOf = [&](std::size_t cell) { return catalog.peaks[rows[cell]].id; };
    const auto ownerOf = [&](
                           std::size_t cell) { return trackOf ? trackOf(idOf(cell)) : idOf(cell); };
    output->GetCellData()->AddArray(makeArray<int>("FeatureId", rows.size(), idOf));
    if (trackOf)
    {
      output->GetCellData()->AddArray(makeArray<int>("TrackId", rows.size(), ownerOf));
    }
    output->GetCellData()->SetScalars(makeArray<int>(
      "ColorId", rows.size(), [&](std::size_t cell) { return ownerOf(cell) % ColorCount; }));
  }
}

void writeLabels(vtkDataObject* data, const Input& input, const std::vector<ArrayPointer>& labels,
  vtkDataObject* output)
{
  copyBlocks(data, output, [&](vtkDataSet* copy, std::size_t b) {
    vtkDataSetAttributes* arrays =
      copy->GetAttributes(input.verticesAreCells() ? vtkDataObject::CELL : vtkDataObject::POINT);
    for (const ArrayPointer& array : labels)
    {
      arrays->AddArray(labelsOfBlock(input, input.blocks()[b], array));
      arrays->SetActiveScalars(array->GetName());
    }
  });
}

}
