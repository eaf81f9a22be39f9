#include "Flattening/NeighborList.h"

namespace isotopo
{

Span<const Index> NeighborList::ofAny(Index v)
{
  this->Others.clear();
  const auto list = [&](const auto& model) {
    model.forEachNeighbor(v, this->Rule, [this](VertexId w) {
      // GCC inlines push_back() for a named value, but not for a temporary.
      const auto neighbor = static_cast<Index>(w);
      this->Others.push_back(neighbor);
    });
  };
  std::visit(list, this->Vertices);
  return this->Others;
}

}
