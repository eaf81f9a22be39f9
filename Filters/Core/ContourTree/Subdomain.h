// Szymczak's subdomain-aware trees. Each contour of a subdomain lies in one contour of the domain,
// so the subdomain's own graph tells at which vertices a number of pieces changes, and by how much.
#pragma once

#include "Base/Monitor.h"
#include "Domain/Domain.h"
#include "Graph/Graph.h"

namespace isotopo
{

struct CountChange
{
  Rank rank;
  Index change;
};

/// The nodes at which the number of a graph's arcs changes. Holes among the arcs count for nothing.
Array<CountChange> changesOf(const Array<Rank>& nodes, const Array<Arc>& arcs);

/// The same for the simplices and faces whose vertices are all marked, whatever their topology.
Array<CountChange> changesOfSubdomain(
  const Domain& domain, const Field& field, const std::vector<bool>& marked, Monitor& monitor);

Array<Rank> ranksOf(const Array<CountChange>& changes);

/// The count on each arc of a tree that has a node for each change. Throws an Error on a loop.
Array<Index> countOnArcs(const Graph& tree, const Array<CountChange>& changes);

}
