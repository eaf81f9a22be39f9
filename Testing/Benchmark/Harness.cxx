#include "Harness.h"

#include <benchmark/benchmark.h>
#include <vtkCellArray.h>
#include <vtkImageData.h>
#include <vtkPointData.h>
#include <vtkUnstructuredGrid.h>

#include <malloc.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <fstream>
#include <map>

namespace bench
{
namespace
{

struct Result
{
  Cost cost;
  double points;

  double of(Quantity quantity) const
  {
    const bool isTime = quantity == Quantity::Time || quantity == Quantity::TimePerPoint;
    const bool isTotal = quantity == Quantity::Time || quantity == Quantity::Memory;
    return (isTime ? this->cost.seconds : this->cost.bytes) / (isTotal ? 1 : this->points);
  }
};

std::map<std::string, Result> results;
std::vector<std::tuple<std::string, std::string, Quantity>> ratios;

double statusBytes(const std::string& field)
{
  std::ifstream status("/proc/self/status");
  double kibibytes = 0;
  for (std::string word; status >> word && word != field;)
  {
  }
  status >> kibibytes;
  return 1024 * kibibytes;
}

vtkDataSet* inputFor(const std::string& name, const Source& source)
{
  static std::string loaded;
  static DataSet data;
  if (const std::string group = name.substr(0, name.rfind('/')); group != loaded)
  {
    data = nullptr;
    data = source();
    loaded = group;
  }
  return data;
}

template <typename T>
void put(std::ostream& file, T value)
{
  file.write(reinterpret_cast<const char*>(&value), sizeof value);
}

void writeForPeer(vtkDataSet* data, const std::string& path)
{
  std::ofstream file(path, std::ios::binary);
  auto* image = vtkImageData::SafeDownCast(data);
  auto* mesh = vtkUnstructuredGrid::SafeDownCast(data);
  for (int axis = 0; axis < 3; ++axis)
  {
    put<std::int64_t>(file,
      image         ? image->GetDimensions()[axis]
        : axis == 0 ? data->GetNumberOfPoints()
                    : 1);
  }
  put<std::int64_t>(file, mesh ? mesh->GetNumberOfCells() : 0);
  vtkDataArray* values = data->GetPointData()->GetScalars();
  for (vtkIdType i = 0; i < data->GetNumberOfPoints(); ++i)
  {
    put(file, static_cast<float>(values->GetTuple1(i)));
  }
  for (vtkIdType i = 0; mesh && i < 4 * mesh->GetNumberOfCells(); ++i)
  {
    put(file, static_cast<std::int64_t>(mesh->GetCells()->GetConnectivityArray()->GetTuple1(i)));
  }
}

Cost runPeer(const std::string& program, const std::string& task, vtkDataSet* data)
{
  const std::string path =
    std::filesystem::temp_directory_path() / ("isotopology-peer-" + std::to_string(getpid()));
  writeForPeer(data, path);
  const std::vector<double> answer =
    numbersFrom("'" + program + "' " + task + " '" + path + "' " + std::to_string(Threads), 2);
  std::filesystem::remove(path);
  return { answer[0], answer[1] };
}

void printRatios()
{
  const std::array<const char*, 4> names = { "time", "time a point", "memory", "memory a point" };
  for (const auto& [numerator, denominator, quantity] : ratios)
  {
    if (results.count(numerator) > 0 && results.count(denominator) > 0)
    {
      std::printf("%10.3g  %s: %s over %s\n",
        results[numerator].of(quantity) / results[denominator].of(quantity),
        names[static_cast<int>(quantity)], numerator.c_str(), denominator.c_str());
    }
  }
}

}

Cost measure(const std::function<void()>& work)
{
  malloc_trim(0);
  std::ofstream("/proc/self/clear_refs") << 5; // Resets the peak.
  const double before = statusBytes("VmRSS:");
  const auto start = std::chrono::steady_clock::now();
  work();
  const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
  return { seconds.count(), statusBytes("VmHWM:") - before };
}

Cost medianOf(int repetitions, const std::function<Cost()>& run)
{
  std::vector<Cost> costs(repetitions);
  std::generate(costs.begin(), costs.end(), run);
  std::sort(
    costs.begin(), costs.end(), [](const Cost& a, const Cost& b) { return a.seconds < b.seconds; });
  return costs[costs.size() / 2];
}

std::vector<double> numbersFrom(const std::string& command, int count)
{
  std::FILE* output = popen(command.c_str(), "r");
  std::vector<double> numbers;
  for (double number = 0; output && std::fscanf(output, "%lf", &number) == 1;)
  {
    numbers.push_back(number);
  }
  if (!output || pclose(output) != 0 || static_cast<int>(numbers.size()) < count)
  {
    throw std::runtime_error("This failed: " + command);
  }
  return numbers;
}

Cost measureUpdate(vtkAlgorithm* filter)
{
  const Cost cost = measure([filter] { filter->Update(); });
  if (filter->GetErrorCode() != 0)
  {
    throw std::runtime_error("The filter failed.");
  }
  return cost;
}

void addCase(const std::string& name, const Source& source, int repetitions,
  const std::function<Cost(vtkDataSet*)>& run)
{
  const auto body = [=](benchmark::State& state) {
    try
    {
      vtkDataSet* data = inputFor(name, source);
      const Result result{ medianOf(repetitions, [&] { return run(data); }),
        static_cast<double>(data->GetNumberOfPoints()) };
      results[name] = result;
      while (state.KeepRunning())
      {
        state.SetIterationTime(result.cost.seconds);
      }
      state.counters["MB"] = result.cost.bytes / 1e6;
      state.counters["B/point"] = result.of(Quantity::MemoryPerPoint);
    }
    catch (const std::exception& fault)
    {
      state.SkipWithError(fault.what());
    }
  };
  benchmark::RegisterBenchmark(name.c_str(), body)
    ->UseManualTime()
    ->Iterations(1)
    ->Unit(benchmark::kMillisecond);
}

void addPeerCase(
  const std::string& name, const Source& source, int repetitions, const std::string& task)
{
  if (const char* program = std::getenv("ISOTOPOLOGY_PEER"))
  {
    addCase(
      name, source, repetitions, [=](vtkDataSet* data) { return runPeer(program, task, data); });
  }
}

void addRatio(const std::string& numerator, const std::string& denominator, Quantity quantity)
{
  ratios.emplace_back(numerator, denominator, quantity);
}

std::string dataPath(const std::string& file)
{
  const char* folder = std::getenv("ISOTOPOLOGY_DATA");
  std::string path = std::string(folder ? folder : ".") + "/" + file;
  if (!std::filesystem::exists(path))
  {
    throw std::runtime_error(path + " is missing; set ISOTOPOLOGY_DATA.");
  }
  return path;
}

}

int main(int argc, char** argv)
{
  if (argc > 1 && argv[1] == bench::RankFlag)
  {
    bench::runAsRank(argc, argv);
    return 0;
  }
  benchmark::Initialize(&argc, argv);
  bench::addAllocatorCases();
  bench::addTreeCases();
  bench::addDomainCases();
  bench::addExplorationCases();
  bench::addFeatureCases();
  bench::addReebCases();
  bench::addDecimationCases();
  bench::addEvolutionCases();
  bench::addHostileCases();
  bench::addRankCases();
  benchmark::RunSpecifiedBenchmarks();
  bench::printRatios();
}
