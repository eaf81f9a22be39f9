// TrackFeatures on blobs whose events are known, and against overlaps that are counted point by
// point.
#include "Support/DataSeries.h"
#include "Support/Observer.h"
#include "vtkFindFeaturesFilter.h"
#include "vtkTrackFeaturesFilter.h"

#include <vtkPolyData.h>

#include <gtest/gtest.h>

#include <cmath>
#include <map>
#include <set>

namespace
{

using namespace support;
using Filter = vtkTrackFeaturesFilter;

/// A step, a kind, a track and the other track.
using Event = std::array<double, 4>;

struct Tracking
{
  Tracking() { this->filter->SetInputConnection(this->source->GetOutputPort()); }

  Values column(int port, const char* name) const { return columnOf(this->filter, port, name); }

  std::vector<Event> events() const
  {
    this->filter->Update();
    std::vector<Event> rows(this->column(Filter::EVENTS, "Step").size());
    int place = 0;
    for (const char* name : { "Step", "Kind", "TrackId", "OtherTrackId" })
    {
      const Values values = this->column(Filter::EVENTS, name);
      for (std::size_t row = 0; row < rows.size(); ++row)
      {
        rows[row][place] = values[row];
      }
      ++place;
    }
    return rows;
  }

  vtkNew<DataSeries> source;
  vtkNew<Filter> filter;
};

struct Blob
{
  double x, y, radius, height;
};

/// Discs on a periodic strip of 40 x 30 points. Where they overlap, they form one plateau.
vtkSmartPointer<vtkImageData> imageOfBlobs(const std::vector<Blob>& blobs)
{
  Values values(1200);
  for (int v = 0; v < 1200; ++v)
  {
    const std::div_t place = std::div(v, 40);
    for (const auto& [x, y, radius, height] : blobs)
    {
      values[v] =
        std::hypot(std::remainder(place.rem - x, 40), place.quot - y) < radius ? height : values[v];
    }
  }
  return imageWith({ 40, 30 }, values);
}

/// Track 0 crosses the periodic side. Track 1 sheds a drop at step 2 and takes it back at step 4.
/// One more lives for steps 1 and 2.
void addBlobs(Tracking& run)
{
  for (int step = 0; step < 6; ++step)
  {
    std::vector<Blob> blobs = { { 35.0 + 2 * step, 5, 3.2, 9 }, { 15, 15, 4.2, 5 },
      { step / 2 == 1 ? 23.0 : 21.0, 15, 2.5, 5 } };
    blobs.insert(blobs.end(), step == 1 || step == 2 ? 1 : 0, { 5, 25, 2.2, 2 });
    run.source->Steps.emplace_back(imageOfBlobs(blobs));
  }
  run.filter->SetPeriodic(1, 0, 0);
  run.filter->SetFloor(1);
  run.filter->UseFloorOn();
}

TEST(TrackFeatures, BlobsHaveTheirKnownEvents)
{
  Tracking run;
  addBlobs(run);
  EXPECT_EQ(run.events(),
    (std::vector<Event>{ { 1, Filter::BIRTH, 2, -1 }, { 2, Filter::SPLIT, 3, 1 },
      { 3, Filter::DEATH, 2, -1 }, { 4, Filter::MERGE, 3, 1 } }));
  const Values tracks = run.column(Filter::CATALOG, "TrackId");
  const Values velocities = run.column(Filter::CATALOG, "Velocity");
  EXPECT_EQ(std::count(tracks.begin(), tracks.end(), 0), 6);
  for (std::size_t row = 0; row < tracks.size(); ++row)
  {
    EXPECT_TRUE(tracks[row] != 0 || std::abs(velocities[3 * row] - 2) < 1e-9);
  }
  EXPECT_EQ(run.column(Filter::TRACKS, "TrackId"), tracks);

  run.filter->SetFirstStep(2);
  run.filter->SetLastStep(3);
  EXPECT_EQ(run.events(), (std::vector<Event>{ { 3, Filter::DEATH, 3, -1 } }));
  EXPECT_EQ(run.column(Filter::CATALOG, "Step").front(), 2);
  run.filter->UpdateTimeStep(5);
  EXPECT_EQ(run.filter->GetSurfaces()->GetNumberOfCells(), 0);
}

TEST(TrackFeatures, OnlyTheFirstUpdateReadsAllSteps)
{
  Tracking run;
  addBlobs(run);
  run.filter->UpdateTimeStep(0);
  EXPECT_EQ(std::exchange(run.source->ReadCount, 0), 7);
  run.filter->UpdateTimeStep(2);
  const auto setOf = [](const Values& values) { return std::set(values.begin(), values.end()); };
  EXPECT_EQ(setOf(run.column(Filter::LABELS, "TrackId")), (std::set<double>{ -1, 0, 1, 2, 3 }));
  run.filter->SetMinimumLifeSpan(3);
  run.filter->UpdateTimeStep(2);
  EXPECT_EQ(run.source->ReadCount, 1);
  EXPECT_EQ(setOf(run.column(Filter::LABELS, "FeatureId")).size(), 3);
  EXPECT_EQ(setOf(run.column(Filter::SURFACES, "TrackId")), (std::set<double>{ 0, 1 }));
  EXPECT_TRUE(run.events().empty());
}

TEST(TrackFeatures, DistanceLinksWhatOverlapDoesNot)
{
  Tracking run;
  addBlobs(run);
  run.source->Steps = { imageOfBlobs({ { 38, 5, 1.5, 9 }, { 20, 20, 1.5, 5 } }),
    imageOfBlobs({ { 2, 5, 1.5, 9 }, { 26, 20, 1.5, 5 } }) };
  EXPECT_EQ(run.events().size(), 4);
  run.filter->SetMaximumDistance(5);
  EXPECT_EQ(
    run.events(), (std::vector<Event>{ { 1, Filter::BIRTH, 2, -1 }, { 1, Filter::DEATH, 1, -1 } }));
}

TEST(TrackFeatures, CellsThatChangeGetOneError)
{
  Random random;
  const Complex complex = gridComplex({ 4, 4 });
  const Values values = randomValues(random, 16, 9);
  Tracking run;
  run.source->Steps = { meshWith(complex, values), meshWith(shuffled(complex, random), values) };
  std::string errors;
  const Observer onError(
    run.filter, vtkCommand::ErrorEvent, [&](void* text) { errors += static_cast<char*>(text); });
  run.filter->Update();
  EXPECT_NE(errors.find("step 1"), std::string::npos);
  EXPECT_NE(errors.find("Resample With Dataset"), std::string::npos);
  EXPECT_EQ(errors.find("ERROR"), errors.rfind("ERROR"));
}

/// Two FeatureIds, of consecutive steps.
using Pair = std::pair<double, double>;

/// The number of vertices that each pair shares, if that is more than `least` of the smaller.
std::map<Pair, double> overlapsOf(const Values& before, const Values& after, double least)
{
  std::map<Pair, double> all;
  std::map<Pair, double> large;
  for (std::size_t v = 0; v < before.size(); ++v)
  {
    ++all[{ before[v], after[v] }];
  }
  for (const auto& [pair, count] : all)
  {
    const auto smaller = std::min(std::count(before.begin(), before.end(), pair.first),
      std::count(after.begin(), after.end(), pair.second));
    if (pair.first >= 0 && pair.second >= 0 && count > least * static_cast<double>(smaller))
    {
      large[pair] = count;
    }
  }
  return large;
}

/// Holds a step's links, tracks and events against the overlaps.
void expectLinks(
  const Tracking& run, int step, const std::map<Pair, double>& overlaps, bool haveEqualVolumes)
{
  const Values steps = run.column(Filter::TRACKS, "Step");
  const Values ids = run.column(Filter::TRACKS, "FeatureId");
  const Values tracks = run.column(Filter::TRACKS, "TrackId");
  std::map<Pair, double> links;
  std::array<std::map<double, double>, 2> kept;
  vtkNew<vtkIdList> line;
  for (vtkCellArray* lines = run.filter->GetTracks()->GetLines(); lines->GetNextCell(line) != 0;)
  {
    const auto [a, b] = std::pair(line->GetId(0), line->GetId(1));
    if (const Pair pair(ids[a], ids[b]); steps[b] == step)
    {
      links[pair] = overlaps.count(pair) > 0 ? overlaps.at(pair) : 0;
      if (tracks[a] == tracks[b])
      {
        EXPECT_TRUE(kept[0].emplace(ids[a], links[pair]).second &&
          kept[1].emplace(ids[b], links[pair]).second);
      }
    }
  }
  run.filter->GetTracks()->GetLines()->InitTraversal();
  ASSERT_TRUE(std::includes(overlaps.begin(), overlaps.end(), links.begin(), links.end()));
  std::array<std::set<double>, 2> linked;
  const std::size_t continued = kept[0].size();
  for (const auto& [pair, count] : overlaps)
  {
    // A link passes no id on only if one that is at least as large has taken one of its ends.
    EXPECT_GE(std::max(kept[0][pair.first], kept[1][pair.second]), haveEqualVolumes ? count : 1);
    linked[0].insert(pair.first);
    linked[1].insert(pair.second);
  }
  std::array<std::size_t, 4> counts{};
  for (const Event& event : run.events())
  {
    counts.at(static_cast<int>(event[1])) += event[0] == step ? 1 : 0;
  }
  EXPECT_EQ(counts,
    (std::array<std::size_t, 4>{ std::count(steps.begin(), steps.end(), step) - linked[1].size(),
      std::count(steps.begin(), steps.end(), step - 1) - linked[0].size(),
      linked[1].size() - continued, linked[0].size() - continued }));
  EXPECT_EQ(links.size(), linked[0].size() + linked[1].size() - continued);
}

TEST(TrackFeatures, LinksAndEventsAgreeWithCountedOverlaps)
{
  for (int seed = 0; seed < 24 && !HasFailure(); ++seed)
  {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Random random(seed);
    const bool isMesh = seed % 3 == 0;
    const std::vector<int> extents = seed % 2 == 0 ? std::vector{ 12, 9 } : std::vector{ 6, 5, 4 };
    const Complex complex = gridComplex(extents);
    Tracking run;
    vtkNew<vtkFindFeaturesFilter> finder;
    for (vtkFeatureAlgorithm* algorithm : std::array<vtkFeatureAlgorithm*, 2>{ run.filter, finder })
    {
      algorithm->SetCellValues(Filter::AT_CENTERS);
      algorithm->SetRegion(seed / 6 % 2);
      algorithm->SetKind(seed / 12);
      algorithm->SetNumberOfFeatures(6);
    }
    std::vector<Values> labels;
    for (int step = 0; step < 4; ++step)
    {
      Values values = randomValues(random, complex.vertexCount, 50);
      std::replace_if(
        values.begin(), values.end(), [](double value) { return value == 7; }, NAN);
      isMesh ? run.source->Steps.emplace_back(meshWith(complex, values, step))
             : run.source->Steps.emplace_back(imageWith(extents, values, true));
      finder->SetInputDataObject(run.source->Steps.back());
      finder->Update();
      labels.push_back(columnOf(finder, Filter::LABELS, "FeatureId"));
    }
    run.filter->SetMinimumOverlap(seed % 3 == 1 ? 0.25 : 0);
    for (int step = 1; step < 4; ++step)
    {
      run.filter->UpdateTimeStep(step);
      EXPECT_EQ(run.column(Filter::LABELS, "FeatureId"), labels[step]);
      expectLinks(run, step,
        overlapsOf(labels[step - 1], labels[step], run.filter->GetMinimumOverlap()), !isMesh);
    }
  }
}

}
