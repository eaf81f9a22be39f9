#include "Parallel/RankInput.h"

#include "Parallel/PieceReader.h"

namespace isotopo
{

RankInput::RankInput(Team& team, vtkDataObject* data, const InputOptions& options, Monitor& monitor)
{
  const std::vector<GridPiece> pieces = allGatherValues(team, describeGrid(data));
  if (std::count_if(
        pieces.begin(), pieces.end(), [](const GridPiece& piece) { return piece.hasPoints; }) <= 1)
  {
    throw NeedsWholeInput("One rank has all the data");
  }

  auto [parts, partition] = readPiece(team, listBlocks(data), GridTiling(pieces), options, monitor);
  this->Own.emplace(std::move(parts));
  this->Layout.emplace(std::move(partition));
}

GlobalTree& RankInput::tree(const GraphOptions& options, Monitor& monitor)
{
  bool hasLostLabels = false;
  if (this->Labels)
  {
    std::optional<Array<Index>> labels = std::exchange(this->Labels, std::nullopt)->recall();
    hasLostLabels = !labels;
    this->Tree->labels() = std::move(labels).value_or(Array<Index>());
  }
  if (this->Layout->team().any(hasLostLabels) || !this->hasTree(options))
  {
    this->Tree.emplace(this->fieldPiece(), this->TreeOptions = options, monitor);
  }
  return *this->Tree;
}

FeatureJob& RankInput::features()
{
  return this->Finder ? *this->Finder
                      : this->Finder.emplace(featureSourceOf(*this->Own, &*this->Layout));
}

ArrayPointer RankInput::withGhosts(vtkDataArray* labels) const
{
  const Array<Index> all = this->labelGhosts(copyValues<Index>(labels));
  return all.empty()
    ? ArrayPointer(labels)
    : makeArray<int>(labels->GetName(), all.size(), [&](std::size_t v) { return all[v]; });
}

Array<Index> RankInput::labelGhosts(const Array<Index>& labels) const
{
  Array<Index> all;
  const auto labelOf = [&](VertexId v) {
    return v < static_cast<VertexId>(labels.size()) ? labels[v] : None;
  };
  const auto extend = [&] {
    if (all.empty())
    {
      all = labels;
      all.resize(std::max<std::size_t>(labels.size(), this->Own->elementCount()), None);
    }
  };
  if (static_cast<VertexId>(labels.size()) < this->Own->elementCount())
  {
    extend();
  }
  this->Layout->share(this->Layout->copies(), labelOf, [&](int /*rank*/, VertexId v, Index label) {
    if (label != None && labelOf(v) == None)
    {
      extend();
      all[v] = label;
    }
  });
  return all;
}

}
