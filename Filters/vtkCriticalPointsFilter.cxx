#include "vtkCriticalPointsFilter.h"

#include "Adapt/Input.h"
#include "Adapt/OutputCells.h"
#include "ContourTree/CriticalPoints.h"

#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

using namespace isotopo;

vtkStandardNewMacro(vtkCriticalPointsFilter);

void vtkCriticalPointsFilter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "IncludeBoundaryExtrema: " << this->IncludeBoundaryExtrema << "\n";
}

vtkCriticalPointsFilter::vtkCriticalPointsFilter()
  : vtkScalarTopologyAlgorithm({ VTK_POLY_DATA })
{
}

void vtkCriticalPointsFilter::Execute(
  vtkInformationVector** inputs, vtkInformationVector* outputs, Monitor& monitor)
{
  const Input& input = this->Adapt(vtkDataObject::GetData(inputs[0]), monitor);
  const Field field = input.field();
  const Array<CriticalPoint> points =
    findCriticalPoints(input.domain(), field, this->IncludeBoundaryExtrema, monitor);
  const Index count = countOf(points);

  vtkPolyData* output = vtkPolyData::GetData(outputs);
  output->SetPoints(
    makePoints(count, [&](Index i) { return input.geometry().position(points[i].rank.vertex); }));
  output->SetVerts(makeVertices(count));
  vtkPointData* arrays = output->GetPointData();
  arrays->AddArray(
    makeArray<vtkIdType>("VertexId", count, [&](Index i) { return points[i].rank.vertex; }));
  arrays->AddArray(makeArray<double>(
    "Scalar", count, [&](Index i) { return field.value(points[i].rank.vertex); }));
  arrays->SetScalars(
    makeArray<int>("CriticalType", count, [&](Index i) { return points[i].type; }));
  arrays->AddArray(
    makeArray<int>("LowerComponents", count, [&](Index i) { return points[i].components[Lower]; }));
  arrays->AddArray(
    makeArray<int>("UpperComponents", count, [&](Index i) { return points[i].components[Upper]; }));
  arrays->AddArray(
    makeArray<std::uint8_t>("OnBoundary", count, [&](Index i) { return points[i].onBoundary; }));
}
