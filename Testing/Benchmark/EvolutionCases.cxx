#include "Core/RecordWindow.h"
#include "Inputs.h"

#include "Analysis/ComputeGraph.h"
#include "Evolution/TimeIndex.h"
#include "Evolution/Tracks.h"
#include "Support/SeriesSource.h"
#include "vtkContourEvolutionFilter.h"
#include "vtkContourTreeFilter.h"
#include "vtkFindFeaturesFilter.h"
#include "vtkTrackFeaturesFilter.h"

#include <vtkFloatArray.h>
#include <vtkPointData.h>

#include <unistd.h>

#include <chrono>
#include <cmath>
#include <filesystem>
#include <memory>

namespace bench
{
namespace
{

namespace fs = std::filesystem;

/// How a query treats small extrema. The threshold is a hundredth of the range of the values.
enum class Pruning
{
  None,
  OfWindow,
  OfSteps
};

/// All steps of a series in memory, so that no case times the reading of files.
struct Series
{
  std::string folder, array;
  int windowLength;
  std::vector<DataSet> steps = {};
  fs::path index = fs::temp_directory_path() / ("isotopology-index-" + std::to_string(getpid()));

  DataSet load()
  {
    std::vector<std::string> files;
    for (const auto& entry : fs::directory_iterator(dataPath(this->folder)))
    {
      if (entry.path().extension() == ".vti")
      {
        files.push_back(entry.path().filename());
      }
    }
    std::sort(files.begin(), files.end(), [](const std::string& a, const std::string& b) {
      return std::pair(a.size(), a) < std::pair(b.size(), b);
    });
    for (const std::string& file : files)
    {
      this->steps.push_back(realData(this->folder + "/" + file, this->array)());
    }
    return this->steps[this->steps.size() / 2];
  }

  int count() const { return static_cast<int>(this->steps.size()); }
  int first() const { return (this->count() - this->windowLength) / 2; }

  double thresholdFor(Pruning pruning) const
  {
    const double* range = this->steps[this->count() / 2]->GetPointData()->GetScalars()->GetRange();
    return pruning == Pruning::None ? 0 : (range[1] - range[0]) / 100;
  }

  vtkSmartPointer<SeriesSource> sourceOf(int stepCount) const
  {
    auto source = vtkSmartPointer<SeriesSource>::New();
    source->StepCount = stepCount;
    source->Read = [this](int step) { return vtkImageData::SafeDownCast(this->steps[step]); };
    return source;
  }

  /// Of all steps.
  Cost findFeatures() const
  {
    return measure([this] {
      for (const DataSet& step : this->steps)
      {
        filterOn<vtkFindFeaturesFilter>(step)->Update();
      }
    });
  }

  Cost trackFeatures() const
  {
    vtkNew<vtkTrackFeaturesFilter> filter;
    filter->SetInputConnection(this->sourceOf(this->count())->GetOutputPort());
    filter->SetNumberOfThreads(Threads);
    return measureUpdate(filter);
  }

  vtkSmartPointer<vtkContourEvolutionFilter> filterOver(int stepCount, Pruning pruning) const
  {
    auto filter = vtkSmartPointer<vtkContourEvolutionFilter>::New();
    filter->SetInputConnection(this->sourceOf(stepCount)->GetOutputPort());
    filter->SetNumberOfThreads(Threads);
    filter->SetIndexDirectory(this->index.c_str());
    filter->SetLastStep(1);
    filter->SetMinimumPersistence(this->thresholdFor(pruning));
    filter->SetSimplifySteps(pruning == Pruning::OfSteps);
    return filter;
  }

  /// The time is that of one step.
  Cost build(int stepCount, int follow = vtkContourEvolutionFilter::CONTOURS,
    Pruning pruning = Pruning::None) const
  {
    fs::remove_all(this->index);
    const auto filter = this->filterOver(stepCount, pruning);
    filter->SetFollow(follow);
    const Cost cost = measureUpdate(filter);
    std::uintmax_t bytes = 0;
    for (const auto& entry : fs::directory_iterator(this->index))
    {
      bytes += entry.file_size();
    }
    vtkDataArray* values = this->steps[0]->GetPointData()->GetScalars();
    std::cout << this->folder << ": the index of " << stepCount << " steps is "
              << static_cast<double>(bytes) / stepCount /
        static_cast<double>(values->GetNumberOfValues() * values->GetDataTypeSize())
              << " of the raw data\n";
    return { cost.seconds / stepCount, cost.bytes };
  }

  /// The first update of a query over all steps, which also indexes them.
  Cost queryAll(Pruning pruning) const
  {
    const auto filter = this->filterOver(this->count(), pruning);
    filter->SetLastStep(-1);
    const Cost cost = measureUpdate(filter);
    fs::remove_all(this->index);
    return cost;
  }

