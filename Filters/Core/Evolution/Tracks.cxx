#include "Evolution/Tracks.h"

#include "Contours/Contour.h"
#include "Evolution/Enclosures.h"

#include <map>

namespace isotopo
{
namespace
{

class Follower
{
public:
  Follower(const Window& window, const Match& match, double position)
    : Source(window)
    , Isovalue(match.isovalueAt(position))
    , Level(levelAt(Field::ofType(window.settings().valueType), this->Isovalue))
    , Whole(window.graph(), this->Level)
  {
    if (const Index arc = window.arcAt(match, this->Level); this->Whole.crosses(arc))
    {
      this->Contour = this->Whole.ofArc(arc);
    }
  }

  Tracks follow()
  {
    Index before = 0;
    for (Index step = 0; step < this->Source.stepCount(); ++step)
    {
      const Index first = countOf(this->Result.contours);
      this->addContours(step);
      this->link(step, before, first);
      before = first;
    }
    return std::move(this->Result);
  }

private:
  void addContours(Index step)
  {
    const Slice& slice = this->Source.record(step).slice;
    const Array<Arc>& arcs = this->Source.keptArcsOf(step);
    const LevelTest level(slice.tree.nodes, this->Level);
    std::vector<StepContour>& contours = this->Result.contours;
    const Index first = countOf(contours);
    std::optional<Enclosures> enclosures;
    for (Index a = 0; a < countOf(arcs); ++a)
    {
      if (level.crosses(arcs[a]) &&
        this->Whole.ofPartArc(this->Source.graph().steps[step], a, arcs[a]) == this->Contour)
      {
        const Moments inside =
          (enclosures ? *enclosures : enclosures.emplace(slice, this->Source.settings()))
            .inside(a, this->Isovalue);
        const auto [x, y, z] = inside.center();
        contours.push_back(
          { step, None, inside.count, { x, y, z }, this->requestFor(slice.tree, a) });
      }
    }
    std::stable_sort(contours.begin() + first, contours.end(),
      [](const StepContour& a, const StepContour& b) { return a.size > b.size; });
  }

  ContourRequest requestFor(const Graph& tree, Index a) const
  {
    const TreeType type = this->Source.settings().type;
    return { this->Isovalue, this->Level,
      tree.nodes[tree.arcs[a].end(type == TreeType::Split ? Upper : Lower)].vertex, tree.seeds[a],
      type == TreeType::Join ? Lower : Upper, None, a };
  }

  /// The contours of the step before begin at index `before`, and this step's at `first`. Contours
  /// that lie in one contour of the thick slice are linked through the largest at each step, since
  /// linking all pairs would take quadratic memory.
  void link(Index step, Index before, Index first)
  {
    const std::vector<StepContour>& contours = this->Result.contours;
    if (before == first || first == countOf(contours))
    {
      return;
    }
    const SpaceTimeGraph& thick = this->Source.thickSlice(step);
    ContourNames names(thick, this->Level);
    const auto contourOf = [&](const StepContour& contour) {
      const Index a = contour.request.arc;
      return names.ofPartArc(
        thick.steps[contour.step == step ? 1 : 0], a, this->Source.keptArcsOf(contour.step)[a]);
    };
    std::map<ContourNames::Name, std::vector<Index>> predecessors;
    for (Index p = before; p < first; ++p)
    {
      predecessors[contourOf(contours[p])].push_back(p);
    }
    for (Index p = first; p < countOf(contours); ++p)
    {
      std::vector<Index>& earlier = predecessors[contourOf(contours[p])];
      for (const Index predecessor : earlier)
      {
        this->Result.links.push_back({ predecessor, p });
      }
      earlier.resize(std::min(countOf(earlier), 1));
    }
  }

  const Window& Source;
  double Isovalue;
  SortKey Level;
  ContourNames Whole;
  ContourNames::Name Contour{ None, None };
  Tracks Result;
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

}
