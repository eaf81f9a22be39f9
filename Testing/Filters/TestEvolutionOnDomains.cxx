// ContourEvolution on meshes, gaps, periodic axes and cell values, against brute force on the
// simplices of space and time.
#include "EvolutionRun.h"

#include <vtkMultiBlockDataSet.h>

#include <cmath>

namespace evolution
{
namespace
{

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
  EXPECT_EQ(run.warnings.find("Reeb"), std::string::npos);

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

TEST(EvolutionOnDomains, SoDoContoursAmongManyGapsThatMove)
{
  for (int seed = 0; seed < 60 && !HasFailure(); ++seed)
  {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Random random(seed);
    RandomSeries series(random, seed % 2);
    const Simplex& spared = series.space.simplices[0];
    const int percent = uniform(random, 10, 30);
    // A third of the series have their gaps only at every other step, so the first is a whole grid.
    for (int v = 0; v < series.count * series.stepCount; ++v)
    {
      const bool mayBeGap = std::count(spared.begin(), spared.end(), v % series.count) == 0 &&
        (seed % 3 > 0 || v / series.count % 2 == 1);
      series.values[v] = mayBeGap && uniform(random, 0, 99) < percent ? NAN : series.values[v];
    }
    expectTruth(series, Filter::CONTOURS, uniform(random, 1, 2), false);
  }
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

TEST(EvolutionOnDomains, AContourTouchesTheBoundaryWhereAGapClosesOverIt)
{
  const Values peak = { 0, 0, 0, 9, 0, 0, 0 };
  const auto stepOf = [&](bool isHidden) {
    Values values(49, 0);
    std::copy(peak.begin(), peak.end(), &values[21]);
    std::fill_n(&values[14], isHidden ? 21 : 0, NAN);
    return imageWith({ 7, 7 }, values);
  };
  using Steps = std::vector<vtkSmartPointer<vtkDataObject>>;
  // A contour that only one step has crosses no face between a gap and a simplex of space and time.
  for (const auto& [steps, touches] :
    { std::pair(Steps{ stepOf(false), stepOf(false), stepOf(true) }, 1),
      std::pair(Steps{ stepOf(true), stepOf(false), stepOf(false) }, 1),
      std::pair(Steps{ stepOf(true), stepOf(false), stepOf(true) }, 0) })
  {
    const Evolution run(steps, Filter::CONTOURS);
    const std::vector<int> matches = matchesAt(run, 4.5);
    ASSERT_EQ(matches.size(), 1);
    EXPECT_EQ(run.column(Filter::MATCHES, "TouchesBoundary")[matches[0]], touches);
  }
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

}
}
