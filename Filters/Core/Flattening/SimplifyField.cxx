// Shallow basins are filled up to their saddles, and low hills are cut down to theirs. The two
// passes alternate, since cutting the rim of a crater can make the crater shallow. Each pass
// removes an extremum, so this ends.
//
// No value rises by as much as the threshold. A vertex is raised only in a basin that is less than
// the threshold deep, and a descending path always leads from it to a minimum at or below its
// original value. By symmetry, no value falls by that much either.
#include "Flattening/SimplifyField.h"

#include "Analysis/Analysis.h"
#include "Flattening/Plateaus.h"

#include <cmath>

namespace isotopo
{
namespace
{

class Simplifier
{
public:
  Simplifier(const Domain& domain, const Geometry& geometry, double threshold,
    Array<double>& values, Monitor& monitor)
    : Space(domain)
    , Positions(geometry)
    , Threshold(threshold)
    , Values(values)
    , Progress(monitor)
  {
  }

  /// Flattens the small extrema on one side, and returns whether that changed any value.
  bool flatten(Side side)
  {
    const Analysis tree = this->mergeTree(side);
    const Branches& branches = tree.branches();
    const Index kept = branches.countKept(this->Threshold, 0);
    Array<double> levels(branches.list.size());
    for (Index b = kept; b < countOf(levels); ++b)
    {
      const Index parent = branches.branchOfArc[branches.list[b].host];
      levels[b] = parent >= kept ? levels[parent]
                                 : tree.full().values[branches.list[b].ends.end(opposite(side))];
    }
    forEachIndex(this->Values.size(), [&](std::size_t v) {
      const Index arc = tree.arcOfVertex()[v];
      if (arc != None && branches.branchOfArc[arc] >= kept)
      {
        this->Values[v] = levels[branches.branchOfArc[arc]];
      }
    });
    return kept < countOf(levels) && branches.list[kept].persistence > 0;
  }

  Index countSmall(Side side) const
  {
    const Analysis tree = this->mergeTree(side);
    return countOf(tree.branches().list) - tree.branches().countKept(this->Threshold, 0);
  }

  /// Tilting raises saddles a little, which could take a maximum just under the threshold.
  void liftMaxima(double rise)
  {
    const Analysis tree = this->mergeTree(Upper);
    const Array<Branch>& list = tree.branches().list;
    if (std::any_of(
          list.begin() + tree.branches().trunkCount, list.end(), [&](const Branch& branch) {
            return branch.persistence < this->Threshold && branch.persistence > rise;
          }))
    {
      for (const Branch& branch : list)
      {
        double& value = this->Values[tree.full().graph.nodes[branch.ends.up].vertex];
        value = std::nextafter(value + rise, INFINITY);
      }
    }
  }

private:
  Analysis mergeTree(Side side) const
  {
    Monitor inner = this->Progress.withoutProgress();
    return { this->Space, Field(this->Values), this->Positions,
      { { side == Lower ? TreeType::Join : TreeType::Split } }, inner };
  }

  const Domain& Space;
  const Geometry& Positions;
  double Threshold;
  Array<double>& Values;
  Monitor& Progress;
};

void checkBound(
  const Domain& domain, const Field& field, const Array<double>& values, double threshold)
{
  field.visit([&](const auto* original) {
    forEachIndex(countOf(values), [&](Index v) {
      if (std::abs(static_cast<long double>(original[v]) - values[v]) > threshold &&
        contains(domain, v))
      {
        throw Error("SimplifyThreshold is too small for doubles to hold the result at values of "
                    "this size. Raise it, or subtract an offset from the array.");
      }
    });
  });
}

}

SimplifiedField simplifyField(const Domain& domain, const Field& field, const Geometry& geometry,
  double threshold, Monitor& monitor)
{
  field.checkCovers(vertexCount(domain));
  SimplifiedField result{ Array<double>(checkedIndex(vertexCount(domain), "points to simplify")) };
  field.readValues(0, result.values);
  Simplifier simplifier(domain, geometry, threshold, result.values, monitor);
  simplifier.flatten(Lower);
  Side side = Upper;
  for (double fraction = 0.15; simplifier.flatten(side); fraction += (0.6 - fraction) / 3)
  {
    monitor.reach(fraction);
    side = opposite(side);
  }
  monitor.reach(0.6);
  simplifier.liftMaxima(tiltPlateaus(domain, result.values, monitor));
  monitor.reach(0.85);
  checkBound(domain, field, result.values, threshold);
  result.leftOver = simplifier.countSmall(Lower) + simplifier.countSmall(Upper);
  return result;
}

}
