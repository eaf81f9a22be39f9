// Registers cases with Google Benchmark, and prints the ratios between them at the end.
#pragma once

#include <vtkAlgorithm.h>
#include <vtkDataSet.h>
#include <vtkSmartPointer.h>

#include <functional>
#include <string>

namespace bench
{

using DataSet = vtkSmartPointer<vtkDataSet>;
using Source = std::function<DataSet()>;

struct Cost
{
  double seconds;
  /// The peak of resident memory above what the process held before.
  double bytes;
  /// Reported unless it is 0.
  int threads = 0;
};

/// Runs `work` once. Freed memory goes back to the system first, so that it starts cold.
Cost measure(const std::function<void()>& work);

Cost medianOf(int repetitions, const std::function<Cost()>& run);

/// What a shell command prints. Throws if it fails.
std::string outputOf(const std::string& command);

/// The first `count` numbers that a shell command prints. Throws if it fails.
std::vector<double> numbersFrom(const std::string& command, int count);

/// A case whose median of `repetitions` counts. Its input is made once, outside the timing, and
/// kept while the next cases have the same name up to the last slash.
void addCase(const std::string& name, const Source& source, int repetitions,
  const std::function<Cost(vtkDataSet*)>& run);

/// Adds a case for each program in ISOTOPOLOGY_PEER that offers `task`, and its ratios to the case
/// `group + "ours"`. The case is named `group` and the program's name. See docs/performance.md.
void addPeerCases(
  const std::string& group, const Source& source, int repetitions, const std::string& task);

enum class Quantity
{
  Time,
  TimePerPoint,
  Memory,
  MemoryPerPoint
};

/// Reports `numerator` over `denominator`, if both cases ran.
void addRatio(
  const std::string& numerator, const std::string& denominator, Quantity quantity = Quantity::Time);

/// The path of a real dataset, in the folder that ISOTOPOLOGY_DATA names.
std::string dataPath(const std::string& file);

/// The threads on which our filters and the peer run.
constexpr int Threads = 2;

/// A new filter on `data` with its active scalars.
template <typename Filter>
vtkSmartPointer<Filter> filterOn(vtkDataObject* data)
{
  auto filter = vtkSmartPointer<Filter>::New();
  filter->SetInputDataObject(data);
  filter->SetNumberOfThreads(Threads);
  return filter;
}

/// Measures one update. Throws if it fails.
Cost measureUpdate(vtkAlgorithm* filter);

void addAllocatorCases();
void addTreeCases();
void addDomainCases();
void addMeshCases();
void addExplorationCases();
void addFeatureCases();
void addMemoryCases();
void addReebCases();
void addHomologyCases();
void addSimplifyCases();
void addSurveyCases();
void addDecimationCases();
void addEvolutionCases();
void addLoopCases();
void addHostileCases();
void addRankCases();

/// The first argument with which the benchmark starts itself as a rank.
constexpr std::string_view RankFlag = "--as-rank";
void runAsRank(int argc, char** argv);

}
