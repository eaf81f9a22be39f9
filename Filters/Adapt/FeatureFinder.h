#pragma once

#include "Adapt/Input.h"
#include "Features/Catalog.h"

#include <map>

namespace isotopo
{

struct FeatureSettings
{
  Side side = Upper;
  /// The input must have been read with the same.
  Adjacency adjacency = Adjacency::Corners;
  FeatureOptions options;
  /// The names of the arrays to measure besides the field.
  std::vector<std::string> statistics;
  /// The ids whose outlines are drawn; empty for all.
  std::vector<Index> drawn;
  /// Whether the other outlines are drawn too, for an output of their own.
  bool drawsOthers = false;
};

/// The features of one input, or under MPI of one rank's piece of it.
struct Features
{
  Catalog catalog;
  /// The feature id of each vertex. The catalog's labeling refers to it.
  ArrayPointer labels;
  /// Of the catalog's statistics.
  std::vector<std::string> names;
};

/// Finds the features of an input, which must outlive it. It keeps what other thresholds need
/// again.
class FeatureFinder
{
public:
  /// With a partition, the input is one rank's piece, and all ranks call find() together.
  explicit FeatureFinder(const Input& input, const Partition* partition = nullptr)
    : Source(input)
    , Layout(partition)
  {
  }

  const Input& input() const { return this->Source; }
  const Partition* partition() const { return this->Layout; }
  Team* team() const { return this->Layout ? &this->Layout->team() : nullptr; }
  FeatureField field() const;

  /// Whether the input is AMR or a hyper-tree grid, on any rank.
  bool isAdaptive() const;

  /// The tree that find() uses for these settings.
  PeakTree& tree(const FeatureSettings& settings, Monitor& monitor);

  /// Throws an Error if the input lacks an array of the statistics.
  Features find(const FeatureSettings& settings, Monitor& monitor);

private:
  struct ByVertex
  {
    ArrayPointer values;
    Array<std::uint8_t> missing;
  };

  ByVertex readArray(const std::string& name) const;

  const Input& Source;
  const Partition* Layout;
  std::optional<CatalogMaker> Maker;
  std::map<std::string, ByVertex> Arrays;
};

}
