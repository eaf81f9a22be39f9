#pragma once

#include "Features/InBlocks/Pruning.h"

namespace isotopo
{

/// Persistence as a PeakTree measures it for a floor, from the heights of a peak and its saddle.
struct PersistenceRule
{
  Field type;
  Heights heights;
  std::optional<double> floor;

  bool isAboveFloor(Key height) const;

  /// Negative for a peak that is not above the floor.
  double operator()(Key top, Key saddle) const;
};

/// The heights of all peaks of a field beyond memory and of their saddles, on disk. They tell the
/// thresholds, and how many peaks a threshold leaves, before any peak is kept.
class PeakCensus
{
public:
  /// A peak that is level with its saddle counts only `byIds`.
  PeakCensus(
    const Tiling& tiling, const BlockHills& blocks, Heights heights, bool byIds, Monitor& monitor);

  /// Of the peaks above the rule's floor. The census must outlive it. The peak of a component that
  /// is constant counts only `withLevelOnes`.
  Population persistences(const PersistenceRule& rule, bool withLevelOnes) const;

  /// About how many peaks a threshold leaves. Each component keeps its highest, however weak.
  VertexId countKept(const PersistenceRule& rule, double least) const
  {
    return std::max(countPersistences(this->persistences(rule, true), least), this->ComponentCount);
  }

private:
  ScratchFile File;
  Stream<BySide<Key>> Pairs{ this->File };
  VertexId ComponentCount = 0;
};

}
