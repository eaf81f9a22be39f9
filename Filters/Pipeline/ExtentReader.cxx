#include "Pipeline/ExtentReader.h"

#include "Reading/Arrays.h"

#include <vtkAlgorithm.h>
#include <vtkAlgorithmOutput.h>
#include <vtkDataSetAttributes.h>
#include <vtkFieldData.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkRectilinearGrid.h>
#include <vtkStreamingDemandDrivenPipeline.h>

namespace isotopo
{
namespace
{

const int* extentHeldBy(vtkDataSet* grid)
{
  auto* image = vtkImageData::SafeDownCast(grid);
  return image ? image->GetExtent() : vtkRectilinearGrid::SafeDownCast(grid)->GetExtent();
}

ArrayPointer cutArray(vtkDataArray* array, const Box& inner, const Box& outer)
{
  const ArrayPointer all = contiguous(array);
  const int width = all->GetNumberOfComponents();
  ArrayPointer part = newArray(all->GetDataType(), all->GetName(), inner.vertexCount(), width);
  part->CopyComponentNames(array);
  GridBlock::of(inner).cut(GridBlock::of(outer), all->GetVoidPointer(0), part->GetVoidPointer(0),
    std::size_t{ 1 } * width * all->GetDataTypeSize());
  return part;
}

void cutArrays(
  vtkDataSetAttributes* from, const Box& inner, const Box& outer, vtkDataSetAttributes* to)
{
  for (int i = 0; i < from->GetNumberOfArrays(); ++i)
  {
    if (vtkDataArray* array = from->GetArray(i);
        array && array->GetNumberOfTuples() == outer.vertexCount())
    {
      const int place = to->AddArray(cutArray(array, inner, outer));
      if (const int role = from->IsArrayAnAttribute(i); role >= 0)
      {
        to->SetActiveAttribute(place, role);
      }
    }
  }
}

/// A box that is flat has the cells beside it.
Box cellsWithin(Box points, const Box& outer)
{
  for (std::size_t a = 0; a < 3; ++a)
  {
    points.first[a] = std::max(outer.first[a], std::min(points.first[a], outer.last[a] - 1));
    points.last[a] = std::max(points.first[a], points.last[a] - 1);
  }
  return points;
}

vtkDataArray* coordinatesOf(vtkDataSet* data, std::size_t axis)
{
  auto* grid = vtkRectilinearGrid::SafeDownCast(data);
  return axis == 0 ? grid->GetXCoordinates()
    : axis == 1    ? grid->GetYCoordinates()
                   : grid->GetZCoordinates();
}

/// Like `model`, without arrays. `along(axis)` gives the coordinates of a rectilinear one.
vtkSmartPointer<vtkDataSet> emptyGridLike(vtkDataSet* model, std::array<int, 6> extent,
  const std::function<ArrayPointer(std::size_t)>& along)
{
  auto result = vtkSmartPointer<vtkDataSet>::Take(model->NewInstance());
  if (auto* image = vtkImageData::SafeDownCast(result))
  {
    auto* given = vtkImageData::SafeDownCast(model);
    image->SetOrigin(given->GetOrigin());
    image->SetSpacing(given->GetSpacing());
    image->SetDirectionMatrix(given->GetDirectionMatrix());
    image->SetExtent(extent.data());
    return result;
  }
  auto* grid = vtkRectilinearGrid::SafeDownCast(result);
  grid->SetExtent(extent.data());
  grid->SetXCoordinates(along(0));
  grid->SetYCoordinates(along(1));
  grid->SetZCoordinates(along(2));
  return result;
}

}

ExtentReader::ExtentReader(vtkAlgorithm* filter)
  : Filter(filter)
{
  filter->GetInputInformation()->Get(
    vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT(), this->WholeExtent.data());
  this->Whole = this->boxOf(this->WholeExtent.data());
}

bool ExtentReader::hasLattice() const
{
  vtkDataObject* data = vtkDataObject::GetData(this->Filter->GetInputInformation());
  return data && (data->IsA("vtkImageData") || data->IsA("vtkRectilinearGrid")) &&
    !this->Whole.empty();
}

Box ExtentReader::boxOf(const int* extent) const
{
  Box box;
  for (std::size_t a = 0; a < 3; ++a)
  {
    box.first.push_back(VertexId{ extent[2 * a] } - this->WholeExtent[2 * a]);
    box.last.push_back(VertexId{ extent[2 * a + 1] } - this->WholeExtent[2 * a]);
  }
  return box;
}

std::array<int, 6> ExtentReader::extentOf(const Box& box) const
{
  std::array<int, 6> extent{};
  for (std::size_t a = 0; a < 3; ++a)
  {
    extent[2 * a] = static_cast<int>(box.first[a] + this->WholeExtent[2 * a]);
    extent[2 * a + 1] = static_cast<int>(box.last[a] + this->WholeExtent[2 * a]);
  }
  return extent;
}

Box ExtentReader::corner() const
{
  return Box::whole({ 2, 2, 2 }).intersect(this->Whole);
}

vtkDataSet* ExtentReader::update(const Box& box) const
{
  vtkNew<vtkInformation> request;
  request->Set(vtkStreamingDemandDrivenPipeline::UPDATE_EXTENT(), this->extentOf(box).data(), 6);
  vtkAlgorithmOutput* port = this->Filter->GetInputConnection(0, 0);
  vtkNew<vtkInformationVector> requests;
  requests->SetInformationObject(port->GetIndex(), request);
  const bool hasRun = port->GetProducer()->Update(port->GetIndex(), requests) != 0;
  vtkDataSet* data = vtkDataSet::GetData(this->Filter->GetInputInformation());
  if (!hasRun || port->GetProducer()->GetErrorCode() != 0 || !data ||
    !(this->boxOf(extentHeldBy(data)).intersect(box) == box))
  {
    std::string numbers;
    for (const int number : this->extentOf(box))
    {
      numbers += " " + std::to_string(number);
    }
    throw Error("The input has failed to give the extent" + numbers + ". Check its file.");
  }
  return data;
}

vtkSmartPointer<vtkDataSet> ExtentReader::read(const Box& box) const
{
  vtkDataSet* data = this->update(box);
  const Box held = this->boxOf(extentHeldBy(data));
  if (held == box)
  {
    auto copy = vtkSmartPointer<vtkDataSet>::Take(data->NewInstance());
    copy->ShallowCopy(data);
    return copy;
  }
  vtkSmartPointer<vtkDataSet> part = emptyGridLike(data, this->extentOf(box), [&](std::size_t a) {
    return cutArray(coordinatesOf(data, a), { { box.first[a] }, { box.last[a] } },
      { { held.first[a] }, { held.last[a] } });
  });
  cutArrays(data->GetAttributes(vtkDataObject::POINT), box, held,
    part->GetAttributes(vtkDataObject::POINT));
  cutArrays(data->GetAttributes(vtkDataObject::CELL), cellsWithin(box, held),
    cellsWithin(held, held), part->GetAttributes(vtkDataObject::CELL));
  part->GetFieldData()->ShallowCopy(data->GetFieldData());
  return part;
}

vtkSmartPointer<vtkDataSet> ExtentReader::readStructure() const
{
  return emptyGridLike(this->read(this->corner()), this->WholeExtent, [this](std::size_t axis) {
    Box line = this->corner();
    line.last[axis] = this->Whole.last[axis];
    return ArrayPointer(coordinatesOf(this->read(line), axis));
  });
}

}
