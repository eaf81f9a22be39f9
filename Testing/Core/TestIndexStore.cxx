#include "Series.h"

#include <unistd.h>

#include <fstream>
#include <thread>

using namespace fixtures;
namespace fs = std::filesystem;

namespace
{

class IndexFolder : public testing::Test
{
protected:
  IndexFolder() { fs::remove_all(this->Folder); }
  void TearDown() override { fs::remove_all(this->Folder); }

  /// Opens the folder anew, and returns the number of records that had to be computed.
  int build(const Series& series)
  {
    TimeIndex index(series.stepCount, series.connectivity, this->Folder,
      [this](const std::string&) { ++this->Warnings; });
    const int computed = series.feed(index);
    Monitor monitor;
    EXPECT_EQ(countOf(index.load(0, series.stepCount - 1, monitor)), series.stepCount);
    return computed;
  }

  std::vector<fs::path> files() const { return { fs::directory_iterator(this->Folder), {} }; }

  static std::string read(const fs::path& path)
  {
    std::ifstream file(path, std::ios::binary);
    return { std::istreambuf_iterator<char>(file), {} };
  }

  static void write(const fs::path& path, const std::string& bytes)
  {
    std::ofstream(path, std::ios::binary) << bytes;
  }

#ifndef _WIN32
  /// Permissions do not bind root, so root becomes an ordinary user for a moment.
  template <typename Action>
  std::invoke_result_t<Action> whileReadOnly(const Action& action) const
  {
    fs::permissions(this->Folder, static_cast<fs::perms>(0555));
    const uid_t user = geteuid();
    EXPECT_EQ(seteuid(user == 0 ? 65534 : user), 0);
    auto result = action();
    EXPECT_EQ(seteuid(user), 0);
    fs::permissions(this->Folder, fs::perms::owner_all);
    return result;
  }

#endif

  static Series someSeries()
  {
    Random random(3);
    Series series(random, 2, 9);
    series.stepCount = 4;
    series.values = support::randomValues(random, 5 * series.stepSize(), 9);
    return series;
  }

  fs::path Folder = fs::temp_directory_path() / ("isotopology-test-" + std::to_string(getpid()));
  Series Data = someSeries();
  std::atomic<int> Warnings{ 0 };
};

TEST_F(IndexFolder, OnlyWhatIsMissingIsComputed)
{
  EXPECT_EQ(this->build(this->Data), 4);
  EXPECT_EQ(this->build(this->Data), 0);
  fs::remove(this->files()[0]);
  write(this->Folder / "left-by-a-killed-build.partial", "ISOIN");
  EXPECT_EQ(this->build(this->Data), 1);
  ++this->Data.stepCount;
  EXPECT_EQ(this->build(this->Data), 1);
  EXPECT_EQ(read(this->Folder / "left-by-a-killed-build.partial"), "ISOIN");
  EXPECT_EQ(this->Warnings, 0);
}

TEST_F(IndexFolder, OtherDataAndSettingsAreNeverUsed)
{
  this->build(this->Data);
  this->Data.values[this->Data.stepSize()] += 0.5;
  EXPECT_EQ(this->build(this->Data), 2);
  this->Data.connectivity = this->Data.connectivity == Connectivity::Simplicial
    ? Connectivity::ConvexHull
    : Connectivity::Simplicial;
  EXPECT_EQ(this->build(this->Data), 4);
}

TEST_F(IndexFolder, CutFlippedAndSwappedFilesAreRebuilt)
{
  this->build(this->Data);
  const fs::path path = this->files()[0];
  const std::string whole = read(path);
  std::vector<std::string> faults = { read(this->files()[1]), whole + "x" };
  for (std::size_t place = 0; place < whole.size(); place += 5)
  {
    faults.push_back(whole.substr(0, place));
    faults.emplace_back(whole)[place] ^= 0x10;
  }
  for (const std::string& fault : faults)
  {
    write(path, fault);
    this->Warnings = 0;
    ASSERT_EQ(this->build(this->Data), 1);
    ASSERT_EQ(this->Warnings, 1);
    ASSERT_EQ(read(path), whole);
  }
}

TEST_F(IndexFolder, ALaterVersionIsRefusedAndKept)
{
  this->build(this->Data);
  std::string bytes = read(this->files()[0]);
  bytes.resize(bytes.size() - sizeof(Digest));
  bytes[8] = 2;
  const Digest checksum = digestOfValues(
    Field(reinterpret_cast<const std::uint8_t*>(bytes.data()), countOf(bytes)), countOf(bytes));
  write(this->files()[0], bytes.append(checksum.begin(), checksum.end()));
  EXPECT_NE(
    errorOf([this] { this->build(this->Data); }).find("format version 2"), std::string::npos);
  EXPECT_EQ(read(this->files()[0]), bytes);
}

#ifndef _WIN32 // There, a folder's permissions do not bind what is written into it.
TEST_F(IndexFolder, AReadOnlyFolderServesWhatItHasAndNamesWhatItCannot)
{
  this->build(this->Data);
  const std::string message = this->whileReadOnly([this] {
    EXPECT_EQ(this->build(this->Data), 0);
    ++this->Data.stepCount;
    return errorOf([this] { this->build(this->Data); });
  });
  EXPECT_NE(message.find("Cannot write to the index folder"), std::string::npos);
  EXPECT_NE(message.find("Permission denied"), std::string::npos);
}
#endif

/// Adds summaries to the folder.
class SummaryFolder : public IndexFolder
{
protected:
  SummaryFolder()
  {
    Random random(1);
    this->Data = Series::noisyWaves(random, 30, 3);
    this->build(this->Data);
    this->Records = this->files();
  }

