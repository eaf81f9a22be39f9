// The topology of level sets from the definitions, one level at a time. It shares no code with the
// product, and is as slow as it is plain.
#pragma once

#include "Support/Complex.h"

#include <functional>
#include <map>
#include <set>
#include <tuple>

namespace support
{

/// The names of the connected components of a graph.
class Components
{
public:
  explicit Components(std::size_t count);
  int find(int x);
  void join(int a, int b) { this->Parents[this->find(a)] = this->find(b); }

private:
  std::vector<int> Parents;
};

/// A vertex below the level and one above it.
using Edge = std::pair<int, int>;
using IsBelow = std::function<bool(int)>;

struct Contour
{
  std::set<Edge> edges;
  /// The simplices that it cuts, with their corners sorted.
  std::set<Simplex> simplices;
};

std::vector<Contour> contoursOf(const Complex& complex, const IsBelow& isBelow);

/// The Euler characteristic of a contour, and the number of components of its boundary.
std::pair<int, int> shapeOf(const Contour& contour, const IsBelow& isBelow);

/// An arc by its end vertices and the vertices inside it.
struct Arc
{
  int down, up;
  std::set<int> inside;

  friend bool operator<(const Arc& a, const Arc& b)
  {
    return std::tie(a.down, a.up, a.inside) < std::tie(b.down, b.up, b.inside);
  }
  friend bool operator==(const Arc& a, const Arc& b) { return !(a < b) && !(b < a); }
};
using Arcs = std::multiset<Arc>;

/// The vertices that are in some simplex, from the lowest up.
std::vector<int> sortedVertices(const Complex& complex, const Values& values);

Arcs reebGraphOf(const Complex& complex, const Values& values);

/// The tree of sublevel components, or with `ofMaxima` of superlevel components.
Arcs mergeTreeOf(const Complex& complex, const Values& values, bool ofMaxima);

/// For each extremum that the elder rule ends, the vertex at which it does.
std::map<int, int> persistencePairsOf(const Complex& complex, const Values& values, bool ofMaxima);

/// The numbers of components of a vertex's lower and upper link.
std::pair<int, int> linkComponentsOf(const Complex& complex, const Values& values, int v);

/// All subsets but the empty one.
std::vector<Simplex> facesOf(const Simplex& simplex);

/// The facets that one simplex of full dimension has.
std::vector<Simplex> boundaryOf(const Complex& complex);

}
