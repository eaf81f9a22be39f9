// Every filter with every kind of array, and with common VTK filters before and after it.
#include "Support/HostileData.h"
#include "Support/SeriesSource.h"
#include "vtkContourEvolutionFilter.h"
#include "vtkPersistenceDiagramFilter.h"

#include <vtkAppendFilter.h>
#include <vtkBitArray.h>
#include <vtkCellData.h>
#include <vtkDataSetSurfaceFilter.h>
#include <vtkDataSetTriangleFilter.h>
#include <vtkElevationFilter.h>
#include <vtkExtractVOI.h>
#include <vtkFloatArray.h>
#include <vtkIdTypeArray.h>
#include <vtkImageGaussianSmooth.h>
#include <vtkImageMedian3D.h>
#include <vtkImageShrink3D.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkPointDataToCellData.h>
#include <vtkPolyDataStreamer.h>
#include <vtkRTAnalyticSource.h>
#include <vtkSOADataArrayTemplate.h>
#include <vtkStringArray.h>
#include <vtkStringOutputWindow.h>
#include <vtkTypeInt64Array.h>

#include <gtest/gtest.h>

namespace
{

using ArrayPointer = vtkSmartPointer<vtkAbstractArray>;
constexpr int Size = 5;
constexpr int Count = Size * Size * Size;

/// Blocks 0 and 1 share a side. A point's arrays are functions of its place in both together.
vtkSmartPointer<vtkImageData> block(int number, int seed = 0)
{
  auto image = vtkSmartPointer<vtkImageData>::New();
  image->SetExtent(0, Size - 1, 0, Size - 1, number * (Size - 1), (number + 1) * (Size - 1));
  support::Random random(seed);
  support::Values values = support::randomValues(random, 2 * Count, 1000);
  values.erase(values.begin(), values.begin() + number * (Count - Size * Size));
  values.resize(Count);
  std::for_each(values.begin(), values.end(), [](double& value) { value -= 500; });
  support::withField(image, values);
  return image;
}

template <typename Type>
ArrayPointer filled(
  const char* name, int width, const std::function<vtkVariant(int)>& value, int count = Count)
{
  auto array = vtkSmartPointer<Type>::New();
  array->SetName(name);
  array->SetNumberOfComponents(width);
  array->SetNumberOfTuples(count);
  for (int i = 0; i < count * width; ++i)
  {
    array->SetVariantValue(i, value(i % width));
  }
  return array;
}

/// An array that is constant in each component, and what a filter should make of it.
struct Kind
{
  std::function<ArrayPointer(int block)> make;
  /// VTK_VOID if it is to be left out.
  int typeInComposite;
  bool survivesInterpolation = true;
  int role = -1;
};

std::map<std::string, Kind> arrayKinds()
{
  const auto number = [](int component) { return vtkVariant(component + 1); };
  const auto large = [](int) { return vtkVariant((1LL << 60) + 1); };
  const auto same = [](const ArrayPointer& array) { return [array](int) { return array; }; };
  const auto mixed = [](const ArrayPointer& a, const ArrayPointer& b) {
    return [=](int block) { return block == 0 ? a : b; };
  };
  using Roles = vtkDataSetAttributes;
  return {
    { "bits",
      { same(filled<vtkBitArray>("Extra", 3, [](int c) { return vtkVariant(c % 2); })), VTK_BIT } },
    { "strings",
      { same(filled<vtkStringArray>("Extra", 1, [](int) { return vtkVariant("word"); })),
        VTK_STRING } },
    { "ids", { same(filled<vtkIdTypeArray>("Extra", 1, large)), VTK_ID_TYPE, false } },
    { "global ids",
      { same(filled<vtkIntArray>("Extra", 1, number)), VTK_INT, false, Roles::GLOBALIDS } },
    { "pedigree ids",
      { same(filled<vtkStringArray>("Extra", 1, number)), VTK_STRING, false, Roles::PEDIGREEIDS } },
    { "vectors",
      { same(filled<vtkFloatArray>("Extra", 3, number)), VTK_FLOAT, true, Roles::VECTORS } },
    { "tensors",
      { same(filled<vtkFloatArray>("Extra", 9, number)), VTK_FLOAT, true, Roles::TENSORS } },
    { "split components",
      { same(filled<vtkSOADataArrayTemplate<long long>>("Extra", 2, large)), VTK_LONG_LONG } },
    { "unnamed",
      { same(filled<vtkFloatArray>(nullptr, 2, number)), VTK_FLOAT, true, Roles::TCOORDS } },
    { "no tuples", { same(filled<vtkFloatArray>("Extra", 1, number, 0)), VTK_VOID } },
    { "float and double",
      { mixed(
          filled<vtkFloatArray>("Extra", 1, number), filled<vtkDoubleArray>("Extra", 1, number)),
        VTK_DOUBLE } },
    { "int and float",
      { mixed(filled<vtkIntArray>("Extra", 1, number), filled<vtkFloatArray>("Extra", 1, number)),
        VTK_DOUBLE } },
    { "bit and int",
      { mixed(filled<vtkBitArray>("Extra", 1, number), filled<vtkIntArray>("Extra", 1, number)),
        VTK_INT } },
    { "int and long",
      { mixed(
          filled<vtkIntArray>("Extra", 1, number), filled<vtkTypeInt64Array>("Extra", 1, number)),
        VTK_TYPE_INT64 } },
  };
}

vtkSmartPointer<vtkImageData> withExtra(
  vtkSmartPointer<vtkImageData> image, const Kind& kind, int number)
{
  const int place = image->GetPointData()->AddArray(kind.make(number));
  if (kind.role >= 0)
  {
    image->GetPointData()->SetActiveAttribute(place, kind.role);
  }
  return image;
}

/// A bit array gives no variants.
std::string textOf(vtkAbstractArray* array, vtkIdType i)
{
  auto* bits = vtkBitArray::SafeDownCast(array);
  return bits ? std::to_string(bits->GetValue(i))
              : std::string(array->GetVariantValue(i).ToString());
}

void expectCarried(vtkDataObject* output, const Kind& kind, int type, bool interpolates)
{
  vtkDataSetAttributes* arrays = output->GetAttributes(vtkDataObject::POINT);
  const ArrayPointer given = kind.make(0);
  vtkAbstractArray* found =
    kind.role >= 0 ? arrays->GetAbstractAttribute(kind.role) : arrays->GetAbstractArray("Extra");
  if (kind.typeInComposite == VTK_VOID || (interpolates && !kind.survivesInterpolation))
  {
    EXPECT_TRUE(!found && !arrays->HasArray("Extra"));
    return;
  }
  ASSERT_TRUE(found);
  EXPECT_EQ(found->GetDataType(), type);
  ASSERT_EQ(found->GetNumberOfTuples(), output->GetNumberOfElements(vtkDataObject::POINT));
  for (vtkIdType i = 0; i < found->GetNumberOfValues(); ++i)
  {
    ASSERT_EQ(textOf(found, i), textOf(given, i % given->GetNumberOfComponents()));
  }
}

/// Does to each array of an output what a program may do to any array.
void growAndReallocate(vtkDataObject* output)
{
  for (const int association :
    { vtkDataObject::POINT, vtkDataObject::CELL, vtkDataObject::FIELD, vtkDataObject::ROW })
  {
    vtkFieldData* arrays = output->GetAttributesAsFieldData(association);
    for (int i = 0; arrays && i < arrays->GetNumberOfArrays(); ++i)
    {
      vtkDataArray* array = arrays->GetArray(i);
      if (array && array->GetReferenceCount() == 1 && array->GetNumberOfTuples() > 0)
      {
        const double first = array->GetComponent(0, 0);
        array->Resize(3 * array->GetNumberOfTuples());
        EXPECT_EQ(array->GetComponent(0, 0), first);
        array->Allocate(100 * array->GetSize());
        array->Squeeze();
      }
    }
  }
}

/// The numbers of points, cells and rows on a filter's ports.
std::vector<vtkIdType> sizesOf(vtkAlgorithm* filter)
{
  std::vector<vtkIdType> sizes;
  for (int port = 0; port < filter->GetNumberOfOutputPorts(); ++port)
  {
    for (const int kind : { vtkDataObject::POINT, vtkDataObject::CELL, vtkDataObject::ROW })
    {
      sizes.push_back(filter->GetOutputDataObject(port)->GetNumberOfElements(kind));
    }
  }
  return sizes;
}

/// Fails on any error from any VTK object.
class Combinations : public testing::Test
{
protected:
  Combinations()
  {
    vtkOutputWindow::SetInstance(this->Log);
    this->Wavelet->SetWholeExtent(-4, 4, -4, 4, -3, 3);
    this->Jobs["diagram"] = support::jobOnArcs<vtkPersistenceDiagramFilter>();
  }

