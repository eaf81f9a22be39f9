#include "Harness.h"

#include "Support/HostileData.h"

namespace bench
{

void addHostileCases()
{
  for (const auto& [input, make] : support::hostileInputs())
  {
    const auto nameOf = [&input = input](int size, const std::string& task) {
      return "hostile/" + input + std::to_string(size) + "/" + task;
    };
    for (const int size : { 20000, 200000 })
    {
      for (const auto& [task, job] : support::everyJob())
      {
        addCase(
          nameOf(size, task), [make = make, size] { return make(size); }, 3,
          [job = job](vtkDataSet* data) {
            const auto filter = job(data);
            filter->SetNumberOfThreads(Threads);
            return measureUpdate(filter);
          });
      }
    }
    for (const auto& [task, job] : support::everyJob())
    {
      addRatio(nameOf(200000, task), nameOf(20000, task), Quantity::TimePerPoint);
    }
  }
}

}
