#pragma once

#include "Reading/Numbering.h"

namespace isotopo
{

/// Over the cells at a vertex. The extra digits of a long double make the mean of equal values that
/// value exactly, so that a plateau does not turn into noise.
struct CellSum
{
  long double values;
  Index count;
};

/// For each vertex. Cells in gaps count for nothing.
Array<CellSum> sumCells(const Blocks& blocks, const Scalars& scalars, const Numbering& numbering);

/// Makes the means the values, and a gap of each vertex without one.
void adoptMeans(const Array<CellSum>& sums, Scalars& scalars);

}