  ~Combinations() override
  {
    EXPECT_EQ(this->Log->GetOutput().find("ERROR"), std::string::npos) << this->Log->GetOutput();
    vtkOutputWindow::SetInstance(nullptr);
  }

  /// The job's filter, behind a contour tree if it takes arcs.
  static vtkSmartPointer<vtkIsoTopologyAlgorithm> connect(
    const support::Job& job, vtkAlgorithm* source)
  {
    auto filter = job(block(0));
    vtkNew<vtkContourTreeFilter> tree;
    tree->SetInputConnection(source->GetOutputPort());
    filter->SetInputConnection(
      filter->IsA("vtkScalarTopologyAlgorithm") ? source->GetOutputPort() : tree->GetOutputPort(1));
    return filter;
  }

  vtkNew<vtkStringOutputWindow> Log;
  vtkNew<vtkRTAnalyticSource> Wavelet;
  std::map<std::string, support::Job> Jobs = support::everyJob();
};

TEST_F(Combinations, EveryFilterTakesEveryKindOfArray)
{
  for (const auto& [task, job] : this->Jobs)
  {
    for (const bool isComposite : { false, true })
    {
      std::vector<vtkIdType> expected;
      for (const auto& [name, kind] : arrayKinds())
      {
        SCOPED_TRACE(testing::Message() << task << ", " << name << ", composite " << isComposite);
        vtkNew<vtkMultiBlockDataSet> blocks;
        blocks->SetBlock(0, withExtra(block(0), kind, 0));
        blocks->SetBlock(1, withExtra(block(1), kind, 1));
        const auto filter = job(isComposite ? blocks.Get() : blocks->GetBlock(0));
        filter->Update();
        expected = expected.empty() ? sizesOf(filter) : expected;
        EXPECT_EQ(sizesOf(filter), expected);
        EXPECT_GT(expected[0] + expected[2], 0);
        if (task == "contours" || task == "unfold" || task == "decimate")
        {
          expectCarried(filter->GetOutputDataObject(0), kind,
            isComposite ? kind.typeInComposite : kind.make(0)->GetDataType(), task != "decimate");
        }
        for (int port = 0; port < filter->GetNumberOfOutputPorts(); ++port)
        {
          growAndReallocate(filter->GetOutputDataObject(port));
        }
      }
    }
  }
}

TEST_F(Combinations, EvolutionTakesEveryKindOfArray)
{
  for (const auto& [name, kind] : arrayKinds())
  {
    SCOPED_TRACE(name);
    vtkNew<SeriesSource> source;
    source->StepCount = 3;
    source->Read = [&kind = kind](int step) { return withExtra(block(0, step), kind, 0); };
    vtkNew<vtkContourEvolutionFilter> filter;
    filter->SetInputConnection(source->GetOutputPort());
    filter->UpdatePiece(0, 2, 0);
    expectCarried(filter->GetOutputDataObject(0), kind, kind.make(0)->GetDataType(), true);
  }
}

TEST_F(Combinations, TheFieldMayBeOfEveryKind)
{
  const auto unnamed = block(0);
  unnamed->GetPointData()->GetScalars()->SetName(nullptr);
  const auto bits = block(0);
  vtkDataArray* values = unnamed->GetPointData()->GetScalars();
  int next = 0;
  bits->GetPointData()->SetScalars(vtkDataArray::SafeDownCast(filled<vtkBitArray>(
    "Field", 1, [&](int) { return vtkVariant(values->GetTuple1(next++) > 0 ? 1 : 0); })));
  const auto bytes = block(0);
  bytes->GetPointData()->SetScalars(vtkNew<vtkUnsignedCharArray>());
  bytes->GetPointData()->GetScalars()->DeepCopy(bits->GetPointData()->GetScalars());
  for (const auto& [task, job] : this->Jobs)
  {
    for (const auto& [given, plain] : { std::pair(unnamed, block(0)), std::pair(bits, bytes) })
    {
      const auto found = job(given);
      const auto expected = job(plain);
      found->Update();
      expected->Update();
      EXPECT_EQ(sizesOf(found), sizesOf(expected)) << task;
    }
  }
}

TEST_F(Combinations, PieceZeroIsTheWholeResultAndTheOthersAreEmpty)
{
  for (const auto& [task, job] : this->Jobs)
  {
    SCOPED_TRACE(task);
    const auto whole = connect(job, this->Wavelet);
    whole->Update();
    const auto filter = connect(job, this->Wavelet);
    for (const int piece : { 2, 0, 1, 0 })
    {
      filter->UpdatePiece(piece, 3, piece);
      EXPECT_EQ(sizesOf(filter),
        piece == 0 ? sizesOf(whole) : std::vector<vtkIdType>(sizesOf(whole).size()));
    }
    if (whole->GetOutputDataObject(0)->IsA("vtkPolyData"))
    {
      vtkNew<vtkPolyDataStreamer> streamer;
      streamer->SetInputConnection(filter->GetOutputPort());
      streamer->SetNumberOfStreamDivisions(4);
      streamer->Update();
      EXPECT_EQ(sizesOf(streamer)[0], sizesOf(whole)[0]);
    }
  }
}

/// The whole of the wavelet but its outer layer.
struct Cropping : vtkExtractVOI
{
  static Cropping* New() { VTK_STANDARD_NEW_BODY(Cropping); }
  Cropping() { this->vtkExtractVOI::SetVOI(-3, 3, -3, 3, -2, 2); }
};

using MakeVtkFilter = std::function<vtkSmartPointer<vtkAlgorithm>()>;

template <typename... Filters>
std::vector<MakeVtkFilter> makersOf()
{
  return { [] { return vtkSmartPointer<Filters>::New(); }... };
}

vtkSmartPointer<vtkDataObject> copyOf(vtkDataObject* data)
{
  auto copy = vtkSmartPointer<vtkDataObject>::Take(data->NewInstance());
  copy->DeepCopy(data);
  return copy;
}

TEST_F(Combinations, AFilterBeforeGivesWhatItsDataGives)
{
  for (const MakeVtkFilter& make :
    makersOf<vtkImageGaussianSmooth, Cropping, vtkAppendFilter, vtkDataSetTriangleFilter,
      vtkDataSetSurfaceFilter, vtkElevationFilter, vtkPointDataToCellData>())
  {
    for (const auto& [task, job] : this->Jobs)
    {
      const auto before = make();
      before->SetInputConnection(this->Wavelet->GetOutputPort());
      const auto filter = connect(job, before);
      filter->Update();
      const auto alone = job(copyOf(before->GetOutputDataObject(0)));
      alone->Update();
      EXPECT_EQ(sizesOf(filter), sizesOf(alone)) << task << " after " << before->GetClassName();
    }
  }
}

/// The filter is connected both before the first update and after it.
void expectSameAsOnCopy(const MakeVtkFilter& make,
  const std::function<vtkSmartPointer<vtkAlgorithm>()>& makeSource, int port)
{
  for (const bool isLate : { false, true })
  {
    const auto source = makeSource();
    if (isLate)
    {
      source->Update(port);
    }
    const auto after = make();
    after->SetInputConnection(source->GetOutputPort(port));
    after->Update();
    source->Update(port);
    const auto alone = make();
    alone->SetInputDataObject(copyOf(source->GetOutputDataObject(port)));
    alone->Update();
    SCOPED_TRACE(after->GetClassName());
    ASSERT_EQ(sizesOf(after), sizesOf(alone));
    const auto scalarsOf = [](vtkAlgorithm* filter) {
      return filter->GetOutputDataObject(0)->GetAttributes(vtkDataObject::POINT)->GetScalars();
    };
    for (vtkIdType i = 0; scalarsOf(alone) && i < scalarsOf(alone)->GetNumberOfTuples(); ++i)
    {
      ASSERT_EQ(scalarsOf(after)->GetComponent(i, 0), scalarsOf(alone)->GetComponent(i, 0));
    }
  }
}

TEST_F(Combinations, AFilterAfterGivesWhatItGivesOnACopy)
{
  this->Jobs["flatten little"] = support::jobOf<vtkSimplifyScalarsFilter>(
    [](auto* filter) { filter->SetSimplifyThreshold(1e-9); });
  for (const auto& [task, job] : this->Jobs)
  {
    SCOPED_TRACE(task);
    const auto makeSource = [&, &job = job] { return connect(job, this->Wavelet); };
    const auto model = makeSource();
    model->Update();
    for (int port = 0; port < model->GetNumberOfOutputPorts(); ++port)
    {
      vtkDataObject* output = model->GetOutputDataObject(port);
      for (const MakeVtkFilter& make : output->IsA("vtkImageData")
          ? makersOf<vtkImageMedian3D, vtkImageGaussianSmooth, vtkImageShrink3D, Cropping>()
          : output->IsA("vtkDataSet")
          ? makersOf<vtkAppendFilter, vtkDataSetSurfaceFilter, vtkPointDataToCellData>()
          : std::vector<MakeVtkFilter>())
      {
        expectSameAsOnCopy(make, makeSource, port);
      }
    }
  }
}

TEST_F(Combinations, AFieldKeepsItsTypeWhereNoImageFilterFollows)
{
  vtkNew<vtkSimplifyScalarsFilter> filter;
  filter->SetInputConnection(this->Wavelet->GetOutputPort());
  filter->SetSimplifyThreshold(1e-9);
  filter->Update();
  EXPECT_EQ(vtkImageData::SafeDownCast(filter->GetOutput())->GetScalarType(), VTK_FLOAT);
}

}
