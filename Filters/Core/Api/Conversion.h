// From the API's description of an input to the core's own types. Each function checks what it
// reads, and throws an Error that names the fault.
#pragma once

#include "Domain/Field.h"
#include "Domain/Geometry.h"
#include "isotopo/Input.h"

#include <string>

namespace isotopo::api
{

isotopo::Grid toGrid(const Grid& grid);
isotopo::Domain toDomain(const Domain& domain, const Numbers& values);

/// There must be one value for each vertex, and no NaN in the domain.
Field toField(const Numbers& values, const isotopo::Domain& domain);

/// Whether toGeometry() gives true volumes. If not, all its volumes and positions are 0.
bool hasVolumes(const Domain& domain);
Geometry toGeometry(const Domain& domain, const isotopo::Domain& converted);

/// The position at some fractional indices along the grid's axes of more than one point.
Position positionAt(const Grid& grid, const Position& indices);

/// `task` is the subject of the message.
void requirePositions(const Domain& domain, const std::string& task);
void requireSimplicial(const Domain& domain, const std::string& task);
void requireNotNegative(double value, const std::string& name);

}
