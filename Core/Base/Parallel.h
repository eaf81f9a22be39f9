// The one place for threading. Work is cut into chunks whose bounds do not depend on the number of
// threads, which keeps every result, floating-point sums included, the same on any machine.
#pragma once

#include "Base/Array.h"

#include <algorithm>
#include <functional>
#include <memory>

namespace isotopo
{

using ChunkBody = std::function<void(std::int64_t first, std::int64_t last)>;

/// Calls `body` in parallel on each chunk [first, last) of [0, count).
void forEachChunk(std::int64_t count, std::int64_t chunkSize, const ChunkBody& body);

/// Calls `body(i)` in parallel for each i in [0, count). Meant for light bodies.
template <typename Count, typename Body>
void forEachIndex(Count count, const Body& body)
{
  forEachChunk(
    static_cast<std::int64_t>(count), 8192, [&body](std::int64_t first, std::int64_t last) {
      for (std::int64_t i = first; i < last; ++i)
      {
        body(static_cast<Count>(i));
      }
    });
}

/// The array of `make(i)` for each i in [0, count), filled in parallel.
template <typename T, typename Count, typename Make>
Array<T> tabulate(Count count, const Make& make)
{
  Array<T> result(count);
  forEachIndex(count, [&](Count i) { result[i] = make(i); });
  return result;
}

inline void inParallel(const std::function<void()>& first, const std::function<void()>& second)
{
  forEachChunk(2, 1, [&](std::int64_t i, std::int64_t /*last*/) { (i == 0 ? first : second)(); });
}

/// The number of threads available, and the calling thread's index among them.
int threadCount();
int threadIndex();

/// Calls `produce` in parallel on each chunk, and the function that it returns serially, in the
/// order of the chunks. Only a few chunks are in flight at a time.
void forEachChunkInOrder(std::int64_t count, std::int64_t chunkSize,
  const std::function<std::function<void()>(std::int64_t, std::int64_t)>& produce);

/// Scratch space for each thread, made on first use. A body that holds it must start no parallel
/// loop, since the thread could take up another chunk while it waits.
template <typename T>
class PerThread
{
public:
  template <typename... Arguments>
  T& local(const Arguments&... arguments)
  {
    std::unique_ptr<T>& slot = this->Slots[threadIndex()];
    if (!slot)
    {
      slot = std::make_unique<T>(arguments...);
    }
    return *slot;
  }

private:
  std::vector<std::unique_ptr<T>> Slots = std::vector<std::unique_ptr<T>>(threadCount());
};

/// Runs `work` with its parallel loops on `threadCount` threads; 0 means all.
void withThreads(int threadCount, const std::function<void()>& work);

}
