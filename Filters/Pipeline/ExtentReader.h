#pragma once

#include "Input/Domains.h"
#include "Input/Lattice.h"
#include "Jobs/StoredField.h"

#include <vtkDataSet.h>
#include <vtkSmartPointer.h>

class vtkAlgorithm;

namespace isotopo
{

/// Asks what lies upstream of a running filter for one extent of a grid after another. A source
/// that can give only all of it does so once, and the extents are then cut from that.
///
/// A box counts its points from the start of the whole extent.
class ExtentReader
{
public:
  explicit ExtentReader(vtkAlgorithm* filter);

  /// Whether the input is an image or a rectilinear grid.
  bool hasLattice() const;

  const Box& whole() const { return this->Whole; }
  Box boxOf(const int* extent) const;
  std::array<int, 6> extentOf(const Box& box) const;

  /// The first cell, which tells what arrays there are.
  Box corner() const;

  /// Makes the filter's input hold at least the box. Throws an Error if its source fails.
  vtkDataSet* update(const Box& box) const;

  /// Just that box, with its numeric arrays.
  vtkSmartPointer<vtkDataSet> read(const Box& box) const;

  /// The whole grid, without arrays.
  vtkSmartPointer<vtkDataSet> readStructure() const;

private:
  vtkAlgorithm* Filter;
  std::array<int, 6> WholeExtent{ 0, -1, 0, -1, 0, -1 };
  Box Whole;
};

}
