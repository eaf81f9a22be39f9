// The metric FieldError. A collapse costs what it adds to the sum of the squared errors at the
// input's vertices, for each simplex that it removes.
//
// Each round takes the vertices that were cheapest when they were last weighed, and weighs them
// again in parallel, on a mesh that nothing changes meanwhile. Those that are still cheap then
// collapse in the order of their costs, unless an earlier one has changed their surroundings. So
// the result does not depend on the threads.
#include "Base/Parallel.h"
#include "Decimation/Decimator.h"

namespace isotopo
{
namespace
{

/// The share of the waiting vertices that a round weighs.
constexpr double RoundShare = 0.1;

/// A change in its star may make a vertex cheaper, so its cost is lowered by this factor until it
/// is weighed again. A lower factor takes longer and gives a smaller error.
constexpr double Discount = 0.6;

using Placement = ErrorTracker::Placement;

/// A cost, and a scrambled id that spreads equally cheap collapses over the mesh.
using Priority = std::pair<double, std::uint32_t>;

/// The best collapse of one vertex.
struct Proposal
{
  Index from;
  Index to = None;
  double cost = INFINITY;
  double largestError = 0;
  std::vector<Placement> placements = {};
  std::array<std::uint8_t, Refusals().size()> refusals = {};
};

class FieldErrorRounds : public Decimator
{
public:
  FieldErrorRounds(
    const Mesh& mesh, const Field& field, VertexFacts facts, const DecimationOptions& options)
    : Decimator(mesh, field, std::move(facts), options)
    , States(mesh.vertexCount(), State{})
  {
    const double range = extentOf(mesh, [this](VertexId v) { return this->Values[v]; });
    this->Scale = std::isnormal(range) ? 1 / range : 1;
    for (Index v = 0; v < this->Editable.vertexCount(); ++v)
    {
      if (mesh.contains(v))
      {
        this->Movable.push_back(v);
      }
    }
  }

  bool advance(CollapseSequence& sequence, Monitor& monitor) override
  {
    const Array<Index> waiting = this->listWaiting();
    if (waiting.empty())
    {
      return false;
    }
    const Priority threshold = this->thresholdOf(waiting);
    Array<Proposal> proposals;
    for (const Index v : waiting)
    {
      if (this->priorityOf(v) <= threshold)
      {
        proposals.push_back({ v });
      }
    }
    PerThread<Scratch> scratch;
    forEachChunk(countOf(proposals), 32, [&](std::int64_t first, std::int64_t last) {
      monitor.poll();
      for (std::int64_t i = first; i < last; ++i)
      {
        this->weigh(proposals[i], scratch.local(*this));
      }
    });
    ++this->Round;
    for (const auto& [priority, place] : this->rank(proposals, threshold))
    {
      this->tryToTake(proposals[place], sequence);
    }
    return true;
  }

private:
  struct State
  {
    /// The cost when the vertex was last weighed, lowered if its star has changed since.
    double cost = -INFINITY;
    /// The last round in which its star changed.
    Index changedIn = 0;
    /// All its collapses were refused, and its star has not changed since.
    bool isStuck = false;
    bool isDone = false;
  };

  struct Scratch
  {
    explicit Scratch(const FieldErrorRounds& owner)
      : checks(owner.Editable, owner.Facts, owner.Options)
      , planner(*owner.Tracker)
    {
    }

    CollapseChecks checks;
    ErrorTracker::Planner planner;
    std::vector<Placement> placements;
    /// The squared length of each edge, and its slot.
    std::vector<std::pair<double, int>> edges;
  };

  Priority priorityOf(Index v) const
  {
    return { this->States[v].cost, static_cast<std::uint32_t>(v) * 0x9e3779b1U };
  }

  double squared(double error) const { return (this->Scale * error) * (this->Scale * error); }

  Array<Index> listWaiting()
  {
    this->Movable.erase(std::remove_if(this->Movable.begin(), this->Movable.end(),
                          [this](Index v) { return this->States[v].isDone; }),
      this->Movable.end());
    Array<Index> waiting;
    waiting.reserve(this->Movable.size());
    std::copy_if(this->Movable.begin(), this->Movable.end(), std::back_inserter(waiting),
      [this](Index v) { return !this->States[v].isStuck; });
    return waiting;
  }

  /// The priority that RoundShare of a sample of the vertices reach.
  Priority thresholdOf(const Array<Index>& waiting) const
  {
    const std::size_t count = std::min<std::size_t>(waiting.size(), 2048);
    Array<Priority> sample = tabulate<Priority>(
      count, [&](std::size_t i) { return this->priorityOf(waiting[i * waiting.size() / count]); });
    const auto nth = sample.begin() + static_cast<std::ptrdiff_t>(RoundShare * count);
    std::nth_element(sample.begin(), nth, sample.end());
    // Vertices that were never weighed all go at once, while their neighbours are in the cache.
    return nth->first == -INFINITY ? Priority(-INFINITY, ~0U) : *nth;
  }

