// Szymczak's subdomain-aware trees: for each arc, the number of components in which its contours
// meet a subdomain. Each contour of the subdomain lies in one contour of the domain. So the
// subdomain's own graph tells at which vertices that number changes, and by how much.
#pragma once

#include "Base/Monitor.h"
#include "Domain/Domain.h"
#include "Graph/Graph.h"

namespace isotopo
{

struct CountChange
{
  SortKey sortKey;
  Index change;
};

/// The nodes that have more or fewer arcs above than below, each with the difference. Entries of
/// NoArc are ignored.
Array<CountChange> changesOf(const Array<SortKey>& nodes, const Array<Arc>& arcs);

/// All simplices and faces whose vertices are marked. It may have any topology, or no simplex.
Mesh meshOfSubdomain(const Domain& domain, const std::vector<bool>& marked);

/// The changes of that subdomain's graph.
Array<CountChange> changesOfSubdomain(
  const Domain& domain, const Field& field, const std::vector<bool>& marked, Monitor& monitor);

Array<SortKey> sortKeysOf(const Array<CountChange>& changes);

/// The count on each arc of a tree that has a node for each change. Throws an Error on a loop.
Array<Index> countOnArcs(const Graph& tree, const Array<CountChange>& changes);

}
