#include "Evolution/ReebWindow.h"

#include "Analysis/ComputeGraph.h"
#include "Analysis/Subdomain.h"
#include "Contours/Contour.h"
#include "Contours/CrossingMap.h"
#include "Evolution/SpaceTimeDomain.h"
#include "Graph/Reduction.h"

#include <numeric>

namespace isotopo
{
namespace
{

/// A part of space and time, with its own graph. Its vertex v is `v + shift` in the whole.
struct Part
{
  const Domain* domain;
  Field field;
  const Graph* graph;
  VertexId shift;
};

/// Each chord's contour is traced. So the forest takes the arcs first that have many vertices for
/// their height, and leaves those with small contours.
Array<Index> chooseChords(const SegmentedGraph& segmented)
{
  const Graph& graph = segmented.graph;
  Array<double> densities(graph.arcs.size(), 0);
  for (const Index a : segmented.arcOfVertex)
  {
    if (a != None)
    {
      densities[a] += 1.0 / (graph.arcs[a].up - graph.arcs[a].down);
    }
  }
  Array<Index> order(graph.arcs.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(
    order.begin(), order.end(), [&](Index a, Index b) { return densities[a] > densities[b]; });
  DisjointSets sets(graph.nodes.size());
  Array<Index> chords;
  std::copy_if(order.begin(), order.end(), std::back_inserter(chords),
    [&](Index a) { return !sets.unite(graph.arcs[a].down, graph.arcs[a].up); });
  std::sort(chords.begin(), chords.end());
  return chords;
}

struct PartArc
{
  Index part, arc;
};

/// One crossed edge for each contour that the parts have at a level.
CrossingMap<Array<PartArc>> sampleParts(const std::vector<Part>& parts, const SortKey& level)
{
  CrossingMap<Array<PartArc>> samples;
  for (Index p = 0; p < countOf(parts); ++p)
  {
    const auto& [domain, field, graph, shift] = parts[p];
    const SortKey own{ level.key, std::max<VertexId>(level.vertex - shift, None) };
    const LevelTest test(graph->nodes, own);
    for (Index a = 0; a < graph->arcCount(); ++a)
    {
      if (test.crosses(graph->arcs[a]))
      {
        const Crossing edge = walkToLevel(
          *domain, field, graph->nodes[graph->arcs[a].down].vertex, graph->seeds[a], Upper, own);
        samples[{ edge.below + shift, edge.above + shift }].push_back({ p, a });
      }
    }
  }
  return samples;
}

/// The arcs of the parts that run along an arc of the whole.
Array<PartArc> findPassages(
  const Part& whole, Index arc, const std::vector<Part>& parts, Monitor& monitor)
{
  const SortKey& level = whole.graph->nodes[whole.graph->arcs[arc].down];
  const CrossingMap<Array<PartArc>> samples = sampleParts(parts, level);
  Array<PartArc> found;
  CrossingList contour;
  const auto spread = [&](const auto& model) {
    const Crossing start =
      walkToLevel(*whole.domain, whole.field, level.vertex, whole.graph->seeds[arc], Upper, level);
    contour.spreadFrom(start, monitor, [&](Index /*number*/, const Crossing& edge) {
      if (const auto sample = samples.find(edge); sample != samples.end())
      {
        append(found, sample->second);
      }
      model.forEachSimplex(edge.below, edge.above, [&](auto corners) {
        for (const VertexId corner : corners)
        {
          if (corner != edge.below && corner != edge.above)
          {
            contour.numberOf(crossingToward(edge, corner, whole.field, level));
          }
        }
      });
    });
  };
  std::visit(spread, *whole.domain);
  return found;
}

/// The Reeb graph of a domain. Its `steps` are the embeddings of all the parts.
SpaceTimeGraph embed(
  const Domain& domain, const Field& field, const std::vector<Part>& parts, Monitor& monitor)
{
  SegmentedGraph segmented = computeGraph(domain, field, {}, monitor);
  Array<SortKey> partNodes;
  for (const Part& part : parts)
  {
    for (const SortKey& node : part.graph->nodes)
    {
      partNodes.push_back({ node.key, node.vertex + part.shift });
    }
  }
  subdivide(segmented, field, partNodes);
  const Graph& graph = segmented.graph;
  SpaceTimeGraph whole{ graph.nodes, graph.arcs, chooseChords(segmented), {} };
  auto next = partNodes.begin();
  for (const Part& part : parts)
  {
    whole.steps.push_back({ tabulate<Index>(
      part.graph->nodeCount(), [&](Index node) { return findSortKey(graph.nodes, next[node]); }) });
    next += part.graph->nodeCount();
  }

  // The arcs ascend by their lower nodes, so each arc of a part gets its chords from the bottom up.
  forEachChunkInOrder(countOf(whole.chords), 1, [&](std::int64_t i, std::int64_t /*end*/) {
    monitor.poll();
    const Index chord = whole.chords[i];
    return
      [&whole, chord, found = findPassages({ &domain, field, &graph, 0 }, chord, parts, monitor)] {
        for (const auto& [part, arc] : found)
        {
          whole.steps[part].passages.push_back({ arc, chord });
        }
      };
  });
  for (Embedding& part : whole.steps)
  {
    std::stable_sort(part.passages.begin(), part.passages.end(),
      [](const Passage& a, const Passage& b) { return a.arc < b.arc; });
  }
  return whole;
}

/// A run of steps as one field on one domain.
class Run
{
public:
  Run(Span<const SeriesStep> steps, const StepRecord* records, const GaplessDomain& gapless)
    : Steps(steps)
    , Whole(spaceTimeDomain(steps, gapless))
  {
    for (Index s = 0; s < countOf(steps); ++s)
    {
      append(this->Bytes, steps[s].values);
      this->Parts.push_back({ &steps[s].space->domain, steps[s].field(), &records[s].slice.tree,
        s * steps[s].vertexCount() });
    }
  }

  SpaceTimeGraph graph(Monitor& monitor) const
  {
    return embed(this->Whole, this->field(), this->Parts, monitor);
  }

  /// Fills the window's graph and its contacts.
  void describe(WindowGraphs& window, Monitor& monitor) const
  {
    const VertexId count = vertexCount(this->Whole);
    const int top = dimension(this->Whole);
    const std::array<Domain, 2> subdomains = { Mesh(
                                                 count, top - 1, wallsOf(this->Whole, this->Steps)),
      meshOfSubdomain(this->Whole, this->marksOfBox()) };
    std::array<Graph, 2> graphs;
    std::vector<Part> parts = this->Parts;
    for (std::size_t i = 0; i < graphs.size(); ++i)
    {
      if (hasVertices(subdomains[i]))
      {
        graphs[i] = computeGraph(subdomains[i], this->field(), {}, monitor).graph;
      }
      parts.push_back({ &subdomains[i], this->field(), &graphs[i], 0 });
    }
    SpaceTimeGraph& whole = window.whole = embed(this->Whole, this->field(), parts, monitor);
    const RootedForest& forest = window.forest = whole.forest();
    window.atWalls = countAlong(whole, forest, whole.steps[this->Parts.size()], graphs[0].arcs);
    window.inBox = countAlong(whole, forest, whole.steps.back(), graphs[1].arcs);
    whole.steps.resize(this->Parts.size());
  }

private:
  Field field() const { return this->Parts[0].field.over(this->Bytes); }

  std::vector<bool> marksOfBox() const
  {
    std::vector<bool> marks(vertexCount(this->Whole));
    for (std::size_t s = 0; s < this->Parts.size(); ++s)
    {
      for (const VertexId v : this->Steps[s].inBox)
      {
        marks[v + this->Parts[s].shift] = contains(this->Whole, v + this->Parts[s].shift);
      }
    }
    return marks;
  }

  Span<const SeriesStep> Steps;
  Domain Whole;
  Array<std::byte> Bytes;
  std::vector<Part> Parts;
};

}

void ReebWindow::addStep(SeriesStep step, const Geometry& geometry, Monitor& monitor)
{
  Monitor quiet = monitor.withoutProgress();
  SegmentedGraph segmented = computeGraph(step.space->domain, step.field(), {}, quiet);
  this->Records.push_back(
    { summarizeSlice(std::move(segmented.graph), segmented.arcOfVertex, geometry), {} });
  this->Steps.push_back(std::move(step));
  this->Periods = geometry.periods();
}

WindowGraphs ReebWindow::compute(const GaplessDomain& gapless, Monitor& monitor) const
{
  WindowGraphs window;
  window.settings = { { this->Steps[0].vertexCount() }, Connectivity::Simplicial,
    this->Steps[0].valueType, {}, TreeType::Contour, this->Periods };
  window.records = this->Records;
  window.thickSlices.resize(this->Steps.size());
  Monitor quiet = monitor.withoutProgress();
  for (Index step = 1; step < this->stepCount(); ++step)
  {
    monitor.reach(0.1 + 0.4 * step / this->stepCount());
    window.thickSlices[step] =
      Run({ &this->Steps[step - 1], 2 }, &this->Records[step - 1], gapless).graph(quiet);
  }
  Run({ this->Steps.data(), this->Steps.size() }, this->Records.data(), gapless)
    .describe(window, quiet);
  return window;
}

}
