#pragma once

#include "Features/Catalog.h"
#include "Features/InBlocks/BlockCatalog.h"
#include "Input/ArrayInput.h"
#include "Jobs/StoredField.h"
#include "isotopo/Features.h"

namespace isotopo
{

struct FeatureSettings
{
  Side side = Upper;
  /// The source's cliques must be those of the same.
  Adjacency adjacency = Adjacency::Corners;
  FeatureOptions options;
  /// The names of the arrays to measure besides the field.
  std::vector<std::string> statistics = {};
  /// The ids whose outlines are drawn; empty for all.
  std::vector<Index> drawn = {};
  /// Whether the other outlines are drawn too, for an output of their own.
  bool drawsOthers = false;
};

/// Throws an Error if an option is out of range.
FeatureSettings settingsOf(const api::FeatureOptions& options);

/// An array to measure, and whatever keeps its values alive.
struct HeldArray
{
  Field values;
  Array<std::uint8_t> missing = {};
  std::shared_ptr<const void> owner = {};
};

/// A field, or under MPI one rank's piece of it.
struct FeatureSource
{
  FeatureField field;
  CellStructure structure;
  /// Which vertex each of the caller's `elementCount` points or cells is.
  const Numbering& numbering;
  VertexId elementCount;
  /// Whether it is AMR, on any rank.
  bool isAdaptive;
  std::string name;
  std::function<HeldArray(const std::string&)> readArray;
  /// Set beyond memory. `field` is then the whole grid without its values.
  const StoredField* stored = nullptr;
};

/// The input must outlive it, and have been read for features.
FeatureSource featureSourceOf(const ArrayInput& input, std::string name, api::NamedArrays arrays);

FeatureSource featureSourceOf(const StoredField& input, std::string name);

struct FoundFeatures
{
  Catalog catalog;
  /// Of the catalog's statistics.
  std::vector<std::string> names;
};

/// Finds the features of a field, and keeps what other thresholds need again. What the source
/// refers to must outlive it. With a partition, all ranks make every call together.
class FeatureJob
{
public:
  explicit FeatureJob(FeatureSource source)
    : Source(std::move(source))
  {
  }

  const FeatureSource& source() const { return this->Source; }

  /// The labels that find() takes. Beyond memory there are none, and the catalog has stored ones.
  VertexId labelCount() const
  {
    return this->Source.stored ? 0 : vertexCount(this->Source.field.domain);
  }

  Team* team() const
  {
    return this->Source.field.partition ? &this->Source.field.partition->team() : nullptr;
  }

  /// The tree that find() uses for these settings.
  PeakTree& tree(const FeatureSettings& settings, Monitor& monitor);

  /// `labels` gets the feature id of each vertex, and the catalog's labeling refers to it.
  FoundFeatures find(const FeatureSettings& settings, Span<Index> labels, Monitor& monitor);

private:
  void prepare(const FeatureSettings& settings, Monitor& monitor);
  Catalog findInMemory(const std::vector<std::string>& names, CatalogRequest request,
    Span<Index> labels, Monitor& monitor);
  Catalog findInBlocks(
    const std::vector<std::string>& names, const CatalogRequest& request, Monitor& monitor);

  FeatureSource Source;
  std::optional<CatalogMaker> Maker;
  std::optional<BlockCatalogMaker> BlockMaker;
  std::map<std::string, HeldArray> Arrays;
};

/// `numbering` turns the catalog's vertices into ids. Under MPI they are ids already.
Table catalogTable(const FoundFeatures& features, const Numbering& numbering);

/// Such as "3 of 20 peaks, with a persistence of at least 0.1 (automatic)".
std::string summarizeChoice(const FeatureSettings& settings, std::size_t rowCount,
  VertexId peakCount, double threshold, bool isSeries);

}
