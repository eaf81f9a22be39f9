// Join and split trees beyond memory. The hills and passes of the features are such a tree, once
// ties are broken by id alone, so the same steps find it and prune it.
#pragma once

#include "Analysis/Analysis.h"
#include "Distributed/GlobalTree.h"
#include "Features/InBlocks/PeakCensus.h"
#include "Features/InBlocks/StoredLabels.h"
#include "Jobs/StoredField.h"

namespace isotopo
{

/// Keeps the hills on disk, so that another threshold only joins them again.
class StoredTree
{
public:
  /// The field must outlive it. Precondition: the type is not Contour.
  StoredTree(const StoredField& field, TreeType type, Connectivity connectivity, Monitor& monitor);

  struct Result
  {
    /// It has no labels or seeds. It may lack any branch that the pruning removes.
    Analysis analysis;
    /// The arcs of that analysis.
    std::optional<StoredLabels> labels;
    std::vector<std::string> warnings;
  };

  /// Only persistence prunes on the way. Any other measure needs the whole tree in memory.
  Result analyze(const Pruning& pruning, bool keepsLabels, Monitor& monitor) const;

private:
  struct Reduced;

  double leastKept(const Pruning& pruning, Monitor& monitor) const;
  Reduced reduce(double least, Monitor& monitor) const;
  Array<Index> label(Index tile, const Reduced& tree, Regions& regions, Monitor& monitor) const;

  const StoredField& Source;
  const BlockLayout& Layout;
  TreeType Type;
  Connectivity Rule;
  PersistenceRule Persistences;
  std::optional<BlockHills> Blocks;
  std::optional<PeakCensus> Census;
};

/// Turns the labels of an analysis into the arcs of what is kept of it.
inline void toKeptArcs(const KeptGraph& kept, Span<Index> labels)
{
  if (!kept.isWhole())
  {
    relabel(labels, kept.simplification().arcMap, labels.data());
  }
}

}
