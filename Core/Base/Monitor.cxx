#include "Base/Monitor.h"

#include <utility>

namespace isotopo
{

Monitor::Monitor(Callback callback)
  : Report(std::move(callback))
{
}

bool Monitor::isListening() const
{
  return this->Report && std::this_thread::get_id() == this->Owner;
}

void Monitor::notify()
{
  this->LastReport = std::chrono::steady_clock::now();
  if (!this->Report(this->Fraction))
  {
    this->Stopped = true;
  }
}

void Monitor::reach(double fraction)
{
  if (this->isListening() && fraction > this->Fraction)
  {
    this->Fraction = fraction;
    this->notify();
  }
  this->poll();
}

void Monitor::poll()
{
  constexpr std::chrono::milliseconds Patience(100);
  if (this->isListening() && std::chrono::steady_clock::now() - this->LastReport > Patience)
  {
    this->notify();
  }
  if (this->Stopped)
  {
    throw Aborted();
  }
}

}
