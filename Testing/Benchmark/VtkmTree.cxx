#include "VtkmTree.h"

#include <vtkm/cont/ArrayHandle.h>
#include <vtkm/filter/scalar_topology/worklet/ContourTreeUniformAugmented.h>

namespace bench
{
namespace
{

template <typename T>
void runVtkmTreeOn(const T* values, const std::array<int, 3>& extents)
{
  vtkm::worklet::contourtree_augmented::ContourTree tree;
  vtkm::worklet::contourtree_augmented::IdArrayType order;
  vtkm::Id iterations = 0;
  const vtkm::Id3 size(extents[0], extents[1], extents[2]);
  vtkm::worklet::ContourTreeAugmented().Run(
    vtkm::cont::make_ArrayHandle(values, size[0] * size[1] * size[2], vtkm::CopyFlag::Off), tree,
    order, iterations, size);
}

}

void runVtkmTree(const float* values, const std::array<int, 3>& extents)
{
  runVtkmTreeOn(values, extents);
}

void runVtkmTree(const unsigned char* values, const std::array<int, 3>& extents)
{
  runVtkmTreeOn(values, extents);
}

}
