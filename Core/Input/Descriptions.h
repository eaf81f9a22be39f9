// Reads the API's descriptions of arrays and domains. Each function checks what it reads, and
// throws an Error that names the fault.
#pragma once

#include "Domain/Field.h"
#include "Input/Lattice.h"
#include "isotopo/Input.h"

namespace isotopo
{

Field viewOf(const api::Numbers& numbers);

/// Returns the field if it has `count` values. `subject` starts the message.
Field checkSize(const Field& field, VertexId count, const std::string& subject);

/// The grid without gaps.
Grid gridOf(const api::Grid& grid, const std::vector<bool>& periodic);

/// It is that of the ticks, even if the grid has points.
Lattice latticeOf(const api::Grid& grid);

/// All at the origin if there are no coordinates.
Array<Point> pointsOf(const api::Numbers& coordinates, VertexId count);

Array<Index> cornersOf(const api::Mesh& mesh, VertexId pointCount);

}
