#include "Inputs.h"

#include "vtkPersistentHomologyFilter.h"

#include <cmath>
#include <random>

namespace bench
{
namespace
{

/// Smooth waves, with noise of a share of their deviation.
Source noisyWaves(int size, bool isFlat, double share)
{
  return [=] {
    const auto smooth = waves(4, 1);
    double squares = 0;
    std::mt19937 engine(1);
    std::uniform_real_distribution<double> anywhere;
    for (int i = 0; i < 1000; ++i)
    {
      squares += std::pow(smooth({ anywhere(engine), anywhere(engine), anywhere(engine) }), 2);
    }
    std::normal_distribution<double> noise;
    const double deviation = share * std::sqrt(squares / 1000);
    return imagePart(size, { 0, size - 1, 0, size - 1, 0, isFlat ? 0 : size - 1 },
      [&](const Place& place) { return smooth(place) + deviation * noise(engine); });
  };
}

void addHomologyCase(const std::string& input, const Source& source, const std::string& task)
{
  const std::string group = "homology/" + input + "-" + task + "/";
  for (const int threads : { Threads, 1 })
  {
    addCase(group + (threads == 1 ? "one-thread" : "ours"), source, 3, [=](vtkDataSet* data) {
      const auto filter = filterOn<vtkPersistentHomologyFilter>(data);
      filter->SetConnectivity(task == "corners" ? vtkPersistentHomologyFilter::CORNERS
                                                : vtkPersistentHomologyFilter::FACES);
      filter->SetNumberOfCycles(0);
      filter->SetJoinSeams(false);
      filter->SetNumberOfThreads(threads);
      return measureUpdate(filter);
    });
  }
  addPeerCases(group, source, 1, task);
}

}

void addHomologyCases()
{
  for (const std::string task : { "faces", "corners" })
  {
    addHomologyCase("smooth128", noisyWaves(128, false, 0), task);
    addHomologyCase("noisy128", noisyWaves(128, false, 0.1), task);
    addHomologyCase("noise128", whiteNoise(128), task);
    addHomologyCase("embryo", realData("embryo.vti", "Intensity"), task);
    addHomologyCase("noisy2048", noisyWaves(2048, true, 0.1), task);
  }
  addHomologyCase("post", realData("post.vtu", "StagnationEnergy"), "simplices");
  addHomologyCase("noisy276", noisyWaves(276, false, 0.1), "faces");
  for (const Quantity quantity : { Quantity::TimePerPoint, Quantity::MemoryPerPoint })
  {
    addRatio("homology/noisy276-faces/ours", "homology/noisy128-faces/ours", quantity);
  }
}

}
