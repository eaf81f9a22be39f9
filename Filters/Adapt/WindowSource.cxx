#include "Adapt/WindowSource.h"

namespace isotopo
{
namespace
{

/// The grid if the index can hold its contour trees, and otherwise null.
const Grid* indexableGridOf(const Input& input)
{
  const Grid* grid = wholeGridOf(input.domain());
  return grid && grid->dimension() > 1 ? grid : nullptr;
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

WindowSource::WindowSource(Index stepCount, TreeType type, const InputOptions& options,
  const std::string& folder, const TimeIndex::Warn& warn)
  : Type(type)
  , IsSimplicial(options.connectivity == Connectivity::Simplicial)
  , Warning(warn)
  , Records(stepCount, options.connectivity, folder, warn)
  , Reader(options)
{
}

bool WindowSource::setScope(const Scope& scope)
{
  if (std::exchange(this->Wanted, scope) == scope)
  {
    return false;
  }
  const auto& [first, last, box] = scope;
  this->LastBox = box.value_or(this->LastBox);
  this->Records.needBox(first, box ? last : None, this->LastBox);
  this->Result.reset();
  if (this->Direct)
  {
    this->Direct.emplace();
  }
  return true;
}

Index WindowSource::nextStep() const
{
  return this->Result ? None
    : this->Direct    ? std::get<0>(this->Wanted) + this->Direct->stepCount()
                      : this->Records.nextStep();
}

void WindowSource::addStep(Index step, const Input& input, Monitor& monitor)
{
  const bool needsReebGraph = this->Type == TreeType::Contour && !indexableGridOf(input);
  if (dimension(input.domain()) > 3)
  {
    throw Error("The input has more than three dimensions of space, so its contours cannot be "
                "drawn. Take a slice of it first.");
  }
  if (!this->IsSimplicial && (needsReebGraph || this->Type != TreeType::Contour))
  {
    throw Error("ConvexHull connectivity is only for Contours on a whole 2D or 3D grid. Use "
                "Simplicial.");
  }
  if (needsReebGraph && !this->Direct)
  {
    this->Direct.emplace();
    this->Warning("Contours may form loops on this input, so the index cannot serve. Each window "
                  "of steps is computed from its Reeb graph, which is exact but slower. The index "
                  "does serve Follow RegionsAbove and RegionsBelow.");
  }
  if (step == this->nextStep())
  {
    this->Direct ? this->addToReebWindow(step, input, monitor)
                 : this->addToIndex(step, input, monitor);
  }
}

void WindowSource::addToIndex(Index step, const Input& input, Monitor& monitor)
{
  const auto& [first, last, bounds] = this->Wanted;
  monitor.reach(this->Records.progress());
  if (this->Type == TreeType::Contour)
  {
    const Grid& grid = *indexableGridOf(input);
    this->Records.addStep(step, grid, input.field(),
      bounds ? std::optional(boxAround(grid, verticesInBox(input, *bounds))) : std::nullopt,
      monitor);
    return;
  }
  this->Reader.check(step, input);
  this->Records.addStep(step, this->Type,
    this->Reader.read(input, step >= first && step <= last ? bounds : std::nullopt, monitor),
    input.geometry(), this->Reader.gapless(input, monitor), monitor);
}

void WindowSource::addToReebWindow(Index step, const Input& input, Monitor& monitor)
{
  const auto& [first, last, bounds] = this->Wanted;
  this->Reader.check(step, input);
  this->Direct->addStep(this->Reader.read(input, bounds, monitor), input.geometry(), monitor);
  if (step == last)
  {
    this->Result = std::make_shared<WindowGraphs>(
      std::exchange(*this->Direct, {}).compute(this->Reader.gapless(input, monitor), monitor));
  }
}

std::shared_ptr<const WindowGraphs> WindowSource::graphs(double threshold, Monitor& monitor)
{
  if (std::exchange(this->ThresholdOfResult, threshold) != threshold && !this->Direct)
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
  return this->Result;
}

std::optional<Graph> WindowSource::treeOf(Index step, Monitor& monitor)
{
  std::vector<StepRecord> records = this->Records.load(step, step, monitor);
  if (records.empty())
  {
    this->Result.reset();
    return std::nullopt;
  }
  return std::move(records[0].slice.tree);
}

void WindowSource::checkShown(Index step, const Input& input)
{
  if (this->Direct || this->Type != TreeType::Contour)
  {
    this->Reader.check(step, input);
  }
  else if (const Grid* grid = indexableGridOf(input);
           !grid || grid->extents() != this->Records.settings().extents)
  {
    throw Error("The data has changed since it was indexed. Reload it.");
  }
}

}
