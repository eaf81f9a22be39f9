#pragma once

#include "Contours/Isosurface.h"
#include "Reading/Input.h"

class vtkPolyData;

namespace isotopo
{

std::vector<Isosurface> extractSurfaces(
  const std::vector<ContourRequest>& requests, const Input& input, Monitor& monitor);

/// Writes contours with the input's point arrays, and returns for each cell its contour.
Array<Index> writeSurfaces(
  const std::vector<Isosurface>& surfaces, const Input& input, vtkPolyData* output);

}
