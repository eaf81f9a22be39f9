// How the filters behave in a VTK application: progress, abort, errors, caches and memory.
#include "Support/HostileData.h"
#include "Support/Observer.h"
#include "Support/SeriesSource.h"
#include "vtkContourEvolutionFilter.h"

#include <vtkFloatArray.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

#include <gtest/gtest.h>

#include <malloc.h>
#include <sys/resource.h>

#include <cmath>
#include <fstream>
#include <numeric>

namespace
{

vtkSmartPointer<vtkImageData> noise(int size, int seed = 0)
{
  auto image = vtkSmartPointer<vtkImageData>::New();
  image->SetDimensions(size, size, size);
  support::Random random(seed);
  const support::Values values = support::randomValues(random, size * size * size, 100000);
  vtkNew<vtkFloatArray> array;
  array->SetName("Noise");
  std::copy(values.begin(), values.end(), array->WritePointer(0, image->GetNumberOfPoints()));
  image->GetPointData()->SetScalars(array);
  return image;
}

using support::Observer;

#ifdef __SANITIZE_ADDRESS__
/// It keeps freed memory for a while, and ends the process where an allocation fails.
constexpr bool HasSanitizer = true;
#else
constexpr bool HasSanitizer = false;
#endif

/// The process's virtual and resident bytes.
std::pair<long, long> memory()
{
  std::pair<long, long> pages;
  std::ifstream("/proc/self/statm") >> pages.first >> pages.second;
  return { pages.first * sysconf(_SC_PAGESIZE), pages.second * sysconf(_SC_PAGESIZE) };
}

/// VTK's arrays come from malloc, which keeps what is freed until it is asked to give it back.
long bytesInUse()
{
  malloc_trim(0);
  return memory().second;
}

class Tree : public testing::Test
{
protected:
  Tree() { this->Filter->SetInputDataObject(this->Image); }

  vtkIdType nodeCount()
  {
    this->Filter->Update();
    return this->Filter->GetNodes()->GetNumberOfPoints();
  }

