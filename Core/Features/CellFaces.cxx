// The outlines of regions that are made of a mesh's cells.
#include "Features/Outlines.h"

#include <boost/container/static_vector.hpp>

namespace isotopo
{
namespace
{

/// The cells that have a face on one of the outlines that are null.
Flags findBorderCells(
  const MeshCells& cells, const Mesh& graph, const Labeling& labeling, const OutlineList& outlines)
{
  Flags borders(graph.vertexCount());
  for (const RegionRun& run : labeling.runs.items)
  {
    for (VertexId v = run.first; v < run.first + run.count && !outlines[run.row]; ++v)
    {
      bool isBorder = cells.isOuter[v];
      graph.forEachNeighbor(
        v, Upper, [&](VertexId w) { isBorder |= labeling.ids[w] != labeling.ids[v]; });
      if (isBorder)
      {
        borders.set(v);
      }
    }
  }
  return borders;
}

/// All cells but those on a border and their neighbours in the same region.
Flags findFarCells(const Mesh& graph, Span<const Index> labels, const Flags& borders)
{
  std::vector<bool> isNear(graph.vertexCount());
  for (VertexId v = 0; v < graph.vertexCount(); ++v)
  {
    if (borders[v])
    {
      isNear[v] = true;
      graph.forEachNeighbor(
        v, Upper, [&](VertexId w) { isNear[w] = isNear[w] || labels[w] == labels[v]; });
    }
  }
  Flags others(graph.vertexCount());
  others.setWhere(0, graph.vertexCount(), [&](VertexId v) { return !isNear[v]; });
  return others;
}

/// A bit for each corner of a simplex whose opposite facet another simplex of its region has.
unsigned findInnerFacets(const CellSimplices& cells, Span<const Index> labels, Index s)
{
  const Span<const Index> corners = cells.mesh.simplex(s);
  const unsigned all = (1U << corners.size()) - 1;
  unsigned inner = 0;
  // Each facet has one of the first two corners.
  for (const Index v : { corners[0], corners[1] })
  {
    for (const Index other : cells.mesh.star(v))
    {
      unsigned lacking = all;
      forEachCorner(cells.mesh.simplex(other), [&](Index w) {
        unsigned place = 0;
        forEachCorner(
          corners, [&](Index own) { lacking &= ~(static_cast<unsigned>(own == w) << place++); });
      });
      if (bitCount(lacking) == 1 &&
        labels[cells.cellOfSimplex[other]] == labels[cells.cellOfSimplex[s]])
      {
        inner |= lacking;
      }
    }
  }
  return inner;
}

void traceFacet(Span<const Index> corners, int apex, OutlinePart& part)
{
  boost::container::static_vector<OutlinePoint, 4> polygon;
  for (const Index& v : corners)
  {
    if (&v != &corners[apex])
    {
      polygon.push_back({ { v, None }, part.geometry().position(v) });
    }
  }
  part.addFacet({ polygon.data(), polygon.size() },
    polygon[0].position - part.geometry().position(corners[apex]));
}

void traceFacesOf(const CellSimplices& cells, Span<const Index> labels, Index s, OutlinePart& part)
{
  const Span<const Index> corners = cells.mesh.simplex(s);
  const unsigned inner = repeatsCorner(corners) ? ~0U : findInnerFacets(cells, labels, s);
  for (int apex = 0; apex < countOf(corners); ++apex)
  {
    if ((inner >> apex & 1) == 0)
    {
      traceFacet(corners, apex, part);
    }
  }
}

}

void traceCellFaces(const MeshCells& cells, const Mesh& graph, const Array<Peak>& peaks,
  const Labeling& labeling, const std::vector<bool>& drawn, OutlineList& outlines, Monitor& monitor)
{
  const Flags borders = findBorderCells(cells, graph, labeling, outlines);
  Monitor quiet = monitor.withoutProgress();
  const CellSimplices nearby = borders.any()
    ? cells.split(findFarCells(graph, labeling.ids, borders), quiet)
    : CellSimplices{ Mesh(0, 1, {}), {} };
  const Lists<VertexId> simplices = groupInto<VertexId>(peaks.size(), [&](const auto& emit) {
    for (Index s = 0; s < nearby.mesh.simplexCount(); ++s)
    {
      if (const VertexId cell = nearby.cellOfSimplex[s]; borders[cell])
      {
        emit(rowOf(peaks, labeling.ids[cell]), s);
      }
    }
  });
  const ItemTracer trace = [&](Index /*row*/, Span<const VertexId> own, OutlinePart& part) {
    monitor.poll();
    for (const VertexId s : own)
    {
      traceFacesOf(nearby, labeling.ids, static_cast<Index>(s), part);
      if (cells.isOuter[nearby.cellOfSimplex[s]])
      {
        part.touchBoundary();
      }
    }
  };
  buildOutlines(
    simplices, drawn, cells.geometry, [&] { return ItemTracer(trace); }, outlines);
}

}
