#pragma once

#include "Base/Array.h"
#include "Base/IndexMap.h"

namespace isotopo
{

/// One chunk's sums, for the few of very many targets that it touches.
template <typename Sum>
class SparseSums
{
public:
  using Entry = std::pair<Index, Sum>;

  Sum& operator[](Index target)
  {
    if (this->Entries.empty() || this->Entries[this->Last].first != target)
    {
      const auto [place, isNew] = this->Places.try_emplace(target, countOf(this->Entries));
      this->Last = place->second;
      if (isNew)
      {
        this->Entries.emplace_back(target, Sum{});
      }
    }
    return this->Entries[this->Last].second;
  }

  std::vector<Entry> take() { return std::move(this->Entries); }

private:
  std::vector<Entry> Entries;
  IndexMap<Index> Places;
  Index Last = 0;
};

}
