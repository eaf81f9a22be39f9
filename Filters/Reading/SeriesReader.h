#pragma once

#include "Jobs/TimeQueries.h"
#include "Reading/Input.h"

namespace isotopo
{

/// Reads the steps of a series whose cells stay the same. Its points may move, and its gaps change.
class SeriesReader
{
public:
  explicit SeriesReader(InputOptions options)
    : Options(std::move(options))
  {
  }

  /// The arguments must outlive the result.
  StepInput describe(Index step, const Input& input, Monitor& monitor);

private:
  void check(Index step, const Input& input);
  std::shared_ptr<const StepDomain> spaceOf(const Input& input, Monitor& monitor);
  GaplessDomain gapless(const Input& input, Monitor& monitor);
  bool joinsSamePoints(const Input& input);
  Array<VertexId> boundaryOf(const StepDomain& step, const Input& input, Monitor& monitor) const;

  InputOptions Options;
  Index FirstChecked = None;
  /// Of the data that last passed. Each query checks the step that it shows.
  std::vector<vtkMTimeType> CheckedVersion;
  Digest Cells{};
  VertexId VertexCount = 0;
  int ValueType = 0;
  /// Where points are joined: the vertex of each point that has been no gap, or else None.
  Array<VertexId> Vertices;
  StepDomains Spaces;
  std::optional<Domain> WithoutGaps;
};

/// A hash of the blocks' cells, whatever their gaps.
Digest digestOfCells(const Input& input);

}