  /// A whole update for other steps, or for other numbers of pieces at the same steps.
  Cost query(bool movesWindow, Pruning pruning) const
  {
    const auto filter = this->filterOver(this->count(), pruning);
    filter->Update();
    int shift = 0;
    const Cost cost = medianOf(5, [&] {
      shift = 1 - shift;
      filter->SetFirstStep(this->first() + (movesWindow ? shift : 0));
      filter->SetLastStep(filter->GetFirstStep() + this->windowLength - 1);
      filter->SetPiecesAtLast(movesWindow ? 1 : 1 + shift, -1);
      return measureUpdate(filter);
    });
    fs::remove_all(this->index);
    return cost;
  }

  /// The query alone: from the files to the matches and the tracks, without a contour to show. Or
  /// only the reading of its records.
  Cost matches(Pruning pruning, bool onlyReads = false) const
  {
    const int length = this->windowLength;
    using namespace isotopo;
    Monitor monitor;
    TimeIndex records(length, Connectivity::Simplicial, this->index, {});
    const int* size = vtkImageData::SafeDownCast(this->steps[0])->GetDimensions();
    for (int step = 0; step < length; ++step)
    {
      vtkDataArray* values = this->steps[this->first() + step]->GetPointData()->GetScalars();
      records.addStep(step, Grid({ size[0], size[1], size[2] }),
        Field(vtkFloatArray::SafeDownCast(values)->Begin(), values->GetNumberOfValues()), {},
        monitor);
    }
    const double threshold = this->thresholdFor(pruning);
    const auto load = [&] {
      return pruning == Pruning::OfSteps ? records.loadSimplified(0, length - 1, threshold, monitor)
                                         : records.load(0, length - 1, monitor);
    };
    load(); // It adds the summaries to the index.
    const auto answer = [&] {
      std::vector<StepRecord> stored = load();
      if (onlyReads)
      {
        return;
      }
      const RecordWindow window(records.settings(), std::move(stored), threshold, monitor);
      const Matches found = window.find({ { { 0, 1, None }, { length - 1, 1, None } } });
      followMatch(window, found.list.at(0), 0.5);
    };
    const Cost cost = medianOf(15, [&] { return measure([&] { withThreads(Threads, answer); }); });
    fs::remove_all(this->index);
    return cost;
  }

  Cost direct() const
  {
    std::vector<float> values;
    for (int step = this->first(); step < this->first() + this->windowLength; ++step)
    {
      auto* array = vtkFloatArray::SafeDownCast(this->steps[step]->GetPointData()->GetScalars());
      values.insert(values.end(), array->Begin(), array->End());
    }
    const int* size = vtkImageData::SafeDownCast(this->steps[0])->GetDimensions();
    isotopo::Monitor monitor;
    return measure([&] {
      isotopo::withThreads(Threads, [&] {
        computeGraph(isotopo::Grid({ size[0], size[1], size[2], this->windowLength }),
          isotopo::Field(values), {}, monitor);
      });
    });
  }
};

void addSeries(const std::string& folder, const std::string& array, int windowLength)
{
  const auto series = std::make_shared<Series>(Series{ folder, array, windowLength });
  const Source source = [series] { return series->load(); };
  const std::string name = "evolution/" + folder + "/";
  addCase(name + "step-tree", source, 9,
    [](vtkDataSet* data) { return measureUpdate(filterOn<vtkContourTreeFilter>(data)); });
  addCase(name + "index-quarter", source, 1,
    [series](vtkDataSet*) { return series->build(series->count() / 4); });
  addCase(
    name + "index", source, 1, [series](vtkDataSet*) { return series->build(series->count()); });
  addCase(name + "index-regions", source, 1, [series](vtkDataSet*) {
    return series->build(series->count(), vtkContourEvolutionFilter::REGIONS_ABOVE);
  });
  addCase(
    name + "find-features", source, 3, [series](vtkDataSet*) { return series->findFeatures(); });
  addCase(
    name + "track-features", source, 3, [series](vtkDataSet*) { return series->trackFeatures(); });
  addCase(name + "index-simplified", source, 1, [series](vtkDataSet*) {
    return series->build(series->count(), vtkContourEvolutionFilter::CONTOURS, Pruning::OfSteps);
  });
  addCase(name + "same-steps", source, 1,
    [series](vtkDataSet*) { return series->query(false, Pruning::None); });
  addCase(name + "records", source, 1,
    [series](vtkDataSet*) { return series->matches(Pruning::None, true); });
  addCase(name + "direct", source, 5, [series](vtkDataSet*) { return series->direct(); });
  for (const auto& [suffix, kind] : { std::pair("", Pruning::None),
         std::pair("-pruned", Pruning::OfWindow), std::pair("-simplified", Pruning::OfSteps) })
  {
    addCase(name + "matches" + suffix, source, 1,
      [series, pruning = kind](vtkDataSet*) { return series->matches(pruning); });
    addCase(name + "query" + suffix, source, 1,
      [series, pruning = kind](vtkDataSet*) { return series->query(true, pruning); });
    addCase(name + "all-steps" + suffix, source, 1,
      [series, pruning = kind](vtkDataSet*) { return series->queryAll(pruning); });
    addRatio(name + "direct", name + "matches" + suffix);
    addRatio(name + "direct", name + "query" + suffix);
  }
  addRatio(name + "direct", name + "same-steps");
  addRatio(name + "direct", name + "records");
  addRatio(name + "index-simplified", name + "step-tree");
  addRatio(name + "index", name + "step-tree");
  addRatio(name + "index-regions", name + "step-tree");
  addRatio(name + "track-features", name + "find-features");
  addRatio(name + "index", name + "index-quarter", Quantity::Memory);
}

/// A step at the size of Szymczak's 3D data: twelve pairs of Gaussian blobs that drift, part and
/// meet.
vtkSmartPointer<vtkImageData> blobsAt(int step)
{
  constexpr std::array<int, 3> Size = { 256, 256, 128 };
  constexpr int BlobCount = 24;
  std::array<std::array<std::array<float, 256>, 3>, BlobCount> factors{};
  for (int blob = 0; blob < BlobCount; ++blob)
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      const int seed = 1 + blob / 2 * 3 + axis;
      const double center = Size[axis] * (0.5 + 0.35 * std::sin(seed * seed + 0.02 * step)) +
        (blob % 2 == 0 ? 12 : -12) * std::sin(seed + 0.1 * step);
      for (int i = 0; i < Size[axis]; ++i)
      {
        // The floor keeps the products from becoming denormal.
        factors[blob][axis][i] =
          static_cast<float>(1e-9 + std::exp(-std::pow((i - center) / 16, 2)));
      }
    }
  }
  auto image = vtkSmartPointer<vtkImageData>::New();
  image->SetDimensions(Size.data());
  image->AllocateScalars(VTK_FLOAT, 1);
  auto* const values = static_cast<float*>(image->GetScalarPointer());
  isotopo::forEachIndex(Size[1] * Size[2], [&](int row) {
    std::array<float, Size[0]> sums{};
    for (const auto& [x, y, z] : factors)
    {
      const float weight = y[row % Size[1]] * z[row / Size[1]];
      std::transform(x.begin(), x.end(), sums.begin(), sums.begin(),
        [weight](float factor, float sum) { return sum + weight * factor; });
    }
    std::copy(sums.begin(), sums.end(), values + sums.size() * row);
  });
  return image;
}

