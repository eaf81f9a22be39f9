#pragma once

#include "Adapt/ArcTable.h"
#include "Adapt/GraphOutput.h"
#include "Analysis/Analysis.h"
#include "Contours/Selection.h"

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

struct ArcEnds
{
  ArcEnd down, up;
  Index branch;
};

/// `lookUp` takes ids, and gives a vertex of None for one that is not in the domain. Of `field`
/// only the type is used. Throws an Error if the arcs are not of this input.
std::vector<ArcEnds> readEnds(const ArcTable& arcs, const Field& field,
  const std::function<Array<ArcEnd>(const Array<VertexId>&)>& lookUp);

/// The vertex's node. One that is none, as where only the genus changes, stands for its arc's end.
Index nodeBeyond(const Graph& graph, const ArcEnd& end, Side side);

/// A contour for each arc. The seeds in the arcs' field data lead to it; for arcs without them,
/// `analyze` must give the input's graph of their kind. Throws an Error if the arcs are not of this
/// input.
std::vector<ContourRequest> contoursOfArcs(const ArcTable& arcs, const Input& input,
  double position, const std::function<const Analysis&()>& analyze);

}
