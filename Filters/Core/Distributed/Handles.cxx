// The whole's cycles are the pieces' own, and those that cross from piece to piece: one crossing
// for each connected part of a seam. The edges of a seam relate them, and so does a vertex at which
// three ranks meet. Only those few generators and relations go to rank 0.
#include "Distributed/Handles.h"

#include "Base/DisjointSets.h"
#include "Distributed/Cycles.h"

#include <map>

namespace isotopo
{
namespace
{

/// A number that no other rank uses.
std::int64_t nameOn(int rank, std::int64_t number)
{
  return (std::int64_t{ rank } << 40) + number;
}

/// A rank numbers its crossings from here, past all its own cycles.
constexpr std::int64_t FirstCrossing = std::int64_t{ 1 } << 39;

/// What a rank tells the other of a seam.
struct SeamView
{
  Array<Index> pieces;
  std::vector<Chain> annotations;
};

SeamView viewOf(const Cycles& cycles, const Array<VertexId>& seam, const Array<SeamEdge>& edges)
{
  SeamView view;
  std::transform(seam.begin(), seam.end(), std::back_inserter(view.pieces),
    [&](VertexId v) { return cycles.pieceOf(v); });
  std::transform(edges.begin(), edges.end(), std::back_inserter(view.annotations),
    [&](const SeamEdge& edge) { return cycles.ofEdge(seam[edge[0]], seam[edge[1]]); });
  return view;
}

struct Findings
{
  std::int64_t cycleCount = 0;
  /// The two pieces that each crossing joins.
  Array<std::array<std::int64_t, 2>> crossings;
  std::vector<Chain> relations;
  /// An id and two ranks, where there are more, and the class of crossing between them there.
  Array<std::array<std::int64_t, 3>> junctions;
  std::vector<Chain> atJunctions;
};

/// Returns the class of crossing at each vertex of the seam.
std::vector<Chain> walkSeam(const Array<SeamEdge>& edges, const BySide<SeamView>& views,
  const BySide<int>& ranks, Findings& found)
{
  const Index count = countOf(views[0].pieces);
  const Lists<Index> edgesAt = groupInto<Index>(count, [&](const auto& emit) {
    for (Index e = 0; e < countOf(edges); ++e)
    {
      emit(edges[e][0], e);
      emit(edges[e][1], e);
    }
  });
  std::vector<Chain> classes(count);
  for (Index start = 0; start < count; ++start)
  {
    if (!classes[start].empty())
    {
      continue;
    }
    classes[start] = { nameOn(ranks[0], FirstCrossing + countOf(found.crossings)) };
    found.crossings.push_back(
      { nameOn(ranks[0], views[0].pieces[start]), nameOn(ranks[1], views[1].pieces[start]) });
    for (std::vector<Index> stack{ start }; !stack.empty();)
    {
      const Index here = stack.back();
      stack.pop_back();
      for (const Index e : edgesAt[here])
      {
        const Index there = edges[e][0] + edges[e][1] - here;
        const Chain moved = classes[here] + views[0].annotations[e] + views[1].annotations[e];
        if (classes[there].empty())
        {
          classes[stack.emplace_back(there)] = moved;
        }
        else if (classes[there] != moved)
        {
          found.relations.push_back(classes[there] + moved);
        }
      }
    }
  }
  return classes;
}

/// The lesser rank of each seam walks it.
Findings walkSeams(
  const Portion& portion, const Cycles& cycles, const std::vector<Array<SeamEdge>>& edges)
{
  const Overlaps& seams = portion.partition.seams();
  const int own = portion.team().rank();
  Messages views(portion.team().size());
  Array<Index> seamCounts(vertexCount(portion.domain), 0);
  for (std::size_t s = 0; s < seams.size(); ++s)
  {
    std::for_each(
      seams[s].vertices.begin(), seams[s].vertices.end(), [&](VertexId v) { ++seamCounts[v]; });
    if (seams[s].rank < own)
    {
      const SeamView view = viewOf(cycles, seams[s].vertices, edges[s]);
      views[seams[s].rank] = pack(view.pieces, view.annotations);
    }
  }
  views = portion.team().exchange(std::move(views));
  Findings found{ cycles.count(), {}, {}, {}, {} };
  for (std::size_t s = 0; s < seams.size(); ++s)
  {
    const auto& [rank, vertices] = seams[s];
    if (rank < own)
    {
      continue;
    }
    BySide<SeamView> both = { viewOf(cycles, vertices, edges[s]), {} };
    unpack(views[rank], both[1].pieces, both[1].annotations);
    const std::vector<Chain> classes = walkSeam(edges[s], both, { own, rank }, found);
    for (std::size_t i = 0; i < vertices.size(); ++i)
    {
      if (seamCounts[vertices[i]] > 1)
      {
        found.junctions.push_back({ portion.partition.idOf(vertices[i]), own, rank });
        found.atJunctions.push_back(classes[i]);
      }
    }
  }
  sortUnique(found.relations);
  return found;
}

std::int64_t countCycles(const Messages& messages)
{
  std::int64_t count = 0;
  Relations relations;
  DisjointSets joined;
  std::map<std::int64_t, Index> pieces;
  const auto setOf = [&](std::int64_t piece) {
    return pieces.count(piece) > 0 ? pieces[piece] : pieces[piece] = joined.add();
  };
  std::map<std::array<std::int64_t, 3>, Chain> junctions;
  for (const Message& message : messages)
  {
    Findings found;
    unpack(message, found.cycleCount, found.crossings, found.relations, found.junctions,
      found.atJunctions);
    count += found.cycleCount +
      std::count_if(found.crossings.begin(), found.crossings.end(),
        [&](const auto& ends) { return !joined.unite(setOf(ends[0]), setOf(ends[1])); });
    std::for_each(found.relations.begin(), found.relations.end(),
      [&](const Chain& chain) { relations.add(chain); });
    for (std::size_t i = 0; i < found.junctions.size(); ++i)
    {
      junctions[found.junctions[i]] = found.atJunctions[i];
    }
  }
  // To cross from one rank to another by way of the least one is to cross directly.
  for (const auto& [junction, direct] : junctions)
  {
    const auto [id, from, to] = junction;
    if (const std::int64_t least = junctions.lower_bound({ id, 0, 0 })->first[1]; least != from)
    {
      relations.add(direct + junctions.at({ id, least, from }) + junctions.at({ id, least, to }));
    }
  }
  return count - relations.rank();
}

}

bool hasHandle(const Portion& portion, const std::vector<Array<SeamEdge>>& edges, Monitor& monitor)
{
  Team& team = portion.team();
  const Cycles cycles(std::get<Mesh>(portion.domain), nameOn(team.rank(), 0), monitor);
  const Findings found = walkSeams(portion, cycles, edges);
  const Messages all = team.gather(
    pack(found.cycleCount, found.crossings, found.relations, found.junctions, found.atJunctions));
  return team.any(countCycles(all) > 0);
}

}
