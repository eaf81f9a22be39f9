// Chiang and Lu, "Progressive simplification of tetrahedral meshes preserving all isosurface
// topologies".
//
// 1. EdgeQueue or FieldErrorRounds offers the cheapest edge.
// 2. CollapseChecks refuses it if the collapse would change a level set or fold the mesh.
// 3. EditableMesh moves the one vertex onto the other, and the sequence records that.
// 4. Any level of detail is a replay of the sequence, which Hierarchy stores.
#include "Decimation/Decimation.h"

#include "Analysis/ComputeGraph.h"
#include "Analysis/Genus.h"
#include "Base/Parallel.h"
#include "Decimation/Decimator.h"

namespace isotopo
{
namespace
{

/// Whether two corners have come to one place.
bool hasVanished(Span<const Index> corners, const Array<Index>& places)
{
  bool vanished = false;
  forEachCorner(corners, [&](Index a) {
    forEachCorner(corners, [&](Index b) { vanished |= (a != b) & (places[a] == places[b]); });
  });
  return vanished;
}

}

CollapseSequence::CollapseSequence(const Domain& mesh, const Field& field, const Geometry& geometry,
  const DecimationOptions& options, Monitor& monitor)
  : CollapseSequence(
      CollapseSearch(mesh, field, geometry, options, {}, monitor).reach(0, -1, monitor))
{
}

CollapseSequence::CollapseSequence(const Mesh& mesh)
{
  this->Steps.reserve(mesh.vertexCount() + 1);
  this->Steps.push_back({ None, None, mesh.simplexCount(), 0, 0, {} });
}

Index CollapseSequence::levelFor(Index simplexCount, double tolerance) const
{
  const auto reached = std::partition_point(this->Steps.begin(), this->Steps.end(),
    [&](const Collapse& step) { return step.simplicesLeft > simplexCount; });
  const auto beyond = std::partition_point(this->Steps.begin(), this->Steps.end(),
    [&](const Collapse& step) { return tolerance < 0 || step.largestError <= tolerance; });
  return static_cast<Index>(std::min(reached, beyond - 1) - this->Steps.begin());
}

DecimatedMesh CollapseSequence::replay(const Mesh& mesh, Index level) const
{
  DecimatedMesh result;
  Array<Index>& places = result.places;
  places =
    tabulate<Index>(mesh.vertexCount(), [&](VertexId v) { return mesh.contains(v) ? 0 : None; });
  for (Index step = 1; step <= level; ++step)
  {
    places[this->Steps[step].from] = None;
  }
  for (Index v = 0; v < countOf(places); ++v)
  {
    if (places[v] != None)
    {
      places[v] = countOf(result.vertices);
      result.vertices.push_back(v);
    }
  }
  for (Index step = level; step > 0; --step)
  {
    places[this->Steps[step].from] = places[this->Steps[step].to];
  }
  const Array<std::uint8_t> vanished = tabulate<std::uint8_t>(
    mesh.simplexCount(), [&](Index s) { return hasVanished(mesh.simplex(s), places); });
  result.simplices.reserve(this->Steps[level].simplicesLeft);
  for (Index s = 0; s < mesh.simplexCount(); ++s)
  {
    if (vanished[s] == 0)
    {
      result.simplices.push_back(s);
    }
  }
  const std::size_t width = mesh.dimension() + 1;
  result.corners.resize(result.simplices.size() * width);
  forEachIndex(result.simplices.size(), [&](std::size_t i) {
    Index* next = &result.corners[i * width];
    forEachCorner(mesh.simplex(result.simplices[i]), [&](Index v) { *next++ = places[v]; });
  });
  return result;
}

CollapseSearch::CollapseSearch(const Domain& mesh, const Field& field, const Geometry& geometry,
  const DecimationOptions& options, const Array<Index>& materials, Monitor& monitor)
  : Sequence(meshToDecimate(mesh))
{
  const auto make =
    options.metric == ErrorMetric::FieldError ? makeFieldErrorRounds : makeEdgeQueue;
  this->Remaining = make(std::get<Mesh>(mesh), field,
    gatherFacts(mesh, field, geometry, options, materials, monitor), options);
}

CollapseSearch::~CollapseSearch() = default;

const CollapseSequence& CollapseSearch::reach(
  Index simplexCount, double tolerance, Monitor& monitor)
{
  CollapseSequence& sequence = this->Sequence;
  const double all = sequence.totalsAt(0).simplicesLeft;
  for (double reported = 0;
       this->Remaining && sequence.levelFor(simplexCount, tolerance) == sequence.lastLevel();)
  {
    if (!this->Remaining->advance(sequence, monitor))
    {
      sequence.finish(this->Remaining->refusals());
      this->Remaining.reset();
    }
    const double removed = all - sequence.totalsAt(sequence.lastLevel()).simplicesLeft;
    const double progress = 0.1 + 0.8 * std::min(1.0, removed / std::max(1.0, all - simplexCount));
    if (progress > reported + 0.02)
    {
      monitor.reach(reported = progress);
    }
    monitor.poll();
  }
  return sequence;
}

Index targetOf(const Mesh& mesh, double reduction)
{
  return reduction < 0
    ? 0
    : static_cast<Index>(mesh.simplexCount() - std::ceil(reduction * mesh.simplexCount()));
}

const Mesh& meshToDecimate(const Domain& domain)
{
  if (!storesSimplices(domain) || dimension(domain) < 2 || dimension(domain) > 3)
  {
    throw Error("Decimation needs a mesh with triangles or volume cells, and the input has none.");
  }
  return std::get<Mesh>(domain);
}

bool isOnInterface(const Mesh& mesh, const Array<Index>& materials, Index v)
{
  const Span<const Index> star = mesh.star(v);
  return !materials.empty() && std::any_of(star.begin(), star.end(), [&](Index s) {
    return materials[s] != materials[star[0]];
  });
}

SegmentedGraph findRegions(const Domain& domain, const Field& field, Monitor& monitor)
{
  SegmentedGraph regions = computeGraph(domain, field, {}, monitor);
  trackGenus(domain, field, regions, monitor);
  return regions;
}

}
