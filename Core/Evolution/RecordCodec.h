// A step's record as columns of numbers. docs/index-format.md specifies them.
#pragma once

#include "Evolution/Columns.h"
#include "Evolution/StepRecord.h"

namespace isotopo
{

ColumnWriter writeColumns(const StepRecord& record, const IndexSettings& settings);

/// Accepts any bytes, and throws DamagedRecord if they are no valid record.
StepRecord readColumns(std::string_view bytes, const IndexSettings& settings);

/// The same for a record whose slice is simplified.
ColumnWriter writeSimplified(const PairRecord& pair, const IndexSettings& settings);
PairRecord readSimplified(std::string_view bytes, const IndexSettings& settings);

}