/// The steps are made when they are read, and the time for that is taken off.
struct Blobs
{
  int stepCount;
  vtkSmartPointer<vtkContourEvolutionFilter> filter = nullptr;
  std::chrono::duration<double> making{};

  Cost update()
  {
    this->making = {};
    const Cost cost = measureUpdate(this->filter);
    return { cost.seconds - this->making.count(), cost.bytes };
  }

  Cost index()
  {
    vtkNew<SeriesSource> source;
    source->StepCount = this->stepCount;
    source->Read = [this](int step) {
      const auto start = std::chrono::steady_clock::now();
      auto image = blobsAt(step);
      this->making += std::chrono::steady_clock::now() - start;
      return image;
    };
    this->filter = vtkSmartPointer<vtkContourEvolutionFilter>::New();
    this->filter->SetInputConnection(source->GetOutputPort());
    this->filter->SetNumberOfThreads(Threads);
    this->filter->SetLastStep(1);
    const Cost cost = this->update();
    return { cost.seconds / this->stepCount, cost.bytes };
  }

  /// A whole update for other steps, with the contour of the first.
  Cost query()
  {
    if (!this->filter)
    {
      this->index();
    }
    return medianOf(5, [this] {
      this->filter->SetFirstStep(this->filter->GetFirstStep() + 1);
      this->filter->SetLastStep(this->filter->GetFirstStep() + 49);
      return this->update();
    });
  }
};

void addBlobs()
{
  constexpr int StepCount = 165;
  const Source source = [] { return DataSet(blobsAt(StepCount / 6)); };
  const std::string name = "evolution/blobs/";
  addCase(name + "step-tree", source, 7,
    [](vtkDataSet* data) { return measureUpdate(filterOn<vtkContourTreeFilter>(data)); });
  for (const auto& [suffix, count] :
    { std::pair("-third", StepCount / 3), std::pair("", StepCount) })
  {
    const auto blobs = std::make_shared<Blobs>(Blobs{ count });
    addCase(name + "index" + suffix, source, 1, [blobs](vtkDataSet*) { return blobs->index(); });
    addCase(name + "query" + suffix, source, 1, [blobs](vtkDataSet*) { return blobs->query(); });
    addRatio(name + "index" + suffix, name + "step-tree");
    addRatio(name + "query" + suffix, name + "step-tree");
  }
  addRatio(name + "index", name + "index-third", Quantity::Memory);
}

}

void addEvolutionCases()
{
  addBlobs();
  addSeries("fingers", "Density", 20);
  addSeries("spirals", "Excitation", 50);
}

}
