#pragma once

#include "Homology/Complex.h"

#include <optional>

namespace isotopo
{

/// A sum of cells modulo 2, which gives them up from the last to enter.
class CellChain
{
public:
  void clear() { this->Heap.clear(); }

  void add(const Entry& entry)
  {
    this->Heap.push_back(entry);
    std::push_heap(this->Heap.begin(), this->Heap.end());
  }

  /// Takes the last cell out. Nothing if the sum is zero.
  std::optional<Entry> takeLast()
  {
    while (!this->Heap.empty())
    {
      const Entry last = this->pop();
      if (this->Heap.empty() || this->Heap[0].cell != last.cell)
      {
        return last;
      }
      this->pop();
    }
    return std::nullopt;
  }

  /// Takes all cells out, and appends them from the last.
  template <typename List>
  void moveTo(List& cells)
  {
    std::sort(this->Heap.rbegin(), this->Heap.rend());
    for (std::size_t i = 0; i < this->Heap.size(); ++i)
    {
      const bool cancels =
        i + 1 < this->Heap.size() && this->Heap[i].cell == this->Heap[i + 1].cell;
      cancels ? static_cast<void>(++i) : cells.push_back(this->Heap[i]);
    }
    this->Heap.clear();
  }

private:
  Entry pop()
  {
    std::pop_heap(this->Heap.begin(), this->Heap.end());
    const Entry last = this->Heap.back();
    this->Heap.pop_back();
    return last;
  }

  /// A cell may stand in it several times.
  std::vector<Entry> Heap;
};

}
