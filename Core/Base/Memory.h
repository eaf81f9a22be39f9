// Memory for bulk data. The first touch of small pages can cost more than all the work done in them
// (sixty times a huge page's, in a virtual machine), so all but small blocks lie in huge pages.
// These go back to the system as soon as their blocks are freed.
#pragma once

#include <cstddef>

namespace isotopo
{

/// Throws std::bad_alloc.
void* allocateBytes(std::size_t bytes);

void freeBytes(void* memory);

}
