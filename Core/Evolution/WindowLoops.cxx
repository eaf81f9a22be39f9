#include "Evolution/WindowLoops.h"

#include "Reeb/GraphMerge.h"

namespace isotopo
{
namespace
{

/// The loose edges of a step that both of its thick slices have. They join those as the step does.
struct CommonEdges
{
  Array<Arc> arcs;
  std::array<Embedding, 2> embeddings;

  CommonEdges(const WindowGraphs& window, const std::vector<Array<Index>>& nodeMaps, Index step)
  {
    const std::array lists = { &window.records[step].thickSlice.looseEdges[Upper],
      &window.records[step + 1].thickSlice.looseEdges[Lower] };
    const auto endsOf = [&](int list, Index edge) {
      const auto vertexAt = [&](Index end) {
        return window.whole.nodes[nodeMaps[step + list][lists[list]->nodes[2 * edge + end]]].vertex;
      };
      return std::minmax({ vertexAt(0), vertexAt(1) });
    };
    for (Index one = 0, other = 0;
         2 * one < countOf(lists[0]->nodes) && 2 * other < countOf(lists[1]->nodes);)
    {
      const std::array ends = { endsOf(0, one), endsOf(1, other) };
      if (ends[0] == ends[1])
      {
        this->copyEdge(*lists[0], one, this->embeddings[0]);
        this->copyEdge(*lists[1], other, this->embeddings[1]);
        this->arcs.push_back({ 2 * countOf(this->arcs), 2 * countOf(this->arcs) + 1 });
      }
      one += ends[0] <= ends[1] ? 1 : 0;
      other += ends[1] <= ends[0] ? 1 : 0;
    }
  }

private:
  void copyEdge(const Embedding& from, Index edge, Embedding& to) const
  {
    append(to.nodes, Span<const Index>(&from.nodes[std::size_t{ 2 } * edge], 2));
    for (const Passage& passage : passagesOf(from.passages, edge))
    {
      to.passages.push_back({ countOf(this->arcs), passage.chord });
    }
  }
};

/// Part s - 1 is the thick slice of step s. The first and the last step have only one.
Joint jointAt(const WindowGraphs& window, Index step)
{
  const Index before = std::max(step, 1);
  const Index after = std::min(step + 1, countOf(window.records) - 1);
  return { window.records[step].slice.tree.arcs, { before - 1, after - 1 },
    { &window.thickSlices[before].steps[step - before + 1],
      &window.thickSlices[after].steps[step - after + 1] } };
}

/// For each arc of the whole, how many of the thick slices' arcs along it have a contact that
/// `counts`.
template <typename Predicate>
Array<Index> countSliceArcs(
  const WindowGraphs& window, const std::vector<Embedding>& slices, const Predicate& counts)
{
  std::optional<ArcSums<Index>> sums;
  for (std::size_t s = 0; s < slices.size(); ++s)
  {
    const ThickSlice& thick = window.records[s + 1].thickSlice;
    for (Index a = 0; a < countOf(thick.arcs); ++a)
    {
      if (counts(thick.contacts[a]))
      {
        (sums ? *sums : sums.emplace(window.whole)).add(slices[s], a, thick.arcs[a], 1);
      }
    }
  }
  return sums ? sums->solve(window.forest) : Array<Index>(window.whole.arcs.size(), 0);
}

/// A step's simplex is a wall if it has a prism on just one side, since a gap opens or closes
/// there. So a stranded contour touches a wall only if it goes on in another thick slice.
Array<Index> countWalls(const WindowGraphs& window, const std::vector<Embedding>& slices)
{
  Array<Index> walls =
    countSliceArcs(window, slices, [](int contact) { return (contact & ThickSlice::AtWall) != 0; });
  const auto isStranded = [](int contact) { return (contact & ThickSlice::Stranded) != 0; };
  const Array<Index> stranded = countSliceArcs(window, slices, isStranded);
  if (std::any_of(stranded.begin(), stranded.end(), [](Index count) { return count > 0; }))
  {
    const Array<Index> others = countSliceArcs(window, slices, std::not_fn(isStranded));
    for (std::size_t a = 0; a < walls.size(); ++a)
    {
      walls[a] += std::min(stranded[a], others[a]);
    }
  }
  return walls;
}

}

void mergeReebGraphs(WindowGraphs& window, std::vector<Array<Index>> nodeMaps, Monitor& monitor)
{
  const Index stepCount = countOf(window.records);
  std::vector<GraphPart> parts;
  std::vector<Joint> joints = { jointAt(window, 0) };
  std::vector<CommonEdges> loose;
  for (Index step = 1; step < stepCount; ++step)
  {
    parts.push_back({ &window.thickSlices[step], nodeMaps[step] });
    joints.push_back(jointAt(window, step));
    if (step + 1 < stepCount)
    {
      loose.emplace_back(window, nodeMaps, step);
    }
  }
  for (Index part = 0; part < countOf(loose); ++part)
  {
    const auto& [arcs, embeddings] = loose[part];
    joints.push_back({ arcs, { part, part + 1 }, { &embeddings.front(), &embeddings.back() } });
  }
  SpaceTimeGraph& whole = window.whole;
  MergedGraph merged = mergeGraphs(countOf(whole.nodes), parts, joints, monitor);
  whole.arcs = std::move(merged.arcs);
  whole.chords = std::move(merged.chords);
  std::vector<Embedding> slices;
  for (Index step = 0; step < stepCount; ++step)
  {
    whole.steps[step].passages = std::move(merged.ofJoints[step]);
    if (step > 0)
    {
      slices.push_back({ std::move(nodeMaps[step]), std::move(merged.ofParts[step - 1]) });
    }
  }
  window.forest = whole.forest();
  inParallel([&] { window.atWalls = countWalls(window, slices); },
    [&] {
      window.inBox = countSliceArcs(
        window, slices, [](int contact) { return (contact & ThickSlice::InBox) != 0; });
    });
}

}
