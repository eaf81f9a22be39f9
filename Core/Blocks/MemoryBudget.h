// What a MemoryLimit allows. The figures for a point, a seam and a row are measured peaks, which
// the benchmark checks.
#pragma once

#include "Blocks/Tiling.h"

#include <optional>
#include <string>

namespace isotopo
{

/// What the system could give this process now, within its container and its own limits.
double availableBytes();

class MemoryBudget
{
public:
  /// `megabytes` is the option, in which 0 stands for half of what is available. Each point has
  /// `arrayCount` arrays besides the field. A series tells what was `available` at its start, so
  /// that all its steps get the same blocks.
  explicit MemoryBudget(
    double megabytes, std::size_t arrayCount = 0, std::optional<double> available = {});

  /// Whether a job on so many points can run without blocks.
  bool holds(VertexId pointCount) const;

  /// The largest blocks that fit. Throws an Error, with a limit that would do, if their seams do
  /// not.
  Tiling tile(const std::vector<VertexId>& extents, const std::vector<bool>& periodic) const;

  /// The most points to read from a source, or to write to a target, at a time.
  VertexId pointsInTransit(const std::vector<VertexId>& chunks) const;

  /// For an output, once the blocks are done with.
  bool hasRoomFor(double bytes) const { return bytes <= this->Bytes / 4; }

  /// Throws that Error unless so many rows fit, for a field of `pointCount` points. A higher
  /// `threshold` leaves fewer of those `things`.
  void checkRows(VertexId rowCount, const std::string& things, const std::string& threshold,
    VertexId pointCount) const;

private:
  double bytesPerPoint() const;
  std::vector<VertexId> countTiles(const std::vector<VertexId>& extents) const;
  [[noreturn]] void refuse(const std::string& subject, double needed, VertexId pointCount) const;

  double Bytes;
  bool IsChosen;
  std::size_t ArrayCount;
};

}
