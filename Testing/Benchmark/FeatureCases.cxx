#include "Inputs.h"

#include "vtkContourTreeFilter.h"
#include "vtkFindFeaturesFilter.h"

#include <vtkExtractVOI.h>
#include <vtkFloatArray.h>
#include <vtkImageData.h>
#include <vtkPointData.h>

#include <filesystem>
#include <fstream>
#include <numeric>

#include <unistd.h>

namespace bench
{
namespace
{

using Finder = vtkSmartPointer<vtkFindFeaturesFilter>;
using SetUp = std::function<void(vtkFindFeaturesFilter*)>;

/// The peers get these too.
constexpr double Floor = 40.5, Persistence = 20.5;

DataSet embryo()
{
  DataSet data = realData("embryo.vti", "Intensity")();
  vtkNew<vtkFloatArray> further;
  further->SetName("Further");
  float* const values = further->WritePointer(0, data->GetNumberOfPoints());
  std::iota(values, values + data->GetNumberOfPoints(), 0.0F);
  data->GetPointData()->AddArray(further);
  return data;
}

Source middleOfEmbryo(int size)
{
  return [size] {
    vtkNew<vtkExtractVOI> cut;
    cut->SetInputData(realData("embryo.vti", "Intensity")());
    const int first = 128 - size / 2;
    const int last = first + size - 1;
    cut->SetVOI(first, last, first, last, first, last);
    cut->Update();
    return DataSet(cut->GetOutput());
  };
}

Finder hundredFeatures(vtkDataSet* data, const SetUp& setUp)
{
  Finder finder = filterOn<vtkFindFeaturesFilter>(data);
  finder->SetNumberOfFeatures(100);
  finder->SetRegion(vtkFindFeaturesFilter::CORE);
  finder->AddStatistic("Further");
  setUp(finder);
  return finder;
}

void addThresholdCases(const std::string& name, const SetUp& setUp)
{
  const std::string first = "features/embryo/" + name;
  addCase(first, embryo, 3,
    [setUp](vtkDataSet* data) { return measureUpdate(hundredFeatures(data, setUp)); });
  addCase(first + "-again", embryo, 1, [setUp](vtkDataSet* data) {
    const Finder finder = hundredFeatures(data, setUp);
    finder->Update();
    return medianOf(5, [&] {
      finder->SetNumberOfFeatures(finder->GetNumberOfFeatures() - 1);
      return measureUpdate(finder);
    });
  });
  addRatio(first, "features/embryo/split-tree");
  addRatio(first + "-again", first);
}

Cost runPythonPeer(const std::string& peer, vtkDataSet* data)
{
  const std::string path =
    std::filesystem::temp_directory_path() / ("isotopology-cube-" + std::to_string(getpid()));
  std::ofstream(path, std::ios::binary)
    .write(static_cast<const char*>(data->GetPointData()->GetScalars()->GetVoidPointer(0)),
      data->GetNumberOfPoints());
  const std::vector<double> answer = numbersFrom("/usr/bin/python3 '" FEATURE_PEERS "' " + peer +
      " '" + path + "' " + std::to_string(Floor) + " " + std::to_string(Persistence),
    2);
  std::filesystem::remove(path);
  return { answer[0], answer[1] };
}

/// The peers draw nothing, so neither do we. We still measure the areas, which they do not.
void addPeer(const std::string& peer, int size, int region)
{
  const std::string name = "features/middle" + std::to_string(size) + "-" + peer + "/";
  addCase(name + "ours", middleOfEmbryo(size), 5, [region](vtkDataSet* data) {
    const Finder finder = filterOn<vtkFindFeaturesFilter>(data);
    finder->SetNumberOfFeatures(0);
    finder->SetMinimumPersistence(Persistence);
    finder->SetFloor(Floor);
    finder->UseFloorOn();
    finder->SetRegion(region);
    finder->SetConnectivity(vtkFindFeaturesFilter::FACES);
    finder->AddFeature(-1);
    return measureUpdate(finder);
  });
  addCase(name + "peer", middleOfEmbryo(size), 3,
    [peer](vtkDataSet* data) { return runPythonPeer(peer, data); });
  addRatio(name + "peer", name + "ours");
}

}

void addFeatureCases()
{
  addCase("features/embryo/split-tree", embryo, 3, [](vtkDataSet* data) {
    const auto tree = filterOn<vtkContourTreeFilter>(data);
    tree->SetTreeType(vtkContourTreeFilter::SPLIT);
    tree->SetMaximumBranches(100);
    return measureUpdate(tree);
  });
  addCase("features/embryo/defaults", embryo, 3,
    [](vtkDataSet* data) { return measureUpdate(filterOn<vtkFindFeaturesFilter>(data)); });
  addRatio("features/embryo/defaults", "features/embryo/split-tree");
  addThresholdCases("cores", [](vtkFindFeaturesFilter*) {});
  addThresholdCases("large-cores", [](auto* finder) { finder->SetMinimumVolume(500); });
  addThresholdCases("basins", [](auto* finder) {
    finder->SetRegion(vtkFindFeaturesFilter::BASIN);
    finder->SetFloor(Floor);
    finder->UseFloorOn();
  });
  addPeer("skimage", 256, vtkFindFeaturesFilter::BASIN);
  addPeer("skimage", 128, vtkFindFeaturesFilter::BASIN);
  addPeer("astrodendro", 64, vtkFindFeaturesFilter::CORE);
}

}
