#pragma once

#include "isotopo/Types.h"

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <thread>

namespace isotopo
{

/// Carries progress out of a computation and a request to abort into it. Any thread may report,
/// but the callback runs only on the thread that made the monitor, as a GUI needs.
class Monitor
{
public:
  /// Takes the fraction done, and returns false to abort.
  using Callback = std::function<bool(double)>;

  explicit Monitor(Callback callback = {});

  /// Marks a milestone. Progress never goes back. Throws Aborted.
  void reach(double fraction);

  /// Calls the callback if it was not called for a tenth of a second. Throws Aborted.
  void poll();

  /// As poll(), and cheap enough for every step of a serial loop.
  void pollAt(std::int64_t step)
  {
    if ((step & 0xffff) == 0)
    {
      this->poll();
    }
  }

  /// A monitor for a part of a computation. It passes on a request to abort, but not its progress,
  /// which says nothing about that of the whole.
  Monitor withoutProgress()
  {
    return Monitor([this](double /*fraction*/) {
      this->poll();
      return true;
    });
  }

  /// A monitor for a part whose progress is that of the whole from `first` to `last`.
  Monitor part(double first, double last)
  {
    return Monitor([this, first, last](double fraction) {
      this->reach(first + fraction * (last - first));
      return true;
    });
  }

private:
  bool isListening() const;
  void notify();

  Callback Report;
  std::thread::id Owner = std::this_thread::get_id();
  std::chrono::steady_clock::time_point LastReport = std::chrono::steady_clock::now();
  double Fraction = 0;
  std::atomic<bool> Stopped{ false };
};

}
