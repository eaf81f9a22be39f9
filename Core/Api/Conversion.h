// From the API's description of an input to the core's own types. Each function checks what it
// reads, and throws an Error that names the fault.
#pragma once

#include "Base/Checks.h"
#include "Base/Monitor.h"
#include "Domain/Field.h"
#include "Domain/Geometry.h"
#include "isotopo/Input.h"

#include <string>

namespace isotopo::api
{

/// For `keepsThinParts`, see Grid::setGaps().
isotopo::Domain toDomain(const Domain& domain, const Numbers& values, bool keepsThinParts = false);

/// The vertices that are no gaps, and that gaps surround.
Array<VertexId> loneVerticesOf(const isotopo::Domain& domain);

/// There must be one value for each vertex. `subject` starts the message.
Field toArray(const Numbers& values, const isotopo::Domain& domain, const std::string& subject);

/// The same, with no NaN in the domain.
Field toField(const Numbers& values, const isotopo::Domain& domain);

/// Whether toGeometry() gives true volumes. If not, all its volumes and positions are 0.
bool hasVolumes(const Domain& domain);
Geometry toGeometry(const Domain& domain, const isotopo::Domain& converted);

/// The position at some fractional indices along the grid's axes of more than one point.
Position positionAt(const Grid& grid, const Position& indices);

/// `task` is the subject of the message.
void requirePositions(const Domain& domain, const std::string& task);
void requireSimplicial(const Domain& domain, const std::string& task);

/// It reports to the innermost withProgress().
Monitor callersMonitor();

}
