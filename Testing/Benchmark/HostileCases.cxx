#include "Harness.h"

#include "Support/HostileData.h"

namespace bench
{
namespace
{

std::string nameOf(const std::string& input, int size, const std::string& task)
{
  return "hostile/" + input + std::to_string(size) + "/" + task;
}

}

void addHostileCases()
{
  for (const auto& [input, make] : support::hostileInputs())
  {
    for (const int size : { 20000, 200000 })
    {
      for (const auto& [task, job] : support::everyJob())
      {
        addCase(
          nameOf(input, size, task), [make = make, size] { return make(size); }, 3,
          [job = job](vtkDataSet* data) {
            const auto filter = job(data);
            filter->SetNumberOfThreads(Threads);
            return measureUpdate(filter);
          });
      }
    }
    for (const auto& [task, job] : support::everyJob())
    {
      addRatio(nameOf(input, 200000, task), nameOf(input, 20000, task), Quantity::TimePerPoint);
    }
  }
}

}
