#pragma once

#include "Jobs/Support.h"
#include "Reading/Arrays.h"

#include <optional>

namespace isotopo
{

/// The size of a chunk in which threads fill labels, so that two seldom wait for the same page.
constexpr VertexId LabelsInHugePage = HugePage / sizeof(Index);

/// The labels of a graph that is shown whole. They are the output's `ArcId` too, so that array
/// keeps them for the next threshold, and they take no memory of their own.
class SharedLabels
{
public:
  explicit SharedLabels(Array<Index> labels);

  vtkDataArray* array() const { return this->Shared; }

  /// A copy of the labels; nothing if a script has written to the array since.
  std::optional<Array<Index>> recall() const;

private:
  ArrayPointer Shared;
  VertexId Count;
  std::uint64_t Checksum;
};

}
