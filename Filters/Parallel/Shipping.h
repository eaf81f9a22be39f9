// Datasets as messages.
#pragma once

#include "Jobs/Ranks.h"
#include "Reading/Arrays.h"

#include <vtkDataObject.h>

namespace isotopo
{

Message packData(vtkDataObject* data);

/// Null for an empty message. A composite comes back as a flat list of its blocks.
vtkSmartPointer<vtkDataObject> unpackData(const Message& message);

/// A numeric array with its name and its components' names.
Message packArray(vtkDataArray* array);
ArrayPointer unpackArray(const Message& message);

}
