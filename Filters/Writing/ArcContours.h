#pragma once

#include "Jobs/ContourJob.h"
#include "Jobs/GraphJob.h"
#include "Reading/ArcTable.h"
#include "Writing/GraphOutput.h"

namespace isotopo
{

/// The default if `arcs` is null, or has lost its field data.
ArcKind kindOf(vtkDataObject* arcs);

/// A vertex, and its arc in the input's graph if that is known.
struct ArcEnd
{
  SortKey sortKey;
  Index arc;
};

/// A row of a table of arcs.
struct ArcEnds
{
  ArcEnd down, up;
  Index branch;
  Index cell = None;
};

/// A contour of an arc. The request has no start yet.
struct ChosenContour
{
  ArcEnds arc;
  ContourRequest request;
};

/// Which of the branches in a table of arcs get a contour.
struct BranchChoice
{
  /// No id stands twice. An empty list stands for all but branch 0, whose contour tends to hide the
  /// others, unless that is the only one.
  std::vector<Index> listed;
  /// Takes just those that the list leaves out.
  bool others = false;
  /// Of the branches that are not listed, at most the first so many are taken. 0 sets no limit.
  Index limit = 0;
};

/// A contour for each arc, or with a choice for each chosen branch that has any arc. Of `field`
/// only the type is used.
std::vector<ChosenContour> chooseContours(const std::vector<ArcEnds>& arcs,
  const std::optional<BranchChoice>& choice, const Field& field, double position);

/// `lookUp` takes ids, and gives a vertex of None for one that is not in the domain. Of `field`
/// only the type is used. Throws an Error if the arcs are not of this input.
std::vector<ArcEnds> readEnds(const ArcTable& arcs, const Field& field,
  const std::function<Array<ArcEnd>(const Array<VertexId>&)>& lookUp);

/// The vertex's node. One that is none, as where only the genus changes, stands for its arc's end.
Index nodeBeyond(const Graph& graph, const ArcEnd& end, Side side);

/// A contour for each arc, or for each chosen branch. The seeds in the arcs' field data lead to it;
/// for arcs without them, `analyze` must give the input's graph of their kind. Throws an Error if
/// the arcs are not of this input.
std::vector<ContourRequest> contoursOfArcs(const ArcTable& arcs,
  const std::optional<BranchChoice>& choice, const Input& input, double position,
  const std::function<const Analysis&()>& analyze);

}
