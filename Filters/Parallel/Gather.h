// For the filters that have no distributed form. All ranks must make the same calls.
#pragma once

#include "Jobs/Ranks.h"
#include "Parallel/GridAssembly.h"

namespace isotopo
{

/// The ranks' pieces of a domain, as one input on rank 0: a grid if they are boxes of one, and
/// otherwise the blocks of a composite.
class GatheredInput
{
public:
  GatheredInput(Team& team, vtkDataObject* own);

  /// Whether no rank's piece has changed since.
  bool isCurrent(Team& team, vtkDataObject* own) const;

  /// Null on the other ranks.
  vtkDataObject* whole() const { return this->Whole; }

  int pieceCount() const { return this->PieceCount; }

  /// Whether the pieces are to be joined by their global ids.
  bool hasGlobalIds() const { return this->HasGlobalIds; }

  /// Takes from rank 0 a `result` that is whole() with other point or cell arrays, or empty, and
  /// makes each rank's `output` its `own` piece of that.
  void scatter(Team& team, vtkDataObject* result, vtkDataObject* own, vtkDataObject* output) const;

private:
  Messages describeChanges(vtkDataObject* result) const;

  std::vector<vtkMTimeType> Version;
  GridTiling Tiling;
  Array<Index> AmrPlaces;
  vtkSmartPointer<vtkDataObject> Whole;
  std::vector<std::size_t> BlockCounts;
  int PieceCount = 0;
  bool HasGlobalIds = false;
};

/// On rank 0, one dataset with the cells of all pieces of a table of arcs. Elsewhere an empty one.
vtkSmartPointer<vtkDataObject> gatherArcs(Team& team, vtkDataObject* own);

}
