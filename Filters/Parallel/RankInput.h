#pragma once

#include "Jobs/Ranks.h"
#include "Reading/FeatureInput.h"
#include "Writing/SharedLabels.h"

namespace isotopo
{

/// One rank's part of a distributed input, and the tree that is kept of the whole.
///
/// The boxes of one grid stay implicit. Periodic grids, cell centers and AMR do too: see
/// BorrowedLayers.h and Halos.h. Anything else becomes a mesh that is joined to the others by
/// global ids, or else where points coincide.
class RankInput
{
public:
  /// Throws NeedsWholeInput on all ranks if the input is better gathered.
  RankInput(Team& team, vtkDataObject* data, const InputOptions& options, Monitor& monitor);
  RankInput(const RankInput&) = delete;
  void operator=(const RankInput&) = delete;

  const Input& input() const { return *this->Own; }
  FieldPiece fieldPiece() const
  {
    return { this->Own->domain(), this->Own->field(), this->Own->geometry(), *this->Layout };
  }

  bool hasTree(const GraphOptions& options) const
  {
    return this->Tree && options.type == this->TreeOptions.type &&
      options.method == this->TreeOptions.method;
  }
  GlobalTree& tree(const GraphOptions& options, Monitor& monitor);

  /// Hands the labels of the tree's analysis to an output, until tree() is called again.
  const SharedLabels& shareLabels()
  {
    return this->Labels.emplace(std::move(this->Tree->labels()));
  }

  FeatureJob& features();

  /// Extends the labels of this rank's domain to its ghost points, which other ranks have labelled.
  /// Returns nothing if there are none.
  Array<Index> labelGhosts(const Array<Index>& labels) const;

  /// The same for an array of ints, which is itself returned if there are no ghosts.
  ArrayPointer withGhosts(vtkDataArray* labels) const;

private:
  std::optional<Input> Own;
  std::optional<Partition> Layout;
  std::optional<GlobalTree> Tree;
  GraphOptions TreeOptions;
  std::optional<SharedLabels> Labels;
  std::optional<FeatureJob> Finder;
};

}
