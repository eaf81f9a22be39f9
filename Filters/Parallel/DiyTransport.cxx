// The calls of MpiTeam that carry messages. This is the only file that needs MPI.
#include "Parallel/MpiTeam.h"

#ifdef ISOTOPOLOGY_MPI

#include <vtkDIYUtilities.h>
// clang-format off
#include VTK_DIY2(diy/decomposition.hpp)
#include VTK_DIY2(diy/partners/broadcast.hpp)
#include VTK_DIY2(diy/reduce.hpp)
// clang-format on

namespace isotopo
{
namespace
{

using Proxy = diy::Master::Proxy;

/// A rank's one DIY block.
class Station
{
public:
  Station(vtkMultiProcessController* controller, std::size_t& byteCount)
    : Master(vtkDIYUtilities::GetCommunicator(controller))
    , Assigner(controller->GetNumberOfProcesses(), controller->GetNumberOfProcesses())
    , ByteCount(byteCount)
  {
    this->Master.add(controller->GetLocalProcessId(), this, new diy::Link);
  }

  Messages exchange(Messages messages)
  {
    const Proxy& out = this->Master.proxy(0);
    for (int rank = 0; rank < countOf(messages); ++rank)
    {
      if (rank != out.gid() && !messages[rank].empty())
      {
        this->send(out, rank, std::exchange(messages[rank], {}));
      }
    }
    this->Master.exchange(true);
    const Proxy& in = this->Master.proxy(0);
    for (auto& [rank, queue] : *in.incoming())
    {
      messages[rank] = this->receive(in, rank);
    }
    this->rethrow();
    return messages;
  }

  /// In each round of a DIY pattern, `step` turns what came in into one message for each partner.
  template <typename Partners, typename Step>
  void run(const Step& step)
  {
    const int count = this->Assigner.nblocks();
    const diy::RegularDecomposer<diy::DiscreteBounds> line(1, diy::interval(0, count - 1), count);
    diy::reduce(this->Master, this->Assigner, Partners(line, 2),
      [&](Station*, const diy::ReduceProxy& round, const Partners&) {
        Messages messages;
        for (const diy::BlockID& partner : round.in_link().neighbors())
        {
          messages.push_back(this->receive(round, partner.gid));
        }
        const int partnerCount = round.out_link().size();
        this->attempt([&] { messages = step(std::move(messages), partnerCount); });
        messages.resize(partnerCount);
        for (int i = 0; i < partnerCount; ++i)
        {
          this->send(round, round.out_link().target(i).gid, std::exchange(messages[i], {}));
        }
      });
    this->rethrow();
  }

private:
  void rethrow() const
  {
    if (this->Fault)
    {
      std::rethrow_exception(this->Fault);
    }
  }

  /// A pattern must run to its end on all ranks. So after a fault, only word of it is passed on.
  void attempt(const std::function<void()>& work)
  {
    try
    {
      if (!this->IsSpoiled)
      {
        work();
      }
    }
    catch (...)
    {
      this->Fault = std::current_exception();
      this->IsSpoiled = true;
    }
  }

  void send(const Proxy& proxy, int rank, const Message& message)
  {
    this->ByteCount += rank == proxy.gid() ? 0 : message.size();
    diy::MemoryBuffer& queue = proxy.outgoing({ rank, rank });
    diy::save(queue, this->IsSpoiled);
    diy::save(queue, message.size());
    queue.save_binary(reinterpret_cast<const char*>(message.data()), message.size());
  }

  Message receive(const Proxy& proxy, int rank)
  {
    bool isSpoiled = false;
    std::size_t size = 0;
    diy::MemoryBuffer& queue = proxy.incoming(rank);
    diy::load(queue, isSpoiled);
    diy::load(queue, size);
    this->IsSpoiled = this->IsSpoiled || isSpoiled;
    Message message;
    this->attempt([&] {
      message.resize(size);
      queue.load_binary(reinterpret_cast<char*>(message.data()), size);
    });
    queue.wipe();
    return message;
  }

  diy::Master Master;
  diy::ContiguousAssigner Assigner;
  std::size_t& ByteCount;
  std::exception_ptr Fault;
  bool IsSpoiled = false;
};

}

Messages MpiTeam::exchange(Messages outgoing)
{
  this->checkIn();
  return Station(this->Controller, this->ByteCount).exchange(std::move(outgoing));
}

Message MpiTeam::reduce(Message own, const Merge& merge)
{
  this->checkIn();
  Station(this->Controller, this->ByteCount)
    .run<diy::RegularMergePartners>([&](Messages incoming, int partnerCount) {
      if (!incoming.empty())
      {
        own = merge(std::move(incoming));
      }
      return partnerCount == 0 ? Messages() : Messages{ std::exchange(own, {}) };
    });
  this->checkIn();
  return own;
}

Message MpiTeam::spread(Message top, const Split& split)
{
  this->checkIn();
  Station(this->Controller, this->ByteCount)
    .run<diy::RegularBroadcastPartners>([&](Messages incoming, int partnerCount) {
      if (!incoming.empty())
      {
        top = std::move(incoming[0]);
      }
      return partnerCount == 0 ? Messages() : split(std::exchange(top, {}), partnerCount);
    });
  this->checkIn();
  return top;
}

}

#else

namespace isotopo
{

Messages MpiTeam::exchange(Messages /*outgoing*/)
{
  throw Error("This IsoTopology was built without MPI, and cannot run on several ranks. Build it "
              "with ISOTOPOLOGY_MPI on, or use one rank.");
}

Message MpiTeam::reduce(Message own, const Merge& /*merge*/)
{
  return this->exchange({ std::move(own) })[0];
}

Message MpiTeam::spread(Message top, const Split& /*split*/)
{
  return this->exchange({ std::move(top) })[0];
}

}

#endif
