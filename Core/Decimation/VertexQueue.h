#pragma once

#include "Base/RadixSort.h"
#include "Domain/Field.h"

#include <queue>

namespace isotopo
{

/// A priority queue of vertices, least key and then least id first, that tells which come next.
/// Those that are there from the start are sorted once, which keeps the heap of the others small.
class VertexQueue
{
public:
  VertexQueue() = default;

  /// `first` must be in the order of the ids.
  explicit VertexQueue(Array<Keyed> first)
    : Sorted(std::move(first))
  {
    sortByKey(this->Sorted);
  }

  bool empty() const { return this->top() == End; }
  SortKey top() const { return std::min(this->nextOfBatch(), this->nextOfRest()); }
  void push(const SortKey& entry) { this->Later.push(entry); }

  void pop()
  {
    if (this->nextOfBatch() < this->nextOfRest())
    {
      ++this->Taken;
    }
    else
    {
      this->popRest();
    }
  }

  /// Returns the next `count` entries, and leaves them in the queue. Later pushes may still
  /// overtake them. Precondition: !hasBatch().
  Span<const SortKey> startBatch(std::size_t count)
  {
    this->Batch.clear();
    this->Taken = 0;
    while (this->Batch.size() < count && this->nextOfRest() < End)
    {
      this->Batch.push_back(this->nextOfRest());
      this->popRest();
    }
    return this->Batch;
  }

  /// Whether some of the last batch are still in the queue.
  bool hasBatch() const { return this->Taken < this->Batch.size(); }

private:
  static constexpr SortKey End{ ~Key{ 0 }, 0 };

  struct IsGreater
  {
    bool operator()(const SortKey& a, const SortKey& b) const { return b < a; }
  };

  SortKey nextOfBatch() const { return this->hasBatch() ? this->Batch[this->Taken] : End; }

  SortKey nextOfSorted() const
  {
    return this->Next < this->Sorted.size()
      ? SortKey{ this->Sorted[this->Next].key, this->Sorted[this->Next].index }
      : End;
  }

  SortKey nextOfRest() const
  {
    return std::min(this->nextOfSorted(), this->Later.empty() ? End : this->Later.top());
  }

  void popRest()
  {
    if (this->Later.empty() || this->nextOfSorted() < this->Later.top())
    {
      ++this->Next;
    }
    else
    {
      this->Later.pop();
    }
  }

  Array<Keyed> Sorted;
  std::size_t Next = 0;
  std::priority_queue<SortKey, Array<SortKey>, IsGreater> Later;
  std::vector<SortKey> Batch;
  std::size_t Taken = 0;
};

}
