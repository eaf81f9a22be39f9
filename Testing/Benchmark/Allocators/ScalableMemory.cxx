// Base/Memory.h on oneTBB's scalable allocator. Linked first, it takes the place of the core's own.
#include "Base/Memory.h"

#include <tbb/scalable_allocator.h>

#include <sys/mman.h>

#include <cstdint>
#include <new>

namespace isotopo
{

// oneTBB uses huge pages only if the system reserves some, or gives them to all processes. Most
// systems give them on request, so with ADVISE_HUGE_PAGES they are requested for each large block.
void* allocateBytes(std::size_t bytes)
{
  [[maybe_unused]] static const int mode = scalable_allocation_mode(TBBMALLOC_USE_HUGE_PAGES, 1);
  void* const memory = scalable_malloc(bytes);
  if (!memory)
  {
    throw std::bad_alloc();
  }
#ifdef ADVISE_HUGE_PAGES
  if (bytes >= std::size_t{ 1 } << 20)
  {
    const std::size_t inPage = reinterpret_cast<std::uintptr_t>(memory) % 4096;
    madvise(static_cast<char*>(memory) - inPage, inPage + bytes, MADV_HUGEPAGE);
  }
#endif
  return memory;
}

void freeBytes(void* memory)
{
  scalable_free(memory);
}

}
