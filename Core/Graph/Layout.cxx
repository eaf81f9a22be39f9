#include "Graph/Layout.h"

#include "Base/IndexMap.h"

#include <cmath>

namespace isotopo
{
namespace
{

/// Heights are compared in bands, which also keeps a gap between branches in one column.
constexpr int BandCount = 256;

/// The finite range of the values. Infinite values are drawn just outside it.
class Heights
{
public:
  explicit Heights(const Array<ArcRow>& arcs)
  {
    for (const ArcRow& arc : arcs)
    {
      for (const double value : arc.values)
      {
        this->Low = std::isfinite(value) ? std::min(this->Low, value) : this->Low;
        this->High = std::isfinite(value) ? std::max(this->High, value) : this->High;
      }
    }
    if (this->Low > this->High)
    {
      this->Low = this->High = 0;
    }
  }

  double span() const { return this->Low < this->High ? this->High - this->Low : 1; }
  double y(double value) const
  {
    return std::clamp(value, this->Low - this->span() / 10, this->High + this->span() / 10);
  }

  int band(double value) const
  {
    const double band = (value - this->Low) / this->span() * BandCount;
    return band > 0 ? static_cast<int>(std::min(band, BandCount - 1.0)) : 0;
  }

private:
  double Low = INFINITY;
  double High = -INFINITY;
};

/// A branch with all that hangs on it, in a frame whose outward direction leads away from its
/// parent.
struct Subtree
{
  Index parent = None;
  /// The side of its saddle on which the branch lies.
  Side grows = Upper;
  BySide<int> bands{};
  /// The columns that it takes on the inward and on the outward side of its own.
  BySide<Index> reach{};
  /// Its column in its parent's frame.
  Index offset = 0;

  Index width() const { return this->reach[0] + 1 + this->reach[1]; }
  bool overlaps(const Subtree& other) const
  {
    return this->bands[Lower] <= other.bands[Upper] && other.bands[Lower] <= this->bands[Upper];
  }
};

class Layout
{
public:
  explicit Layout(const Array<ArcRow>& arcs)
    : Arcs(arcs)
    , Scale(arcs)
    , Table(groupByRun(arcs))
    , Subtrees(this->Table.rows.size())
  {
    this->findParents();
    const Lists<Index> children = groupInto<Index>(this->Subtrees.size(), [this](const auto& emit) {
      for (Index b = 0; b < countOf(this->Subtrees); ++b)
      {
        if (this->Subtrees[b].parent != None)
        {
          emit(this->Subtrees[b].parent, b);
        }
      }
    });
    for (Index b = countOf(this->Subtrees) - 1; b >= 0; --b)
    {
      this->arrange(this->Subtrees[b], children[b]);
    }
  }

  Lists<Point> draw() const
  {
    const std::vector<double> columns = this->placeColumns();
    Lists<Point> lines;
    for (Index a = 0; a < countOf(this->Arcs); ++a)
    {
      const ArcRow& arc = this->Arcs[a];
      const double x = columns[this->Table.rowOfArc[a]];
      const Point from{ columns[this->Owners.at(arc.ends.down)], this->Scale.y(arc.values[Lower]),
        0 };
      const Point to{ columns[this->Owners.at(arc.ends.up)], this->Scale.y(arc.values[Upper]), 0 };
      const std::array<Point, 4> corners = { from, Point{ x, from.y, 0 }, Point{ x, to.y, 0 }, to };
      lines.items.insert(lines.items.end(), corners.begin() + (from.x == x ? 1 : 0),
        corners.end() - (to.x == x ? 1 : 0));
      lines.close();
    }
    return lines;
  }

private:
  /// A node is drawn on the most important branch that has it.
  void findParents()
  {
    for (Index a = 0; a < countOf(this->Arcs); ++a)
    {
      for (const Index node : { this->Arcs[a].ends.down, this->Arcs[a].ends.up })
      {
        Index& owner = this->Owners.try_emplace(node, MaximumIndex).first.value();
        owner = std::min(owner, this->Table.rowOfArc[a]);
      }
    }
    // In a zigzag, a run may meet the earlier ones only between its ends.
    for (Index a = 0; a < countOf(this->Arcs); ++a)
    {
      if (const Index owner = this->Owners.at(this->Arcs[a].ends.up);
          owner != this->Table.rowOfArc[a])
      {
        this->Subtrees[this->Table.rowOfArc[a]].parent = owner;
      }
    }
    for (Index b = 0; b < countOf(this->Subtrees); ++b)
    {
      const ArcRow& row = this->Table.rows[b];
      Subtree& subtree = this->Subtrees[b];
      subtree.grows = this->Owners.at(row.ends.down) != b ? Upper : Lower;
      const Index owner = this->Owners.at(row.ends.end(opposite(subtree.grows)));
      subtree.parent = owner != b ? owner : subtree.parent;
      subtree.bands = { this->Scale.band(row.values[Lower]),
        std::min(this->Scale.band(row.values[Upper]) + 1, BandCount - 1) };
    }
  }

