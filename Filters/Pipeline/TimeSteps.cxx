#include "Pipeline/TimeSteps.h"

#include "Reading/Scalars.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <cmath>

namespace isotopo
{
namespace
{

using Pipeline = vtkStreamingDemandDrivenPipeline;

/// The last step that is not after `time`, or the first.
Index stepAt(Span<const double> times, double time)
{
  const auto count = std::upper_bound(times.begin(), times.end(), time) - times.begin();
  return std::max<Index>(1, static_cast<Index>(count)) - 1;
}

}

Span<const double> timesOf(vtkInformation* input)
{
  return Span<const double>(
    input->Get(Pipeline::TIME_STEPS()), input->Length(Pipeline::TIME_STEPS()));
}

void checkTimes(Span<const double> times)
{
  for (std::size_t step = 1; step < times.size(); ++step)
  {
    if (!(times[step - 1] < times[step]))
    {
      throw Error("The times of the input do not ascend: step " + std::to_string(step) + " is at " +
        toText(times[step]) + ", and the one before at " + toText(times[step - 1]) +
        ". Have the reader ignore the file's times.");
    }
  }
}

Index stepOf(vtkDataObject* data, Span<const double> times, std::optional<double> requested)
{
  vtkInformation* stamp = data->GetInformation();
  const double time = requested.value_or(stamp->Has(vtkDataObject::DATA_TIME_STEP())
      ? stamp->Get(vtkDataObject::DATA_TIME_STEP())
      : NAN);
  return times[stepAt(times, time)] == time ? stepAt(times, time) : None;
}

Index wantedStep(vtkInformation* output, Span<const double> times, Index fallback)
{
  return output->Has(Pipeline::UPDATE_TIME_STEP())
    ? stepAt(times, output->Get(Pipeline::UPDATE_TIME_STEP()))
    : fallback;
}

void askForSomeStep(
  vtkInformation* request, vtkInformation* input, vtkInformationVector* outputs, Index step)
{
  const int port = std::max(0, request->Get(vtkExecutive::FROM_OUTPUT_PORT()));
  if (const Span<const double> times = timesOf(input);
      !times.empty() && !outputs->GetInformationObject(port)->Has(Pipeline::UPDATE_TIME_STEP()))
  {
    input->Set(Pipeline::UPDATE_TIME_STEP(), times[std::clamp(step, 0, countOf(times) - 1)]);
  }
}

}
