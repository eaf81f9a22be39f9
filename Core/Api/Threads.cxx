#include "isotopo/Threads.h"

#include "Api/Calls.h"
#include "Base/Parallel.h"

namespace isotopo::api
{
namespace
{

thread_local const Monitor::Callback* currentReport = nullptr;

}

Monitor callersMonitor()
{
  return Monitor(currentReport ? *currentReport : Monitor::Callback());
}

void withProgress(const std::function<bool(double)>& report, const std::function<void()>& work)
{
  const std::shared_ptr<void> restore(
    nullptr, [outer = currentReport](void*) { currentReport = outer; });
  currentReport = &report;
  work();
}

void withThreadCount(int threadCount, const std::function<void()>& work)
{
  option::NumberOfThreads.check(threadCount, "threadCount");
  withThreads(threadCount, work);
}

}
