#include "Pipeline/Streaming.h"

#include <vtkCompositeDataPipeline.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataSetAttributes.h>
#include <vtkInformation.h>
#include <vtkInformationIntegerKey.h>
#include <vtkInformationIntegerVectorKey.h>
#include <vtkInformationVector.h>
#include <vtkOverlappingAMR.h>
#include <vtkPointSet.h>
#include <vtkPoints.h>

#include <numeric>

namespace isotopo
{
namespace
{

vtkSmartPointer<vtkDataObject> emptyLike(vtkDataObject* model)
{
  auto empty = vtkSmartPointer<vtkDataObject>::Take(model->NewInstance());
  if (auto* composite = vtkCompositeDataSet::SafeDownCast(model))
  {
    vtkCompositeDataSet::SafeDownCast(empty)->CopyStructure(composite);
  }
  if (auto* mesh = vtkPointSet::SafeDownCast(model); mesh && mesh->GetPoints())
  {
    vtkPointSet::SafeDownCast(empty)->SetPoints(
      vtkSmartPointer<vtkPoints>::Take(vtkPoints::New(mesh->GetPoints()->GetDataType())));
  }
  for (const int association : { vtkDataObject::POINT, vtkDataObject::CELL, vtkDataObject::ROW })
  {
    if (vtkDataSetAttributes* arrays = empty->GetAttributes(association))
    {
      arrays->CopyAllOn();
      arrays->CopyAllocate(model->GetAttributes(association), 1);
    }
  }
  return empty;
}

}

void requestWholeInput(vtkInformation* input, bool keepsPiece)
{
  using Pipeline = vtkCompositeDataPipeline;
  if (input->Has(Pipeline::WHOLE_EXTENT()))
  {
    input->Set(Pipeline::UPDATE_EXTENT(), input->Get(Pipeline::WHOLE_EXTENT()), 6);
  }
  if (!keepsPiece)
  {
    input->Set(Pipeline::UPDATE_PIECE_NUMBER(), 0);
    input->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), 1);
    input->Set(Pipeline::UPDATE_NUMBER_OF_GHOST_LEVELS(), 0);
    input->Remove(Pipeline::UPDATE_COMPOSITE_INDICES());
    input->Remove(Pipeline::LOAD_REQUESTED_BLOCKS());
  }
  // Unless they are asked for blocks, the readers of AMR give only its coarse levels.
  if (auto* amr = vtkOverlappingAMR::SafeDownCast(input->Get(Pipeline::COMPOSITE_DATA_META_DATA())))
  {
    std::vector<int> blocks(amr->GetTotalNumberOfBlocks());
    std::iota(blocks.begin(), blocks.end(), 0);
    input->Set(Pipeline::LOAD_REQUESTED_BLOCKS(), 1);
    input->Set(
      Pipeline::UPDATE_COMPOSITE_INDICES(), blocks.data(), static_cast<int>(blocks.size()));
  }
}

void EmptyPieces::modelOn(vtkInformationVector* outputs, vtkMTimeType version)
{
  this->Version = version;
  this->Outputs.clear();
  for (int port = 0; port < outputs->GetNumberOfInformationObjects(); ++port)
  {
    this->Outputs.push_back(emptyLike(vtkDataObject::GetData(outputs, port)));
  }
}

void EmptyPieces::copyTo(vtkInformationVector* outputs) const
{
  for (int port = 0; port < outputs->GetNumberOfInformationObjects(); ++port)
  {
    vtkDataObject* output = vtkDataObject::GetData(outputs, port);
    output->Initialize();
    output->ShallowCopy(this->Outputs[port]);
  }
}

}
