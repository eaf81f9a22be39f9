// Ranks as threads of one process, for quick tests of many splits and for counting bytes.
#pragma once

#include "Base/Parallel.h"
#include "Distributed/Team.h"

#include <condition_variable>
#include <future>
#include <map>
#include <mutex>

namespace fixtures
{

using namespace isotopo;

class ThreadTeam : public Team
{
public:
  /// Runs `work` on each rank, and returns the number of bytes that went from one to another.
  static std::size_t run(int size, const std::function<void(ThreadTeam&)>& work)
  {
    Post post;
    std::vector<std::future<void>> ranks(size);
    for (int rank = 0; rank < size; ++rank)
    {
      ranks[rank] = std::async(std::launch::async, [&, rank] {
        ThreadTeam team(post, rank, size);
        withThreads(1, [&] { work(team); });
      });
    }
    std::for_each(ranks.begin(), ranks.end(), [](std::future<void>& rank) { rank.get(); });
    return post.bytes;
  }

  int rank() const override { return this->Rank; }
  int size() const override { return this->Size; }

  Messages exchange(Messages messages) override
  {
    for (int rank = 0; rank < this->Size; ++rank)
    {
      this->send(rank, std::move(messages[rank]));
    }
    for (int rank = 0; rank < this->Size; ++rank)
    {
      messages[rank] = this->receive(rank);
    }
    return messages;
  }

  Message reduce(Message own, const Merge& merge) override
  {
    for (int step = 1; step < this->Size; step *= 2)
    {
      if (this->Rank % (2 * step) != 0)
      {
        this->send(this->Rank - step, std::move(own));
        return {};
      }
      if (this->Rank + step < this->Size)
      {
        own = merge({ own, this->receive(this->Rank + step) });
      }
    }
    return own;
  }

  Message spread(Message top, const Split& split) override
  {
    const int reach = this->Rank == 0 ? 1 << 30 : this->Rank & -this->Rank;
    Message own = this->Rank == 0 ? std::move(top) : this->receive(this->Rank - reach);
    for (int step = reach / 2; step > 0; step /= 2)
    {
      if (this->Rank + step < this->Size)
      {
        Messages halves = split(std::move(own), 2);
        this->send(this->Rank + step, std::move(halves[1]));
        own = std::move(halves[0]);
      }
    }
    return own;
  }

private:
  struct Post
  {
    struct Box
    {
      std::condition_variable filled;
      std::multimap<int, Message> bySender;
    };

    std::mutex guard;
    std::map<int, Box> boxes;
    std::size_t bytes = 0;
  };

  ThreadTeam(Post& post, int rank, int size)
    : Mail(post)
    , Rank(rank)
    , Size(size)
  {
  }

  void send(int rank, Message message)
  {
    const std::lock_guard lock(this->Mail.guard);
    this->Mail.bytes += rank == this->Rank ? 0 : message.size();
    this->Mail.boxes[rank].bySender.emplace(this->Rank, std::move(message));
    this->Mail.boxes[rank].filled.notify_one();
  }

  Message receive(int rank)
  {
    std::unique_lock lock(this->Mail.guard);
    Post::Box& box = this->Mail.boxes[this->Rank];
    if (!box.filled.wait_for(
          lock, std::chrono::minutes(2), [&] { return box.bySender.count(rank) > 0; }))
    {
      throw Error("A rank waits in vain.");
    }
    return std::move(box.bySender.extract(box.bySender.lower_bound(rank)).mapped());
  }

  Post& Mail;
  int Rank, Size;
};

}
