#pragma once

#include "Graph/Candidates.h"

#include <queue>

namespace isotopo
{

/// A priority queue of candidates, the least important first. Those that it starts with are sorted
/// once, and cut into blocks. A later one waits unsorted until its block is opened, by when most
/// are outdated. So the heap stays small, and the next edges are known early enough to be fetched.
class CandidateQueue
{
public:
  /// Precondition: the edges ascend.
  void load(const Array<Candidate>& candidates)
  {
    this->First = inDescendingOrder(candidates);
    for (std::size_t done = 0; done < this->First.size(); done += BlockSize)
    {
      this->Least.push_back(this->First[ahead(done, BlockSize - 1, this->First)]);
    }
    this->Waiting.resize(this->Least.size());
  }

  void push(const Candidate& candidate)
  {
    const auto block = std::partition_point(this->Least.begin(), this->Least.end(),
      [&](const Candidate& least) { return least > candidate; });
    block == this->Least.end() ? this->Heap.push(candidate)
                               : this->Waiting[block - this->Least.begin()].push_back(candidate);
  }

  /// Makes the next candidate ready for pop(), or returns false if none is left. It may drop those
  /// that `isOutdated`.
  template <typename Test>
  bool advance(const Test& isOutdated)
  {
    while (this->Open.empty() && this->Heap.empty())
    {
      if (this->Least.empty())
      {
        return false;
      }
      this->openBlock(isOutdated);
    }
    return true;
  }

  /// The edge that is due after about so many others, or None.
  Index soon(std::size_t steps) const
  {
    return steps < this->Open.size() ? this->Open[this->Open.size() - 1 - steps].edge : None;
  }

  Candidate pop()
  {
    const bool isInHeap =
      this->Open.empty() || (!this->Heap.empty() && this->Open.back() > this->Heap.top());
    const Candidate candidate = isInHeap ? this->Heap.top() : this->Open.back();
    isInHeap ? this->Heap.pop() : this->Open.pop_back();
    return candidate;
  }

private:
  static constexpr std::size_t BlockSize = 1024;

  /// It does not branch, so that the test's scattered reads overlap. Returns the new end.
  template <typename Test>
  static Candidate* drop(Candidate* first, Candidate* last, const Test& isOutdated)
  {
    Candidate* end = first;
    for (; first != last; ++first)
    {
      const bool stays = !isOutdated(*first);
      *end = *first;
      end += stays ? 1 : 0;
    }
    return end;
  }

  template <typename Test>
  void openBlock(const Test& isOutdated)
  {
    std::vector<Candidate> later = std::move(this->Waiting.back());
    this->Waiting.pop_back();
    this->Least.pop_back();
    Candidate* const laterEnd = drop(later.data(), later.data() + later.size(), isOutdated);
    std::sort(later.data(), laterEnd, std::greater<>());
    Candidate* const first = &this->First[this->Least.size() * BlockSize];
    std::merge(first, drop(first, this->First.data() + this->First.size(), isOutdated),
      later.data(), laterEnd, std::back_inserter(this->Open), std::greater<>());
    this->First.resize(this->Least.size() * BlockSize);
  }

  /// The candidates that the queue started with, in the blocks that are still closed. They descend.
  Array<Candidate> First;
  /// For each closed block, the least of those, and the later candidates that fall into it.
  std::vector<Candidate> Least;
  std::vector<std::vector<Candidate>> Waiting;
  /// What is left of the open block, descending, and the candidates pushed since it was opened.
  std::vector<Candidate> Open;
  std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> Heap;
};

}