  /// Of equally cheap collapses it takes the shortest, which keeps simplices in shape.
  void weigh(Proposal& best, Scratch& scratch) const
  {
    if (const std::optional<Refusal> refusal = scratch.checks.load(best.from))
    {
      ++best.refusals[static_cast<int>(*refusal)];
      return;
    }
    scratch.edges.clear();
    for (const Index neighbor : scratch.checks.neighbors())
    {
      const Point edge = this->Facts.positions[neighbor] - this->Facts.positions[best.from];
      scratch.edges.emplace_back(std::fmin(dot(edge, edge), INFINITY), countOf(scratch.edges));
    }
    std::sort(scratch.edges.begin(), scratch.edges.end());
    scratch.planner.load(best.from);
    double present = 0;
    for (const Index v : scratch.planner.covered())
    {
      present += this->squared(this->Tracker->errors()[v]);
    }
    for (const auto& [length, slot] : scratch.edges)
    {
      if (const std::optional<Refusal> refusal = this->improve(best, slot, present, scratch))
      {
        ++best.refusals[static_cast<int>(*refusal)];
      }
    }
  }

  /// Replaces `best` if the move onto a neighbour is cheaper and allowed. `present` is the sum of
  /// the squared errors in the star now.
  std::optional<Refusal> improve(Proposal& best, int slot, double present, Scratch& scratch) const
  {
    if (!scratch.checks.keepsOrientation(slot))
    {
      return Refusal::FoldOver;
    }
    const Index to = scratch.checks.neighbors()[slot];
    const double share = 1.0 / scratch.checks.countAtEdge(slot);
    scratch.planner.aim(to);
    scratch.placements.clear();
    double added = -present;
    double largest = 0;
    for (const Index v : scratch.planner.covered())
    {
      const double error = scratch.placements.emplace_back(scratch.planner.place(v)).error;
      added += this->squared(error);
      largest = std::max(largest, error);
      if (error > this->fieldErrorLimit())
      {
        return Refusal::FieldError;
      }
      if (!(share * added < best.cost))
      {
        return std::nullopt;
      }
    }
    const std::optional<Refusal> refusal = scratch.checks.check(slot);
    if (!refusal)
    {
      best.to = to;
      best.cost = share * added;
      best.largestError = largest;
      best.placements.assign(scratch.placements.begin(), scratch.placements.end());
    }
    return refusal;
  }

  /// Records what the proposals found, and returns the places of the cheap ones, cheapest first.
  Array<std::pair<Priority, Index>> rank(
    const Array<Proposal>& proposals, const Priority& threshold)
  {
    Array<std::pair<Priority, Index>> cheap;
    for (Index place = 0; place < countOf(proposals); ++place)
    {
      const Proposal& proposal = proposals[place];
      for (std::size_t check = 0; check < proposal.refusals.size(); ++check)
      {
        this->Totals.refusals[check] += proposal.refusals[check];
      }
      State& state = this->States[proposal.from];
      state.isStuck = proposal.to == None;
      if (state.isStuck)
      {
        continue;
      }
      state.cost = proposal.cost;
      if (this->priorityOf(proposal.from) <= threshold)
      {
        cheap.emplace_back(this->priorityOf(proposal.from), place);
      }
    }
    std::sort(cheap.begin(), cheap.end());
    return cheap;
  }

  /// The checks read only the stars of the edge's two ends, so they hold while those are unchanged.
  void tryToTake(const Proposal& proposal, CollapseSequence& sequence)
  {
    const Index from = proposal.from;
    if (this->States[from].changedIn == this->Round ||
      this->States[proposal.to].changedIn == this->Round)
    {
      return;
    }
    for (const Index s : this->Editable.star(from))
    {
      forEachCorner(this->Editable.simplex(s), [this](Index v) {
        State& state = this->States[v];
        state.cost *= state.changedIn != this->Round && state.cost > 0 ? Discount : 1;
        state.changedIn = this->Round;
        state.isStuck = false;
      });
    }
    this->States[from].isDone = true;
    this->Tracker->commit(from, proposal.placements);
    this->Totals.largestFieldError =
      std::max(this->Totals.largestFieldError, proposal.largestError);
    this->collapse(from, proposal.to, proposal.largestError, sequence);
  }

  /// Errors count as shares of the field's range, so that their squares do not overflow.
  double Scale = 1;
  Array<State> States;
  Array<Index> Movable;
  Index Round = 0;
};

}

std::unique_ptr<Decimator> makeFieldErrorRounds(
  const Mesh& mesh, const Field& field, VertexFacts facts, const DecimationOptions& options)
{
  return std::make_unique<FieldErrorRounds>(mesh, field, std::move(facts), options);
}

}
