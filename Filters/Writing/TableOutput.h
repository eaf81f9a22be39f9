#pragma once

#include "isotopo/Table.h"

class vtkTable;

namespace isotopo
{

void writeTable(const Table& table, vtkTable* output);

}
