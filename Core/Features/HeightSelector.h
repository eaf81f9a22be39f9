#pragma once

#include "Base/Monitor.h"
#include "Features/FeatureField.h"

namespace isotopo
{

/// Some of the values of a Population.
struct ValueSample
{
  Field values;
  VertexId count;
  /// None for each value that is to be left out. Null if all count.
  const Index* hills = nullptr;
};

/// Values that need not be in memory together.
struct Population
{
  Parts<ValueSample> samples;
  /// Has their type.
  Field type;
  /// With those that are left out.
  VertexId size;
  /// If it is set, each rank has one sample, and all count together.
  const Partition* partition = nullptr;

  /// The numbers must outlive it.
  static Population of(const Array<double>& numbers)
  {
    const Field all(numbers);
    return { onePart(ValueSample{ all, all.size() }), all, all.size() };
  }
};

/// Finds the height at a place in the order of all values, by ever finer histograms.
class HeightSelector
{
public:
  /// No height is outside the `extremes`.
  HeightSelector(Population all, Heights heights, BySide<Key> extremes, Monitor& monitor);

  double count() const;

  /// The lowest is at place 0.
  Key at(double place) const;

private:
  int shiftFor(Key width) const;
  Key selectInBin(Key low, int shift, Index place) const;
  void addToBins(const ValueSample& sample, Key low, int shift, Array<double>& bins) const;
  Array<double> fillBins(Key low, int shift) const;

  Population All;
  Heights Height;
  Monitor& Watch;
  BySide<Key> Extremes;
  int LeastShift;
  /// Of the number of bins, which is the same on all ranks.
  int Bits;
  Array<double> Coarsest;
};

/// The greatest of some persistences is at place 0.
double persistenceAt(const Population& persistences, double place, Monitor& monitor);

/// How many are at least `least`.
VertexId countPersistences(const Population& persistences, double least);

}
