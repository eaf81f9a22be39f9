#pragma once

#include "Jobs/Ranks.h"
#include "Reading/FeatureInput.h"

namespace isotopo
{

/// One rank's part of a distributed input, and the tree that is kept of the whole.
///
/// The boxes of one grid stay implicit. Periodic grids, cell centers and AMR do too, with a halo:
/// see Halos.h. Anything else becomes a mesh that is joined to the others by global ids, or else
/// where points coincide.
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

  GlobalTree& tree(const GraphOptions& options, Monitor& monitor);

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
  std::optional<FeatureJob> Finder;
};

}
