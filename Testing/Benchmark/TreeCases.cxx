#include "Inputs.h"
#include "VtkmTree.h"

#include "vtkContourTreeFilter.h"
#include "vtkFlexibleIsosurfaceFilter.h"
#include "vtkReebGraphFilter.h"
#include "vtkTopologyLayoutFilter.h"

#include <vtkCellData.h>
#include <vtkExtractCells.h>
#include <vtkFloatArray.h>
#include <vtkFlyingEdges3D.h>
#include <vtkImageData.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

namespace bench
{
namespace
{

template <typename Filter>
std::function<Cost(vtkDataSet*)> byMethod(int method)
{
  return [method](vtkDataSet* data) {
    const auto filter = filterOn<Filter>(data);
    filter->SetMethod(method);
    return measureUpdate(filter);
  };
}

Cost runVtkm(vtkDataSet* data)
{
  vtkNew<vtkFloatArray> floats;
  floats->DeepCopy(data->GetPointData()->GetScalars());
  const std::vector<float> values(floats->Begin(), floats->End());
  const int* size = vtkImageData::SafeDownCast(data)->GetDimensions();
  return measure([&] { runVtkmTree(values, { size[0], size[1], size[2] }); });
}

void addTreeInput(const std::string& input, const Source& source, bool isGrid)
{
  using Tree = vtkContourTreeFilter;
  const std::string name = "tree/" + input + "/";
  addCase(name + "ours", source, isGrid ? 5 : 61, byMethod<Tree>(Tree::MONOTONE_PATHS));
  addCase(name + "sweep", source, isGrid ? 1 : 61, byMethod<Tree>(Tree::SWEEP));
  if (isGrid)
  {
    addCase(name + "vtkm", source, 1, runVtkm);
  }
  addPeerCase(name + "peer", source, isGrid ? 1 : 7, "tree");
  for (const char* other : { "sweep", "vtkm", "peer" })
  {
    addRatio(name + other, name + "ours");
  }
}

vtkSmartPointer<vtkContourTreeFilter> simplifiedTree(vtkDataSet* data, int branches)
{
  auto tree = filterOn<vtkContourTreeFilter>(data);
  tree->SetMaximumBranches(branches);
  return tree;
}

/// The last of a hundred branches is one arc, and a small feature.
Cost runSmallContour(vtkDataSet* data)
{
  const auto tree = simplifiedTree(data, 100);
  tree->Update();
  vtkIdType arc = tree->GetArcs()->GetCellData()->GetArray("BranchId")->LookupValue(99);
  vtkNew<vtkExtractCells> pick;
  pick->SetInputData(tree->GetArcs());
  pick->SetCellIds(&arc, 1);
  pick->Update();
  const auto contour = filterOn<vtkFlexibleIsosurfaceFilter>(data);
  contour->SetMode(vtkFlexibleIsosurfaceFilter::ARCS);
  contour->SetArcsData(pick->GetOutputDataObject(0));
  return measureUpdate(contour);
}

constexpr double EmbryoIsovalue = 60.5;

Cost runOurWholeLevelSet(vtkDataSet* data)
{
  const auto contours = filterOn<vtkFlexibleIsosurfaceFilter>(data);
  contours->SetIsovalue(-1);
  contours->Update();
  contours->SetIsovalue(EmbryoIsovalue);
  return measureUpdate(contours);
}

Cost runFlyingEdges(vtkDataSet* data)
{
  vtkNew<vtkFlyingEdges3D> contours;
  contours->SetInputData(data);
  contours->SetValue(0, EmbryoIsovalue);
  return measureUpdate(contours);
}

void addReebInput(const std::string& input, const Source& source, bool withOthers)
{
  using Reeb = vtkReebGraphFilter;
  const std::string name = "reeb/" + input + "/";
  addCase(name + "ours", source, 5, [name, first = true](vtkDataSet* data) mutable {
    const auto filter = filterOn<Reeb>(data);
    const Cost cost = measureUpdate(filter);
    if (std::exchange(first, false))
    {
      std::cout << name << ": " << data->GetNumberOfCells() << " cells, "
                << filter->GetArcs()->GetFieldData()->GetArray("NumberOfLoops")->GetTuple1(0)
                << " loops\n";
    }
    return cost;
  });
  if (withOthers)
  {
    addCase(name + "sweep", source, 1, byMethod<Reeb>(Reeb::SWEEP));
    addPeerCase(name + "peer", source, 3, "reeb");
  }
  addRatio(name + "sweep", name + "ours");
  addRatio(name + "peer", name + "ours");
  addRatio(name + "ours", name + "peer", Quantity::Memory);
}

bool outsideHoles(const Place& at)
{
  return std::hypot(std::fmod(at[0], 0.2) - 0.1, std::fmod(at[1], 0.2) - 0.1) > 0.04;
}

Source porous(int size)
{
  return tetrahedra({ size, size, size }, waves(2, 1),
    [pores = waves(size / 7.0, 2)](const Place& at) { return pores(at) > 0; });
}

}

void addTreeCases()
{
  addTreeInput("embryo", realData("embryo.vti", "Intensity"), true);
  addTreeInput("smooth256", image(256, waves(4, 1)), true);
  addTreeInput("noise128", whiteNoise(128), true);
  addTreeInput("comb", realData("comb.vtu", "Density"), false);
  addTreeInput("blunt", realData("blunt.vtu", "Density"), false);
  addTreeInput("post", realData("post.vtu", "StagnationEnergy"), false);
  addCase("tree/smooth640/ours", image(640, waves(4, 1)), 3, byMethod<vtkContourTreeFilter>(0));
  addRatio("tree/smooth640/ours", "tree/smooth256/ours", Quantity::TimePerPoint);
}

void addExplorationCases()
{
  const Source embryo = realData("embryo.vti", "Intensity");
  addCase("explore/first", embryo, 5,
    [](vtkDataSet* data) { return measureUpdate(simplifiedTree(data, 100)); });
  addCase("explore/threshold", embryo, 5, [](vtkDataSet* data) {
    const auto tree = simplifiedTree(data, 120);
    tree->Update();
    tree->SetMaximumBranches(100);
    return measureUpdate(tree);
  });
  addCase("explore/one-contour", embryo, 3, runSmallContour);
  addCase("explore/all-contours", embryo, 1, runOurWholeLevelSet);
  addCase("explore/flying-edges", embryo, 1, runFlyingEdges);
  addRatio("explore/threshold", "explore/first");
  addRatio("explore/one-contour", "explore/all-contours");
  addRatio("explore/one-contour", "explore/flying-edges");
  for (const int branches : { 5000, 50000 })
  {
    addCase(
      "explore/layout" + std::to_string(2 * branches), embryo, 3, [branches](vtkDataSet* data) {
        const auto tree = simplifiedTree(data, branches);
        tree->Update();
        return measureUpdate(filterOn<vtkTopologyLayoutFilter>(tree->GetArcs()));
      });
  }
  addRatio("explore/layout100000", "explore/layout10000");
}

void addReebCases()
{
  addReebInput("comb", realData("comb.vtu", "Density"), true);
  addReebInput("post", realData("post.vtu", "StagnationEnergy"), true);
  addReebInput("slab", tetrahedra({ 140, 140, 20 }, waves(2, 1), outsideHoles), true);
  addReebInput("slab10", tetrahedra({ 300, 300, 43 }, waves(2, 1), outsideHoles), false);
  addReebInput("porous", porous(70), true);
  addReebInput("porous10", porous(151), false);
  addRatio("reeb/slab10/ours", "reeb/slab/ours", Quantity::TimePerPoint);
  addRatio("reeb/porous10/ours", "reeb/porous/ours", Quantity::TimePerPoint);
}

}
