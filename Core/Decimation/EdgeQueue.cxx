// The metrics that give each edge an error. The cheapest edge of the whole mesh goes first, which
// defines the result, and makes this search serial.
#include "Base/Parallel.h"
#include "Decimation/Decimator.h"
#include "Decimation/VertexQueue.h"

namespace isotopo
{
namespace
{

class EdgeError
{
public:
  EdgeError(const Mesh& mesh, const Array<Point>& positions, const Array<double>& values,
    const DecimationOptions& options)
    : Positions(positions)
    , Values(values)
  {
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
  const Array<Point>& Positions;
  const Array<double>& Values;
  double LengthScale, ValueScale;
};

/// The queue holds vertices, each under a lower bound on the error of its next edge to try. An edge
/// that is refused is tried again only once the vertex's star has changed.
class EdgeQueue : public Decimator
{
public:
  EdgeQueue(
    const Mesh& mesh, const Field& field, VertexFacts facts, const DecimationOptions& options)
    : Decimator(mesh, field, std::move(facts), options)
    , ErrorOf(mesh, this->Facts.positions, this->Values, options)
    , Checks(this->Editable, this->Facts, options)
    , States(mesh.vertexCount())
  {
    forEachIndex(this->Editable.vertexCount(), [&](Index v) {
      double cheapest = INFINITY;
      mesh.forEachNeighbor(v, Lower, [&](VertexId w) {
        cheapest = std::min(cheapest, this->ErrorOf(v, static_cast<Index>(w)));
      });
      this->States[v] = { cheapest, cheapest, Untried, false };
    });
    Array<Keyed> first;
    first.reserve(this->States.size());
    for (Index v = 0; v < this->Editable.vertexCount(); ++v)
    {
      if (mesh.contains(v))
      {
        first.push_back({ keyOf(this->States[v].cheapest), v });
      }
    }
    this->Queue = VertexQueue(std::move(first));
  }

  bool advance(CollapseSequence& sequence, Monitor& /*monitor*/) override
  {
    for (int i = 0; i < 256 && !this->Queue.empty(); ++i)
    {
      if (!this->Queue.hasBatch())
      {
        this->prefetch(this->Queue.startBatch(16));
      }
      const auto [bound, v] = this->Queue.top();
      this->Queue.pop();
      if (bound == keyOf(this->States[v].queuedAt))
      {
        this->States[v].queuedAt = INFINITY;
        this->visit(static_cast<Index>(v), sequence);
      }
    }
    return !this->Queue.empty();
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

  /// On a large mesh, each visit would wait for memory three times in a row: for the star, its
  /// corners and their data. Asking for each of these for a whole batch lets the waits overlap.
  void prefetch(Span<const SortKey> batch) const
  {
    const auto starOf = [this](VertexId v) { return &this->Editable.star(static_cast<Index>(v)); };
    for (const SortKey& entry : batch)
    {
      fetchSoon(&this->States[entry.vertex]);
      fetchSoon(starOf(entry.vertex));
      fetchSoon(reinterpret_cast<const char*>(starOf(entry.vertex) + 1) - 1);
    }
    const auto forEachSimplex = [&](const auto& visit) {
      for (const auto& [bound, v] : batch)
      {
        if (bound == keyOf(this->States[v].queuedAt) && starOf(v)->size() <= 64)
        {
          std::for_each(starOf(v)->begin(), starOf(v)->end(), visit);
        }
      }
    };
    forEachSimplex([this](Index s) { fetchSoon(this->Editable.simplex(s).data()); });
    forEachSimplex([&](Index s) {
      forEachCorner(this->Editable.simplex(s), [&](Index corner) {
        fetchSoon(&this->Facts.positions[corner]);
        fetchSoon(starOf(corner));
      });
    });
  }

  void enqueue(Index v, double bound)
  {
    if (bound < this->States[v].queuedAt && !this->States[v].isPinned)
    {
      this->States[v].queuedAt = bound;
      this->Queue.push({ keyOf(bound), v });
    }
  }

  /// Puts the vertex back if another may have a cheaper edge.
  bool putsOff(Index v, double error)
  {
    const bool isLater = !this->Queue.empty() && keyOf(error) > this->Queue.top().key;
    if (isLater)
    {
      this->enqueue(v, error);
    }
    return isLater;
  }

  /// Tries the vertex's edges for as long as they are the cheapest of all.
  void visit(Index v, CollapseSequence& sequence)
  {
    State& state = this->States[v];
    if (const std::optional<Refusal> refusal = this->Checks.load(v))
    {
      ++this->Totals.refusals[static_cast<int>(*refusal)];
      state.isPinned = refusal != Refusal::Link;
      return;
    }
    const Span<const Index> neighbors = this->Checks.neighbors();
    this->Edges.resize(neighbors.size());
    state.cheapest = INFINITY;
    for (std::size_t slot = 0; slot < neighbors.size(); ++slot)
    {
      this->Edges[slot] = { this->ErrorOf(v, neighbors[slot]), neighbors[slot] };
      state.cheapest = std::min(state.cheapest, this->Edges[slot].first);
    }
    // Many visits end here, since the bound was too low.
    if (state.lastRefused == Untried && this->putsOff(v, state.cheapest))
    {
      return;
    }
    for (int slot = this->nextEdge(state); slot != None; slot = this->nextEdge(state))
    {
      const Entry edge = this->Edges[slot];
      if (this->putsOff(v, edge.first))
      {
        return;
      }
      const std::optional<Refusal> refusal = this->check(v, slot);
      if (!refusal)
      {
        this->take(v, edge, sequence);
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
    const double limit = this->fieldErrorLimit();
    const double change = this->Tracker->plan(v, this->Edges[slot].second, limit);
    if (change > limit)
    {
      return Refusal::FieldError;
    }
    this->Totals.largestFieldError = std::max(this->Totals.largestFieldError, change);
    this->Tracker->commit(v);
    return std::nullopt;
  }

  void take(Index from, const Entry& edge, CollapseSequence& sequence)
  {
    const Index to = edge.second;
    this->collapse(from, to, edge.first, sequence);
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

  EdgeError ErrorOf;
  CollapseChecks Checks;
  Array<State> States;
  VertexQueue Queue;
  std::vector<Entry> Edges;
};

}

std::unique_ptr<Decimator> makeEdgeQueue(
  const Mesh& mesh, const Field& field, VertexFacts facts, const DecimationOptions& options)
{
  return std::make_unique<EdgeQueue>(mesh, field, std::move(facts), options);
}

}
