// Shapes whose measures are known, on each kind of input.
#include "Support/HostileData.h"

#include <vtkAppendFilter.h>
#include <vtkCellData.h>
#include <vtkDataSetTriangleFilter.h>
#include <vtkExtractVOI.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkStringOutputWindow.h>
#include <vtkTable.h>

#include <gtest/gtest.h>

#include <cmath>

namespace
{

using Finder = vtkSmartPointer<vtkFindFeaturesFilter>;
using Formula = std::function<double(double, double, double)>;

/// Samples a formula at the points, or at the centers of the cells.
void addArray(vtkImageData* image, const char* name, const Formula& formula, bool onCells = false)
{
  vtkNew<vtkDoubleArray> array;
  array->SetName(name);
  const int* size = image->GetDimensions();
  const auto count = [&](int axis) { return std::max(1, size[axis] - (onCells ? 1 : 0)); };
  double* values = array->WritePointer(0, vtkIdType{ count(0) } * count(1) * count(2));
  const double step = image->GetSpacing()[0];
  const auto at = [&](int i) { return step * (i + (onCells ? 0.5 : 0)); };
  for (int i = 0, width = count(0), height = count(1); i < array->GetNumberOfTuples(); ++i)
  {
    values[i] = formula(at(i % width), at(i / width % height), at(i / width / height));
  }
  image->GetAttributes(onCells ? vtkDataObject::CELL : vtkDataObject::POINT)->AddArray(array);
}

vtkSmartPointer<vtkImageData> imageOf(
  const std::array<int, 3>& size, double step, const Formula& formula, bool onCells = false)
{
  auto image = vtkSmartPointer<vtkImageData>::New();
  image->SetDimensions(size.data());
  image->SetSpacing(step, step, step);
  addArray(image, "Field", formula, onCells);
  return image;
}

Finder finderOn(vtkDataObject* data, std::optional<double> floor = 0)
{
  auto finder = Finder::New();
  finder->SetInputDataObject(data);
  finder->SetScalars("Field");
  finder->SetNumberOfFeatures(20);
  finder->SetUseFloor(floor.has_value());
  finder->SetFloor(floor.value_or(0));
  return finder;
}

double valueOf(const Finder& finder, const char* column, int component = 0, int row = 0)
{
  finder->Update();
  vtkDataArray* array = finder->GetCatalog()->GetRowData()->GetArray(column);
  return array && row < array->GetNumberOfTuples() ? array->GetComponent(row, component) : NAN;
}

/// By the divergence theorem, which needs a closed surface that faces outward.
double enclosedVolume(vtkPolyData* surface)
{
  double volume = 0;
  vtkNew<vtkIdList> ids;
  for (vtkIdType cell = 0; cell < surface->GetNumberOfCells(); ++cell)
  {
    surface->GetCellPoints(cell, ids);
    std::array<std::array<double, 3>, 3> p{};
    for (int i = 0; i < 3; ++i)
    {
      surface->GetPoint(ids->GetId(i), p[i].data());
    }
    volume += vtkMath::Determinant3x3(p[0].data(), p[1].data(), p[2].data()) / 6;
  }
  return volume;
}

TEST(FindFeatures, MeasuresATurnedSpheroid)
{
  const auto image = imageOf({ 49, 49, 33 }, 0.25, [](double x, double y, double z) {
    const double u = (x - 6.1 + y - 5.9 + 0.5 * (z - 4)) / 1.5;
    const double all = std::pow(x - 6.1, 2) + std::pow(y - 5.9, 2) + std::pow(z - 4, 2);
    return 1 - u * u / 25 - (all - u * u) / 9;
  });
  addArray(image, "X", [](double x, double, double) { return x; });
  addArray(
    image, "CellY", [](double, double y, double) { return y; }, true);
  const Finder finder = finderOn(image);
  finder->SetNumberOfFeatures(1);
  finder->SetStatistics({ "X", "CellY", "Field" });
  const double volume = 4 * M_PI / 3 * 5 * 9;
  EXPECT_NEAR(valueOf(finder, "Volume"), volume, 0.005 * volume);
  EXPECT_NEAR(valueOf(finder, "Area"), 18 * M_PI * (1 + 5 / 2.4 * std::asin(0.8)), 1);
  EXPECT_NEAR(enclosedVolume(finder->GetSurfaces()), volume, 0.01 * volume);
  for (int axis = 0; axis < 3; ++axis)
  {
    EXPECT_NEAR(valueOf(finder, "Axes", axis), axis == 0 ? 10 : 6, 0.03);
    EXPECT_NEAR(valueOf(finder, "Centroid", axis), (std::array{ 6.1, 5.9, 4.0 }[axis]), 0.01);
  }
  EXPECT_NEAR(valueOf(finder, "Field_Integral"), 0.4 * volume, 0.1);
  EXPECT_NEAR(valueOf(finder, "X_Mean"), valueOf(finder, "Centroid", 0), 1e-9);
  EXPECT_NEAR(valueOf(finder, "CellY_Mean"), valueOf(finder, "Centroid", 1), 1e-9);
  EXPECT_EQ(valueOf(finder, "X_Min"), valueOf(finder, "Bounds", 0));
  EXPECT_EQ(valueOf(finder, "CellY_Max"), valueOf(finder, "Bounds", 3));
  EXPECT_EQ(valueOf(finder, "TouchesBoundary"), 0);
  EXPECT_EQ(finder->GetCatalog()->GetNumberOfColumns(), 15 + 3 * 4);
}

TEST(FindFeatures, APlateauIsOneFeatureThatTheBoundaryCloses)
{
  const Finder finder = finderOn(imageOf({ 3, 4, 5 }, 1, [](auto...) { return 7; }), std::nullopt);
  EXPECT_EQ(valueOf(finder, "Persistence"), 0);
  EXPECT_EQ(finder->GetCatalog()->GetNumberOfRows(), 1);
  EXPECT_EQ(valueOf(finder, "Volume"), 24);
  EXPECT_EQ(valueOf(finder, "Area"), 52);
  EXPECT_EQ(valueOf(finder, "TouchesBoundary"), 1);
  EXPECT_NEAR(enclosedVolume(finder->GetSurfaces()), 24, 1e-9);
}

TEST(FindFeatures, MeasuresARegionAcrossPeriodicSidesAsOne)
{
  // The bar is longer than half a period, and has its peak near one end.
  const auto barAt = [](double x0, double y0) {
    Finder finder = finderOn(imageOf({ 20, 12, 1 }, 1, [=](double x, double y, double) {
      const double along = std::fmod(x - x0 + 20, 20);
      return along < 15 && std::fmod(y - y0 + 12, 12) < 3 ? 1 + along : 0;
    }));
    finder->SetPeriodic(1, 1, 0);
    return finder;
  };
  const Finder inside = barAt(2, 4);
  const Finder across = barAt(16, 10);
  for (const char* column : { "PointCount", "Volume", "Area", "Axes", "TouchesBoundary" })
  {
    EXPECT_NEAR(valueOf(across, column), valueOf(inside, column), 1e-9) << column;
  }
  EXPECT_EQ(valueOf(across, "Volume"), 45);
  EXPECT_NEAR(valueOf(across, "Centroid", 0), 3, 1e-9);
  EXPECT_NEAR(valueOf(across, "Centroid", 1), 11, 1e-9);
  EXPECT_EQ(valueOf(across, "Bounds", 0), -4);
  EXPECT_EQ(valueOf(across, "Bounds", 1), 10);
  EXPECT_LT(across->GetSurfaces()->GetCell(0)->GetLength2(), 3);
}

TEST(FindFeatures, KeepsLonePointsAndFilaments)
{
  for (const double background : { 0.0, double{ NAN } })
  {
    const auto image = imageOf({ 9, 5, 5 }, 1, [=](double x, double y, double z) {
      return y == 2 && z == 2 && (x == 1 || (x > 2 && x < 8)) ? x : background;
    });
    vtkNew<vtkAppendFilter> asMesh;
    asMesh->SetInputData(image);
    asMesh->Update();
    for (vtkDataObject* data : std::array<vtkDataObject*, 2>{ image, asMesh->GetOutput() })
    {
      const Finder finder = finderOn(data);
      EXPECT_EQ(valueOf(finder, "PointCount", 0, 0), 5);
      EXPECT_EQ(valueOf(finder, "PointCount", 0, 1), 1);
      EXPECT_NEAR(valueOf(finder, "Centroid", 0, 0), 5, 0.2);
      EXPECT_EQ(finder->GetSurfaces()->GetCellData()->GetArray("FeatureId")->GetRange()[1], 1);
    }
  }
}

double bumps(double x, double y, double z)
{
  return std::sin(1.3 * x + 0.1) * std::sin(1.1 * y + 0.2) * std::cos(0.9 * z) + 0.01 * x +
    0.003 * y;
}

TEST(FindFeatures, BlocksGiveWhatTheirGridGives)
{
  const auto image = imageOf({ 12, 9, 7 }, 1, bumps);
  addArray(image, "OfCells", bumps, true);
  vtkNew<vtkMultiBlockDataSet> blocks;
  for (int half = 0; half < 2; ++half)
  {
    vtkNew<vtkExtractVOI> cut;
    cut->SetInputData(image);
    cut->SetVOI(0, 11, 0, 8, 3 * half, 3 * half + 3);
    cut->Update();
    blocks->SetBlock(half, cut->GetOutput());
  }
  const std::array finders = { finderOn(image, -0.2), finderOn(blocks, -0.2) };
  for (const Finder& finder : finders)
  {
    finder->SetRegion(vtkFindFeaturesFilter::BASIN);
    finder->AddStatistic("OfCells");
  }
  for (int row = 0; row < 10; ++row)
  {
    for (const char* column :
      { "Persistence", "ParentId", "PointCount", "Area", "TouchesBoundary", "OfCells_Max" })
    {
      EXPECT_NEAR(valueOf(finders[1], column, 0, row), valueOf(finders[0], column, 0, row), 1e-9)
        << column;
    }
  }
}

TEST(FindFeatures, TheCellsOfAMeshHaveTheirOwnFacesAndVolumes)
{
  const auto image = imageOf(
    { 7, 7, 7 }, 1, [](double x, double y, double z) { return x < 2 && y < 3 && z > 2; }, true);
  addArray(image, "Z", [](double, double, double z) { return z; });
  vtkNew<vtkAppendFilter> hexahedra;
  vtkNew<vtkDataSetTriangleFilter> tetrahedra;
  for (vtkAlgorithm* mesh : std::array<vtkAlgorithm*, 2>{ hexahedra, tetrahedra })
  {
    mesh->SetInputDataObject(image);
    mesh->Update();
    const Finder finder = finderOn(mesh->GetOutputDataObject(0));
    finder->SetCellValues(vtkFindFeaturesFilter::AT_CENTERS);
    finder->AddStatistic("Z");
    EXPECT_NEAR(valueOf(finder, "Volume"), 24, 1e-9);
    EXPECT_NEAR(valueOf(finder, "Area"), 52, 1e-9);
    EXPECT_NEAR(valueOf(finder, "Z_Mean"), 4, 1e-9);
    EXPECT_NEAR(enclosedVolume(finder->GetSurfaces()), 24, 1e-9);
    EXPECT_TRUE(finder->GetLabels()->GetAttributes(vtkDataObject::CELL)->HasArray("FeatureId"));
  }
}

TEST(FindFeatures, DrawsOnlyTheChosenFeaturesAndMeasuresAll)
{
  const Finder finder = finderOn(imageOf({ 12, 9, 7 }, 1, bumps));
  const double area = valueOf(finder, "Area");
  finder->SetFeatures({ 3, 999 });
  EXPECT_EQ(valueOf(finder, "Area"), area);
  const double* range = finder->GetSurfaces()->GetCellData()->GetArray("FeatureId")->GetRange();
  EXPECT_EQ(std::pair(range[0], range[1]), std::pair(3.0, 3.0));
  finder->SetFloor(99);
  EXPECT_TRUE(std::isnan(valueOf(finder, "Area")));
  EXPECT_TRUE(finder->GetCatalog()->GetColumnByName("Field_Mean"));
  EXPECT_EQ(finder->GetErrorCode(), 0);
}

TEST(FindFeatures, NamesWhatIsWrong)
{
  const std::map<std::string, std::function<void(const Finder&)>> faults = {
    { "'Mass'", [](const Finder& finder) { finder->AddStatistic("Mass"); } },
    { "Floor", [](const Finder& finder) { finder->SetFloor(NAN); } },
    { "MinimumVolume", [](const Finder& finder) { finder->SetMinimumVolume(-1); } },
    { "Region", [](const Finder& finder) { finder->SetRegion(4); } },
  };
  for (const auto& [cause, spoil] : faults)
  {
    vtkNew<vtkStringOutputWindow> log;
    vtkOutputWindow::SetInstance(log);
    const Finder finder = finderOn(imageOf({ 4, 4, 4 }, 1, bumps));
    spoil(finder);
    finder->Update();
    EXPECT_NE(log->GetOutput().find(cause), std::string::npos) << log->GetOutput();
    vtkOutputWindow::SetInstance(nullptr);
  }
}

}
