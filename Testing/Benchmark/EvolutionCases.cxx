#include "Inputs.h"

#include "Analysis/ComputeGraph.h"
#include "Evolution/TimeIndex.h"
#include "Evolution/Tracks.h"
#include "Support/SeriesSource.h"
#include "vtkContourEvolutionFilter.h"
#include "vtkContourTreeFilter.h"

#include <vtkFloatArray.h>
#include <vtkPointData.h>

#include <unistd.h>

#include <filesystem>
#include <memory>

namespace bench
{
namespace
{

namespace fs = std::filesystem;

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

  vtkSmartPointer<vtkContourEvolutionFilter> filterOver(int stepCount) const
  {
    vtkNew<SeriesSource> source;
    source->StepCount = stepCount;
    source->Read = [this](int step) { return vtkImageData::SafeDownCast(this->steps[step]); };
    auto filter = vtkSmartPointer<vtkContourEvolutionFilter>::New();
    filter->SetInputConnection(source->GetOutputPort());
    filter->SetNumberOfThreads(Threads);
    filter->SetIndexDirectory(this->index.c_str());
    filter->SetLastStep(1);
    return filter;
  }

  /// The time is that of one step.
  Cost build(int stepCount) const
  {
    fs::remove_all(this->index);
    const Cost cost = measureUpdate(this->filterOver(stepCount));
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

  /// A whole update for other steps, or for other numbers of pieces at the same steps.
  Cost query(bool movesWindow) const
  {
    const auto filter = this->filterOver(this->count());
    filter->SetPiecesAtFirst(1, 1);
    filter->SetPiecesAtLast(2, 2);
    filter->Update();
    int shift = 0;
    const Cost cost = medianOf(5, [&] {
      shift = 1 - shift;
      filter->SetFirstStep(this->first() + (movesWindow ? shift : 0));
      filter->SetLastStep(filter->GetFirstStep() + this->windowLength - 1);
      filter->SetPiecesAtLast(2, movesWindow ? 2 : 2 + shift);
      return measureUpdate(filter);
    });
    fs::remove_all(this->index);
    return cost;
  }

  /// The query alone: from the files to the matches and the tracks, without a contour to show. Or
  /// only the reading of its records, which no query with tracks can do without.
  Cost matches(bool onlyReads) const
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
    const auto answer = [&] {
      std::vector<StepRecord> stored = records.load(0, length - 1, monitor);
      if (onlyReads)
      {
        return;
      }
      const Window window(records.settings(), std::move(stored), 0, monitor);
      const Matches found = window.find({ { { 0, 1, None }, { length - 1, 1, None } } });
      followMatch(window, found.list.at(0), 0.5);
    };
    const Cost cost = medianOf(5, [&] { return measure([&] { withThreads(Threads, answer); }); });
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
  addCase(name + "query", source, 1, [series](vtkDataSet*) { return series->query(true); });
  addCase(name + "same-steps", source, 1, [series](vtkDataSet*) { return series->query(false); });
  addCase(name + "matches", source, 1, [series](vtkDataSet*) { return series->matches(false); });
  addCase(name + "records", source, 1, [series](vtkDataSet*) { return series->matches(true); });
  addCase(name + "direct", source, 3, [series](vtkDataSet*) { return series->direct(); });
  addRatio(name + "direct", name + "query");
  addRatio(name + "direct", name + "same-steps");
  addRatio(name + "direct", name + "matches");
  addRatio(name + "direct", name + "records");
  addRatio(name + "index", name + "step-tree");
  addRatio(name + "index", name + "index-quarter", Quantity::Memory);
}

}

void addEvolutionCases()
{
  addSeries("fingers", "Density", 20);
  addSeries("spirals", "Excitation", 50);
}

}
