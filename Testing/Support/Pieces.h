// One rank's piece of a field that a test has whole.
#pragma once

#include "Distributed/Partition/Partition.h"

#include <numeric>

namespace fixtures
{

using namespace isotopo;

template <typename T>
struct Piece
{
  Domain domain;
  std::vector<T> values;
  Geometry geometry;
  Partition partition;

  FieldPiece fieldPiece() const
  {
    return { this->domain, Field(this->values), this->geometry, this->partition };
  }
};

/// A box of a grid whose points are one unit apart.
inline Geometry geometryOf(const Box& box)
{
  std::vector<Geometry::Axis> axes;
  for (std::size_t a = 0; a < box.first.size(); ++a)
  {
    axes.push_back({ { a == 0 ? 1.0 : 0, a == 1 ? 1.0 : 0, a >= 2 ? 1.0 : 0 },
      std::vector<double>(box.extents()[a]) });
    std::iota(axes[a].coordinates.begin(), axes[a].coordinates.end(), box.first[a]);
  }
  return { {}, axes };
}

/// An empty box makes an empty rank.
template <typename T>
Piece<T> pieceOfGrid(Team& team, const std::vector<Box>& boxes, const Box& whole, const T* values,
  Connectivity connectivity = Connectivity::Simplicial)
{
  const Box& own = boxes[team.rank()];
  Overlaps copies;
  for (int rank = 0; rank < team.size(); ++rank)
  {
    if (const Box common = own.intersect(boxes[rank]); rank != team.rank() && !common.empty())
    {
      Array<VertexId>& vertices = copies.emplace_back(Overlap{ rank, {} }).vertices;
      std::generate_n(std::back_inserter(vertices), common.vertexCount(),
        [&, v = 0]() mutable { return common.vertexIn(own, v++); });
    }
  }
  Domain domain =
    own.empty() ? Domain(Mesh(0, countOf(whole.first), {})) : Grid(own.extents(), connectivity);
  Piece<T> piece{ std::move(domain), std::vector<T>(own.vertexCount()),
    geometryOf(own.empty() ? whole : own), Partition(team, own, whole, std::move(copies)) };
  own.forEachRow(whole, [&](VertexId first, VertexId inWhole, VertexId length) {
    std::copy_n(values + inWhole, length, &piece.values[first]);
  });
  piece.partition.findSeams(piece.domain);
  return piece;
}

}
