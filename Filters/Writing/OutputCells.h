// The points and cells of outputs, filled in bulk.
#pragma once

#include "Input/Domains.h"
#include "Reading/Arrays.h"

#include <vtkCellArray.h>
#include <vtkPoints.h>

namespace isotopo
{

/// An array of three doubles for each i in [0, count), filled in parallel with `make(i)`.
template <typename Count, typename Make>
ArrayPointer makeVectors(const char* name, Count count, const Make& make)
{
  ArrayPointer array = newArray(VTK_DOUBLE, name, count, 3);
  forEachIndex(count, [&make, vectors = valuesOf<Point>(array)](Count i) { vectors[i] = make(i); });
  return array;
}

inline vtkSmartPointer<vtkPoints> pointsFrom(vtkDataArray* coordinates)
{
  auto points = vtkSmartPointer<vtkPoints>::New();
  points->SetData(coordinates);
  return points;
}

template <typename Count, typename Make>
vtkSmartPointer<vtkPoints> makePoints(Count count, const Make& make)
{
  return pointsFrom(makeVectors("Points", count, make));
}

inline vtkSmartPointer<vtkCellArray> cellsFrom(vtkDataArray* offsets, vtkDataArray* connectivity)
{
  auto cells = vtkSmartPointer<vtkCellArray>::New();
  cells->SetData(offsets, connectivity);
  return cells;
}

/// Cells of `width` points each, whose points are `corner(0)`, `corner(1)` and so on.
template <typename Corner>
vtkSmartPointer<vtkCellArray> makeCells(vtkIdType count, vtkIdType width, const Corner& corner)
{
  return cellsFrom(
    makeArray<vtkIdType>(nullptr, count + 1, [width](vtkIdType i) { return i * width; }),
    makeArray<vtkIdType>(nullptr, count * width, corner));
}

/// One vertex cell for each point.
inline vtkSmartPointer<vtkCellArray> makeVertices(vtkIdType count)
{
  return makeCells(count, 1, [](vtkIdType i) { return i; });
}

}
