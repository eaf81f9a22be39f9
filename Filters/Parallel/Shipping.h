// Datasets as messages.
#pragma once

#include "Adapt/Arrays.h"
#include "Distributed/Team.h"

#include <vtkDataObject.h>

namespace isotopo
{

Message packData(vtkDataObject* data);

/// Null for an empty message.
vtkSmartPointer<vtkDataObject> unpackData(const Message& message);

/// A numeric array with its name.
Message packArray(vtkDataArray* array);
ArrayPointer unpackArray(const Message& message);

}
