#include "Writing/TrackOutput.h"

#include "Writing/OutputCells.h"
#include "Writing/TableOutput.h"

#include <vtkCellData.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkTable.h>

#include <numeric>

namespace isotopo
{

void writeTrackCatalog(const FeatureSeries& series, vtkTable* catalog, vtkPolyData* lines)
{
  writeTable(series.catalog(), catalog);
  writeChoice(series.threshold(), series.peakCount(), catalog);
  lines->Initialize();
  for (vtkIdType c = 0; c < catalog->GetNumberOfColumns(); ++c)
  {
    lines->GetPointData()->AddArray(catalog->GetColumn(c));
  }
  const Array<TrackPoint>& points = series.tracks().points;
  const auto centroidOf = [&](Index p) {
    return series.stepOf(points[p]).shapes[points[p].row].centroid;
  };
  Array<Index> ends;
  for (const auto& [earlier, later] : series.tracks().links)
  {
    // A link across a periodic side would be drawn through the whole box.
    const Point way = centroidOf(later) - centroidOf(earlier);
    if (shortestImage(way, series.stepOf(points[later]).metric.periods) == way)
    {
      ends.insert(ends.end(), { earlier, later });
    }
  }
  lines->SetPoints(makePoints(countOf(points), centroidOf));
  lines->SetVerts(makeVertices(countOf(points)));
  lines->SetLines(makeCells(countOf(ends) / 2, 2, [&](vtkIdType i) { return ends[i]; }));
  lines->GetPointData()->SetScalars(makeArray<int>(
    "ColorId", countOf(points), [&](Index p) { return points[p].track % ColorCount; }));
}

void writeTrackChart(const FeatureSeries& series, vtkPolyData* chart)
{
  const Array<TrackPoint>& points = series.tracks().points;
  const Array<TrackLink>& links = series.tracks().links;
  const Index count = countOf(points);
  const Index lastTrack = std::accumulate(points.begin(), points.end(), 0,
    [](Index last, const TrackPoint& point) { return std::max(last, point.track); });
  // Two more points, which no cell uses, give the bounds a margin.
  const std::array<Point, 2> corners = { Point{ series.firstStep() - 0.5, -0.5, 0 },
    Point{ series.lastStep() + 0.5, lastTrack + 0.5, 0 } };
  const auto trackOf = [&](Index p) { return p < count ? points[p].track : 0; };
  chart->Initialize();
  chart->SetPoints(makePoints(count + 2, [&](Index p) {
    return p < count ? Point{ 1.0 * series.firstStep() + points[p].step, 1.0 * points[p].track, 0 }
                     : corners[p - count];
  }));
  chart->SetVerts(makeVertices(count));
  chart->SetLines(makeCells(countOf(links), 2,
    [&](vtkIdType i) { return i % 2 == 0 ? links[i / 2].earlier : links[i / 2].later; }));
  // A split or a merge belongs to the track that starts or ends.
  std::vector<bool> continues(count);
  for (const auto& [earlier, later] : links)
  {
    continues[later] = continues[later] || trackOf(earlier) == trackOf(later);
  }
  const auto ownerOf = [&](Index cell) {
    const TrackLink link = cell < count ? TrackLink{ cell, cell } : links[cell - count];
    return trackOf(continues[link.later] ? link.earlier : link.later);
  };
  const Index cellCount = count + countOf(links);
  chart->GetCellData()->AddArray(makeArray<int>("TrackId", cellCount, ownerOf));
  chart->GetCellData()->SetScalars(
    makeArray<int>("ColorId", cellCount, [&](Index cell) { return ownerOf(cell) % ColorCount; }));
}

std::vector<ArrayPointer> writeTrackedStep(const FeatureSeries& series, Index step,
  const std::function<LabelledFeatures(const FeatureSettings&)>& find, FeatureSettings settings,
  std::vector<Index> tracks, const SurfaceOutputs& surfaces)
{
  std::vector<Index> wanted = std::exchange(settings.drawn, { None });
  sortUnique(wanted);
  sortUnique(tracks);
  const auto allows = [](const std::vector<Index>& ids, Index id) {
    return ids.empty() || std::binary_search(ids.begin(), ids.end(), id);
  };
  const Array<Index> trackOfId = series.tracksAt(step);
  for (Index id = 0; id < countOf(trackOfId); ++id)
  {
    if (trackOfId[id] != None && allows(wanted, id) && allows(tracks, trackOfId[id]))
    {
      settings.drawn.push_back(id);
    }
  }
  const auto trackOf = [&](Index id) {
    return id >= 0 && id < countOf(trackOfId) ? trackOfId[id] : None;
  };
  const LabelledFeatures features = find(series.settingsAt(step, settings));
  writeOutlines(features.catalog, settings.drawn, surfaces, trackOf);

  // A feature whose track is dropped loses its label too.
  int* const ids = valuesOf<int>(features.labels);
  return { features.labels,
    makeArray<int>("TrackId", features.labels->GetNumberOfTuples(), [&](vtkIdType v) {
      const Index track = trackOf(ids[v]);
      ids[v] = track == None ? None : ids[v];
      return track;
    }) };
}

}
