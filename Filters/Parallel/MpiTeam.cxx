#include "Parallel/MpiTeam.h"

#include "Jobs/Support.h"

#include <vtksys/SystemInformation.hxx>

#include <thread>

namespace isotopo
{

MpiTeam::MpiTeam(vtkMultiProcessController* controller)
  : Controller(controller)
{
}

Outcome MpiTeam::settle(const Outcome& own)
{
  const int code = own.kind * this->size() + this->rank();
  int least = code;
  this->Controller->AllReduce(&code, &least, 1, vtkCommunicator::MIN_OP);
  Outcome all{ static_cast<Outcome::Kind>(least / this->size()), own.message };
  if (all.kind == Outcome::Failed)
  {
    const int source = least % this->size();
    int length = countOf(all.message);
    this->Controller->Broadcast(&length, 1, source);
    all.message.resize(length);
    this->Controller->Broadcast(all.message.data(), length, source);
    all.message = (source == 0 ? "" : "On rank " + std::to_string(source) + ": ") + all.message;
  }
  return all;
}

void MpiTeam::checkIn()
{
  if (Outcome all = this->settle({}); all.kind != Outcome::Done)
  {
    throw TeamStopped{ std::move(all) };
  }
}

// A rank that its launcher has bound to some cores sees only those.
int MpiTeam::fairThreadCount()
{
  if (this->ThreadCount == 0)
  {
    const std::size_t host = std::hash<std::string>()(vtksys::SystemInformation().GetHostname());
    const std::vector<std::size_t> hosts = allGatherValues(*this, host);
    const auto share =
      std::thread::hardware_concurrency() / std::count(hosts.begin(), hosts.end(), host);
    this->ThreadCount = std::clamp(static_cast<int>(share), 1, threadCount());
  }
  return this->ThreadCount;
}

}
