#include "Blocks/Scratch.h"

#include "Base/Parallel.h"

#include <zstd.h>

#include <cerrno>
#include <cstdlib>
#include <random>

namespace isotopo
{
namespace
{

/// A record is compressed in frames of this size, which threads can share out.
constexpr std::size_t FrameSize = std::size_t{ 1 } << 19;

[[noreturn]] void refuseScratch(const std::string& verb, const std::error_code& code)
{
  throw Error("Cannot " + verb + " a temporary file in " + ScratchFile::folder().string() + ": " +
    (code ? code.message() : "it ends too soon") +
    ". A volume beyond the MemoryLimit needs room on a disk. Make some there, or set TMPDIR to "
    "another folder.");
}

std::error_code lastSystemError()
{
  return { errno, std::generic_category() };
}

/// This level is about as quick as a disk, and still finds the runs in labels and backgrounds.
Array<std::byte> compressFrame(const std::byte* bytes, std::size_t size)
{
  constexpr int Level = -1;
  Array<std::byte> frame(ZSTD_compressBound(size));
  const std::size_t used = ZSTD_compress(frame.data(), frame.size(), bytes, size, Level);
  if (ZSTD_isError(used) != 0)
  {
    throw std::bad_alloc();
  }
  frame.resize(used);
  return frame;
}

/// Judged by a sample from the middle, since noise would only cost time.
bool isWorthCompressing(const std::byte* bytes, std::size_t size)
{
  constexpr std::size_t Sample = 1 << 13;
  return size > Sample &&
    compressFrame(bytes + (size - Sample) / 2, Sample).size() < Sample * 2 / 3;
}

}

std::filesystem::path ScratchFile::folder()
{
  // NOLINTNEXTLINE(concurrency-mt-unsafe): nothing here sets the environment.
  if (const char* chosen = std::getenv("TMPDIR"); chosen && *chosen != 0)
  {
    return chosen;
  }
  std::error_code ignored;
#ifndef _WIN32
  if (std::filesystem::is_directory("/var/tmp", ignored))
  {
    return "/var/tmp";
  }
#endif
  return std::filesystem::temp_directory_path(ignored);
}

void ScratchFile::open()
{
  namespace fs = std::filesystem;
  std::error_code code;
  for (std::random_device random; this->Folder.empty();)
  {
    const fs::path name = folder() / ("isotopology-" + std::to_string(random()));
    this->Folder = fs::create_directory(name, code) ? name : fs::path();
    if (code)
    {
      refuseScratch("make", code);
    }
  }
  fs::permissions(this->Folder, fs::perms::owner_all, code);
  this->File.open(
    this->Folder / "blocks", std::ios::in | std::ios::out | std::ios::trunc | std::ios::binary);
  const std::error_code ofOpening = lastSystemError();
  fs::remove(this->Folder / "blocks", code);
  if (fs::remove(this->Folder, code))
  {
    this->Folder.clear();
  }
  if (!this->File)
  {
    refuseScratch("make", ofOpening);
  }
}

ScratchFile::~ScratchFile()
{
  this->File.close();
  if (std::error_code ignored; !this->Folder.empty())
  {
    std::filesystem::remove_all(this->Folder, ignored);
  }
}

void ScratchFile::put(const void* bytes, std::size_t size)
{
  if (!this->File.is_open())
  {
    constexpr std::size_t MostHeld = 1 << 17;
    this->Held.resize(this->End);
    if (this->Held.size() + size <= MostHeld)
    {
      const auto* const first = static_cast<const char*>(bytes);
      this->Held.insert(this->Held.end(), first, first + size);
      this->End = countOf(this->Held);
      return;
    }
    this->open();
    this->End = 0;
    const std::vector<char> held = std::exchange(this->Held, {});
    this->put(held.data(), held.size());
  }
  errno = 0;
  if (!this->File.seekp(this->End)
         .write(static_cast<const char*>(bytes), static_cast<std::streamsize>(size))
         .flush())
  {
    refuseScratch("write", lastSystemError());
  }
  this->End += static_cast<std::int64_t>(size);
}

void ScratchFile::get(std::int64_t offset, void* bytes, std::size_t size) const
{
  if (!this->File.is_open())
  {
    std::copy_n(this->Held.begin() + offset, size, static_cast<char*>(bytes));
    return;
  }
  errno = 0;
  if (!this->File.seekg(offset).read(static_cast<char*>(bytes), static_cast<std::streamsize>(size)))
  {
    refuseScratch("read", lastSystemError());
  }
}

ScratchFile::Record ScratchFile::write(const void* bytes, std::size_t size)
{
  const auto* const first = static_cast<const std::byte*>(bytes);
  const std::int64_t offset = this->End;
  if (this->Compresses && isWorthCompressing(first, size))
  {
    forEachChunkInOrder(
      static_cast<std::int64_t>(size), FrameSize, [&](std::int64_t from, std::int64_t to) {
        return [this, frame = compressFrame(first + from, to - from)] {
          this->put(frame.data(), frame.size());
        };
      });
    if (const auto used = static_cast<std::size_t>(this->End - offset); used < size)
    {
      return { offset, size, used };
    }
    this->End = offset;
  }
  this->put(bytes, size);
  return { offset, size, size };
}

void ScratchFile::read(const Record& record, void* bytes) const
{
  if (record.sizeOnDisk == record.size)
  {
    this->get(record.offset, bytes, record.size);
    return;
  }
  Array<std::byte> frames(record.sizeOnDisk);
  this->get(record.offset, frames.data(), frames.size());
  const auto checked = [](std::size_t size) {
    if (ZSTD_isError(size) != 0)
    {
      refuseScratch("read", std::make_error_code(std::errc::io_error));
    }
    return size;
  };
  std::vector<std::size_t> starts = { 0 };
  while (starts.size() <= (record.size + FrameSize - 1) / FrameSize)
  {
    const std::size_t at = starts.back();
    starts.push_back(at + checked(ZSTD_findFrameCompressedSize(&frames[at], frames.size() - at)));
  }
  forEachChunk(static_cast<std::int64_t>(record.size), FrameSize, [&](auto from, auto to) {
    const std::size_t frame = from / FrameSize;
    checked(ZSTD_decompress(static_cast<std::byte*>(bytes) + from, to - from,
      &frames[starts[frame]], starts[frame + 1] - starts[frame]));
  });
}

}
