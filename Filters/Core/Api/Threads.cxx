#include "isotopo/Threads.h"

#include "Api/Conversion.h"
#include "Base/Parallel.h"

namespace isotopo::api
{

void withThreadCount(int threadCount, const std::function<void()>& work)
{
  requireNotNegative(threadCount, "threadCount");
  withThreads(threadCount, work);
}

}
