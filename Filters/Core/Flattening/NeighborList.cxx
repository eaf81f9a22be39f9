#include "Flattening/NeighborList.h"

namespace isotopo
{

Span<const Index> NeighborList::ofAny(Index v)
{
  this->Others.clear();
  const auto list = [&](const auto& model) {
    model.forEachNeighbor(
      v, this->Rule, [this](VertexId w) { this->Others.push_back(static_cast<Index>(w)); });
  };
  std::visit(list, this->Vertices);
  return this->Others;
}

}
