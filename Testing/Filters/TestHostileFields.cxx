// At these sizes, quadratic time or deep recursion would not finish. The benchmark has the growth.
// Brute force would not finish either, so the extrema are counted directly, and the other results
// are held against the tree.
#include "Support/HostileData.h"

#include <vtkCellData.h>
#include <vtkPolyData.h>
#include <vtkTable.h>

#include <gtest/gtest.h>

#include <numeric>

namespace
{

using support::Values;

Values valuesOf(vtkDataObject* data, int association, const char* name)
{
  vtkNew<vtkDoubleArray> copy;
  copy->DeepCopy(data->GetAttributes(association)->GetArray(name));
  return { copy->Begin(), copy->End() };
}

/// The numbers of minima and of maxima, by comparing the ends of every edge.
std::pair<long, long> countExtrema(vtkDataSet* data)
{
  const Values values = valuesOf(data, vtkDataObject::POINT, "Field");
  std::vector<bool> hasLower(values.size());
  std::vector<bool> hasUpper(values.size());
  vtkNew<vtkIdList> list;
  for (vtkIdType cell = 0; cell < data->GetNumberOfCells(); ++cell)
  {
    data->GetCellPoints(cell, list);
    const std::vector<int> ids(list->begin(), list->end());
    const bool isPixel = data->IsA("vtkImageData");
    for (std::size_t i = 0; i < ids.size(); ++i)
    {
      for (std::size_t j = 0; j < ids.size(); ++j)
      {
        if (support::isLower(values, ids[i], ids[j]) && !(isPixel && i + j == 3 && i * j == 0))
        {
          hasUpper[ids[i]] = hasLower[ids[j]] = true;
        }
      }
    }
  }
  return { std::count(hasLower.begin(), hasLower.end(), false),
    std::count(hasUpper.begin(), hasUpper.end(), false) };
}

std::pair<long, long> extremaAmong(vtkDataObject* nodes)
{
  const Values types = valuesOf(nodes, vtkDataObject::POINT, "CriticalType");
  return { std::count(types.begin(), types.end(), 0), std::count(types.begin(), types.end(), 3) };
}

class Hostile : public testing::TestWithParam<std::string>
{
protected:
  vtkDataObject* run(const std::string& task, vtkDataObject* data = nullptr, int port = 0)
  {
    const auto& filter =
      this->Filters.emplace_back(support::everyJob().at(task)(data ? data : this->Data));
    filter->Update();
    EXPECT_EQ(filter->GetErrorCode(), 0) << task;
    return filter->GetOutputDataObject(port);
  }

#ifdef __SANITIZE_ADDRESS__
  static constexpr int Size = 3000;
#else
  static constexpr int Size = 100000;
#endif
  vtkSmartPointer<vtkDataSet> Data = support::hostileInputs().at(GetParam())(Size);
  std::vector<vtkSmartPointer<vtkIsoTopologyAlgorithm>> Filters;
};

TEST_P(Hostile, EveryFilterGivesItsResult)
{
  constexpr int OnPoints = vtkDataObject::POINT;
  constexpr int OnCells = vtkDataObject::CELL;
  const auto extrema = countExtrema(this->Data);
  vtkDataObject* nodes = this->run("tree");
  vtkDataObject* arcs = this->Filters.back()->GetOutputDataObject(1);
  const Values scalars = valuesOf(nodes, OnPoints, "Scalar");
  EXPECT_EQ(extremaAmong(nodes), extrema);
  for (const char* task : { "genus", "critical" })
  {
    EXPECT_EQ(extremaAmong(this->run(task)), extrema) << task;
  }
  EXPECT_EQ(
    valuesOf(this->run("reeb"), OnPoints, "VertexId"), valuesOf(nodes, OnPoints, "VertexId"));

  const Values counts = valuesOf(this->run("volume", nullptr, 1), OnCells, "VertexCount");
  EXPECT_EQ(std::accumulate(counts.begin(), counts.end(), 0.0), this->Data->GetNumberOfPoints());
  EXPECT_LE(counts.size(), 17);
  const Values sizes = valuesOf(this->run("basins", nullptr, 1), vtkDataObject::ROW, "PointCount");
  EXPECT_EQ(std::accumulate(sizes.begin(), sizes.end(), 0.0), this->Data->GetNumberOfPoints());

  const Values lows = valuesOf(arcs, OnCells, "DownScalar");
  const Values highs = valuesOf(arcs, OnCells, "UpScalar");
  const auto arcsAt = [&](double level) {
    return std::inner_product(lows.begin(), lows.end(), highs.begin(), 0.0, std::plus<>(),
      [level](double low, double high) { return low < level && level <= high; });
  };
  const Values contours = valuesOf(this->run("contours"), OnCells, "ContourId");
  EXPECT_EQ(*std::max_element(contours.begin(), contours.end()) + 1, arcsAt(0.25));
  EXPECT_EQ(this->run("layout")->GetNumberOfElements(OnCells), lows.size());
  vtkDataObject* spectrum = this->run("spectrum");
  const Values levels = valuesOf(spectrum, vtkDataObject::ROW, "Isovalue");
  EXPECT_EQ(valuesOf(spectrum, vtkDataObject::ROW, "NumberOfContours")[levels.size() / 2],
    arcsAt(levels[levels.size() / 2]));

  const auto splitTree = support::jobOf<vtkContourTreeFilter>(
    [](auto* tree) { tree->SetTreeType(2); })(this->run("flatten"));
  splitTree->Update();
  vtkDataObject* flatArcs = splitTree->GetOutputDataObject(1);
  const Values heights = valuesOf(flatArcs, OnCells, "Persistence");
  EXPECT_TRUE(heights.size() == 1 || *std::min_element(heights.begin(), heights.end()) >= 99);
  EXPECT_EQ(extremaAmong(this->run("critical", this->run("unfold"))), extrema);
  EXPECT_EQ(valuesOf(this->run("tree", this->run("decimate")), OnPoints, "Scalar"), scalars);
}

INSTANTIATE_TEST_SUITE_P(
  Fields, Hostile, testing::Values("zigzag", "spiral", "checkerboard", "disk", "wheel", "ball"));

}
