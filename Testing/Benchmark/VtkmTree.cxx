#include "VtkmTree.h"

#include <vtkm/cont/ArrayHandle.h>
#include <vtkm/filter/scalar_topology/worklet/ContourTreeUniformAugmented.h>

namespace bench
{

void runVtkmTree(const std::vector<float>& values, const std::array<int, 3>& extents)
{
  vtkm::worklet::contourtree_augmented::ContourTree tree;
  vtkm::worklet::contourtree_augmented::IdArrayType order;
  vtkm::Id iterations = 0;
  vtkm::worklet::ContourTreeAugmented().Run(
    vtkm::cont::make_ArrayHandle(values, vtkm::CopyFlag::Off), tree, order, iterations,
    vtkm::Id3(extents[0], extents[1], extents[2]));
}

}
