#include "Writing/SharedLabels.h"

#include <atomic>

namespace isotopo
{
namespace
{

/// Returns a checksum of the labels.
std::uint64_t copyLabels(const Index* from, VertexId count, Index* to)
{
  std::atomic<std::uint64_t> checksum{ 0 };
  forEachChunk(count, LabelsInHugePage, [&](VertexId first, VertexId last) {
    std::uint64_t sum = 0;
    for (VertexId v = first; v < last; ++v)
    {
      to[v] = from[v];
      sum += std::uint64_t{ static_cast<std::uint32_t>(from[v]) } *
        static_cast<std::uint32_t>(2 * v + 1);
    }
    checksum += sum;
  });
  return checksum;
}

}

SharedLabels::SharedLabels(Array<Index> labels)
  : Shared(newArray(VTK_INT, "ArcId", static_cast<VertexId>(labels.size())))
  , Count(static_cast<VertexId>(labels.size()))
  , Checksum(copyLabels(labels.data(), this->Count, valuesOf<Index>(this->Shared)))
{
  discard(labels);
}

std::optional<Array<Index>> SharedLabels::recall() const
{
  Array<Index> labels(this->Count);
  if (this->Shared->GetNumberOfValues() != this->Count ||
    copyLabels(valuesOf<Index>(this->Shared), this->Count, labels.data()) != this->Checksum)
  {
    return std::nullopt;
  }
  return labels;
}

}
