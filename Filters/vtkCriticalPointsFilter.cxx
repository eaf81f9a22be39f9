#include "vtkCriticalPointsFilter.h"

#include "Jobs/GraphJob.h"
#include "Jobs/Ranks.h"
#include "Parallel/RankInput.h"
#include "Writing/OutputCells.h"
#include "Writing/TableOutput.h"

#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

using namespace isotopo;

namespace
{

void WritePoints(const Array<CriticalPoint>& points, const Field& field, const Numbering& numbering,
  const Array<Point>& positions, vtkPolyData* output)
{
  const Index count = countOf(points);
  output->SetPoints(makePoints(count, [&](Index i) { return positions[i]; }));
  output->SetVerts(makeVertices(count));
  ArrayColumns columns(output->GetPointData());
  describeCriticalPoints(points, field, numbering, columns);
  output->GetPointData()->SetActiveScalars("CriticalType");
}

}

vtkStandardNewMacro(vtkCriticalPointsFilter);

vtkCriticalPointsFilter::vtkCriticalPointsFilter()
  : vtkScalarTopologyAlgorithm({ VTK_POLY_DATA })
{
  this->Declare(option::IncludeBoundaryExtrema, this->IncludeBoundaryExtrema);
}

void vtkCriticalPointsFilter::Execute(
  vtkInformationVector** inputs, vtkInformationVector* outputs, Monitor& monitor)
{
  const Input& input = this->Adapt(vtkDataObject::GetData(inputs[0]), monitor);
  const Array<CriticalPoint> points =
    findCriticalPoints(input.domain(), input.field(), this->IncludeBoundaryExtrema, monitor);
  WritePoints(points, input.field(), input.numbering(),
    tabulate<Point>(points.size(),
      [&](std::size_t i) { return input.geometry().position(points[i].sortKey.vertex); }),
    vtkPolyData::GetData(outputs));
}

void vtkCriticalPointsFilter::ExecuteDistributed(
  vtkInformationVector** inputs, vtkInformationVector* outputs, Monitor& monitor)
{
  const FieldPiece piece =
    this->AdaptPiece(vtkDataObject::GetData(inputs[0]), monitor).fieldPiece();
  const Array<CriticalPoint> points =
    findCriticalPoints(piece, this->IncludeBoundaryExtrema, monitor);
  const Array<Point> positions = piece.lookUp(
    tabulate<VertexId>(points.size(), [&](std::size_t i) { return points[i].sortKey.vertex; }),
    Point{}, [&](VertexId v) { return piece.geometry.position(v); });
  WritePoints(points, piece.field, {}, positions, vtkPolyData::GetData(outputs));
}
