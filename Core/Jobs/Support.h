// What a host of the jobs works with: arrays, threads, progress and checks.
#pragma once

#include "Base/Checks.h"
#include "Base/DisjointSets.h"
#include "Base/HugePages.h"
#include "Base/Monitor.h"
#include "Base/Parallel.h"
#include "Base/RadixSort.h"
