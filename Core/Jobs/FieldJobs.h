// The jobs that change a field or its mesh in one call, and keep nothing.
#pragma once

#include "Decimation/Unfolding.h"
#include "Flattening/SimplifyField.h"

#include <string>

namespace isotopo
{

/// Whether a field's own type holds all of `values` exactly.
bool fitsTypeOf(Span<const double> values, const Field& field);

/// The warning for what simplifyField() returns.
std::string noteOnExtremaLeft(Index count);

}
