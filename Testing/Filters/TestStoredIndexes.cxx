// The indexes that releases have written.
#include "EvolutionRun.h"

#include <unistd.h>

#include <filesystem>

namespace evolution
{
namespace
{

namespace fs = std::filesystem;

/// A copy of a stored index.
class StoredIndex
{
public:
  explicit StoredIndex(const std::string& name)
  {
    fs::copy(ISOTOPOLOGY_BASELINES "/" + name, this->Folder);
    this->Before = this->listing();
  }
  StoredIndex(const StoredIndex&) = delete;
  StoredIndex& operator=(const StoredIndex&) = delete;
  ~StoredIndex() { fs::remove_all(this->Folder); }

  const char* folder() const { return this->Folder.c_str(); }
  bool isUnchanged() const { return this->listing() == this->Before; }

private:
  using Listing = std::map<fs::path, fs::file_time_type>;

  Listing listing() const
  {
    Listing files;
    for (const auto& entry : fs::directory_iterator(this->Folder))
    {
      files[entry.path()] = entry.last_write_time();
    }
    return files;
  }

  fs::path Folder = fs::temp_directory_path() / ("isotopology-" + std::to_string(getpid()));
  Listing Before;
};

TEST(StoredIndexes, TheIndexOfVersion2IsUsedAsItStands)
{
  const StoredIndex index("IndexVersion2");
  const Evolution run(
    ridges({ { 0, 9, 9, 9, 9, 0, NAN }, { 0, 9, 9, 2, 9, 0, 1 }, { 0, 9, NAN, 9, 9, 0, 1 } }),
    Filter::REGIONS_ABOVE);
  run.filter->SetIndexDirectory(index.folder());
  run.filter->Update();
  EXPECT_TRUE(index.isUnchanged());
  EXPECT_EQ(run.column(Filter::MATCHES, "HighScalar"), (Values{ 9, 1 }));
  EXPECT_EQ(run.column(Filter::TRACKS, "Step"), (Values{ 0, 1, 1, 2, 2 }));
}

/// A ring whose values rise from one side to the other, and which a gap cuts at the last two steps.
std::vector<vtkSmartPointer<vtkDataObject>> ringThatBreaks()
{
  std::vector<vtkSmartPointer<vtkDataObject>> steps;
  for (int step = 0; step < 4; ++step)
  {
    Values values(49);
    for (int v = 0; v < 49; ++v)
    {
      values[v] = v == 24 || (step >= 2 && v % 7 == 3 && v < 24) ? NAN : v % 7;
    }
    steps.emplace_back(imageWith({ 7, 7 }, values));
  }
  return steps;
}

TEST(StoredIndexes, TheIndexOfVersion4IsUsedAsItStands)
{
  const StoredIndex index("IndexVersion4");
  const Evolution run(ringThatBreaks(), Filter::CONTOURS);
  run.filter->SetIndexDirectory(index.folder());
  // Between the hole's sides, each half of the ring has a contour, and one of them ends at the cut.
  std::multiset<Row> rows;
  for (const int match : matchesAt(run, 2.5))
  {
    rows.insert(rowOf(run, match, 2.5, 4));
  }
  EXPECT_EQ(rows, (std::multiset<Row>{ { 1, 1, 0, 0, 1 }, { 1, 1, 1, 1, 3 } }));
  const int readsBefore = run.source->ReadCount;
  run.filter->SetLastStep(1);
  run.filter->SetPiecesAtLast(1, 1);
  EXPECT_EQ(matchesAt(run, 2.5).size(), 2);
  EXPECT_EQ(run.source->ReadCount, readsBefore);
  EXPECT_EQ(run.errors + run.warnings, "");
  EXPECT_TRUE(index.isUnchanged());
}

/// A ridge of height 900 that a notch parts at the second step, under noise of less than 20.
std::vector<vtkSmartPointer<vtkDataObject>> noisyRidge()
{
  constexpr int Width = 16;
  Random random(1);
  std::vector<vtkSmartPointer<vtkDataObject>> steps;
  for (const int notch : { 900, 300, 300 })
  {
    Values values;
    for (int v = 0; v < Width * Width; ++v)
    {
      const int x = v % Width;
      const bool isOnRidge = x > 1 && x < 14 && v / Width > 5 && v / Width < 10;
      values.push_back((!isOnRidge ? 0 : x == 6 ? notch : 900) + static_cast<int>(random() % 20));
    }
    steps.emplace_back(imageWith({ Width, Width }, values));
  }
  return steps;
}

TEST(StoredIndexes, TheSummariesOfVersion3GiveWhatTheRecordsDo)
{
  const StoredIndex index("IndexVersion3");
  for (const int follow : { Filter::CONTOURS, Filter::REGIONS_ABOVE })
  {
    const Evolution run(noisyRidge(), follow);
    run.filter->SetIndexDirectory(index.folder());
    run.filter->SetMinimumPersistence(40);
    run.filter->SetPiecesAtLast(2, 2);
    const auto answer = [&](bool simplifies) {
      run.filter->SetSimplifySteps(simplifies);
      run.filter->UpdateTimeStep(2);
      EXPECT_EQ(run.column(Filter::TRACKS, "Step"), (Values{ 0, 1, 1, 2, 2 }));
      return std::tuple(run.column(Filter::MATCHES, "LowScalar").at(0),
        run.column(Filter::CONTOUR, "PieceId"), run.column(Filter::TRACKS, "PieceId"));
    };
    EXPECT_EQ(answer(true), answer(false));
    EXPECT_EQ(run.errors, "");
  }
  EXPECT_TRUE(index.isUnchanged());
}

}
}
