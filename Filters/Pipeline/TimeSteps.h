// For filters that read their input step by step.
#pragma once

#include "Jobs/Support.h"

#include <optional>

class vtkDataObject;
class vtkInformation;
class vtkInformationVector;

namespace isotopo
{

Span<const double> timesOf(vtkInformation* input);

/// Throws an Error unless they ascend, since a step can be asked for only by its time.
void checkTimes(Span<const double> times);

/// The step that `data` is, or None. `requested` is the time that was asked for, if any was.
Index stepOf(vtkDataObject* data, Span<const double> times, std::optional<double> requested);

/// The last step that is not after the time at which an output is wanted, or else `fallback`.
Index wantedStep(vtkInformation* output, Span<const double> times, Index fallback);

/// For RequestUpdateExtent(): asks for `step` if the output is wanted at no time. Asked for no
/// time, some temporal filters fail, and a cache passes off any step as the first.
void askForSomeStep(
  vtkInformation* request, vtkInformation* input, vtkInformationVector* outputs, Index step);

}