  vtkSmartPointer<vtkImageData> Image = noise(24);
  vtkNew<vtkContourTreeFilter> Filter;
  std::vector<double> Progress;
  std::vector<std::string> Errors;
  Observer OnProgress{ this->Filter, vtkCommand::ProgressEvent,
    [this](void* data) { this->Progress.push_back(*static_cast<double*>(data)); } };
  Observer OnError{ this->Filter, vtkCommand::ErrorEvent,
    [this](void* data) { this->Errors.emplace_back(static_cast<char*>(data)); } };
};

TEST_F(Tree, ProgressRisesAndAnAbortedRunCanBeRepeated)
{
  const vtkIdType expected = this->nodeCount();
  EXPECT_GT(this->Progress.size(), 5);
  EXPECT_TRUE(std::is_sorted(this->Progress.begin(), this->Progress.end()));
  this->Image->Modified();
  this->OnProgress.React = [this](void* data) {
    this->Filter->SetAbortExecute(*static_cast<double*>(data) > 0.25);
  };
  EXPECT_EQ(this->nodeCount(), 0);
  this->OnProgress.React = [](void*) {};
  EXPECT_EQ(this->nodeCount(), expected);
  EXPECT_TRUE(this->Errors.empty());
}

TEST_F(Tree, ANewThresholdKeepsTheTreeAndNewValuesDoNot)
{
  const vtkIdType before = this->nodeCount();
  // The filter cannot see this change until the array says so.
  vtkDataArray* values = this->Image->GetPointData()->GetScalars();
  values->Fill(1);
  this->Filter->SetMaximumBranches(1000000);
  EXPECT_EQ(this->nodeCount(), before);
  values->Modified();
  EXPECT_EQ(this->nodeCount(), 2);
}

// The whole tree's cache is shrunk, and keeps its labels in the output.
TEST_F(Tree, AThresholdAfterTheWholeTreeGivesWhatAFreshRunDoes)
{
  const auto columnsOf = [](vtkContourTreeFilter* filter) {
    filter->Update();
    std::vector<double> numbers;
    for (vtkFieldData* arrays : { filter->GetArcs()->GetAttributesAsFieldData(vtkDataObject::CELL),
           filter->GetSegmentation()->GetAttributesAsFieldData(vtkDataObject::POINT) })
    {
      for (int i = 0; i < arrays->GetNumberOfArrays(); ++i)
      {
        for (vtkIdType row = 0; row < arrays->GetArray(i)->GetNumberOfTuples(); ++row)
        {
          numbers.push_back(arrays->GetArray(i)->GetTuple1(row));
        }
      }
    }
    return numbers;
  };
  vtkNew<vtkContourTreeFilter> fresh;
  fresh->SetInputDataObject(this->Image);
  fresh->SetMaximumBranches(10);
  const std::vector<double> whole = columnsOf(this->Filter);
  for (const bool overwritesLabels : { false, true })
  {
    if (overwritesLabels)
    {
      this->Filter->GetSegmentation()
        ->GetAttributes(vtkDataObject::POINT)
        ->GetArray("ArcId")
        ->SetTuple1(5, 1e9);
    }
    this->Filter->SetMaximumBranches(10);
    EXPECT_TRUE(columnsOf(this->Filter) == columnsOf(fresh));
    this->Filter->SetMaximumBranches(0);
    EXPECT_TRUE(columnsOf(this->Filter) == whole);
  }
}

TEST_F(Tree, AFailedAllocationGivesOneErrorAndTheNextRunWorks)
{
  if (HasSanitizer)
  {
    GTEST_SKIP();
  }
  this->nodeCount();
  this->Filter->SetInputDataObject(noise(100));
  rlimit unlimited{};
  getrlimit(RLIMIT_AS, &unlimited);
  const rlimit tight{ static_cast<rlim_t>(memory().first + (16 << 20)), unlimited.rlim_max };
  setrlimit(RLIMIT_AS, &tight);
  const vtkIdType count = this->nodeCount();
  setrlimit(RLIMIT_AS, &unlimited);
  EXPECT_EQ(count, 0);
  ASSERT_EQ(this->Errors.size(), 1);
  EXPECT_NE(this->Errors[0].find("not enough memory"), std::string::npos);
  this->Filter->Modified();
  EXPECT_GT(this->nodeCount(), 100000);
}

TEST_F(Tree, ASizePastTheLimitIsRefusedBeforeAnythingIsRead)
{
  // Two blocks of 2^30 points share one array, whose memory is never touched.
  vtkNew<vtkImageData> image;
  image->SetDimensions(1024, 1024, 1024);
  image->AllocateScalars(VTK_UNSIGNED_CHAR, 1);
  vtkNew<vtkMultiBlockDataSet> blocks;
  blocks->SetBlock(0, image);
  blocks->SetBlock(1, image);
  this->Filter->SetInputDataObject(blocks);
  const long before = memory().second;
  EXPECT_EQ(this->nodeCount(), 0);
  ASSERT_EQ(this->Errors.size(), 1);
  EXPECT_NE(this->Errors[0].find("the limit is 2147483646"), std::string::npos);
  EXPECT_LT(memory().second - before, 64 << 20);
}

using MakeFilter = std::function<vtkSmartPointer<vtkIsoTopologyAlgorithm>()>;

/// Updates a filter, and returns the numbers of points, cells and rows on its ports.
std::vector<vtkIdType> sizesAfterUpdate(vtkAlgorithm* filter)
{
  filter->Update();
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

/// Aborts a new filter at each of its reports of progress in turn. Returns how many there were.
int abortAtEveryReport(const MakeFilter& make)
{
  const std::vector<vtkIdType> expected = sizesAfterUpdate(make());
  for (int turn = 0;; ++turn)
  {
    const auto filter = make();
    int reports = 0;
    const Observer onProgress(filter, vtkCommand::ProgressEvent, [&](void* data) {
      const double fraction = *static_cast<double*>(data);
      if (fraction > 0 && fraction < 1 && reports++ == turn)
      {
        filter->SetAbortExecute(1);
      }
    });
    const std::vector<vtkIdType> sizes = sizesAfterUpdate(filter);
    if (reports <= turn)
    {
      return turn;
    }
    EXPECT_EQ(std::accumulate(sizes.begin(), sizes.end(), vtkIdType{ 0 }), 0) << turn;
    EXPECT_EQ(filter->GetErrorCode(), 0);
    EXPECT_EQ(sizesAfterUpdate(filter), expected) << turn;
  }
}

TEST(Abort, LeavesNothingAtAnyMomentAndTheNextRunIsWhole)
{
  const auto image = noise(6);
  for (const auto& [name, job] : support::everyJob())
  {
    SCOPED_TRACE(name);
    EXPECT_GT(abortAtEveryReport([&, &job = job] { return job(image); }), 0);
  }
  vtkNew<SeriesSource> source;
  source->StepCount = 6;
  source->Read = [](int step) { return noise(6, step); };
  const auto evolution = [&] {
    auto filter = vtkSmartPointer<vtkContourEvolutionFilter>::New();
    filter->SetInputConnection(source->GetOutputPort());
    return filter;
  };
  EXPECT_GE(abortAtEveryReport(evolution), source->StepCount);
}

TEST(Memory, DoesNotGrowAndIsFreedWithTheFilter)
{
  if (HasSanitizer)
  {
    GTEST_SKIP();
  }
  const auto image = noise(64);
  auto filter = vtkSmartPointer<vtkContourTreeFilter>::New();
  filter->SetInputDataObject(image);
  // How the threads' blocks fall into pages differs from run to run, but a leak raises the least
  // too.
  const auto leastOverUpdates = [&](int count) {
    long least = std::numeric_limits<long>::max();
    for (int update = 0; update < count; ++update)
    {
      image->Modified();
      filter->Update();
      least = std::min(least, bytesInUse());
    }
    return least;
  };
  leastOverUpdates(10);
  const long settled = leastOverUpdates(10);
  leastOverUpdates(70);
  const long held = leastOverUpdates(10);
  EXPECT_LT(held - settled, 12 << 20);
  filter = nullptr;
  EXPECT_GT(held - bytesInUse(), 12 << 20);
}

TEST(Evolution, QueriesReadNoStepButTheOneOnShow)
{
  vtkNew<SeriesSource> source;
  source->StepCount = 8;
  source->Read = [](int step) { return noise(6, step); };
  vtkNew<vtkContourEvolutionFilter> filter;
  filter->SetInputConnection(source->GetOutputPort());
  filter->UpdateTimeStep(3);
  EXPECT_LE(std::exchange(source->ReadCount, 0), 10);
  filter->SetFirstStep(2);
  filter->SetLastStep(5);
  filter->SetMinimumPersistence(10);
  filter->UpdateTimeStep(3);
  EXPECT_EQ(source->ReadCount, 0);
  EXPECT_GT(vtkPolyData::SafeDownCast(filter->GetOutputDataObject(0))->GetNumberOfCells(), 0);
  source->Modified();
  filter->UpdateTimeStep(3);
  EXPECT_GE(source->ReadCount, 8);
}

TEST(Evolution, AStepThatFailsEndsTheRunAndLeavesNothingBehind)
{
  vtkNew<SeriesSource> source;
  source->StepCount = 5;
  source->Read = [](int step) { return step == 3 ? nullptr : noise(6, step); };
  const Observer quiet(source->GetExecutive(), vtkCommand::ErrorEvent, [](void*) {});
  vtkNew<vtkContourEvolutionFilter> filter;
  filter->SetInputConnection(source->GetOutputPort());
  filter->Update();
  EXPECT_NE(filter->GetErrorCode(), 0);

  source->Read = [](int step) { return noise(6, step + 9); };
  source->Modified();
  vtkNew<vtkContourEvolutionFilter> fresh;
  fresh->SetInputConnection(source->GetOutputPort());
  EXPECT_EQ(sizesAfterUpdate(filter), sizesAfterUpdate(fresh));
  EXPECT_EQ(filter->GetErrorCode(), 0);
}

TEST(Evolution, AnUnfitSeriesGetsOneErrorThatNamesTheCause)
{
  const auto growing = [](int step) { return noise(step == 3 ? 7 : 6, step); };
  using Case = std::tuple<std::vector<double>, decltype(SeriesSource::Read), const char*>;
  for (const auto& [times, read, words] : { Case({ 0 }, growing, "fewer than two time steps"),
         Case({ 0, 1, 2, 3 }, growing, "7 x 7 x 7 points at step 3"),
         Case({ 0, 1, 1 }, growing, "step 2 is at 1, and the one before at 1"),
         Case({ 0, 2, 1 }, growing, "do not ascend") })
  {
    vtkNew<SeriesSource> source;
    source->StepCount = static_cast<int>(times.size());
    source->Times = times;
    source->Read = read;
    vtkNew<vtkContourEvolutionFilter> filter;
    filter->SetInputConnection(source->GetOutputPort());
    std::string errors;
    const Observer onError(
      filter, vtkCommand::ErrorEvent, [&](void* text) { errors += static_cast<char*>(text); });
    filter->Update();
    EXPECT_NE(errors.find(words), std::string::npos) << errors;
    EXPECT_EQ(errors.find("ERROR"), errors.rfind("ERROR"));
  }
}

}
