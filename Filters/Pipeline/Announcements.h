// An image filter allocates its output by the type that was announced for its input's array, before
// any filter has run. So a filter that changes an image's active scalars has to announce them.
#pragma once

class vtkAlgorithm;
class vtkInformation;

namespace isotopo
{

/// Tells the filters after `output` of its active point scalars, and that the input's arrays
/// remain. `field` is the name of the input's chosen array. Either name may be null.
void announceScalars(
  vtkInformation* input, vtkInformation* output, const char* field, const char* name, int type);

/// Whether an image filter takes the output, directly or through other filters.
bool feedsImageFilter(vtkAlgorithm* filter);

}
