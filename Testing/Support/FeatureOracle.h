// Features by their definitions, with one search for each question.
#pragma once

#include "Complex.h"

#include <functional>
#include <optional>
#include <set>

namespace support
{

/// The neighbours of each vertex. Those that are not `present` are gaps.
struct Network
{
  std::vector<std::set<int>> neighbors;
  std::vector<bool> present;
  /// Of an edge, which tells the distances on a plateau.
  std::function<float(int, int)> length = {};
};

/// Every edge between two vertices that are no gaps.
Network networkOf(const Complex& complex, const std::vector<bool>& gaps = {});

/// The points of a box that differ by one step along at most `axes` axes.
Network networkOfBox(
  const std::vector<int>& extents, bool periodic, const std::vector<bool>& gaps, int axes);

struct FeatureQuery
{
  bool pits = false;
  int count = 0;
  double minimumPersistence = 0, minimumVolume = 0;
  std::optional<double> floor;
  bool basins = false;
};

struct Feature
{
  int id, parent, peak, saddle;
  double saddleValue, persistence;
  std::set<int> core, region;
};

std::vector<Feature> listFeatures(
  const Network& network, const Values& values, const Values& volumes, const FeatureQuery& query);

FeatureQuery randomQuery(Random& random, const Values& values);

}
