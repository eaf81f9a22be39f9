#pragma once

#include "Reading/Input.h"

namespace isotopo
{

/// A number for each simplex of the input's Mesh. Two simplices get the same one if their cells
/// agree in the named cell array, unless the name is empty, and with `byBlock` are of one block.
/// Throws an Error if no block has the array.
Array<Index> findMaterials(const Input& input, const std::string& name, bool byBlock);

}
