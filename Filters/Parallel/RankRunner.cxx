#include "Parallel/RankRunner.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkNew.h>

namespace isotopo
{
namespace
{

/// A copy of a port's information with other data.
vtkSmartPointer<vtkInformation> withData(vtkInformation* info, vtkDataObject* data)
{
  auto copy = vtkSmartPointer<vtkInformation>::New();
  copy->Copy(info);
  copy->Set(vtkDataObject::DATA_OBJECT(), data);
  return copy;
}

}

void RankRunner::run(
  const Filter& filter, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  try
  {
    filter.executeDistributed(inputs, outputs);
    this->releaseInput();
  }
  catch (const NeedsWholeInput& reason)
  {
    this->runGathered(filter, inputs, outputs, reason.what());
  }
}

vtkSmartPointer<vtkInformationVector> RankRunner::gather(vtkInformationVector* port, bool takesArcs)
{
  auto whole = vtkSmartPointer<vtkInformationVector>::New();
  vtkDataObject* own = vtkDataObject::GetData(port);
  if (own && !takesArcs && !(this->Gathered && this->Gathered->isCurrent(this->Ranks, own)))
  {
    this->Gathered.emplace(this->Ranks, own);
  }
  if (own)
  {
    whole->Append(withData(port->GetInformationObject(0),
      takesArcs ? gatherArcs(this->Ranks, own).Get() : this->Gathered->whole()));
  }
  return whole;
}

void RankRunner::runGathered(const Filter& filter, vtkInformationVector** inputs,
  vtkInformationVector* outputs, const std::string& reason)
{
  std::vector<vtkSmartPointer<vtkInformationVector>> wholeInputs(filter.takesArcs.size());
  for (std::size_t port = 0; port < wholeInputs.size(); ++port)
  {
    wholeInputs[port] = this->gather(inputs[port], filter.takesArcs[port]);
  }
  if (this->Gathered && this->Gathered->pieceCount() > 1 && !reason.empty() &&
    !std::exchange(this->HasNotedGathering, true))
  {
    filter.warn(reason + ", so the input is gathered on rank 0.");
  }

  // An output that is a copy of the input is made whole, and then goes back to the ranks.
  const auto copy = vtkSmartPointer<vtkDataObject>::Take(
    this->Gathered && this->Ranks.isRoot() ? this->Gathered->whole()->NewInstance() : nullptr);
  vtkNew<vtkInformationVector> wholeOutputs;
  for (int port = 0; port < outputs->GetNumberOfInformationObjects(); ++port)
  {
    vtkInformation* info = outputs->GetInformationObject(port);
    wholeOutputs->Append(port == filter.copyPort ? withData(info, copy).Get() : info);
  }
  if (this->Ranks.isRoot())
  {
    filter.execute(
      std::vector<vtkInformationVector*>(wholeInputs.begin(), wholeInputs.end()).data(),
      wholeOutputs);
  }
  else
  {
    filter.assist();
  }
  if (filter.copyPort != None)
  {
    this->Gathered->scatter(this->Ranks, copy, vtkDataObject::GetData(inputs[0]),
      vtkDataObject::GetData(outputs, filter.copyPort));
  }
}

}
