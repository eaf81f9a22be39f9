#include "Features/Outlines.h"

#include "Base/Parallel.h"
#include "Features/FacetPairing.h"
#include "Features/GridCubes.h"
#include "Features/NeighborRuns.h"

namespace isotopo
{
namespace
{

/// For each vertex of a run, whether a neighbour has another label.
void markBorders(const Index* labels, VertexId first, VertexId count, Span<VertexId> neighbors,
  Array<Index>& differs)
{
  differs.assign(count, 0);
  for (const VertexId w : neighbors)
  {
    for (VertexId i = 0; i < count; ++i)
    {
      differs[i] |= labels[first + i] ^ labels[w + i];
    }
  }
}

bool mayBeOuter(
  const Domain& domain, const CellCuts& shape, PerThread<FacetPairing>& pairings, VertexId v)
{
  // Only a Mesh cannot tell by itself that most of its vertices are inside.
  const Mesh* mesh = std::get_if<Mesh>(&domain);
  return !(mesh && pairings.local().isSurrounded(*mesh, shape, static_cast<Index>(v))) &&
    std::visit([v](const auto& model) { return model.mayBeOnBoundary(v); }, domain);
}

/// The runs of the regions whose outlines are not known.
Lists<RegionRun> runsToTrace(const Lists<RegionRun>& runs, const OutlineList& outlines)
{
  Lists<RegionRun> wanted;
  for (std::size_t chunk = 0; chunk < runs.size(); ++chunk)
  {
    std::copy_if(runs[chunk].begin(), runs[chunk].end(), std::back_inserter(wanted.items),
      [&](const RegionRun& run) { return !outlines[run.row]; });
    wanted.close();
  }
  return wanted;
}

/// The labelled vertices that have a neighbour of another label or may be on the boundary, in
/// several lists. It leaves out the seams, and may leave out what is not `wanted`.
std::vector<Array<VertexId>> findBorders(const FeatureField& input, const CellCuts& shape,
  Span<const Index> labels, const Lists<RegionRun>& wanted, Monitor& monitor)
{
  const bool hasOutlines = !shape.polygons.empty();
  const Array<VertexId> seams = input.seamVertices();
  const NeighborRuns runs(input.domain, &wanted);
  PerThread<FacetPairing> pairings;
  std::vector<Array<VertexId>> borders(runs.partCount() / runs.partsInChunk() + 1);
  forEachChunk(runs.partCount(), runs.partsInChunk(), [&](VertexId firstPart, VertexId lastPart) {
    Array<VertexId>& found = borders[firstPart / runs.partsInChunk()];
    Array<Index> differs;

    monitor.poll();
    runs.forEachRun(firstPart, lastPart, [&](VertexId first, VertexId count, Span<VertexId> to) {
      markBorders(labels.data(), first, count, to, differs);

      const bool isSettled =
        count == 1 && (labels[first] == None || (differs[0] != 0 && hasOutlines));
      // All vertices of a run have links of the same shape.
      const bool isOuter = !isSettled && mayBeOuter(input.domain, shape, pairings, first);
      for (VertexId v = first; v < first + count; ++v)
      {
        if (labels[v] != None && (isOuter || (differs[v - first] != 0 && hasOutlines)) &&
          !std::binary_search(seams.begin(), seams.end(), v))
        {
          found.push_back(v);
        }
      }
    });
  });
  return borders;
}

/// The stars of the labelled vertices that are on seams or have no edge.
std::vector<Star> collectStars(
  const FeatureField& input, const CellCuts& shape, Span<const Index> labels)
{
  std::vector<Star> stars = collectSeamStars(input, shape, labels);
  const Array<VertexId> seams = input.seamVertices();
  StarReader reader(input, shape, labels);
  for (const VertexId v : input.loneVertices)
  {
    if (labels[v] != None && !std::binary_search(seams.begin(), seams.end(), v))
    {
      stars.push_back(reader.read(v));
    }
  }
  return stars;
}

}

// An item is a vertex, or the complement of a place in `stars`.
void traceOutlines(const FeatureField& input, const CellCuts& shape, const Array<Peak>& peaks,
  const Labeling& labeling, const Array<double>& isovalues, const std::vector<bool>& drawn,
  OutlineList& outlines, Monitor& monitor, bool keepsNames)
{
  const Span<const Index> labels = labeling.ids;
  const std::vector<Star> stars = collectStars(input, shape, labels);
  const auto borders =
    findBorders(input, shape, labels, runsToTrace(labeling.runs, outlines), monitor);
  const Lists<VertexId> items = groupInto<VertexId>(peaks.size(), [&](const auto& emit) {
    for (const Array<VertexId>& list : borders)
    {
      std::for_each(
        list.begin(), list.end(), [&](VertexId v) { emit(rowOf(peaks, labels[v]), v); });
    }
    for (VertexId s = 0; s < countOf(stars); ++s)
    {
      emit(rowOf(peaks, stars[s].corners[0].label), ~s);
    }
  });

  const GridCubes grid(input, shape, labels);
  PerThread<FacetPairing> pairings;
  const auto makeTracer = [&]() -> ItemTracer {
    return [&, reader = StarReader(input, shape, labels)](
             Index row, Span<const VertexId> own, OutlinePart& part) mutable {
      monitor.poll();
      StarTracer tracer(isovalues[row], shape, part);
      for (const VertexId v : own)
      {
        if (v < 0)
        {
          tracer.trace(stars[~v], true);
        }
        else if (!grid.trace(v, tracer))
        {
          const bool isOuter = mayBeOuter(input.domain, shape, pairings, v);
          tracer.trace(reader.read(v, isOuter), isOuter);
        }
      }
    };
  };
  buildOutlines(items, drawn, input.geometry, makeTracer, outlines, keepsNames);
}

}
