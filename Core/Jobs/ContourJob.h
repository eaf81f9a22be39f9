// Single contours, chosen on an Analysis.
#pragma once

#include "Analysis/Analysis.h"
#include "Contours/Isosurface.h"
#include "Jobs/Columns.h"

namespace isotopo
{

struct ContourChoice
{
  /// Takes all contours at this value. Without it, each chosen branch gets one.
  std::optional<double> isovalue;
  /// Without them, the most important are chosen. None may stand twice.
  std::optional<std::vector<Index>> branches = {};
  /// Of the largest contours or the most important branches; 0 for all, or for the usual number.
  Index count = 0;
  double position = 0.5;
};

/// The ids without repeats. Throws an Error if one is negative.
std::vector<Index> distinctBranches(const std::vector<Index>& ids);

/// Throws an Error if one does not exist.
std::vector<Index> chooseBranches(const Analysis& analysis, const ContourChoice& choice);

/// Of `field`, only the type is used.
std::vector<ContourRequest> chooseContours(
  const Analysis& analysis, const Field& field, const ContourChoice& choice);

/// A request that has no number gets its place as one.
std::vector<Isosurface> extractSurfaces(const std::vector<ContourRequest>& requests,
  const Domain& domain, const Field& field, const Geometry& geometry, Monitor& monitor);

Array<double> sizesOf(const std::vector<Isosurface>& surfaces);

/// Keeps the largest `count` contours, or all if that is 0, and numbers them from the largest.
/// `sizes` are by their present numbers.
void keepLargest(std::vector<Isosurface>& surfaces, const Array<double>& sizes, Index count);

/// The columns of some cells. `owners` has each one's surface.
void describeContours(
  const std::vector<Isosurface>& surfaces, const Array<Index>& owners, Columns& columns);

}
