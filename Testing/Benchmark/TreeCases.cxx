#include "Inputs.h"
#include "VtkmTree.h"

#include "Base/Parallel.h"
#include "vtkContourTreeFilter.h"
#include "vtkFlexibleIsosurfaceFilter.h"
#include "vtkReebGraphFilter.h"
#include "vtkTopologyLayoutFilter.h"

#include <vtkCellData.h>
#include <vtkExtractCells.h>
#include <vtkFlyingEdges3D.h>
#include <vtkImageData.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

namespace bench
{
namespace
{

using Tree = vtkContourTreeFilter;

/// The fewest that make a median.
constexpr int FewRepetitions = 3;

std::function<Cost(vtkDataSet*)> treeOf(int type, int threads, int method = Tree::MONOTONE_PATHS)
{
  return [=](vtkDataSet* data) {
    const auto filter = filterOn<Tree>(data);
    filter->JoinSeamsOff();
    filter->SetTreeType(type);
    filter->SetMethod(method);
    filter->SetNumberOfThreads(threads);
    Cost cost = measureUpdate(filter);
    cost.threads = threads;
    return cost;
  };
}

Cost runVtkm(vtkDataSet* data)
{
  vtkDataArray* values = data->GetPointData()->GetScalars();
  std::array<int, 3> extents{};
  vtkImageData::SafeDownCast(data)->GetDimensions(extents.data());
  Cost cost = measure([&] {
    values->GetDataType() == VTK_FLOAT
      ? runVtkmTree(static_cast<const float*>(values->GetVoidPointer(0)), extents)
      : runVtkmTree(static_cast<const unsigned char*>(values->GetVoidPointer(0)), extents);
  });
  cost.threads = 1;
  return cost;
}

/// The least that any segmentation costs: a pass that reads the field of floats, and fills two
/// fresh arrays of labels, as the filter does.
Cost runOnePass(vtkDataSet* data)
{
  const auto* values = static_cast<float*>(data->GetPointData()->GetScalars()->GetVoidPointer(0));
  const vtkIdType count = data->GetNumberOfPoints();
  std::array<isotopo::Array<int>, 2> labels;
  const auto fill = [&](vtkIdType first, vtkIdType last) {
    for (isotopo::Array<int>& array : labels)
    {
      std::copy(values + first, values + last, array.begin() + first);
    }
  };
  return measure([&] {
    labels = { isotopo::Array<int>(count), isotopo::Array<int>(count) };
    isotopo::withThreads(Threads, [&] { isotopo::forEachChunk(count, 1 << 19, fill); });
  });
}

void addMeshTree(const std::string& input, const Source& source)
{
  const std::string group = "tree/" + input + "/";
  addCase(group + "ours", source, 61, treeOf(Tree::CONTOUR, Threads));
  addCase(group + "sweep", source, 61, treeOf(Tree::CONTOUR, Threads, Tree::SWEEP));
  addRatio(group + "sweep", group + "ours");
  addCase(group + "join-seams", source, 61,
    [](vtkDataSet* data) { return measureUpdate(filterOn<Tree>(data)); });
  addRatio(group + "join-seams", group + "ours");
  addPeerCases(group, source, 7, "tree");
}

void addGridTree(const std::string& input, const Source& source)
{
  const std::string group = "tree/" + input + "/";
  addCase(group + "ours", source, 5, treeOf(Tree::CONTOUR, Threads));
  addCase(group + "one-thread", source, 5, treeOf(Tree::CONTOUR, 1));
  addCase(group + "sweep", source, FewRepetitions, treeOf(Tree::CONTOUR, Threads, Tree::SWEEP));
  addCase(group + "vtkm", source, FewRepetitions, runVtkm);
  addRatio(group + "sweep", group + "ours");
  addRatio(group + "vtkm", group + "ours");
  addRatio(group + "vtkm", group + "one-thread");
  addPeerCases(group, source, FewRepetitions, "tree");
}

void addSplitTree(const std::string& input, const Source& source)
{
  const std::string group = "split/" + input + "/";
  addCase(group + "ours", source, 5, treeOf(Tree::SPLIT, Threads));
  addCase(group + "one-thread", source, 5, treeOf(Tree::SPLIT, 1));
  addPeerCases(group, source, FewRepetitions, "split");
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
    filter->JoinSeamsOff();
    Cost cost = measureUpdate(filter);
    cost.threads = Threads;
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
    addCase(name + "sweep", source, FewRepetitions, [](vtkDataSet* data) {
      const auto filter = filterOn<Reeb>(data);
      filter->JoinSeamsOff();
      filter->SetMethod(Reeb::SWEEP);
      return measureUpdate(filter);
    });
    addRatio(name + "sweep", name + "ours");
    addPeerCases(name, source, FewRepetitions, "reeb");
  }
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
  const Source embryo = realData("embryo.vti", "Intensity");
  const Source smooth = image(256, waves(4, 1));
  const Source post = realData("post.vtu", "StagnationEnergy");
  addGridTree("embryo", embryo);
  addSplitTree("embryo", embryo);
  addCase("tree/smooth256/one-pass", smooth, 5, runOnePass);
  addGridTree("smooth256", smooth);
  addRatio("tree/smooth256/ours", "tree/smooth256/one-pass");
  addGridTree("noise128", whiteNoise(128));
  addMeshTree("comb", realData("comb.vtu", "Density"));
  addMeshTree("blunt", realData("blunt.vtu", "Density"));
  addMeshTree("post", post);
  addMeshTree("post-shuffled", shuffled(post));
  addRatio("tree/post-shuffled/ours", "tree/post/ours");
  addCase(
    "tree/smooth640/ours", image(640, waves(4, 1)), FewRepetitions, treeOf(Tree::CONTOUR, Threads));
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
  addReebInput("post-shuffled", shuffled(realData("post.vtu", "StagnationEnergy")), true);
  addReebInput("slab", tetrahedra({ 140, 140, 20 }, waves(2, 1), outsideHoles), true);
  addReebInput("slab10", tetrahedra({ 300, 300, 43 }, waves(2, 1), outsideHoles), false);
  addReebInput("porous", porous(70), true);
  addReebInput("porous10", porous(151), false);
  addRatio("reeb/slab10/ours", "reeb/slab/ours", Quantity::TimePerPoint);
  addRatio("reeb/porous10/ours", "reeb/porous/ours", Quantity::TimePerPoint);
}

}