  /// Of two branches that grow the same way on one side, the one whose saddle lies farther that way
  /// must be inside, or its horizontal line would cross the other.
  bool goesInside(Index a, Index b) const
  {
    const auto place = [this](Index branch) {
      const Side grows = this->Subtrees[branch].grows;
      const Index saddle = this->Table.rows[branch].ends.end(opposite(grows));
      return std::pair(grows == Upper ? -saddle : saddle, branch);
    };
    return place(a) < place(b);
  }

  /// How far a child would push important branches out, or be pushed out, among `placed`.
  double costAmong(Index child, const std::vector<Index>& placed) const
  {
    constexpr std::size_t MostImportant = 48;
    double cost = 0;
    for (const Index other :
      Span<const Index>(placed.data(), std::min(placed.size(), MostImportant)))
    {
      if (this->Subtrees[child].overlaps(this->Subtrees[other]))
      {
        const auto [inner, outer] =
          this->goesInside(child, other) ? std::pair(child, other) : std::pair(other, child);
        cost += this->Subtrees[inner].width() / (1.0 + outer);
      }
    }
    return cost;
  }

  /// Children that grow against their parent go outward, clear of its own horizontal line. The
  /// others keep out of their way, since branches that grow toward each other cannot share a side.
  BySide<std::vector<Index>> chooseSides(Side grows, Span<const Index> children) const
  {
    std::array<bool, BandCount> opposed{};
    BySide<std::vector<Index>> sides;
    std::vector<Index> contrary;
    for (const Index child : children)
    {
      if (const Subtree& subtree = this->Subtrees[child]; subtree.grows != grows)
      {
        contrary.push_back(child);
        std::fill(&opposed[subtree.bands[Lower]], &opposed[subtree.bands[Upper]] + 1, true);
      }
    }
    for (const Index child : children)
    {
      if (const Subtree& subtree = this->Subtrees[child]; subtree.grows == grows)
      {
        const bool blocked =
          std::count(&opposed[subtree.bands[Lower]], &opposed[subtree.bands[Upper]] + 1, true) > 0;
        const auto burden = [&](int side) {
          return std::pair(this->costAmong(child, sides[side]), sides[side].size());
        };
        sides[blocked || burden(0) < burden(1) ? 0 : 1].push_back(child);
      }
    }
    const auto insideOut = [this](Index a, Index b) { return this->goesInside(a, b); };
    for (std::vector<Index>* list : { &sides[Lower], &sides[Upper], &contrary })
    {
      std::sort(list->begin(), list->end(), insideOut);
    }
    sides[1].insert(sides[1].end(), contrary.begin(), contrary.end());
    return sides;
  }

  void arrange(Subtree& parent, Span<const Index> children)
  {
    if (children.empty())
    {
      return;
    }
    if (parent.parent == None)
    {
      const auto rising = std::count_if(children.begin(), children.end(),
        [this](Index child) { return this->Subtrees[child].grows == Upper; });
      parent.grows = 2 * rising >= countOf(children) ? Upper : Lower;
    }
    const BySide<std::vector<Index>> sides = this->chooseSides(parent.grows, children);
    for (const int side : { 0, 1 })
    {
      std::array<Index, BandCount> skyline{};
      for (const Index child : sides[side])
      {
        Subtree& subtree = this->Subtrees[child];
        Index* const first = &skyline[subtree.bands[Lower]];
        Index* const last = &skyline[subtree.bands[Upper]] + 1;
        const Index column = *std::max_element(first, last) + 1 + subtree.reach[0];
        std::fill(first, last, column + subtree.reach[1]);
        subtree.offset = side == 0 ? -column : column;
        parent.reach[side] = std::max(parent.reach[side], *first);
        parent.bands = { std::min(parent.bands[Lower], subtree.bands[Lower]),
          std::max(parent.bands[Upper], subtree.bands[Upper]) };
      }
    }
  }

  /// The x of each branch. Components stand side by side, and the whole is about as wide as it is
  /// high.
  std::vector<double> placeColumns() const
  {
    std::vector<double> columns(this->Subtrees.size());
    std::vector<int> outward(columns.size(), 1);
    double width = 0;
    for (Index b = 0; b < countOf(columns); ++b)
    {
      const Subtree& subtree = this->Subtrees[b];
      if (subtree.parent == None)
      {
        columns[b] = width + subtree.reach[0];
        width += subtree.width();
        continue;
      }
      columns[b] = columns[subtree.parent] + outward[subtree.parent] * subtree.offset;
      outward[b] = subtree.offset > 0 ? outward[subtree.parent] : -outward[subtree.parent];
    }
    const double unit = this->Scale.span() * std::min(0.1, 1.25 / width);
    std::transform(columns.begin(), columns.end(), columns.begin(),
      [unit, trunk = columns.empty() ? 0 : columns[0]](
        double column) { return (column - trunk) * unit; });
    return columns;
  }

  const Array<ArcRow>& Arcs;
  Heights Scale;
  BranchTable Table;
  std::vector<Subtree> Subtrees;
  IndexMap<Index> Owners;
};

}

Lists<Point> drawGraph(const Array<ArcRow>& arcs)
{
  return Layout(arcs).draw();
}

}
