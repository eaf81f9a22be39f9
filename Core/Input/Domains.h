// The types of which a host builds a domain that no api::Domain describes, such as AMR.
#pragma once

#include "Domain/Boundary.h"
#include "Domain/Box.h"
#include "Domain/Field.h"
#include "Domain/Geometry.h"
#include "Domain/Hexahedra.h"
#include "Domain/Numbering.h"
#include "Domain/PatchLevels.h"
#include "Input/MeshCells.h"
