#pragma once

#include "Adapt/Input.h"
#include "Evolution/SeriesStep.h"

namespace isotopo
{

/// (xmin, xmax, ymin, ymax, zmin, zmax)
using BoxBounds = std::array<double, 6>;

/// Reads the steps of a series whose cells stay the same. Its points may move, and its gaps change.
class SeriesReader
{
public:
  explicit SeriesReader(InputOptions options)
    : Options(std::move(options))
  {
  }

  /// Throws an Error if a step's cells, or the type of its values, are not those of the first step
  /// that was checked.
  void check(Index step, const Input& input);

  /// Copies a step that has passed the check. It gets its boundary if thin parts are kept.
  SeriesStep read(const Input& input, const std::optional<BoxBounds>& box, Monitor& monitor);

  /// `input` is any step, and must outlive the result.
  GaplessDomain gapless(const Input& input, Monitor& monitor);

private:
  bool joinsSamePoints(const Input& input);
  Array<VertexId> boundaryOf(const StepDomain& step, const Input& input, Monitor& monitor) const;

  InputOptions Options;
  Index FirstChecked = None;
  Digest Cells{};
  VertexId VertexCount = 0;
  int ValueType = 0;
  /// Where points are joined: the vertex of each point that has been no gap, or else None.
  Array<VertexId> Vertices;
  std::shared_ptr<const StepDomain> LastDomain;
  std::optional<Domain> WithoutGaps;
};

/// A hash of the blocks' cells, whatever their gaps.
Digest digestOfCells(const Input& input);

[[noreturn]] void refuseChangeOfCells(Index step, Index other);

/// The vertices within `bounds`. Throws an Error if there are none.
Array<VertexId> verticesInBox(const Input& input, const BoxBounds& bounds);

}
