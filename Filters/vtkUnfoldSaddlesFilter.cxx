#include "vtkUnfoldSaddlesFilter.h"

#include "Jobs/FieldJobs.h"
#include "Writing/MeshOutput.h"

#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkUnstructuredGrid.h>

using namespace isotopo;

vtkStandardNewMacro(vtkUnfoldSaddlesFilter);

vtkUnfoldSaddlesFilter::vtkUnfoldSaddlesFilter()
  : vtkScalarTopologyAlgorithm({ VTK_UNSTRUCTURED_GRID })
{
}

InputOptions vtkUnfoldSaddlesFilter::GetInputOptions()
{
  InputOptions options = this->Superclass::GetInputOptions();
  options.needsMesh = true;
  return options;
}

void vtkUnfoldSaddlesFilter::Execute(
  vtkInformationVector** inputs, vtkInformationVector* outputs, Monitor& monitor)
{
  const Input& input = this->Adapt(vtkDataObject::GetData(inputs[0]), monitor);
  const UnfoldedMesh result = unfoldSaddles(input.domain(), input.field(), monitor);
  const VertexId count = vertexCount(input.domain());
  Array<Blend> points = tabulate<Blend>(count, [](VertexId v) { return Blend{ v, v, 0 }; });
  for (const EdgeSplit& split : result.splits)
  {
    points.push_back({ split.a, split.b, split.weight });
  }
  vtkUnstructuredGrid* output = vtkUnstructuredGrid::GetData(outputs);
  writeMesh(input, points, std::get<Mesh>(result.mesh).corners(), output);
  const ArrayPointer values = makeArray<double>(
    input.values()->GetName(), points.size(), [&](std::size_t v) { return result.values[v]; });
  output->GetPointData()->SetActiveAttribute(
    output->GetPointData()->AddArray(values), vtkDataSetAttributes::SCALARS);
  if (result.leftOver > 0)
  {
    vtkWarningMacro(<< result.leftOver
                    << " multiple saddles remain where the domain is no manifold, since no "
                       "refinement can unfold them.");
  }
  if (result.largestMove >= result.smallestGap)
  {
    vtkWarningMacro(
      << "The field has moved by up to " << result.largestMove
      << ". Doubles have no room to keep that below the smallest gap between its values, "
      << result.smallestGap << ".");
  }
}
