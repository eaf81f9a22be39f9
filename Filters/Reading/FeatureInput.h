#pragma once

#include "Jobs/FeatureJob.h"
#include "Reading/Input.h"

namespace isotopo
{

/// The input must outlive the result, and have been read with the adjacency of the features. With a
/// partition, it is one rank's piece, and all ranks call this together.
FeatureSource featureSourceOf(const Input& input, const Partition* partition = nullptr);

}
