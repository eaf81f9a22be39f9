// Equal values are ordered by their distance from higher ground, so that water on a plateau runs to
// the nearest rim.
#pragma once

#include "Base/Monitor.h"
#include "Features/FeatureField.h"

namespace isotopo
{

class Plateaus
{
public:
  /// Of a vertex on a plateau that is a peak.
  static constexpr float Unreached = HUGE_VALF;

  /// From a rim.
  struct Way
  {
    float length;
    VertexId to;
  };
  using Front = std::vector<Way>;

  /// The `flats` and the `summits` are the vertices without a higher neighbour in this part of the
  /// field. `known` has ways that lead to some vertices through other blocks.
  Plateaus(const FeatureField& input, const Array<VertexId>& flats, const Array<VertexId>& summits,
    const Front& known, Monitor& monitor);

  /// Along the plateau, to the nearest vertex that has a higher neighbour.
  float distanceOf(VertexId v) const { return this->Distances.empty() ? 0 : this->Distances[v]; }

  bool exist() const { return !this->Distances.empty(); }

  bool isReached(VertexId v) const
  {
    return !this->Distances.empty() && this->Distances[v] != Unreached;
  }

  /// The vertices whose order among their neighbours may differ from that by ids.
  const Array<VertexId>& reordered() const { return this->Reordered; }

  /// Turns the step of each vertex that has a way to a rim toward that rim.
  void stepToRims(Heights heights, Array<Index>& steps) const;

private:
  template <typename Test, typename Visitor>
  void forEachEqualNeighbor(VertexId v, const Test& test, const Visitor& visit) const;
  Front listOffers(Span<const Way> ways) const;
  Array<VertexId> findRims(const Array<VertexId>& flats) const;
  void take(const Way& way, Front& front);
  void spread(Front& front, Monitor& monitor);
  bool crossSeams(Front& front);

  const FeatureField& Input;
  /// Empty if no vertex is flat.
  Array<float> Distances;
  Array<VertexId> Reordered;
};

}
