#pragma once

class vtkExecutive;

namespace isotopo
{

/// A new executive that tells its filter when the input has failed. See
/// vtkIsoTopologyAlgorithm::ProceedAfterUpstream.
vtkExecutive* newExecutive();

}
