#include "Features/Neighborhood.h"

#include "Domain/Patches.h"

namespace isotopo
{

Neighborhood::Neighborhood(const FeatureField& input, Adjacency adjacency, const Domain* cliques)
  : Input(input)
  , Edges(cliques ? cliques : &input.domain)
  , Lone(input.loneVertices.begin(), input.loneVertices.end())
{
  if (adjacency == Adjacency::Simplicial)
  {
    return;
  }

  if (const Grid* grid = std::get_if<Grid>(&input.domain))
  {
    this->Edges = &this->Own.emplace(grid->withAdjacency(adjacency));
  }
  else if (const Patches* patches = patchesOf(input.domain))
  {
    this->Edges = &this->Own.emplace(
      ImplicitMesh(std::make_shared<Patches>(patches->levels().layout(), true, adjacency)));
  }
  this->findLoneVertices();
  if (input.partition)
  {
    this->Seams.emplace(*input.partition).findSeams(*this->Edges, this->Lone);
  }
}

/// A vertex may gain its only edge, or lose it.
void Neighborhood::findLoneVertices()
{
  const auto hasEdge = [this](VertexId v) { return contains(*this->Edges, v); };
  this->Lone.erase(std::remove_if(this->Lone.begin(), this->Lone.end(), hasEdge), this->Lone.end());
  if (this->Edges == &this->Input.domain || stepsByMoves(*this->Edges))
  {
    return;
  }
  for (VertexId v = 0; v < vertexCount(*this->Edges); ++v)
  {
    if (!hasEdge(v) && contains(this->Input.domain, v))
    {
      this->Lone.push_back(v);
    }
  }
  sortUnique(this->Lone);
}

}
