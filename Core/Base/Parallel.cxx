#include "Base/Parallel.h"

#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>

#include <optional>

namespace isotopo
{

namespace
{

/// By default, an exception in one chunk makes the loops inside other chunks return early and
/// silently, and their callers would go on with arrays that are half filled.
struct OwnContext : tbb::task_group_context
{
  OwnContext()
    : tbb::task_group_context(isolated)
  {
  }
};

}

void forEachChunk(std::int64_t count, std::int64_t chunkSize, const ChunkBody& body)
{
  const std::int64_t chunkCount = (count + chunkSize - 1) / chunkSize;
  if (chunkCount == 1)
  {
    body(0, count);
    return;
  }
  OwnContext context;
  tbb::parallel_for(
    std::int64_t{ 0 }, chunkCount,
    [&](std::int64_t chunk) { body(chunk * chunkSize, std::min(count, (chunk + 1) * chunkSize)); },
    context);
}

int threadCount()
{
  return tbb::this_task_arena::max_concurrency();
}

int threadIndex()
{
  return std::max(0, tbb::this_task_arena::current_thread_index());
}

void forEachChunkInOrder(std::int64_t count, std::int64_t chunkSize,
  const std::function<std::function<void()>(std::int64_t, std::int64_t)>& produce)
{
  using Finish = std::function<void()>;
  std::int64_t next = 0;
  const auto deal = [&](tbb::flow_control& control) {
    if (next >= count)
    {
      control.stop();
    }
    return std::exchange(next, next + chunkSize);
  };
  const auto work = [&](std::int64_t first) {
    return produce(first, std::min(count, first + chunkSize));
  };
  OwnContext own;
  tbb::task_group_context& context = own;
  tbb::parallel_pipeline(std::size_t{ 3 } * threadCount(),
    tbb::make_filter<void, std::int64_t>(tbb::filter_mode::serial_in_order, deal) &
      tbb::make_filter<std::int64_t, Finish>(tbb::filter_mode::parallel, work) &
      tbb::make_filter<Finish, void>(
        tbb::filter_mode::serial_in_order, [](const Finish& finish) { finish(); }),
    context);
}

void withThreads(int threadCount, const std::function<void()>& work)
{
  if (threadCount <= 0)
  {
    work();
    return;
  }
  // TBB gives no more threads than cores unless it is told to.
  constexpr int MostThreads = 256;
  const int cores = tbb::info::default_concurrency();
  threadCount = std::min(threadCount, std::max(cores, MostThreads));
  std::optional<tbb::global_control> oversubscribe;
  if (threadCount > cores)
  {
    oversubscribe.emplace(tbb::global_control::max_allowed_parallelism, threadCount);
  }
  tbb::task_arena(threadCount).execute(work);
}

}
