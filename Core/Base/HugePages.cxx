#include "Base/HugePages.h"

#include <array>
#include <mutex>
#include <new>

#ifdef __linux__
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace isotopo
{

#ifdef __linux__

namespace
{

class SparePages
{
public:
  void open()
  {
    const std::lock_guard lock(this->Guard);
    ++this->Users;
  }

  void close()
  {
    const std::lock_guard lock(this->Guard);
    if (--this->Users == 0)
    {
      for (this->EverKept = 0; this->Count > 0;)
      {
        munmap(this->Pages[--this->Count], HugePage);
      }
    }
  }

  bool keep(char* page)
  {
    const std::lock_guard lock(this->Guard);
    if (this->Users == 0 || this->EverKept == this->Pages.size())
    {
      return false;
    }
    ++this->EverKept;
    this->Pages[this->Count++] = page;
    return true;
  }

  char* take()
  {
    const std::lock_guard lock(this->Guard);
    return this->Count > 0 ? this->Pages[--this->Count] : nullptr;
  }

private:
  std::mutex Guard;
  int Users = 0;
  /// A page that was moved counts as a mapping of its own, and a process may have only 65,530.
  std::array<char*, 2048> Pages{};
  std::size_t Count = 0, EverKept = 0;
};

SparePages sparePages;

}

PageReuse::PageReuse()
{
  sparePages.open();
}

PageReuse::~PageReuse()
{
  sparePages.close();
}

void useHugePages(void* start, std::size_t bytes)
{
  madvise(start, bytes, MADV_HUGEPAGE); // Only a hint: a refusal is harmless.
  for (std::size_t done = 0; done + HugePage <= bytes; done += HugePage)
  {
    char* const page = sparePages.take();
    if (!page)
    {
      return;
    }
    char* const place = static_cast<char*>(start) + done;
    if (mremap(page, HugePage, HugePage, MREMAP_MAYMOVE | MREMAP_FIXED, place) == MAP_FAILED)
    {
      munmap(page, HugePage);
      // A refused move is harmless too, unless it has unmapped its target.
      if (msync(place, HugePage, MS_ASYNC) != 0)
      {
        throw std::bad_alloc();
      }
    }
  }
  // The rest takes fresh small pages, so a spare page makes room for them.
  if (char* const page = bytes % HugePage != 0 ? sparePages.take() : nullptr)
  {
    munmap(page, HugePage);
  }
}

void releaseRestOfHugePage(void* start, std::size_t bytes)
{
  const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  const std::size_t first = (bytes + page - 1) / page * page;
  const std::size_t last = withRestOfHugePage(bytes) / page * page;
  if (first < last)
  {
    madvise(static_cast<char*>(start) + first, last - first, MADV_NOHUGEPAGE);
    madvise(static_cast<char*>(start) + first, last - first, MADV_DONTNEED);
  }
}

void releaseHugePages(void* start, std::size_t bytes)
{
  while (bytes > 0 && sparePages.keep(static_cast<char*>(start) + bytes - HugePage))
  {
    bytes -= HugePage;
  }
  if (bytes > 0)
  {
    munmap(start, bytes);
  }
}

#else

PageReuse::PageReuse() = default;
PageReuse::~PageReuse() = default;
void useHugePages(void* /*start*/, std::size_t /*bytes*/) {}
void releaseRestOfHugePage(void* /*start*/, std::size_t /*bytes*/) {}
void releaseHugePages(void* /*start*/, std::size_t /*bytes*/) {}

#endif

}
