#include "Base/Memory.h"

#include "Base/HugePages.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <limits>
#include <mutex>
#include <new>
#include <utility>

#ifdef __linux__
#include <sys/mman.h>
#endif

// A sanitizer must see each allocation on its own. CMake defines ISOTOPO_SANITIZED for any of them
// in CMAKE_CXX_FLAGS; the compilers' own macros cover flags that are set in other ways.
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_HWADDRESS__) || defined(__SANITIZE_THREAD__)
#define ISOTOPO_SANITIZED 1
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(hwaddress_sanitizer) ||                      \
  __has_feature(thread_sanitizer) || __has_feature(memory_sanitizer) ||                            \
  __has_feature(leak_sanitizer) || __has_feature(undefined_behavior_sanitizer)
#define ISOTOPO_SANITIZED 1
#endif
#endif

namespace isotopo
{

#if defined(__linux__) && !defined(ISOTOPO_SANITIZED)

namespace
{

constexpr std::size_t LargestOnHeap = std::size_t{ 16 } << 10;
constexpr std::size_t LargestShared = HugePage / 2;

/// Huge pages that hold one large block, or several of middle size. It stands at their start.
struct alignas(64) Mapping
{
  std::size_t size;
  std::size_t used;
  std::size_t blockCount;
};

/// Stands before each block.
struct alignas(std::max_align_t) Header
{
  Mapping* mapping;
  std::size_t size;
};

std::mutex guard;
Mapping* openMapping = nullptr;

/// The blocks of middle size that were freed last, while their mappings stay in use. Without them,
/// a loop that keeps a little of what it allocates would fill and hold a fresh mapping each time.
std::array<Header*, 32> freedBlocks{};
std::size_t nextFreed = 0;

/// The smallest freed block that has enough bytes, and at most half as many more; or null.
void* reuse(std::size_t bytes)
{
  Header** best = nullptr;
  for (Header*& block : freedBlocks)
  {
    if (block && block->size >= bytes && block->size <= (best ? (*best)->size : bytes + bytes / 2))
    {
      best = &block;
    }
  }
  if (!best)
  {
    return nullptr;
  }
  ++(*best)->mapping->blockCount;
  return std::exchange(*best, nullptr) + 1;
}

void keepForReuse(Header* block)
{
  auto* const unused = std::find(freedBlocks.begin(), freedBlocks.end(), nullptr);
  (unused != freedBlocks.end() ? *unused : freedBlocks[nextFreed++ % freedBlocks.size()]) = block;
}

std::size_t roundUp(std::size_t size, std::size_t unit)
{
  return (size + unit - 1) / unit * unit;
}

Mapping* map(std::size_t bytes)
{
  const std::size_t size = roundUp(sizeof(Mapping) + bytes, HugePage);
  void* const raw =
    mmap(nullptr, size + HugePage, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (raw == MAP_FAILED)
  {
    throw std::bad_alloc();
  }
  const auto address = reinterpret_cast<std::uintptr_t>(raw);
  const std::size_t slack = roundUp(address, HugePage) - address;
  char* const start = static_cast<char*>(raw) + slack;
  munmap(raw, slack);
  munmap(start + size, HugePage - slack);
  useHugePages(start, size);
  return new (start) Mapping{ size, sizeof(Mapping), 0 };
}

void* carve(Mapping* mapping, std::size_t bytes)
{
  auto* const header =
    new (reinterpret_cast<char*>(mapping) + mapping->used) Header{ mapping, bytes };
  mapping->used += bytes;
  ++mapping->blockCount;
  return header + 1;
}

}

void* allocateBytes(std::size_t bytes)
{
  if (bytes > std::numeric_limits<std::size_t>::max() / 2)
  {
    throw std::bad_alloc();
  }
  if (bytes <= LargestOnHeap)
  {
    return new (::operator new(sizeof(Header) + bytes)) Header{ nullptr, bytes } + 1;
  }
  bytes = roundUp(sizeof(Header) + bytes, alignof(Mapping));
  if (bytes > LargestShared)
  {
    return carve(map(bytes), bytes);
  }
  const std::lock_guard lock(guard);
  if (void* const block = reuse(bytes))
  {
    return block;
  }
  if (!openMapping || openMapping->used + bytes > openMapping->size)
  {
    openMapping = map(bytes);
  }
  return carve(openMapping, bytes);
}

void freeBytes(void* memory)
{
  Header* const header = memory ? static_cast<Header*>(memory) - 1 : nullptr;
  Mapping* const mapping = header ? header->mapping : nullptr;
  if (!mapping)
  {
    ::operator delete(header);
    return;
  }
  std::unique_lock lock(guard);
  if (--mapping->blockCount > 0)
  {
    keepForReuse(header);
    return;
  }
  std::replace_if(
    freedBlocks.begin(), freedBlocks.end(),
    [mapping](const Header* block) { return block && block->mapping == mapping; }, nullptr);
  mapping->used = sizeof(Mapping);
  if (mapping != openMapping)
  {
    lock.unlock();
    releaseHugePages(mapping, mapping->size);
  }
}

#else

void* allocateBytes(std::size_t bytes)
{
  return ::operator new(bytes);
}

void freeBytes(void* memory)
{
  ::operator delete(memory);
}

#endif

}
