#pragma once

#include "Adapt/Input.h"
#include "Contours/Isosurface.h"

class vtkPolyData;

namespace isotopo
{

std::vector<Isosurface> extractSurfaces(
  const std::vector<ContourRequest>& requests, const Input& input, Monitor& monitor);

/// Writes contours with the input's point arrays, and returns for each cell its contour.
Array<Index> writeSurfaces(
  const std::vector<Isosurface>& surfaces, const Input& input, vtkPolyData* output);

}
