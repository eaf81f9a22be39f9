// The functions of Distributed/ under the names that release 1.0 had for them.
#pragma once

#include "Distributed/Grafting/SubtreeSizes.h"

namespace isotopo
{

[[deprecated("Use findSeamExtrema.")]] inline constexpr auto& findStitches = findSeamExtrema;
[[deprecated("Use glueSeamTrees.")]] inline constexpr auto& glueSkeletons = glueSeamTrees;
[[deprecated("Use computeLocalTree.")]] inline constexpr auto& computeOwnTree = computeLocalTree;
[[deprecated("Use sumSubtrees.")]] inline constexpr auto& sumTwigs = sumSubtrees;
[[deprecated("Use sizeSubtrees.")]] inline constexpr auto& sizeTwigs = sizeSubtrees;

}
