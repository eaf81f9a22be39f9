#pragma once

#include "Domain/Geometry.h"
#include "Graph/Charts.h"

namespace isotopo
{

/// A flat drawing with the value as y: a polyline for each arc, from its lower end to its upper.
///
/// Each branch is a vertical line in a column of its own, joined to its parent by a horizontal line
/// at its saddle. Side branches that do not overlap in height share a column. A merge tree is drawn
/// without crossings; within that rule, important branches lie nearest their parent. The time is
/// near-linear in the number of arcs.
Lists<Point> drawGraph(const Array<ArcRow>& arcs);

}
