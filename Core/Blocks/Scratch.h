// What does not fit in memory waits on disk.
#pragma once

#include "Base/Array.h"

#include <filesystem>
#include <fstream>

namespace isotopo
{

/// A temporary file of records. Where the system allows it, the file loses its name as soon as it
/// is open, so not even a process that is killed leaves it behind. Only one thread may use it.
/// While it is small it stays in memory, since making a file takes longer than a small block does.
class ScratchFile
{
public:
  struct Record
  {
    std::int64_t offset = 0;
    /// They differ if it is compressed.
    std::size_t size = 0, sizeOnDisk = 0;
  };

  /// TMPDIR, or else a folder that is on a disk: /tmp is often memory.
  static std::filesystem::path folder();

  /// All calls throw an Error that names the folder, as when its disk is full.
  explicit ScratchFile(bool compresses = true)
    : Compresses(compresses)
  {
  }
  ~ScratchFile();
  ScratchFile(const ScratchFile&) = delete;
  void operator=(const ScratchFile&) = delete;

  Record write(const void* bytes, std::size_t size);
  void read(const Record& record, void* bytes) const;

  template <typename T>
  Record write(const Array<T>& items)
  {
    static_assert(std::is_trivially_copyable_v<T>);
    return this->write(items.data(), items.size() * sizeof(T));
  }

  template <typename T>
  Array<T> read(const Record& record) const
  {
    Array<T> items(record.size / sizeof(T));
    this->read(record, items.data());
    return items;
  }

private:
  void open();
  void put(const void* bytes, std::size_t size);
  void get(std::int64_t offset, void* bytes, std::size_t size) const;

  bool Compresses;
  /// Only its owner may enter it.
  std::filesystem::path Folder;
  mutable std::fstream File;
  /// The content, until the file is open.
  std::vector<char> Held;
  std::int64_t End = 0;
};

/// A list in a file, which must outlive it. It is written once, and then read from its start.
template <typename T>
class Stream
{
public:
  explicit Stream(ScratchFile& file)
    : File(&file)
  {
  }

  void add(const T& item)
  {
    this->Last.push_back(item);
    if (this->Last.size() == PageSize)
    {
      this->writePage();
    }
  }

  /// Call it after the last add().
  void close()
  {
    if (!this->Last.empty())
    {
      this->writePage();
    }
    discard(this->Last);
  }

  std::size_t size() const { return this->Size; }

  template <typename Visitor>
  void forEachPage(const Visitor& visit) const
  {
    for (const ScratchFile::Record& page : this->Pages)
    {
      visit(this->File->template read<T>(page));
    }
  }

  template <typename Visitor>
  void forEach(const Visitor& visit) const
  {
    this->forEachPage(
      [&](const Array<T>& page) { std::for_each(page.begin(), page.end(), visit); });
  }

  Array<T> readAll() const
  {
    Array<T> all;
    all.reserve(this->Size);
    this->forEachPage([&](const Array<T>& page) { append(all, page); });
    return all;
  }

  /// For reading several streams side by side.
  class Reader
  {
  public:
    explicit Reader(const Stream& stream)
      : Source(&stream)
    {
      this->turnPage();
    }

    /// Null at the end.
    const T* item() const { return this->Page.empty() ? nullptr : &this->Page[this->Place]; }

    void advance()
    {
      if (++this->Place == this->Page.size())
      {
        this->turnPage();
      }
    }

  private:
    void turnPage()
    {
      const Stream& source = *this->Source;
      this->Place = 0;
      this->Page = this->NextPage < source.Pages.size()
        ? source.File->template read<T>(source.Pages[this->NextPage++])
        : Array<T>();
    }

    const Stream* Source;
    Array<T> Page;
    std::size_t Place = 0, NextPage = 0;
  };

private:
  static constexpr std::size_t PageSize = (std::size_t{ 1 } << 17) / sizeof(T);

  void writePage()
  {
    this->Pages.push_back(this->File->write(this->Last));
    this->Size += this->Last.size();
    this->Last.clear();
  }

  ScratchFile* File;
  std::vector<ScratchFile::Record> Pages;
  Array<T> Last;
  std::size_t Size = 0;
};

template <typename T>
Stream<T> streamOf(const Array<T>& items, ScratchFile& file)
{
  Stream<T> stream(file);
  std::for_each(items.begin(), items.end(), [&](const T& item) { stream.add(item); });
  stream.close();
  return stream;
}

}
