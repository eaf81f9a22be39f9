#include "Base/Array.h"

#include <algorithm>
#include <string>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace isotopo
{

void* allocateBytes(std::size_t bytes)
{
  void* memory = nullptr;
#ifdef __linux__
  constexpr std::size_t HugePage = std::size_t{ 2 } << 20;
  if (bytes >= HugePage)
  {
    const std::size_t rounded = (bytes + HugePage - 1) / HugePage * HugePage;
    memory = std::aligned_alloc(HugePage, rounded);
    if (memory)
    {
      madvise(memory, rounded, MADV_HUGEPAGE); // Only a hint: a refusal is harmless.
    }
  }
#endif
  if (!memory)
  {
    memory = std::malloc(std::max<std::size_t>(bytes, 1));
  }
  if (!memory)
  {
    throw std::bad_alloc();
  }
  return memory;
}

Index checkedIndex(std::size_t count, const char* what)
{
  if (count > static_cast<std::size_t>(MaximumIndex))
  {
    throw Error("The input has " + std::to_string(count) + " " + what + ", and the limit is " +
      std::to_string(MaximumIndex) + ". Crop or resample it.");
  }
  return static_cast<Index>(count);
}

}
