#include "Decimation/Decimation.h"

#include "Analysis/ComputeGraph.h"
#include "Analysis/Genus.h"
#include "ContourTree/CriticalPoints.h"
#include "Decimation/CollapseChecks.h"
#include "Decimation/ErrorTracker.h"

#include <cmath>
#include <queue>

namespace isotopo
{
namespace
{

VertexFacts gatherFacts(const Domain& domain, const Field& field, const Geometry& geometry,
  const DecimationOptions& options, Monitor& monitor)
{
  field.checkCovers(vertexCount(domain));
  const auto count = static_cast<Index>(vertexCount(domain));
  VertexFacts facts{ tabulate<Point>(count, [&](Index v) { return geometry.position(v); }),
    Array<Key>(count), std::vector<bool>(count), {} };
  field.readKeys(0, facts.keys);
  Monitor quiet = monitor.withoutProgress();
  for (const CriticalPoint& point :
    findCriticalPoints(domain, field, options.flatBoundary || !options.crossRegions, quiet))
  {
    facts.isCritical[point.sortKey.vertex] = true;
  }
  if (options.preserveTopology && !options.crossRegions)
  {
    facts.regions = findRegions(domain, field, quiet).arcOfVertex;
  }
  return facts;
}

class EdgeError
{
public:
  EdgeError(const Mesh& mesh, const Array<Point>& positions, const Field& field,
    const DecimationOptions& options)
    : Positions(positions)
    , Values(positions.size())
  {
    field.readValues(0, this->Values);
    this->LengthScale = options.metric == ErrorMetric::EdgeLength ? 1 : 0;
    this->ValueScale = options.metric == ErrorMetric::ScalarDifference ? 1 : 0;
    if (options.metric == ErrorMetric::Combined)
    {
      const auto along = [&](double Point::*axis) {
        return extentOf(mesh, [&](VertexId v) { return positions[v].*axis; });
      };
      const double diagonal = std::hypot(along(&Point::x), along(&Point::y), along(&Point::z));
      const double range = extentOf(mesh, [this](VertexId v) { return this->Values[v]; });
      this->LengthScale = diagonal > 0 ? options.weight / diagonal : 0;
      this->ValueScale = range > 0 ? (1 - options.weight) / range : 0;
    }
  }

  const Array<double>& values() const { return this->Values; }

  double operator()(Index a, Index b) const
  {
    const Point edge = this->Positions[a] - this->Positions[b];
    const double error =
      (this->LengthScale > 0 ? this->LengthScale * std::sqrt(dot(edge, edge)) : 0) +
      (this->ValueScale > 0
          ? this->ValueScale * std::abs(heightBetween(this->Values[a], this->Values[b]))
          : 0);
    return std::isfinite(error) ? error : std::numeric_limits<double>::max();
  }

private:
  template <typename Number>
  static double extentOf(const Mesh& mesh, const Number& numberOf)
  {
    double low = INFINITY;
    double high = -INFINITY;
    for (VertexId v = 0; v < mesh.vertexCount(); ++v)
    {
      if (mesh.contains(v) && std::isfinite(numberOf(v)))
      {
        low = std::min(low, numberOf(v));
        high = std::max(high, numberOf(v));
      }
    }
    return std::max(high - low, 0.0);
  }

  const Array<Point>& Positions;
  Array<double> Values;
  double LengthScale, ValueScale;
};

/// The queue holds vertices, each under a lower bound on the error of its next edge to try. An edge
/// that is refused is tried again only once the vertex's star has changed.
class Decimator
{
public:
  Decimator(
    const Mesh& mesh, const Field& field, VertexFacts facts, const DecimationOptions& options)
    : Editable(mesh)
    , Facts(std::move(facts))
    , Options(options)
    , ErrorOf(mesh, this->Facts.positions, field, options)
    , Checks(this->Editable, this->Facts, options)
    , States(mesh.vertexCount())
    , Totals{ None, None, mesh.simplexCount(), 0, 0, {} }
  {
    if (options.maximumFieldError >= 0)
    {
      this->Tracker.emplace(
        this->Editable, mesh.simplexCount(), this->Facts.positions, this->ErrorOf.values());
    }
    forEachIndex(this->Editable.vertexCount(), [&](Index v) {
      this->States[v] = { INFINITY, INFINITY, Untried, false };
      mesh.forEachNeighbor(v, Lower, [&](VertexId w) {
        this->States[v].cheapest =
          std::min(this->States[v].cheapest, this->ErrorOf(v, static_cast<Index>(w)));
      });
    });
  }

  Array<Collapse> run(Monitor& monitor)
  {
    this->Steps.reserve(this->States.size() + 1);
    this->Steps.push_back(this->Totals);
    for (Index v = 0; v < this->Editable.vertexCount(); ++v)
    {
      this->enqueue(v, this->States[v].cheapest);
    }
    for (std::int64_t i = 0; !this->Queue.empty(); ++i)
    {
      const auto [bound, v] = this->Queue.top();
      this->Queue.pop();
      if (bound == this->States[v].queuedAt)
      {
        this->States[v].queuedAt = INFINITY;
        this->visit(v);
      }
      if (i % 4096 == 0)
      {
        monitor.reach(0.1 + 0.9 * countOf(this->Steps) / countOf(this->States));
      }
    }
    this->Steps.back().refusals = this->Totals.refusals;
    return std::move(this->Steps);
  }

private:
  /// An error and a vertex.
  using Entry = std::pair<double, Index>;
  static constexpr Entry Untried{ -1, None };

