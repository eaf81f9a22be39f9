#include "Flattening/NeighborList.h"

namespace isotopo
{

// It lists what Mesh::forEachNeighbor() visits, without a branch for each corner. Dropping the
// repeats would change the order in which PatchOrder searches, and so the tilt of a plateau.
Span<const Index> NeighborList::ofMesh(const Mesh& mesh, Index v)
{
  const Span<const Index> star = mesh.star(v);
  this->Others.resize(std::max(this->Others.size(), star.size() * (mesh.dimension() + 1)));
  Index* next = this->Others.data();
  mesh.withSimplices([&](const auto& simplexOf) {
    for (const Index s : star)
    {
      forEachCorner(simplexOf(s), [&](Index w) {
        *next = w;
        next += w != v ? 1 : 0;
      });
    }
  });
  return { this->Others.data(), static_cast<std::size_t>(next - this->Others.data()) };
}

Span<const Index> NeighborList::ofAny(Index v)
{
  if (const Mesh* mesh = std::get_if<Mesh>(&this->Vertices))
  {
    return this->ofMesh(*mesh, v);
  }
  this->Others.clear();
  const auto list = [&](const auto& model) {
    model.forEachNeighbor(
      v, this->Rule, [this](VertexId w) { this->Others.push_back(static_cast<Index>(w)); });
  };
  std::visit(list, this->Vertices);
  return this->Others;
}

}
