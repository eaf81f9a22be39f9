#pragma once

#include "Features/FeatureField.h"

#include <optional>

namespace isotopo
{

/// A field on a domain whose edges are those of an adjacency, so that the link scan finds the peaks
/// and saddles of that adjacency.
class Neighborhood
{
public:
  /// A mesh needs `cliques` unless its cells are simplices. Those are the sets of vertices that are
  /// all neighbours of each other. What `input` refers to must outlive this, and so must they.
  Neighborhood(const FeatureField& input, Adjacency adjacency, const Domain* cliques);
  Neighborhood(const Neighborhood&) = delete;
  void operator=(const Neighborhood&) = delete;

  FeatureField linked() const
  {
    return { *this->Edges, this->Input.field, this->Input.geometry, this->Lone,
      this->Seams ? &*this->Seams : this->Input.partition };
  }

private:
  void findLoneVertices();

  FeatureField Input;
  std::optional<Domain> Own;
  const Domain* Edges;
  Array<VertexId> Lone;
  std::optional<Partition> Seams;
};

}
