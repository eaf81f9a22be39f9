#pragma once

#include <vtkInformation.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <optional>
#include <utility>

namespace isotopo
{

/// The loop in which a filter reads several time steps for one update: each run may ask for the
/// input at another time, and VTK then runs the filter again.
struct TimeRequests
{
  /// The time that this run was asked for, and the one that it asks for.
  std::optional<double> current, next;

  void passUpstream(vtkInformation* input) const
  {
    if (this->next)
    {
      input->Set(vtkStreamingDemandDrivenPipeline::UPDATE_TIME_STEP(), *this->next);
    }
  }

  void beginRun() { this->current = std::exchange(this->next, std::nullopt); }

  void endRun(vtkInformation* request, bool succeeded)
  {
    this->next = succeeded ? this->next : std::nullopt;
    request->Set(vtkStreamingDemandDrivenPipeline::CONTINUE_EXECUTING(), this->next ? 1 : 0);
  }
};

}
