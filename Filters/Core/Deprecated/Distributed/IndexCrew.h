// The name that release 1.0 had for this header.
#pragma once

#include "Distributed/IndexScheduler.h"

namespace isotopo
{

/// A class and not an alias, so that it can still be declared ahead.
class [[deprecated("Use IndexScheduler.")]] IndexCrew : public IndexScheduler{};

}
