#pragma once

#include "Base/Array.h"

#include <functional>

namespace isotopo
{

/// The topology of a contour in 3D, as counts that add up over disjoint contours.
struct ContourShape
{
  Index eulerCharacteristic = 0;
  Index boundaryLoops = 0;
  /// Points at which the contour is no surface, as where cells of the domain meet in an edge only.
  Index singularPoints = 0;

  /// None unless the contour is an orientable surface.
  Index genus() const
  {
    const Index twice = 2 - this->eulerCharacteristic - this->boundaryLoops;
    return this->singularPoints == 0 && twice >= 0 && twice % 2 == 0 ? twice / 2 : None;
  }

  ContourShape& operator+=(const ContourShape& other)
  {
    this->eulerCharacteristic += other.eulerCharacteristic;
    this->boundaryLoops += other.boundaryLoops;
    this->singularPoints += other.singularPoints;
    return *this;
  }

  ContourShape operator-() const
  {
    return { -this->eulerCharacteristic, -this->boundaryLoops, -this->singularPoints };
  }

  friend bool operator==(const ContourShape& a, const ContourShape& b)
  {
    return a.eulerCharacteristic == b.eulerCharacteristic && a.boundaryLoops == b.boundaryLoops &&
      a.singularPoints == b.singularPoints;
  }
};

/// A complex of at most two dimensions, such as a contour or a link, whose topology is counted.
class Surface
{
public:
  /// A triangle, or an edge or a vertex with repeated corners.
  using Cell = std::array<VertexId, 3>;
  using Part = std::function<bool(VertexId)>;

  explicit Surface(std::vector<Cell> cells);

  /// The Euler characteristic of the cells whose vertices all satisfy `part`, and the number of
  /// singular vertices among them.
  ContourShape shapeOf(const Part& part) const;

  Index boundaryLoops() const;

private:
  struct Edge
  {
    Index a, b;
    Index triangles;
  };

  Index placeOf(VertexId v) const;
  void listEdges(const std::vector<Cell>& cells);
  std::vector<bool> singularVertices() const;

  std::vector<VertexId> Vertices;
  std::vector<Edge> Edges;
  std::vector<std::array<Index, 3>> Triangles;
  std::vector<bool> Singular;
};

}
