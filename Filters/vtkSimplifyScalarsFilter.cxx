#include "vtkSimplifyScalarsFilter.h"

#include "Jobs/FieldJobs.h"
#include "Pipeline/Announcements.h"
#include "Reading/ComponentNames.h"
#include "Reading/Input.h"

#include <vtkCellData.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>

using namespace isotopo;

namespace
{

/// The values of one block's points or cells, from those of all vertices.
ArrayPointer ValuesOfBlock(const Input& input, const Block& block, vtkDataArray* all, int type)
{
  const bool onCells = input.verticesAreCells();
  const Numbering& numbering = input.numbering();
  if (type == VTK_DOUBLE && input.blocks().size() == 1 && numbering.vertexOfPoint.empty() &&
    numbering.copies.empty() && block.count(onCells) == all->GetNumberOfTuples())
  {
    return all;
  }
  ArrayPointer array = newArray(type, all->GetName(), block.count(onCells));
  withValues(array, [&, values = valuesOf<double>(all)](auto* typed) {
    forEachIndex(block.count(onCells), [&](VertexId i) {
      typed[i] = static_cast<std::decay_t<decltype(*typed)>>(
        values[input.vertexOf(block.first(onCells) + i)]);
    });
  });
  return array;
}

void ReplaceField(
  const Input& input, const Block& block, vtkDataArray* values, int type, vtkDataSet* copy)
{
  const bool onCells = input.verticesAreCells();
  const char* name = input.values()->GetName();
  vtkDataSetAttributes* source =
    copy->GetAttributes(input.isOfCells() ? vtkDataObject::CELL : vtkDataObject::POINT);
  if (name && !source->HasArray(name) && !findComponent(source, name))
  {
    return;
  }
  const ArrayPointer array = ValuesOfBlock(input, block, values, type);
  source->RemoveArray(name);
  vtkDataSetAttributes* target = onCells ? source : copy->GetPointData();
  target->SetActiveAttribute(target->AddArray(array), vtkDataSetAttributes::SCALARS);
}

}

vtkStandardNewMacro(vtkSimplifyScalarsFilter);

vtkSimplifyScalarsFilter::vtkSimplifyScalarsFilter()
  : vtkScalarTopologyAlgorithm({ SameAsInput })
{
  this->Declare(option::SimplifyThreshold, this->SimplifyThreshold);
}

int vtkSimplifyScalarsFilter::ComputePipelineMTime(vtkInformation* request,
  vtkInformationVector** inputs, vtkInformationVector* outputs, int port, vtkMTimeType* time)
{
  if (this->HasKeptType && feedsImageFilter(this))
  {
    this->HasKeptType = false;
    this->Modified();
  }
  return this->Superclass::ComputePipelineMTime(request, inputs, outputs, port, time);
}

int vtkSimplifyScalarsFilter::RequestInformation(
  vtkInformation* /*request*/, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  vtkInformation* input = inputs[0]->GetInformationObject(0);
  auto* data = vtkDataSet::GetData(input);
  vtkDataArray* active = data ? data->GetPointData()->GetScalars() : nullptr;
  const char* name = this->GetScalars() || !active ? this->GetScalars() : active->GetName();
  if (this->SimplifyThreshold > 0 && !this->MayHaveCellsAsVertices(input))
  {
    announceScalars(input, outputs->GetInformationObject(0), name, name, VTK_DOUBLE);
  }
  return 1;
}

void vtkSimplifyScalarsFilter::Execute(
  vtkInformationVector** inputs, vtkInformationVector* outputs, Monitor& monitor)
{
  vtkDataObject* data = vtkDataObject::GetData(inputs[0]);
  const Input& input = this->Adapt(data, monitor);
  if (this->SimplifyThreshold == 0)
  {
    copyBlocks(data, vtkDataObject::GetData(outputs), [](vtkDataSet*, std::size_t) {});
    return;
  }
  const Index count = checkedIndex(vertexCount(input.domain()), "points to simplify");
  const ArrayPointer simplified = newArray(VTK_DOUBLE, input.values()->GetName(), count);
  const Span<double> values(valuesOf<double>(simplified), count);
  const Index leftOver =
    simplifyField(input.domain(), input.field(), this->SimplifyThreshold, values, monitor);
  this->HasKeptType = input.values()->GetDataType() != VTK_DOUBLE && !feedsImageFilter(this) &&
    fitsTypeOf(values, input.field());
  const int type = this->HasKeptType ? input.values()->GetDataType() : VTK_DOUBLE;
  copyBlocks(data, vtkDataObject::GetData(outputs), [&](vtkDataSet* copy, std::size_t b) {
    ReplaceField(input, input.blocks()[b], simplified, type, copy);
  });
  if (leftOver > 0)
  {
    vtkWarningMacro(<< noteOnExtremaLeft(leftOver));
  }
}
