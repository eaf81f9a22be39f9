#include "Harness.h"

#include <benchmark/benchmark.h>

#include <malloc.h>

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <map>
#include <sstream>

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

std::string outputOf(const std::string& command)
{
  std::FILE* output = popen(command.c_str(), "r");
  std::string text;
  for (int letter = 0; output && (letter = std::fgetc(output)) != EOF;)
  {
    text.push_back(static_cast<char>(letter));
  }
  if (!output || pclose(output) != 0)
  {
    throw std::runtime_error("This failed: " + command);
  }
  return text;
}

std::vector<double> numbersFrom(const std::string& command, int count)
{
  std::istringstream output(outputOf(command));
  std::vector<double> numbers(std::istream_iterator<double>(output), {});
  if (static_cast<int>(numbers.size()) < count)
  {
    throw std::runtime_error("This printed too few numbers: " + command);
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
      if (result.cost.threads > 0)
      {
        state.counters["Threads"] = result.cost.threads;
      }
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
  bench::addMeshCases();
  bench::addExplorationCases();
  bench::addFeatureCases();
  bench::addMemoryCases();
  bench::addReebCases();
  bench::addHomologyCases();
  bench::addSimplifyCases();
  bench::addSurveyCases();
  bench::addDecimationCases();
  bench::addEvolutionCases();
  bench::addLoopCases();
  bench::addHostileCases();
  bench::addRankCases();
  benchmark::RunSpecifiedBenchmarks();
  bench::printRatios();
}
