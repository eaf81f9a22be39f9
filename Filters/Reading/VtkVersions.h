// The few calls that VTK has renamed since 9.1.
#pragma once

#include <vtkCellArray.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>
#include <vtkVersionMacros.h>

#define ISOTOPOLOGY_HAS_VTK(minor) (VTK_MAJOR_VERSION > 9 || VTK_MINOR_VERSION >= (minor))

#if ISOTOPOLOGY_HAS_VTK(6)
#include <vtkCellTypeUtilities.h>
#else
#include <vtkCellTypes.h>
#endif

namespace isotopo
{

inline const char* nameOfCellType(int type)
{
#if ISOTOPOLOGY_HAS_VTK(6)
  return vtkCellTypeUtilities::GetClassNameFromTypeId(type);
#else
  return vtkCellTypes::GetClassNameFromTypeId(type);
#endif
}

/// It may be null, or implicit.
inline vtkDataArray* storedCellTypes(vtkUnstructuredGrid* mesh)
{
#if ISOTOPOLOGY_HAS_VTK(6)
  return mesh->GetCellTypes();
#else
  return mesh->GetCellTypesArray();
#endif
}

/// The plain SetCells would look at each cell's type in turn, for polyhedra.
inline void setSimplices(
  vtkUnstructuredGrid* mesh, vtkUnsignedCharArray* types, vtkCellArray* cells)
{
#if ISOTOPOLOGY_HAS_VTK(4)
  mesh->SetPolyhedralCells(types, cells, nullptr, nullptr);
#else
  mesh->SetCells(types, cells, nullptr, nullptr);
#endif
}

}
