#pragma once

#include "Contours/Contour.h"
#include "Contours/Selection.h"

namespace isotopo
{

/// A contour in space.
struct Isosurface
{
  ContourRequest request;
  Contour contour;
  /// For each point, the share of its edge that lies below the isovalue.
  Array<double> weights;
  Array<Point> positions;
  /// Area, or for a curve length.
  double size;
};

/// Traces, places and orients a contour. Neighbouring cells run the same way round, with their
/// normals toward lower values, or for a curve with higher values on the left as seen from +z.
/// The cell that closes a periodic axis is drawn past the high end of the box.
Isosurface extractIsosurface(const Domain& domain, const Field& field, const Geometry& geometry,
  const ContourRequest& request, Monitor& monitor);

/// Unit normals at the points.
Array<Point> normalsOf(const Isosurface& surface, const Geometry& geometry);

}
