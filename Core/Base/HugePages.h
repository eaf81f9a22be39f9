// Huge pages, and their reuse. The system clears each page that it hands out, and a virtual machine
// may first have to get it from its host. That can take longer than the work done in the page.
#pragma once

#include <algorithm>
#include <cstddef>

namespace isotopo
{

constexpr std::size_t HugePage = std::size_t{ 2 } << 20;

/// While one of these exists, freed huge pages are kept, and are moved into the next large blocks.
/// A computation that frees as it goes then takes fresh memory only up to its peak.
class PageReuse
{
public:
  PageReuse();
  ~PageReuse();
  PageReuse(const PageReuse&) = delete;
  PageReuse& operator=(const PageReuse&) = delete;
};

/// Asks for huge pages in a new block, whose content is lost. Precondition: it is private memory
/// that starts at a multiple of HugePage. Throws std::bad_alloc.
void useHugePages(void* start, std::size_t bytes);

/// Where the heap has had huge pages before, it gives a whole one for the last bytes of a block. So
/// such a block reserves the rest of that page, but for some room for the heap's own notes, and
/// then gives it back to the system.
constexpr std::size_t withRestOfHugePage(std::size_t bytes)
{
  return std::max(bytes, (bytes + HugePage - 1) / HugePage * HugePage - 256);
}
void releaseRestOfHugePage(void* start, std::size_t bytes);

/// Unmaps whole huge pages, or keeps them for reuse.
void releaseHugePages(void* start, std::size_t bytes);

}
