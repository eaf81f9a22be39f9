// ContourEvolution on meshes, gaps, periodic axes and cell values, against brute force on the
// simplices of space and time.
#include "Support/Observer.h"
#include "Support/RandomSeries.h"
#include "vtkContourEvolutionFilter.h"

#include <vtkMultiBlockDataSet.h>
#include <vtkPolyData.h>

#include <gtest/gtest.h>

#include <unistd.h>

#include <cmath>
#include <filesystem>

namespace
{

using namespace support;
namespace fs = std::filesystem;
using Filter = vtkContourEvolutionFilter;

/// The filter on a series, with its messages.
struct Evolution
{
  explicit Evolution(const std::vector<vtkSmartPointer<vtkDataObject>>& steps, int follow)
  {
    this->source->Steps = steps;
    this->filter->SetInputConnection(this->source->GetOutputPort());
    this->filter->SetFollow(follow);
    this->filter->SetPiecesAtFirst(0, -1);
    this->filter->SetPiecesAtLast(0, -1);
  }

  Values column(int port, const char* name) const { return columnOf(this->filter, port, name); }

  vtkNew<DataSeries> source;
  vtkNew<Filter> filter;
  std::string errors;
  int reebWarnings = 0;
  Observer onError{ this->filter, vtkCommand::ErrorEvent,
    [this](void* text) { this->errors += static_cast<char*>(text); } };
  Observer onWarning{ this->filter, vtkCommand::WarningEvent, [this](void* text) {
                       this->reebWarnings += strstr(static_cast<char*>(text), "Reeb") ? 1 : 0;
                     } };
};

std::vector<int> matchesAt(const Evolution& run, double level)
{
  run.filter->Update();
  const Values lows = run.column(Filter::MATCHES, "LowScalar");
  const Values highs = run.column(Filter::MATCHES, "HighScalar");
  std::vector<int> found;
  for (int m = 0; m < static_cast<int>(lows.size()); ++m)
  {
    if (lows[m] < level && level < highs[m])
    {
      found.push_back(m);
    }
  }
  return found;
}

Row rowOf(const Evolution& run, int match, double level, int stepCount)
{
  const double low = run.column(Filter::MATCHES, "LowScalar")[match];
  run.filter->SetMatch(match);
  run.filter->SetPosition((level - low) / (run.column(Filter::MATCHES, "HighScalar")[match] - low));
  run.filter->Update();
  Row row(stepCount);
  const Values steps = run.column(Filter::TRACKS, "Step");
  std::for_each(steps.begin(), steps.end(), [&](double step) { ++row[static_cast<int>(step)]; });
  EXPECT_EQ(row.front(), run.column(Filter::MATCHES, "PiecesAtFirst")[match]);
  EXPECT_EQ(row.back(), run.column(Filter::MATCHES, "PiecesAtLast")[match]);
  if (run.filter->GetPosition() == 0.5)
  {
    EXPECT_EQ(steps.empty() ? 0 : steps.back() - steps.front() + 1,
      run.column(Filter::MATCHES, "LifeSpan")[match]);
  }
  row.push_back(
    static_cast<int>(vtkPolyData::SafeDownCast(run.filter->GetOutputDataObject(Filter::TRACKS))
                       ->GetNumberOfLines()));
  run.filter->SetMatch(0);
  return row;
}

void expectTruth(const RandomSeries& series, int follow, int level, bool simplifies)
{
  const Evolution run(series.steps(), follow);
  // The values are whole numbers, so this prunes only what lies within a plateau.
  run.filter->SetMinimumPersistence(simplifies ? 0.25 : 0);
  run.filter->SetSimplifySteps(simplifies);
  run.filter->SetCellValues(Filter::AT_CENTERS);
  if (!series.isMesh)
  {
    run.filter->SetPeriodic(series.periodic[0], series.periodic[1], series.periodic.back());
  }
  const Truth truth(series, follow, level + 0.5);
  std::multiset<Row> rows;
  for (const int match : matchesAt(run, level + 0.5))
  {
    rows.insert(rowOf(run, match, level + 0.5, series.stepCount));
  }
  ASSERT_EQ(run.errors, "");
  EXPECT_EQ(rows, truth.rows);
  EXPECT_LE(run.reebWarnings, follow == Filter::CONTOURS ? 1 : 0);

  auto* overview = vtkImageData::SafeDownCast(run.filter->GetOutputDataObject(Filter::OVERVIEW));
  const auto line =
    std::lround((level + 0.5 - overview->GetOrigin()[1]) / overview->GetSpacing()[1]);
  for (const auto& [name, expected] : { std::pair("NumberOfPieces", truth.components),
         std::pair("Splits", truth.splits), std::pair("Merges", truth.merges) })
  {
    const Values all = run.column(Filter::OVERVIEW, name);
    EXPECT_EQ(
      Values(&all.at(line * series.stepCount), &all[line * series.stepCount] + series.stepCount),
      expected)
      << name;
  }

  run.filter->AvoidBoundaryOn();
  EXPECT_EQ(matchesAt(run, level + 0.5).size(), truth.rows.size() - truth.atWalls);
  run.filter->AvoidBoundaryOff();
  run.filter->AvoidBoxOn();
  run.filter->SetBox(-1, 1.6, -99, 99, -99, 99);
  EXPECT_EQ(matchesAt(run, level + 0.5).size(), truth.rows.size() - truth.inBox);
}

TEST(EvolutionOnDomains, MatchesTracksAndOverviewAgreeWithBruteForce)
{
  for (int seed = 0; seed < 108 && !HasFailure(); ++seed)
  {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Random random(seed);
    const RandomSeries series(random, seed);
    const int follow = seed / 6 % 3;
    expectTruth(series, follow, uniform(random, 1, 2), false);
    if (follow != Filter::CONTOURS && seed < 54)
    {
      expectTruth(series, follow, 1, true);
    }
  }
}

/// Two rows of zeros around each given one.
std::vector<vtkSmartPointer<vtkDataObject>> ridges(const std::vector<Values>& rows)
{
  std::vector<vtkSmartPointer<vtkDataObject>> steps;
  for (const Values& row : rows)
  {
    Values values(3 * row.size());
    std::copy(row.begin(), row.end(), &values[row.size()]);
    steps.emplace_back(imageWith({ static_cast<int>(row.size()), 3 }, values));
  }
  return steps;
}

TEST(EvolutionOnDomains, EachRankingPutsItsOwnMatchFirst)
{
  for (const int follow : { Filter::CONTOURS, Filter::REGIONS_ABOVE })
  {
    const Evolution run(ridges({ { 0, 9, 0, 0, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0 },
                          { 0, 0, 0, 0, 3, 0, 0, 5, 5, 5, 5, 5, 5, 5, 0 },
                          { 0, 0, 0, 0, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0 } }),
      follow);
    for (const auto& [criterion, high] :
      { std::pair(Filter::WIDTH, 9), std::pair(Filter::SIZE, 5), std::pair(Filter::LIFE_SPAN, 3) })
    {
      run.filter->SetRankBy(criterion);
      run.filter->Update();
      EXPECT_EQ(run.column(Filter::MATCHES, "HighScalar").at(0), high);
    }
    EXPECT_EQ(run.column(Filter::MATCHES, "LifeSpan")[0], 3);
    const Values sizes = run.column(Filter::TRACKS, "Size");
    EXPECT_NEAR(run.column(Filter::MATCHES, "Size")[0],
      std::accumulate(sizes.begin(), sizes.end(), 0.0), 1e-6);
  }
}

TEST(EvolutionOnDomains, OfEqualLifeSpansOneThatSplitsComesBeforeAWiderOne)
{
  const Evolution run(
    ridges({ { 0, 9, 0, 0, 5, 5, 5, 0 }, { 0, 9, 0, 0, 5, 1, 5, 0 } }), Filter::CONTOURS);
  run.filter->SetPiecesAtFirst(1, -1);
  run.filter->SetRankBy(Filter::LIFE_SPAN);
  run.filter->Update();
  EXPECT_EQ(run.column(Filter::MATCHES, "HighScalar"), (Values{ 5, 9, 1 }));
}

TEST(EvolutionOnDomains, ARegionAcrossAPeriodicSideIsOneAndHasItsCenterThere)
{
  const Values row = { 9, 9, 0, 0, 0, 0, 0, 0, 0, 9 };
  const Evolution run(ridges({ row, row }), Filter::REGIONS_ABOVE);
  run.filter->SetPeriodic(1, 0, 0);
  run.filter->SetPosition(1);
  run.filter->Update();
  auto* tracks = vtkPolyData::SafeDownCast(run.filter->GetOutputDataObject(Filter::TRACKS));
  ASSERT_EQ(tracks->GetNumberOfPoints(), 2);
  EXPECT_GT(std::abs(tracks->GetPoint(0)[0] - 5), 4);
  EXPECT_FALSE(run.column(Filter::CONTOUR, "PieceId").empty());
}

TEST(EvolutionOnDomains, BlocksAndTheCellsOfAMeshAreOneDomain)
{
  const Complex strip = gridComplex({ 8, 2 });
  std::vector<vtkSmartPointer<vtkDataObject>> blocks;
  std::vector<vtkSmartPointer<vtkDataObject>> cells;
  for (const double middle : { 9.0, 2.0 })
  {
    const auto both = vtkSmartPointer<vtkMultiBlockDataSet>::New();
    both->SetBlock(0, imageWith({ 3, 2 }, { 0, 9, middle, 0, 9, middle }));
    const auto right = imageWith({ 3, 2 }, { middle, 9, 0, middle, 9, 0 });
    right->SetOrigin(2, 0, 0);
    both->SetBlock(1, right);
    blocks.emplace_back(both);
    const auto mesh = meshWith(strip, {});
    Values values(strip.simplices.size());
    std::transform(
      strip.simplices.begin(), strip.simplices.end(), values.begin(), [&](const Simplex& s) {
        const int column = std::min({ s[0] % 8, s[1] % 8, s[2] % 8 });
        return column == 3 ? middle : column % 6 == 0 ? 0 : 9;
      });
    mesh->GetPointData()->Initialize();
    mesh->GetCellData()->SetScalars(fieldArray(values));
    cells.emplace_back(mesh);
  }
  for (const auto& steps : { blocks, cells })
  {
    const Evolution run(steps, Filter::REGIONS_ABOVE);
    run.filter->SetCellValues(Filter::AT_CENTERS);
    run.filter->Update();
    EXPECT_EQ(run.column(Filter::MATCHES, "PiecesAtLast"), (Values{ 2, 1 }));
    EXPECT_EQ(run.column(Filter::MATCHES, "LowScalar"), (Values{ 2, 0 }));
    EXPECT_EQ(run.column(Filter::MATCHES, "TouchesBoundary"), (Values{ 1, 1 }));
  }
}

TEST(EvolutionOnDomains, CellsThatChangeGetOneError)
{
  Random random;
  const Complex complex = gridComplex({ 4, 4 });
  const Values values = randomValues(random, 16, 9);
  for (const int follow : { Filter::CONTOURS, Filter::REGIONS_BELOW })
  {
    const Evolution run({ meshWith(complex, values), meshWith(complex, values),
                          meshWith(shuffled(complex, random), values) },
      follow);
    run.filter->Update();
    EXPECT_NE(run.errors.find("step 2"), std::string::npos);
    EXPECT_NE(run.errors.find("Resample With Dataset"), std::string::npos);
    EXPECT_EQ(run.errors.find("ERROR"), run.errors.rfind("ERROR"));
  }
}

TEST(EvolutionOnDomains, AHiddenPieceConnectsStepsUnlessTheyAreSimplified)
{
  // Above 5, only the small bump in the middle step leads from the first peak to the last.
  const auto steps = ridges({ { 0, 0, 0, 0, 9, 0 }, { 0, 7, 5, 5, 6, 0 }, { 0, 0, 0, 0, 8, 0 } });
  for (const int follow : { Filter::CONTOURS, Filter::REGIONS_ABOVE })
  {
    const Evolution run(steps, follow);
    run.filter->SetPiecesAtFirst(1, 1);
    run.filter->SetPiecesAtLast(1, 1);
    for (const auto& [threshold, simplifies, high] : { std::tuple(1.5, false, 6),
           std::tuple(1.5, true, 5), std::tuple(1.0, true, 6), std::tuple(0.0, true, 6) })
    {
      run.filter->SetMinimumPersistence(threshold);
      run.filter->SetSimplifySteps(simplifies);
      run.filter->Update();
      const Values highs = run.column(Filter::MATCHES, "HighScalar");
      ASSERT_FALSE(highs.empty());
      EXPECT_EQ(*std::max_element(highs.begin(), highs.end()), high);
    }
  }
}

TEST(EvolutionOnDomains, SimplifiedStepsAlsoLoseTheLowBranchesOfSpaceAndTime)
{
  // Each step has one peak, but the last rises only 1 above the step before it.
  const Evolution run(ridges({ { 0, 9, 0 }, { 0, 6, 0 }, { 0, 7, 0 } }), Filter::CONTOURS);
  run.filter->SimplifyStepsOn();
  for (const auto& [threshold, highs] :
    { std::pair(1.0, Values{ 6, 9, 7 }), std::pair(1.5, Values{ 6, 9 }) })
  {
    run.filter->SetMinimumPersistence(threshold);
    run.filter->Update();
    EXPECT_EQ(run.column(Filter::MATCHES, "HighScalar"), highs);
  }
}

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

TEST(EvolutionOnDomains, TheStoredIndexOfVersion2IsUsedAsItStands)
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

TEST(EvolutionOnDomains, TheStoredSummariesOfVersion3GiveWhatTheRecordsDo)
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
