#pragma once

#include <functional>
#include <string>

class QObject;

namespace isotopo
{

/// Shows a line in the status bar for a while, unless it is empty.
void tell(const std::string& line);

/// Runs `pick` as one step for Undo, once the present event is through, and tells what it returns.
void pickSoon(QObject* context, const std::function<std::string()>& pick);

}