  struct State
  {
    /// A lower bound on the errors of all of the vertex's edges.
    double cheapest;
    double queuedAt;
    Entry lastRefused;
    bool isPinned;
  };

  void enqueue(Index v, double bound)
  {
    if (bound < this->States[v].queuedAt && !this->States[v].isPinned)
    {
      this->States[v].queuedAt = bound;
      this->Queue.emplace(bound, v);
    }
  }

  /// Tries the vertex's edges for as long as they are the cheapest of all.
  void visit(Index v)
  {
    State& state = this->States[v];
    if (const std::optional<Refusal> refusal = this->Checks.load(v))
    {
      ++this->Totals.refusals[static_cast<int>(*refusal)];
      state.isPinned = refusal != Refusal::Link;
      return;
    }
    const Span<const Index> neighbors = this->Checks.neighbors();
    this->Edges.clear();
    std::transform(neighbors.begin(), neighbors.end(), std::back_inserter(this->Edges),
      [&](Index w) { return Entry(this->ErrorOf(v, w), w); });
    state.cheapest = std::min_element(this->Edges.begin(), this->Edges.end())->first;
    for (int slot = this->nextEdge(state); slot != None; slot = this->nextEdge(state))
    {
      const Entry edge = this->Edges[slot];
      if (!this->Queue.empty() && edge.first > this->Queue.top().first)
      {
        this->enqueue(v, edge.first);
        return;
      }
      const std::optional<Refusal> refusal = this->check(v, slot);
      if (!refusal)
      {
        this->collapse(v, edge);
        return;
      }
      ++this->Totals.refusals[static_cast<int>(*refusal)];
      state.lastRefused = edge;
    }
  }

  int nextEdge(const State& state) const
  {
    int next = None;
    for (int slot = 0; slot < countOf(this->Edges); ++slot)
    {
      next = state.lastRefused < this->Edges[slot] &&
          (next == None || this->Edges[slot] < this->Edges[next])
        ? slot
        : next;
    }
    return next;
  }

  std::optional<Refusal> check(Index v, int slot)
  {
    const std::optional<Refusal> refusal = this->Checks.check(slot);
    if (refusal || !this->Tracker)
    {
      return refusal;
    }
    // The margin covers the rounding of whoever measures the change again.
    const double limit =
      std::min(this->Options.maximumFieldError * (1 - 1e-9), std::numeric_limits<double>::max());
    const double change = this->Tracker->plan(v, this->Edges[slot].second, limit);
    if (change > limit)
    {
      return Refusal::FieldError;
    }
    this->Totals.largestFieldError = std::max(this->Totals.largestFieldError, change);
    this->Tracker->commit(v);
    return std::nullopt;
  }

  void collapse(Index from, const Entry& edge)
  {
    const Index to = this->Totals.to = edge.second;
    this->Totals.from = from;
    this->Totals.simplicesLeft -= this->Editable.collapse(from, to);
    this->Totals.largestError = std::max(this->Totals.largestError, edge.first);
    this->Steps.push_back(this->Totals);
    for (const Index neighbor : this->Checks.neighbors())
    {
      for (const Index end : { neighbor, to })
      {
        this->States[end].cheapest = std::min(
          this->States[end].cheapest, neighbor == to ? INFINITY : this->ErrorOf(neighbor, to));
      }
    }
    for (const Index neighbor : this->Checks.neighbors())
    {
      this->States[neighbor].lastRefused = Untried;
      this->enqueue(neighbor, this->States[neighbor].cheapest);
    }
  }

  EditableMesh Editable;
  VertexFacts Facts;
  DecimationOptions Options;
  EdgeError ErrorOf;
  CollapseChecks Checks;
  std::optional<ErrorTracker> Tracker;
  Array<State> States;
  std::priority_queue<Entry, Array<Entry>, std::greater<>> Queue;
  std::vector<Entry> Edges;
  Collapse Totals;
  Array<Collapse> Steps;
};

}

CollapseSequence::CollapseSequence(const Domain& mesh, const Field& field, const Geometry& geometry,
  const DecimationOptions& options, Monitor& monitor)
{
  if (!std::holds_alternative<Mesh>(mesh) || dimension(mesh) < 2 || dimension(mesh) > 3)
  {
    throw Error("Decimation needs a mesh with triangles or volume cells, and the input has none.");
  }
  this->Steps = Decimator(
    std::get<Mesh>(mesh), field, gatherFacts(mesh, field, geometry, options, monitor), options)
                  .run(monitor);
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
  Array<Index> places =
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
  result.corners.reserve(
    static_cast<std::size_t>(this->Steps[level].simplicesLeft) * (mesh.dimension() + 1));
  for (Index s = 0; s < mesh.simplexCount(); ++s)
  {
    bool vanished = false;
    forEachCorner(mesh.simplex(s), [&](Index a) {
      forEachCorner(
        mesh.simplex(s), [&](Index b) { vanished |= a != b && places[a] == places[b]; });
    });
    if (!vanished)
    {
      forEachCorner(
        mesh.simplex(s), [&](Index corner) { result.corners.push_back(places[corner]); });
    }
  }
  return result;
}

SegmentedGraph findRegions(const Domain& domain, const Field& field, Monitor& monitor)
{
  SegmentedGraph regions = computeGraph(domain, field, {}, monitor);
  trackGenus(domain, field, regions, monitor);
  return regions;
}

}
