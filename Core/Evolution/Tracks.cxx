#include "Evolution/Tracks.h"

#include "Contours/Contour.h"
#include "Evolution/Enclosures.h"

#include <map>

namespace isotopo
{
namespace
{

/// For each arc, the ends of the path through regular nodes on which it lies. The nodes of a fold
/// that was straightened may lie on a branch of space and time that is left out, but those ends do
/// not.
Array<Arc> pathsThrough(const Array<SortKey>& nodes, const Array<Arc>& arcs)
{
  const Reduction reduced = reduce(nodes, arcs);
  const Array<Index> oldNodes = invert(reduced.nodeMap, reduced.graph.nodeCount());
  return tabulate<Arc>(arcs.size(), [&](std::size_t a) {
    const Index path = reduced.arcMap[a];
    return path == None
      ? NoArc
      : Arc{ oldNodes[reduced.graph.arcs[path].down], oldNodes[reduced.graph.arcs[path].up] };
  });
}

class Follower
{
public:
  Follower(const Window& window, const Match& match, double position)
    : Source(window)
    , Isovalue(match.isovalueAt(position))
    , Level(levelAt(Field::ofType(window.settings().valueType), this->Isovalue))
    , Whole(window.graph(), window.forest(), this->Level)
  {
    if (const Index arc = window.arcAt(match, this->Level); this->Whole.crosses(arc))
    {
      this->Contour = this->Whole.ofArc(arc);
    }
  }

  Tracks follow() const
  {
    const Index stepCount = this->Source.stepCount();
    std::vector<Contours> contours(stepCount);
    forEachChunk(stepCount, 1, [&](std::int64_t step, std::int64_t /*end*/) {
      contours[step] = this->contoursAt(static_cast<Index>(step));
    });
    std::vector<std::vector<Arc>> links(stepCount);
    forEachChunk(stepCount - 1, 1, [&](std::int64_t before, std::int64_t step) {
      links[step] = this->link(contours[before], contours[step]);
    });
    Tracks tracks;
    for (Index step = 0, before = 0; step < stepCount; ++step)
    {
      const Index first = countOf(tracks.contours);
      tracks.contours.insert(tracks.contours.end(), contours[step].begin(), contours[step].end());
      for (const Arc& link : links[step])
      {
        tracks.links.push_back({ before + link.down, first + link.up });
      }
      before = first;
    }
    return tracks;
  }

private:
  using Contours = std::vector<StepContour>;

  Contours contoursAt(Index step) const
  {
    const Slice& slice = this->Source.record(step).slice;
    const Array<Arc>& arcs = this->Source.keptArcsOf(step);
    const Array<Arc> paths =
      this->Source.isStraightened(step) ? pathsThrough(slice.tree.nodes, arcs) : Array<Arc>();
    const LevelTest level(slice.tree.nodes, this->Level);
    Contours contours;
    std::optional<Enclosures> enclosures;
    for (Index kept = 0; kept < countOf(arcs); ++kept)
    {
      if (const Index a = this->Source.modelOf(step, kept); level.crosses(arcs[kept]) &&
          this->Whole.ofPartArc(this->Source.graph().steps[step], a,
            paths.empty() ? arcs[kept] : paths[kept]) == this->Contour)
      {
        const Moments inside =
          (enclosures ? *enclosures : enclosures.emplace(slice, this->Source.settings()))
            .inside(a, this->Isovalue);
        const auto [x, y, z] = inside.center();
        contours.push_back(
          { step, None, inside.count, { x, y, z }, this->requestFor(slice.tree, a) });
      }
    }
    std::stable_sort(contours.begin(), contours.end(),
      [](const StepContour& a, const StepContour& b) { return a.size > b.size; });
    return contours;
  }

  ContourRequest requestFor(const Graph& tree, Index a) const
  {
    const TreeType type = this->Source.settings().type;
    return { this->Isovalue, this->Level,
      tree.nodes[tree.arcs[a].end(type == TreeType::Split ? Upper : Lower)].vertex, tree.seeds[a],
      type == TreeType::Join ? Lower : Upper, None, a };
  }

