#include "Distributed/Team.h"

#include <cassert>

namespace isotopo
{

Messages Team::gather(Message own)
{
  Messages outgoing(this->size());
  outgoing[0] = std::move(own);
  Messages incoming = this->exchange(std::move(outgoing));
  return this->isRoot() ? std::move(incoming) : Messages();
}

Message Team::broadcast(Message top)
{
  return this->spread(
    std::move(top), [](const Message& message, int count) { return Messages(count, message); });
}

Messages Team::allGather(Message own)
{
  Message all = pack(this->gather(std::move(own)));
  return unpacked<Messages>(this->broadcast(std::move(all)));
}

Array<double> sumOverRanks(Team& team, const Array<double>& own)
{
  const auto add = [&own](const Messages& messages) {
    Array<double> sums(own.size(), 0);
    for (const Array<double>& some : unpackEach<Array<double>>(messages))
    {
      assert(some.size() == sums.size());
      std::transform(sums.begin(), sums.end(), some.begin(), sums.begin(), std::plus<>());
    }
    return pack(sums);
  };
  return unpacked<Array<double>>(team.broadcast(team.reduce(pack(own), add)));
}

bool Team::any(bool own)
{
  const auto either = [](const Messages& flags) {
    return pack(std::any_of(flags.begin(), flags.end(), unpacked<bool>));
  };
  return unpacked<bool>(this->broadcast(this->reduce(pack(own), either)));
}

}
