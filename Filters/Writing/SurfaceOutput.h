#pragma once

#include "Jobs/ContourJob.h"
#include "Reading/Input.h"

class vtkPolyData;

namespace isotopo
{

inline std::vector<Isosurface> extractSurfaces(
  const std::vector<ContourRequest>& requests, const Input& input, Monitor& monitor)
{
  return extractSurfaces(requests, input.domain(), input.field(), input.geometry(), monitor);
}

/// Writes contours with the input's point arrays, and returns for each cell its contour.
Array<Index> writeSurfaces(
  const std::vector<Isosurface>& surfaces, const Input& input, vtkPolyData* output);

}