  /// Links the contours of two consecutive steps, by their places in the two lists. Contours that
  /// lie in one contour of the thick slice are linked through the largest at each step, since
  /// linking all pairs would take quadratic memory.
  std::vector<Arc> link(const Contours& before, const Contours& after) const
  {
    if (before.empty() || after.empty())
    {
      return {};
    }
    const Index step = after[0].step;
    const SpaceTimeGraph& thick = this->Source.thickSlice(step);
    const ContourNames names(thick, thick.forest(), this->Level);
    const auto contourOf = [&](const StepContour& contour) {
      const Index a = contour.request.arc;
      return names.ofPartArc(thick.steps[contour.step == step ? 1 : 0], a,
        this->Source.record(contour.step).slice.tree.arcs[a]);
    };
    std::map<ContourNames::Name, std::vector<Index>> predecessors;
    for (Index p = 0; p < countOf(before); ++p)
    {
      predecessors[contourOf(before[p])].push_back(p);
    }
    std::vector<Arc> links;
    for (Index p = 0; p < countOf(after); ++p)
    {
      std::vector<Index>& earlier = predecessors[contourOf(after[p])];
      for (const Index predecessor : earlier)
      {
        links.push_back({ predecessor, p });
      }
      earlier.resize(std::min(countOf(earlier), 1));
    }
    return links;
  }

  const Window& Source;
  double Isovalue;
  SortKey Level;
  ContourNames Whole;
  ContourNames::Name Contour{ None, None };
};

/// Each contour takes the id of its largest predecessor that has not passed it on yet, or a new
/// one.
void assignIds(Tracks& tracks)
{
  std::vector<bool> hasPassedIdOn(tracks.contours.size());
  auto link = tracks.links.begin();
  Index nextId = 0;
  for (Index p = 0; p < countOf(tracks.contours); ++p)
  {
    Index& id = tracks.contours[p].id;
    for (; link != tracks.links.end() && link->up == p; ++link)
    {
      if (id == None && !hasPassedIdOn[link->down])
      {
        hasPassedIdOn[link->down] = true;
        id = tracks.contours[link->down].id;
      }
    }
    id = id == None ? nextId++ : id;
  }
}

}

Tracks followMatch(const Window& window, const Match& match, double position)
{
  Tracks tracks = Follower(window, match, position).follow();
  assignIds(tracks);
  return tracks;
}

// As in ContourNames, the components of its two ends tell which arc a monotone path crosses.
Tracks seedContours(const Tracks& tracks, const Window& window, Index step, const Graph& whole)
{
  Tracks seeded;
  std::copy_if(tracks.contours.begin(), tracks.contours.end(), std::back_inserter(seeded.contours),
    [step](const StepContour& contour) { return contour.step == step; });
  if (seeded.contours.empty())
  {
    return seeded;
  }
  const LevelTest level(whole.nodes, seeded.contours[0].request.level);
  const Array<Index> components = level.cut(rootForest(whole.nodeCount(), whole.arcs));
  std::map<ContourNames::Name, Index> arcs;
  for (Index a = 0; a < whole.arcCount(); ++a)
  {
    if (level.crosses(whole.arcs[a]))
    {
      arcs[{ components[whole.arcs[a].down], components[whole.arcs[a].up] }] = a;
    }
  }
  const Graph& simplified = window.record(step).slice.tree;
  for (StepContour& contour : seeded.contours)
  {
    const auto componentAt = [&](Side side) {
      const Index node =
        findSortKey(whole.nodes, simplified.nodes[simplified.arcs[contour.request.arc].end(side)]);
      return node == None ? None : components[node];
    };
    const auto found = arcs.find({ componentAt(Lower), componentAt(Upper) });
    requireFit(found != arcs.end());
    contour.request.arc = found->second;
    contour.request.from = whole.nodes[whole.arcs[found->second].down].vertex;
    contour.request.seed = whole.seeds[found->second];
  }
  return seeded;
}

}
