#pragma once

#include "Features/FeatureField.h"

namespace isotopo
{

/// The whole simplices at a vertex, with all that its region's outline needs to know of their
/// corners. It can be sent to another rank.
struct Star
{
  struct Corner
  {
    VertexId id;
    /// Where a periodic side lies between it and the center, the image beside the center.
    Point position;
    double value;
    Index label;
    bool isImage;
  };

  /// The center comes first.
  Array<Corner> corners;
  /// The places of each simplex's corners, of which the center is the first.
  Array<Index> simplices;

  /// Adds the simplices of the same vertex's star on another rank, unless it has them already.
  void merge(const Star& other, int width);
};

/// Reads one star after another, and reuses the memory.
class StarReader
{
public:
  StarReader(const FeatureField& input, Span<const Index> labels)
    : Input(input)
    , Labels(labels)
  {
  }

  /// Unless `isWhole`, only the simplices that have corners of other labels, and `v` as the least
  /// of its own.
  const Star& read(VertexId v, bool isWhole = true);

private:
  struct Slot
  {
    VertexId vertex;
    Index place;
  };

  void listSimplices(VertexId v, bool isWhole);
  void addCorner(VertexId v, VertexId w);

  const FeatureField& Input;
  Span<const Index> Labels;
  Star Own;
  Array<VertexId> Vertices;
  Array<Slot> Table;
};

/// The whole stars of the labelled vertices on seams. Each is on the least rank that has its
/// vertex.
std::vector<Star> collectSeamStars(const FeatureField& input, Span<const Index> labels, int width);

}
