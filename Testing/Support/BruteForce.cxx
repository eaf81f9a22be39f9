#include "Support/BruteForce.h"

#include <algorithm>
#include <numeric>

namespace support
{
namespace
{

std::vector<Edge> cutEdges(const Simplex& simplex, const IsBelow& isBelow)
{
  std::vector<Edge> edges;
  const auto below = std::count_if(simplex.begin(), simplex.end(), isBelow);
  for (std::size_t a = 0;
       below > 0 && below < static_cast<int>(simplex.size()) && a < simplex.size(); ++a)
  {
    for (const int b : simplex)
    {
      if (isBelow(simplex[a]) && !isBelow(b))
      {
        edges.emplace_back(simplex[a], b);
      }
    }
  }
  return edges;
}

Simplex sorted(Simplex simplex)
{
  std::sort(simplex.begin(), simplex.end());
  return simplex;
}

bool touches(const Contour& contour, int v)
{
  return std::any_of(contour.edges.begin(), contour.edges.end(),
    [v](const Edge& edge) { return edge.first == v || edge.second == v; });
}

/// Ends the arcs in `open` at `v` or lets one pass it, and returns those that go on.
std::vector<Arc> passVertex(int v, std::vector<Arc> open, std::size_t countAfter, Arcs& finished)
{
  if (open.size() == 1 && countAfter == 1)
  {
    open[0].inside.insert(v);
    return open;
  }
  for (Arc& arc : open)
  {
    arc.up = v;
    finished.insert(arc);
  }
  return std::vector<Arc>(countAfter, Arc{ v, -1, {} });
}

/// Calls `visit(v, eldest)` for each vertex in sweep order, with the first vertex of each component
/// that it joins.
void sweep(const Complex& complex, const Values& values, bool downward,
  const std::function<void(int, const std::vector<int>&)>& visit)
{
  std::vector<int> order = sortedVertices(complex, values);
  if (downward)
  {
    std::reverse(order.begin(), order.end());
  }
  std::vector<std::set<int>> neighbors(complex.vertexCount);
  for (const Simplex& simplex : complex.simplices)
  {
    std::for_each(simplex.begin(), simplex.end(),
      [&](int v) { neighbors[v].insert(simplex.begin(), simplex.end()); });
  }
  std::map<int, int> turnOf;
  Components components(order.size());
  for (int turn = 0; turn < static_cast<int>(order.size()); ++turn)
  {
    std::set<int> joined;
    for (const int w : neighbors[order[turn]])
    {
      if (turnOf.count(w) > 0)
      {
        joined.insert(components.find(turnOf[w]));
      }
    }
    std::vector<int> eldest;
    for (const int first : joined)
    {
      eldest.push_back(order[first]);
      components.join(first, *joined.begin());
      components.join(turn, first);
    }
    turnOf[order[turn]] = turn;
    visit(order[turn], eldest);
  }
}

}

Components::Components(std::size_t count)
  : Parents(count)
{
  std::iota(this->Parents.begin(), this->Parents.end(), 0);
}

int Components::find(int x)
{
  while (this->Parents[x] != x)
  {
    x = this->Parents[x] = this->Parents[this->Parents[x]];
  }
  return x;
}

std::vector<Contour> contoursOf(const Complex& complex, const IsBelow& isBelow)
{
  std::vector<std::pair<const Simplex*, std::vector<Edge>>> cut;
  for (const Simplex& simplex : complex.simplices)
  {
    if (std::vector<Edge> edges = cutEdges(simplex, isBelow); !edges.empty())
    {
      cut.emplace_back(&simplex, std::move(edges));
    }
  }
  Components components(cut.size());
  std::map<Edge, int> firstWith;
  for (int i = 0; i < static_cast<int>(cut.size()); ++i)
  {
    for (const Edge& edge : cut[i].second)
    {
      components.join(i, firstWith.emplace(edge, i).first->second);
    }
  }
  std::map<int, Contour> named;
  for (int i = 0; i < static_cast<int>(cut.size()); ++i)
  {
    Contour& contour = named[components.find(i)];
    contour.edges.insert(cut[i].second.begin(), cut[i].second.end());
    contour.simplices.insert(sorted(*cut[i].first));
  }
  std::vector<Contour> contours;
  std::transform(named.begin(), named.end(), std::back_inserter(contours),
    [](auto& entry) { return std::move(entry.second); });
  return contours;
}

// A cut simplex of dimension k gives the contour a cell of dimension k - 1.
std::pair<int, int> shapeOf(const Contour& contour, const IsBelow& isBelow)
{
  std::set<Simplex> faces;
  for (const Simplex& simplex : contour.simplices)
  {
    for (const Simplex& face : facesOf(simplex))
    {
      if (std::any_of(face.begin(), face.end(), isBelow) &&
        !std::all_of(face.begin(), face.end(), isBelow))
      {
        faces.insert(face);
      }
    }
  }
  int euler = 0;
  for (const Simplex& face : faces)
  {
    euler += face.size() % 2 == 0 ? 1 : -1;
  }
  const Complex rim{ 0, boundaryOf({ 0, { contour.simplices.begin(), contour.simplices.end() } }) };
  return { euler, static_cast<int>(contoursOf(rim, isBelow).size()) };
}

std::vector<int> sortedVertices(const Complex& complex, const Values& values)
{
  std::set<int> used;
  for (const Simplex& simplex : complex.simplices)
  {
    used.insert(simplex.begin(), simplex.end());
  }
  std::vector<int> order(used.begin(), used.end());
  std::sort(order.begin(), order.end(), [&](int a, int b) { return isLower(values, a, b); });
  return order;
}

// A contour that does not touch the vertex being passed keeps its edges, which so can name it.
Arcs reebGraphOf(const Complex& complex, const Values& values)
{
  Arcs finished;
  std::vector<Contour> before;
  std::map<Edge, Arc> open;
  std::vector<char> passed(complex.vertexCount, 0);
  for (const int v : sortedVertices(complex, values))
  {
    passed[v] = 1;
    std::vector<Arc> ending;
    for (const Contour& contour : before)
    {
      if (touches(contour, v))
      {
        ending.push_back(open.extract(*contour.edges.begin()).mapped());
      }
    }
    before = contoursOf(complex, [&](int w) { return passed[w] != 0; });
    const auto count = std::count_if(
      before.begin(), before.end(), [v](const Contour& contour) { return touches(contour, v); });
    const std::vector<Arc> starting = passVertex(v, ending, count, finished);
    for (const Contour& contour : before)
    {
      if (touches(contour, v))
      {
        open[*contour.edges.begin()] = starting[0];
      }
    }
  }
  return finished;
}

Arcs mergeTreeOf(const Complex& complex, const Values& values, bool ofMaxima)
{
  Components components(complex.vertexCount);
  for (const Simplex& simplex : complex.simplices)
  {
    std::for_each(simplex.begin(), simplex.end(), [&](int v) { components.join(v, simplex[0]); });
  }
  std::map<int, int> lastOfComponent;
  sweep(complex, values, ofMaxima,
    [&](int v, const std::vector<int>&) { lastOfComponent[components.find(v)] = v; });
  Arcs finished;
  std::map<int, Arc> open;
  sweep(complex, values, ofMaxima, [&](int v, const std::vector<int>& eldest) {
    std::vector<Arc> ending;
    std::transform(eldest.begin(), eldest.end(), std::back_inserter(ending),
      [&](int first) { return open.at(first); });
    for (const Arc& arc :
      passVertex(v, ending, lastOfComponent[components.find(v)] == v ? 0 : 1, finished))
    {
      open[eldest.empty() ? v : eldest[0]] = arc;
    }
  });
  Arcs arcs;
  for (const Arc& arc : finished)
  {
    arcs.insert(ofMaxima ? Arc{ arc.up, arc.down, arc.inside } : arc);
  }
  return arcs;
}

std::map<int, int> persistencePairsOf(const Complex& complex, const Values& values, bool ofMaxima)
{
  std::map<int, int> pairs;
  sweep(complex, values, ofMaxima, [&](int v, const std::vector<int>& eldest) {
    for (std::size_t i = 1; i < eldest.size(); ++i)
    {
      pairs[eldest[i]] = v;
    }
  });
  return pairs;
}

std::pair<int, int> linkComponentsOf(const Complex& complex, const Values& values, int v)
{
  Components components(complex.vertexCount);
  std::set<int> link;
  for (const Simplex& simplex : complex.simplices)
  {
    if (std::count(simplex.begin(), simplex.end(), v) == 0)
    {
      continue;
    }
    link.insert(simplex.begin(), simplex.end());
    for (const int a : simplex)
    {
      for (const int b : simplex)
      {
        if (a != v && b != v && isLower(values, a, v) == isLower(values, b, v))
        {
          components.join(a, b);
        }
      }
    }
  }
  std::pair<int, int> counts(0, 0);
  for (const int w : link)
  {
    (isLower(values, w, v) ? counts.first : counts.second) +=
      w != v && components.find(w) == w ? 1 : 0;
  }
  return counts;
}

std::vector<Simplex> facesOf(const Simplex& simplex)
{
  std::vector<Simplex> faces((1U << simplex.size()) - 1);
  for (std::size_t subset = 1; subset <= faces.size(); ++subset)
  {
    for (std::size_t i = 0; i < simplex.size(); ++i)
    {
      faces[subset - 1].insert(faces[subset - 1].end(), subset >> i & 1, simplex[i]);
    }
  }
  return faces;
}

std::vector<Simplex> boundaryOf(const Complex& complex)
{
  std::set<Simplex> distinct;
  std::transform(complex.simplices.begin(), complex.simplices.end(),
    std::inserter(distinct, distinct.end()), sorted);
  const int dimension = complex.dimension();
  std::map<Simplex, int> uses;
  for (const Simplex& simplex : distinct)
  {
    for (int skip = 0; skip <= dimension && static_cast<int>(simplex.size()) == dimension + 1;
         ++skip)
    {
      Simplex facet = simplex;
      facet.erase(facet.begin() + skip);
      ++uses[facet];
    }
  }
  std::vector<Simplex> facets;
  for (const auto& [facet, count] : uses)
  {
    if (count == 1)
    {
      facets.push_back(facet);
    }
  }
  return facets;
}

}