  TimeIndex open()
  {
    TimeIndex index(this->Data.stepCount, this->Data.connectivity, this->Folder,
      [this](const std::string&) { ++this->Warnings; });
    EXPECT_EQ(this->Data.feed(index), 0);
    return index;
  }

  /// The nodes of the last step's simplified tree, or 0 if records were lost.
  static Index nodesLeft(TimeIndex& index)
  {
    Monitor monitor;
    const std::vector<StepRecord> records = index.loadSimplified(1, 2, 70, monitor);
    return records.empty() ? 0 : records[1].slice.tree.nodeCount();
  }
  Index nodesLeft()
  {
    TimeIndex index = this->open();
    return nodesLeft(index);
  }

  std::vector<fs::path> Records;
};

TEST_F(SummaryFolder, AQueryNeedsOnlyTheSummariesAndMakesThemAgainIfItMust)
{
  TimeIndex index = this->open();
  const Index expected = nodesLeft(index);
  ASSERT_GT(expected, 0);
  ASSERT_EQ(this->files().size(), 6);
  for (const fs::path& path : this->files())
  {
    if (std::count(this->Records.begin(), this->Records.end(), path) == 0)
    {
      const std::string whole = read(path);
      write(path, whole.substr(0, 99));
      EXPECT_EQ(this->nodesLeft(), expected);
      EXPECT_EQ(read(path), whole);
    }
  }
  EXPECT_EQ(this->Warnings, 3);
  std::for_each(this->Records.begin(), this->Records.end(), [](auto& path) { fs::remove(path); });
  EXPECT_EQ(nodesLeft(index), expected);
  fs::remove_all(this->Folder);
  EXPECT_EQ(nodesLeft(index), 0);
  this->Data.feed(index);
  EXPECT_EQ(nodesLeft(index), expected);
}

#ifndef _WIN32 // There, a folder's permissions do not bind what is written into it.
TEST_F(SummaryFolder, AReadOnlyFolderServesWithOneWarning)
{
  const Index inMemory = this->whileReadOnly([this] { return this->nodesLeft(); });
  EXPECT_EQ(this->files().size(), 3);
  EXPECT_EQ(this->Warnings, 1);
  EXPECT_EQ(inMemory, this->nodesLeft());
}
#endif

TEST_F(IndexFolder, TwoBuildersShareOneFolder)
{
  std::thread other([this] { this->build(this->Data); });
  this->build(this->Data);
  other.join();
  EXPECT_EQ(this->files().size(), 4);
  EXPECT_EQ(this->Warnings, 0);
}

}
