#pragma once

#include "Features/CellCuts.h"
#include "Features/FeatureField.h"

namespace isotopo
{

/// The whole cells at a vertex, with all that its region's outline needs to know of their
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
  /// The places of each cell's corners.
  Array<Index> cells;

  /// Adds the cells of the same vertex's star on another rank, unless it has them already.
  void merge(const Star& other, int width);
};

/// Reads one star after another, and reuses the memory.
class StarReader
{
public:
  /// For cubes, the domain's neighbours must be those that share a cell.
  StarReader(const FeatureField& input, const CellCuts& shape, Span<const Index> labels)
    : Input(input)
    , Shape(shape)
    , Labels(labels)
  {
  }

  /// Unless `isWhole`, only the cells that have corners of other labels, and `v` as the least
  /// of its own.
  const Star& read(VertexId v, bool isWhole = true);

private:
  struct Slot
  {
    VertexId vertex;
    Index place;
  };

  template <typename Visitor>
  void forEachCell(VertexId v, const Visitor& visit) const;
  void listCells(VertexId v, bool isWhole);
  void addCorner(VertexId v, VertexId w);

  const FeatureField& Input;
  const CellCuts& Shape;
  Span<const Index> Labels;
  Star Own;
  Array<VertexId> Vertices;
  Array<Slot> Table;
};

/// The whole stars of the labelled vertices on seams. Each is on the least rank that has its
/// vertex.
std::vector<Star> collectSeamStars(
  const FeatureField& input, const CellCuts& shape, Span<const Index> labels);

}
