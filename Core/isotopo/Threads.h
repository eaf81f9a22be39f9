#pragma once

#include <functional>

namespace isotopo::api
{

/// Runs `work` with all calls of the API in it on `threadCount` threads; 0 means all cores, as
/// outside it. No result depends on the number of threads.
void withThreadCount(int threadCount, const std::function<void()>& work);

/// Runs `work`, in which each call of the API passes the share that it has done to `report`, on
/// this thread. If that returns false, the call throws Aborted.
void withProgress(const std::function<bool(double)>& report, const std::function<void()>& work);

}
