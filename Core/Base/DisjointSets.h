#pragma once

#include "Base/Array.h"

namespace isotopo
{

/// Union-find by size with path halving, in one array: a root holds minus its size.
class DisjointSets
{
public:
  explicit DisjointSets(std::size_t count = 0)
    : Parents(count, -1)
  {
  }

  void reset(std::size_t count) { this->Parents.assign(count, -1); }

  Index add()
  {
    this->Parents.push_back(-1);
    return countOf(this->Parents) - 1;
  }

  Index find(Index x)
  {
    while (this->Parents[x] >= 0)
    {
      const Index parent = this->Parents[x];
      if (this->Parents[parent] < 0)
      {
        return parent;
      }
      x = this->Parents[x] = this->Parents[parent];
    }
    return x;
  }

  /// Unites two different roots, and returns the one that stays a root.
  Index link(Index a, Index b)
  {
    if (this->Parents[a] > this->Parents[b])
    {
      std::swap(a, b);
    }
    this->Parents[a] += std::exchange(this->Parents[b], a);
    return a;
  }

  /// Returns false if the two were one set already.
  bool unite(Index a, Index b)
  {
    a = this->find(a);
    b = this->find(b);
    if (a != b)
    {
      this->link(a, b);
    }
    return a != b;
  }

private:
  Array<Index> Parents;
};

}
