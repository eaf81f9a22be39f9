#include "Graph/MaximumForest.h"

namespace isotopo
{

// The pointers of a vertex that was removed, and those to it, have all expired.
Index MaximumForest::addVertex()
{
  if (this->Unused.empty())
  {
    this->Unused.push_back(checkedIndex(this->Pointers.size(), "edges in one level set"));
    this->Pointers.push_back({ None, None });
  }
  const Index vertex = this->Unused.back();
  this->Unused.pop_back();
  return vertex;
}

// The link displaces a pointer that expires sooner, which is then inserted in turn.
Index MaximumForest::link(Index a, Index b, Index expiry)
{
  for (Pointer link{ b, expiry }; link.expiry > this->Now;)
  {
    a = this->rootUntil(a, link.expiry);
    b = this->rootUntil(link.target, link.expiry);
    if (a == b)
    {
      return link.expiry;
    }
    if (priorityOf(a) < priorityOf(b))
    {
      std::swap(a, b);
    }
    link = std::exchange(this->Pointers[b], Pointer{ a, link.expiry });
  }
  return None;
}

}
