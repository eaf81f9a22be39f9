#pragma once

#include "Complex.h"

namespace support
{

/// The first Betti number modulo 2, from the ranks of the two boundary matrices.
int countCycles(const Complex& complex);

}
