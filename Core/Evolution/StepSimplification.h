// Simplifies the records of the index before they are merged, so that a query's cost follows what
// its threshold leaves.
//
// An extremum is *persistent* if it lies at least the threshold beyond the saddle at which it
// merges with a greater one. A step keeps the paths of its tree between such extrema. A thick slice
// keeps the paths between the nodes that its two steps keep; no other extremum can be persistent in
// it. Simplifying by one threshold and then by a greater one leaves the same trees as the
// greater one alone.
#pragma once

#include "Evolution/StepRecord.h"

namespace isotopo
{

/// The least and the greatest key of ascending nodes, other than grounds.
BySide<Key> rangeOfField(const Array<SortKey>& nodes, const IndexSettings& settings);

/// The same of the finite values, or zeros.
BySide<double> finiteRangeOf(const Array<SortKey>& nodes, const IndexSettings& settings);

/// Marks the persistent extrema of a tree, whose arcs may have holes. It also marks the grounds,
/// and the two ends of the field's range, by which a ground's value is replaced.
std::vector<bool> findPersistent(const Array<SortKey>& nodes, const Array<Arc>& arcs,
  const IndexSettings& settings, double threshold);

Slice simplifySlice(const Slice& slice, const IndexSettings& settings, double threshold);

/// `kept` has the nodes that are left of the earlier and of the later step.
ThickSlice simplifyThickSlice(
  const PairRecord& pair, const BySide<const Array<SortKey>*>& kept, const IndexSettings& settings);

/// A record, simplified by some powers of two. The first of each pair is the exponent; they ascend.
using Summary = std::vector<std::pair<int, PairRecord>>;

/// Each record of the result has at most half the nodes of the one before, and the first at most a
/// quarter of those of `record`. So a smooth step may get none. The first step has no `before`.
Summary summarizeRecord(
  const std::optional<Slice>& before, const StepRecord& record, const IndexSettings& settings);

}
