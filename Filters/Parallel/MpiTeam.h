#pragma once

#include "Jobs/Ranks.h"

#include <vtkMultiProcessController.h>
#include <vtkSmartPointer.h>

#include <string>

namespace isotopo
{

/// How a rank's work ended.
struct Outcome
{
  /// In the order in which one rank's prevails over another's.
  enum Kind
  {
    Failed,
    Aborted,
    Done
  };

  Kind kind = Done;
  std::string message;
};

/// Thrown on the ranks that learn that another has stopped.
struct TeamStopped
{
  Outcome outcome;
};

/// The ranks of a VTK controller, which talk through DIY with one block each.
///
/// Every call begins by asking whether all ranks are still at work. A rank that has stopped answers
/// through settle(), so no rank waits for it in vain.
class MpiTeam : public Team
{
public:
  explicit MpiTeam(vtkMultiProcessController* controller);

  int rank() const override { return this->Controller->GetLocalProcessId(); }
  int size() const override { return this->Controller->GetNumberOfProcesses(); }
  Messages exchange(Messages outgoing) override;
  Message reduce(Message own, const Merge& merge) override;
  Message spread(Message top, const Split& split) override;

  /// Each rank calls it once at the end of its work, unless it caught TeamStopped. Returns the
  /// outcome of all, with the message of the least rank that failed.
  Outcome settle(const Outcome& own);

  /// The threads that this rank may use without taking cores from others on its machine.
  int fairThreadCount();

  /// The bytes sent to other ranks since the last call.
  std::size_t takeByteCount() { return std::exchange(this->ByteCount, 0); }

private:
  void checkIn();

  vtkSmartPointer<vtkMultiProcessController> Controller;
  int ThreadCount = 0;
  std::size_t ByteCount = 0;
};

}
