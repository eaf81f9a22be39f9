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

TEST_F(IndexFolder, AReadOnlyFolderServesWhatItHasAndNamesWhatItCannot)
{
  this->build(this->Data);
  fs::permissions(this->Folder, static_cast<fs::perms>(0555));
  // Permissions do not bind root, so root becomes an ordinary user for a moment.
  const uid_t user = geteuid();
  ASSERT_EQ(seteuid(user == 0 ? 65534 : user), 0);
  EXPECT_EQ(this->build(this->Data), 0);
  ++this->Data.stepCount;
  const std::string message = errorOf([this] { this->build(this->Data); });
  ASSERT_EQ(seteuid(user), 0);
  fs::permissions(this->Folder, fs::perms::owner_all);
  EXPECT_NE(message.find("Cannot write to the index folder"), std::string::npos);
  EXPECT_NE(message.find("Permission denied"), std::string::npos);
}

TEST_F(IndexFolder, TwoBuildersShareOneFolder)
{
  std::thread other([this] { this->build(this->Data); });
  this->build(this->Data);
  other.join();
  EXPECT_EQ(this->files().size(), 4);
  EXPECT_EQ(this->Warnings, 0);
}

}
