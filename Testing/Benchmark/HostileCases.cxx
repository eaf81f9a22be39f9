#include "Harness.h"

#include "Support/HostileData.h"

namespace bench
{

void addHostileCases()
{
  for (const auto& [input, make] : support::hostileInputs())
  {
    const std::string name = "hostile/" + input;
    for (const int size : { 20000, 200000 })
    {
      for (const auto& [task, job] : support::everyJob())
      {
        addCase(
          name + std::to_string(size) + "/" + task, [make = make, size] { return make(size); }, 3,
          [job = job](vtkDataSet* data) {
            const auto filter = job(data);
            filter->SetNumberOfThreads(Threads);
            return measureUpdate(filter);
          });
      }
    }
    for (const auto& [task, job] : support::everyJob())
    {
      addRatio(name + "200000/" + task, name + "20000/" + task, Quantity::TimePerPoint);
    }
  }
}

}
