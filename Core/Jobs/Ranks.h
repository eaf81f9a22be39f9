// The jobs on several ranks. A host gives them a Team that sends its messages, and the Partition of
// its domain. Distributed/README.md explains the phases.
#pragma once

#include "Distributed/GlobalCriticalPoints.h"
#include "Distributed/GlobalTree.h"
#include "Distributed/IndexScheduler.h"
#include "Distributed/Partition/Partition.h"
#include "Distributed/Team.h"
