#include "Jobs/HeldRegions.h"

namespace isotopo
{
namespace
{

bool numbersAlike(const Numbering& a, const Numbering& b)
{
  // A rank's halo has vertices of no point, which only their ids tell.
  if (!a.ids.empty() && a.ids == b.ids)
  {
    return true;
  }
  return a.vertexOfPoint == b.vertexOfPoint &&
    std::equal(a.copies.begin(), a.copies.end(), b.copies.begin(), b.copies.end(),
      [](
        const auto& x, const auto& y) { return x.vertex == y.vertex && x.original == y.original; });
}

/// Labels of other vertices on the same points. Gaps, and points that move, change which are
/// joined.
Array<Index> renumber(
  Span<const Index> labels, const Numbering& numbering, const FeatureSource& input)
{
  Array<Index> result(vertexCount(input.field.domain), None);
  input.numbering.forEachVertex(0, input.elementCount, [&](VertexId element, VertexId v) {
    const VertexId before = numbering.vertexOf(element);
    if (v < countOf(result) && before < countOf(labels) && labels[before] != None)
    {
      result[v] = labels[before];
    }
  });
  return result;
}

Array<Index> findStoredHeirs(const Array<Peak>& earlier, const StoredLabels& labels,
  const PeakTree& tree, Index peakCount, double least, Monitor& monitor)
{
  Array<VertexId> tops;
  for (Index id = 0; id < peakCount && tree.peakWithId(id).persistence >= least; ++id)
  {
    tops.push_back(tree.peakWithId(id).vertex);
  }
  const Array<Index> regions = labels.at(tops, monitor);
  Array<Index> heirs(earlier.size(), None);
  for (Index id = countOf(regions); id-- > 0;)
  {
    if (regions[id] != None)
    {
      heirs[rowOf(earlier, regions[id])] = id;
    }
  }
  return heirs;
}

}

HeldRegions::HeldRegions(const FeatureJob& job, const Catalog& catalog, Array<Index> labels)
  : Peaks(catalog.peaks)
  , Labels(std::move(labels))
  , Stored(catalog.storedLabels)
  , Vertices(job.source().numbering)
{
  if (job.source().isAdaptive)
  {
    this->Cells.emplace(job.source().field, this->Peaks, this->Labels);
  }
}

Array<SharedPart> HeldRegions::overlap(const FeatureJob& job, const Labeling& labeling,
  const std::optional<Leaves>& leaves, Monitor& monitor) const
{
  if (this->Cells)
  {
    return sumSharedParts(this->Cells->sharedWith(*leaves), job.team());
  }
  const FeatureSource& input = job.source();
  Span<const Index> labels = this->Labels;
  Array<Index> renumbered;
  if (!numbersAlike(this->Vertices, input.numbering) ||
    countOf(labels) != vertexCount(input.field.domain))
  {
    renumbered = renumber(labels, this->Vertices, input);
    labels = renumbered;
  }
  return sumSharedParts(
    findSharedParts(this->Peaks, labels, labeling, input.field.geometry, monitor), job.team());
}

Array<SharedPart> HeldRegions::sharedWith(
  const HeldRegions& later, const FeatureJob& job, const Labeling& labeling, Monitor& monitor) const
{
  return this->Stored ? this->Stored->sharedWith(this->Peaks, *later.Stored, monitor)
                      : this->overlap(job, labeling, later.Cells, monitor);
}

// Each peak stands as a region of one vertex, in the row of its id.
Array<Index> HeldRegions::findHeirs(const FeatureJob& job, const PeakTree& tree, Index peakCount,
  double least, Monitor& monitor) const
{
  if (this->Stored)
  {
    return findStoredHeirs(this->Peaks, *this->Stored, tree, peakCount, least, monitor);
  }
  const VertexId count = job.labelCount();
  const Partition* partition = job.source().field.partition;
  Array<Peak> peaks;
  Array<Index> ids(this->Cells ? count : 0, None);
  Labeling labeling{ ids, {} };
  for (Index id = 0; id < peakCount && tree.peakWithId(id).persistence >= least; ++id)
  {
    const VertexId name = peaks.emplace_back(tree.peakWithId(id)).vertex;
    const VertexId v = partition ? partition->vertexOf(name) : name;
    if (v != None && v < count)
    {
      labeling.runs.items.push_back({ v, 1, id });
      std::fill_n(ids.data() + (ids.empty() ? 0 : v), ids.empty() ? 0 : 1, id);
    }
  }
  labeling.runs.close();
  const auto leaves =
    this->Cells ? std::optional(Leaves(job.source().field, peaks, ids)) : std::nullopt;
  Array<Index> heirs(this->Peaks.size(), None);
  for (const SharedPart& part : this->overlap(job, labeling, leaves, monitor))
  {
    heirs[part.earlier] = heirs[part.earlier] == None ? part.later : heirs[part.earlier];
  }
  return heirs;
}

}
