#include "Jobs/EvolutionJob.h"

namespace isotopo
{
namespace
{

/// The grid if the index can hold its contour trees, and otherwise null.
const Grid* indexableGridOf(const StepInput& input)
{
  const Grid* grid = wholeGridOf(input.domain);
  return grid && grid->dimension() > 1 ? grid : nullptr;
}

Array<VertexId> verticesInBox(const StepInput& input, const BoxBounds& bounds)
{
  Array<VertexId> vertices;
  for (VertexId v = 0; v < vertexCount(input.domain); ++v)
  {
    const Point p = input.geometry.position(v);
    if (p.x >= bounds[0] && p.x <= bounds[1] && p.y >= bounds[2] && p.y <= bounds[3] &&
      p.z >= bounds[4] && p.z <= bounds[5])
    {
      vertices.push_back(v);
    }
  }
  if (vertices.empty())
  {
    throw Error("The Box holds no point of the input. Give it as (xmin, xmax, ymin, ymax, zmin, "
                "zmax), or turn AvoidBox off.");
  }
  return vertices;
}

SeriesStep copyOf(const StepInput& input, const std::optional<BoxBounds>& box)
{
  SeriesStep step(input.space(), input.field);
  step.inBox = box ? verticesInBox(input, *box) : Array<VertexId>();
  return step;
}

/// The least range of indices that holds some vertices.
Box boxAround(const Grid& grid, const Array<VertexId>& vertices)
{
  const std::vector<VertexId>& extents = grid.extents();
  Box box{ extents, std::vector<VertexId>(extents.size(), 0) };
  for (const VertexId v : vertices)
  {
    for (VertexId axis = 0, rest = v; axis < countOf(extents); rest /= extents[axis++])
    {
      box.first[axis] = std::min(box.first[axis], rest % extents[axis]);
      box.last[axis] = std::max(box.last[axis], rest % extents[axis]);
    }
  }
  return box;
}

}

EvolutionJob::EvolutionJob(Index stepCount, api::Follow follow, Connectivity connectivity,
  const std::string& folder, const TimeIndex::Warn& warn)
  : Type(
      std::array{ TreeType::Contour, TreeType::Split, TreeType::Join }.at(static_cast<int>(follow)))
  , IsSimplicial(connectivity == Connectivity::Simplicial)
  , Records(stepCount, connectivity, folder, warn)
{
}

void EvolutionJob::setScope(const Scope& scope)
{
  if (std::exchange(this->Wanted, scope) == scope)
  {
    return;
  }
  const auto& [first, last, box] = scope;
  this->LastBox = box.value_or(this->LastBox);
  this->Records.needBox(first, box ? last : None, this->LastBox);
  this->Result.reset();
  this->Prepared.reset();
}

Index EvolutionJob::nextStep() const
{
  return this->Result ? None : this->Records.nextStep();
}

void EvolutionJob::addStep(Index step, const StepInput& input, Monitor& monitor)
{
  // A single step with gaps makes Reeb graphs of all.
  const bool isPlain = this->Type == TreeType::Contour && !this->Records.settings().hasReebGraphs();
  const Grid* grid = isPlain ? indexableGridOf(input) : nullptr;
  if (dimension(input.domain) > 3)
  {
    throw Error("The input has more than three dimensions of space, so its contours cannot be "
                "drawn. Take a slice of it first.");
  }
  if (!this->IsSimplicial && !grid)
  {
    throw Error("ConvexHull connectivity is only for Contours on a whole 2D or 3D grid. Use "
                "Simplicial.");
  }
  if (step != this->nextStep())
  {
    return;
  }
  const auto& [first, last, bounds] = this->Wanted;
  monitor.reach(this->Records.progress());
  if (grid)
  {
    this->Records.addStep(step, *grid, input.field,
      bounds ? std::optional(boxAround(*grid, verticesInBox(input, *bounds))) : std::nullopt,
      monitor);
    return;
  }
  input.check();
  this->Records.addStep(step, this->Type,
    copyOf(input, step >= first && step <= last ? bounds : std::nullopt), input.geometry,
    input.gapless, monitor);
}

/// With a `threshold` above 0, the index's steps are simplified before they are merged.
void EvolutionJob::mergeSteps(double threshold, Monitor& monitor)
{
  if (std::exchange(this->ThresholdOfResult, threshold) != threshold)
  {
    this->Result.reset();
  }
  if (!this->Result)
  {
    const auto& [first, last, bounds] = this->Wanted;
    std::vector<StepRecord> records = threshold > 0
      ? this->Records.loadSimplified(first, last, threshold, monitor)
      : this->Records.load(first, last, monitor);
    if (!records.empty())
    {
      this->Result = std::make_shared<WindowGraphs>(
        mergeRecords(this->Records.settings(), std::move(records), monitor));
    }
  }
}

bool EvolutionJob::prepare(double minimumPersistence, bool simplifiesSteps, Monitor& monitor)
{
  if (this->nextStep() != None)
  {
    return false;
  }
  const std::pair thresholds(minimumPersistence,
    simplifiesSteps && !this->Records.settings().hasReebGraphs() ? minimumPersistence : 0);
  if (!this->Prepared || this->Prepared->thresholds != thresholds)
  {
    this->Prepared.reset();
    this->mergeSteps(thresholds.second, monitor);
    if (this->Result)
    {
      this->Prepared.reset(
        new PreparedWindow{ thresholds, { this->Result, minimumPersistence, monitor } });
    }
  }
  return this->Prepared != nullptr;
}

Matches EvolutionJob::findRanked(const Query& query, RankBy criterion)
{
  std::optional<Ranking>& ranking = this->Prepared->ranking;
  Matches matches = this->window().find(query);
  (ranking ? *ranking : ranking.emplace(this->window())).apply(matches.list, criterion);
  return matches;
}

const Overview& EvolutionJob::overview(Monitor& monitor)
{
  std::optional<Overview>& overview = this->Prepared->overview;
  return overview ? *overview : overview.emplace(surveyWindow(this->window(), monitor));
}

std::optional<Graph> EvolutionJob::treeOf(Index step, Monitor& monitor)
{
  std::vector<StepRecord> records = this->Records.load(step, step, monitor);
  if (records.empty())
  {
    this->Result.reset();
    return std::nullopt;
  }
  return std::move(records[0].slice.tree);
}

void EvolutionJob::checkShown(const StepInput& input)
{
  if (!this->Records.settings().isWholeGrid())
  {
    input.check();
  }
  else if (const Grid* grid = indexableGridOf(input);
           !grid || grid->extents() != this->Records.settings().extents)
  {
    throw Error("The data has changed since it was indexed. Reload it.");
  }
}

}
