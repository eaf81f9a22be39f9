// Base/Parallel.h on plain threads. ThreadSanitizer cannot see how Debian's oneTBB synchronises, so
// this is linked in its place for that check, and on other systems.
#include "Base/Parallel.h"

#include <future>

namespace isotopo
{
namespace
{

/// A loop gives each of its threads a range of places, from which nested loops give theirs.
struct Places
{
  int first, count;
};

constexpr int PlaceCount = 4;
// An emulator takes milliseconds to start a thread, so there only the tests of threads get some.
#ifdef ISOTOPO_EMULATED
thread_local Places own = { 0, 1 };
#else
thread_local Places own = { 0, PlaceCount };
#endif

}

void forEachChunk(std::int64_t count, std::int64_t chunkSize, const ChunkBody& body)
{
  const auto workers =
    static_cast<int>(std::min<std::int64_t>(own.count, (count + chunkSize - 1) / chunkSize));
  const auto work = [&](int worker, Places places) {
    own = places;
    for (std::int64_t first = worker * chunkSize; first < count; first += workers * chunkSize)
    {
      body(first, std::min(count, first + chunkSize));
    }
  };
  if (workers == 1)
  {
    work(0, own);
    return;
  }
  std::vector<std::future<void>> threads(workers);
  for (int worker = 0; worker < workers; ++worker)
  {
    const int share = own.count / workers;
    threads[worker] =
      std::async(std::launch::async, work, worker, Places{ own.first + worker * share, share });
  }
  std::for_each(threads.begin(), threads.end(), [](std::future<void>& thread) { thread.get(); });
}

int threadCount()
{
  return PlaceCount;
}

int threadIndex()
{
  return own.first;
}

// One batch is finished while the next is produced, as in a pipeline.
void forEachChunkInOrder(std::int64_t count, std::int64_t chunkSize,
  const std::function<std::function<void()>(std::int64_t, std::int64_t)>& produce)
{
  constexpr std::int64_t Batch = 3;
  std::vector<std::function<void()>> ready;
  for (std::int64_t start = 0; start < count || !ready.empty(); start += Batch * chunkSize)
  {
    const std::int64_t length = std::clamp<std::int64_t>(count - start, 0, Batch * chunkSize);
    std::vector<std::function<void()>> next((length + chunkSize - 1) / chunkSize);
    inParallel(
      [&] { std::for_each(ready.begin(), ready.end(), [](const auto& finish) { finish(); }); },
      [&] {
        forEachChunk(length, chunkSize, [&](std::int64_t first, std::int64_t last) {
          next[first / chunkSize] = produce(start + first, start + last);
        });
      });
    ready = std::move(next);
  }
}

void withThreads(int threadCount, const std::function<void()>& work)
{
  const int count = threadCount == 0 ? own.count : threadCount == 1 ? 1 : PlaceCount - own.first;
  const Places before = std::exchange(own, { own.first, count });
  work();
  own = before;
}

}
