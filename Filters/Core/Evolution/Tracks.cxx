#include "Evolution/Tracks.h"

#include "Contours/Contour.h"

#include <cmath>
#include <map>

namespace isotopo
{
namespace
{

/// A tree without its arcs at one level. A monotone path across the level takes the one arc between
/// the components of its two ends, so that pair names a contour.
class CutTree
{
public:
  CutTree(const Array<SortKey>& nodes, const Array<Arc>& arcs, const SortKey& level)
    : Sets(nodes.size())
  {
    const Index firstAbove = countBelow(nodes, level);
    for (const Arc& arc : arcs)
    {
      if (arc.exists() && !crosses(arc, firstAbove))
      {
        this->Sets.unite(arc.down, arc.up);
      }
    }
  }

  static Index countBelow(const Array<SortKey>& nodes, const SortKey& level)
  {
    return static_cast<Index>(std::upper_bound(nodes.begin(), nodes.end(), level) - nodes.begin());
  }
  static bool crosses(const Arc& arc, Index firstAbove)
  {
    return arc.exists() && arc.down < firstAbove && firstAbove <= arc.up;
  }

  std::pair<Index, Index> contourBetween(Index down, Index up)
  {
    return { this->Sets.find(down), this->Sets.find(up) };
  }

private:
  DisjointSets Sets;
};

/// A number of grid points and the sum of their indices.
using Moments = std::array<double, 4>;

void addTo(Moments& sum, const Moments& part, double factor)
{
  std::transform(part.begin(), part.end(), sum.begin(), sum.begin(),
    [factor](double x, double y) { return y + factor * x; });
}

/// What lies on each side of a step's arcs.
class Enclosures
{
public:
  Enclosures(const Slice& slice, const Field& type)
    : Source(slice)
    , Type(type)
    , Forest(rootForest(slice.tree.nodeCount(), slice.tree.arcs))
    , Subtrees(slice.tree.nodes.size(), Moments{})
  {
    for (const Index node : this->Forest.order)
    {
      addTo(this->Subtrees[this->Forest.parent[node]], this->Subtrees[node], 1);
      addTo(this->Subtrees[this->Forest.parent[node]],
        this->momentsOf(this->Forest.parentArc[node]), 1);
    }
  }

  /// The smaller side of an arc's contour. The arc's own points are shared out by the isovalue.
  Moments inside(Index a, double isovalue) const
  {
    const Arc& arc = this->Source.tree.arcs[a];
    const Side leafward = this->Forest.parentArc[arc.down] == a ? Lower : Upper;
    const auto valueAt = [&](Side side) {
      return this->Type.valueOf(this->Source.tree.nodes[arc.end(side)].key);
    };
    const double share =
      (isovalue - valueAt(leafward)) / (valueAt(opposite(leafward)) - valueAt(leafward));
    Moments near = this->Subtrees[arc.end(leafward)];
    addTo(near, this->momentsOf(a), std::isfinite(share) ? std::clamp(share, 1e-6, 1 - 1e-6) : 0.5);
    Moments far = this->Subtrees[this->Forest.parent[this->Forest.order.back()]];
    addTo(far, near, -1);
    return near[0] <= far[0] ? near : far;
  }

private:
  Moments momentsOf(Index arc) const
  {
    const RegionSummary& region = this->Source.regions[arc];
    const auto count = static_cast<double>(region.count);
    const auto sum = [&](int axis) { return count * static_cast<double>(region.center[axis]); };
    return { count, sum(0), sum(1), sum(2) };
  }

  const Slice& Source;
  Field Type;
  RootedForest Forest;
  Array<Moments> Subtrees;
};

class Follower
{
public:
  Follower(const Window& window, const Match& match, double position)
    : Source(window)
    , Type(Field::ofType(window.settings().valueType))
    , Isovalue(std::max(
        isovalueBetween(match.low, match.high, position), std::nextafter(match.low, INFINITY)))
    , Level(levelAt(this->Type, this->Isovalue))
    , Whole(window.nodes(), window.arcs(), this->Level)
  {
    const Index firstAbove = CutTree::countBelow(window.nodes(), this->Level);
    for (const Index a : match.arcs)
    {
      if (const Arc& arc = window.arcs()[a]; CutTree::crosses(arc, firstAbove))
      {
        this->Contour = this->Whole.contourBetween(arc.down, arc.up);
      }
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
    const Index firstAbove = CutTree::countBelow(slice.tree.nodes, this->Level);
    std::vector<StepContour>& contours = this->Result.contours;
    const Index first = countOf(contours);
    std::optional<Enclosures> enclosures;
    for (Index a = 0; a < countOf(arcs); ++a)
    {
      if (CutTree::crosses(arcs[a], firstAbove) &&
        this->Whole.contourBetween(this->Source.nodeOf(step, arcs[a].down),
          this->Source.nodeOf(step, arcs[a].up)) == this->Contour)
      {
        const Moments inside = (enclosures ? *enclosures : enclosures.emplace(slice, this->Type))
                                 .inside(a, this->Isovalue);
        const double count = inside[0] > 0 ? inside[0] : 1;
        contours.push_back(
          { step, None, inside[0], { inside[1] / count, inside[2] / count, inside[3] / count },
            { this->Isovalue, this->Level, slice.tree.nodes[arcs[a].down].vertex,
              slice.tree.seeds[a], Upper, None, a } });
      }
    }
    std::stable_sort(contours.begin() + first, contours.end(),
      [](const StepContour& a, const StepContour& b) { return a.size > b.size; });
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
    CutTree thick(
      this->Source.thickSliceNodes(step), this->Source.record(step).thickSlice.arcs, this->Level);
    const auto contourOf = [&](const StepContour& contour) {
      const Arc& arc = this->Source.keptArcsOf(contour.step)[contour.request.arc];
      return thick.contourBetween(this->Source.thickSliceNodeOf(step, contour.step, arc.down),
        this->Source.thickSliceNodeOf(step, contour.step, arc.up));
    };
    std::map<std::pair<Index, Index>, std::vector<Index>> predecessors;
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
  Field Type;
  double Isovalue;
  SortKey Level;
  CutTree Whole;
  std::pair<Index, Index> Contour{ None, None };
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
