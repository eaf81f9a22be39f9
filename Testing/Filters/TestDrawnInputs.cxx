// Every filter on inputs whose kind, cell values, gaps, mask and periodic axes are all drawn by
// lot. Testing/Ranks/drawn_cases.py does the same on several ranks.
#include "Support/HostileData.h"
#include "Support/Observer.h"

#include <vtkAppendFilter.h>
#include <vtkCellData.h>
#include <vtkDataSetTriangleFilter.h>
#include <vtkImageDataToPointSet.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkTable.h>

#include <gtest/gtest.h>

#include <cmath>

namespace
{

using support::uniform;

void addNumbers(
  vtkDataSet* data, bool onCells, const char* name, const std::function<double(vtkIdType)>& valueAt)
{
  vtkNew<vtkDoubleArray> array;
  array->SetName(name);
  const int association = onCells ? vtkDataObject::CELL : vtkDataObject::POINT;
  for (vtkIdType i = 0; i < data->GetNumberOfElements(association); ++i)
  {
    array->InsertNextValue(valueAt(i));
  }
  data->GetAttributes(association)->AddArray(array);
}

template <typename Converter>
vtkSmartPointer<vtkDataObject> convertedBy(vtkDataObject* data)
{
  vtkNew<Converter> converter;
  converter->SetInputDataObject(data);
  converter->Update();
  return converter->GetOutputDataObject(0);
}

/// Its field lies from 1 to 2, and its cell array Other is 7.
struct DrawnInput
{
  vtkNew<vtkImageData> image;
  vtkSmartPointer<vtkDataObject> data;
  int cellValues;
  bool hasMask = false;
  std::array<int, 3> periodic{};

  explicit DrawnInput(support::Random& random)
    : cellValues(uniform(random, 0, 2))
  {
    this->image->SetDimensions(
      uniform(random, 5, 6), uniform(random, 5, 6), uniform(random, 0, 1) * 4 + 1);
    const double gap = std::array{ 1.5, 1e20, double{ NAN } }[uniform(random, 0, 2)];
    addNumbers(this->image, uniform(random, 0, 2) > 0, "Field", [&](vtkIdType) {
      return uniform(random, 0, 19) == 0 ? gap : 1 + uniform(random, 0, 99) / 99.0;
    });
    addNumbers(this->image, true, "Other", [](vtkIdType) { return 7; });
    if (const int place = uniform(random, 0, 2); place < 2)
    {
      const int slab = uniform(random, 0, 1) * this->image->GetNumberOfCells() / 3;
      addNumbers(this->image, place == 1, "Mask",
        [&](vtkIdType i) { return i >= slab && uniform(random, 0, 29) > 0; });
      this->hasMask = true;
    }
    const int kind = uniform(random, 0, 4);
    this->data = this->ofKind(kind);
    this->periodic = { kind < 2 ? uniform(random, 0, 1) : 0, kind < 2 ? uniform(random, 0, 1) : 0,
      0 };
  }

  vtkSmartPointer<vtkDataObject> ofKind(int kind) const
  {
    vtkNew<vtkMultiBlockDataSet> blocks;
    blocks->SetBlock(1, this->image);
    return std::array<vtkSmartPointer<vtkDataObject>, 5>{ this->image,
      convertedBy<vtkImageDataToPointSet>(this->image), convertedBy<vtkAppendFilter>(this->image),
      convertedBy<vtkDataSetTriangleFilter>(this->image), blocks }[kind];
  }

  void configure(vtkScalarTopologyAlgorithm* filter) const
  {
    filter->SetScalars("Field");
    filter->SetCellValues(this->cellValues);
    filter->SetMask(this->hasMask ? "Mask" : nullptr);
    filter->SetPeriodic(this->periodic.data());
  }
};

/// A number that was read from outside an array is unlikely to be one of the input's.
void expectNoMadeUpValue(vtkPointSet* output)
{
  for (vtkFieldData* arrays :
    std::array<vtkFieldData*, 2>{ output->GetPointData(), output->GetCellData() })
  {
    for (const auto& [name, low, high] :
      { std::tuple("Other", 7, 7), std::tuple("Field", 1, 2), std::tuple("Scalar", 1, 2) })
    {
      vtkDataArray* array = arrays->GetArray(name);
      if (array && array->GetNumberOfTuples() > 0)
      {
        EXPECT_TRUE(array->GetRange()[0] > low - 1e-9 && array->GetRange()[1] < high + 1e-9)
          << name;
      }
    }
  }
}

void expectNoLabelUnderTheMask(vtkDataSet* output)
{
  for (vtkFieldData* arrays :
    std::array<vtkFieldData*, 2>{ output->GetPointData(), output->GetCellData() })
  {
    vtkDataArray* mask = arrays->GetArray("Mask");
    vtkDataArray* labels = arrays->GetArray(arrays->HasArray("ArcId") ? "ArcId" : "FeatureId");
    for (vtkIdType i = 0; mask && labels && i < mask->GetNumberOfTuples(); ++i)
    {
      ASSERT_TRUE(mask->GetTuple1(i) != 0 || labels->GetTuple1(i) == -1) << "at " << i;
    }
  }
}

/// Returns false if the filter refuses the input, as it may for just two reasons.
bool checkJob(const DrawnInput& input, vtkScalarTopologyAlgorithm* filter)
{
  std::string error;
  const support::Observer errors(
    filter, vtkCommand::ErrorEvent, [&](void* text) { error = static_cast<const char*>(text); });
  const support::Observer warnings(filter, vtkCommand::WarningEvent, [](void*) {});
  input.configure(filter);
  filter->Update();
  if (!error.empty())
  {
    EXPECT_TRUE(error.find("Turn Periodic off") != std::string::npos ||
      (input.cellValues == 1 && error.find("Set CellValues to Averaged") != std::string::npos))
      << error;
    return false;
  }
  if (auto* output = vtkPointSet::SafeDownCast(filter->GetOutputDataObject(0));
      output && !filter->IsA("vtkSimplifyScalarsFilter") && !filter->IsA("vtkUnfoldSaddlesFilter"))
  {
    expectNoMadeUpValue(output);
  }
  if (auto* labeled = filter->GetNumberOfOutputPorts() > 2
      ? vtkDataSet::SafeDownCast(filter->GetOutputDataObject(2))
      : nullptr)
  {
    expectNoLabelUnderTheMask(labeled);
  }
  return true;
}

TEST(DrawnInputs, NoFilterReadsOutsideItsArraysOrMakesUpAValue)
{
  std::map<std::string, support::Job> jobs = support::everyJob();
  jobs.erase("layout");
  jobs.erase("spectrum");
  jobs["contours"] =
    support::jobOf<vtkFlexibleIsosurfaceFilter>([](auto* filter) { filter->SetIsovalue(1.4); });
  int answered = 0;
  for (int seed = 0; seed < 150; ++seed)
  {
    support::Random random(seed);
    const DrawnInput input(random);
    for (const auto& [name, job] : jobs)
    {
      SCOPED_TRACE(name + ", seed " + std::to_string(seed));
      answered +=
        checkJob(input, vtkScalarTopologyAlgorithm::SafeDownCast(job(input.data))) ? 1 : 0;
    }
  }
  EXPECT_GT(answered, 1200);
}

}
