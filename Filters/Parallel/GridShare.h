// Which layers of a grid a rank has, once it has borrowed some. See BorrowedLayers.h.
#pragma once

#include "Jobs/Ranks.h"
#include "Parallel/GridPieces.h"

#include <numeric>

namespace isotopo
{

/// Some indices of the whole grid along each axis, ascending, and so the vertices that have those.
struct Layers
{
  std::array<std::vector<VertexId>, 3> indices;

  static Layers of(const Box& box)
  {
    Layers layers;
    for (std::size_t a = 0; a < 3 && !box.empty(); ++a)
    {
      layers.indices[a].resize(box.extents()[a]);
      std::iota(layers.indices[a].begin(), layers.indices[a].end(), box.first[a]);
    }
    return layers;
  }

  std::vector<VertexId> extents() const
  {
    return { countOf(this->indices[0]), countOf(this->indices[1]), countOf(this->indices[2]) };
  }
  VertexId count() const { return Box::whole(this->extents()).vertexCount(); }

  void add(std::size_t axis, VertexId index)
  {
    this->indices[axis].push_back(index);
    sortUnique(this->indices[axis]);
  }

  Layers intersect(const Layers& other) const
  {
    Layers both;
    for (std::size_t a = 0; a < 3; ++a)
    {
      std::set_intersection(this->indices[a].begin(), this->indices[a].end(),
        other.indices[a].begin(), other.indices[a].end(), std::back_inserter(both.indices[a]));
    }
    return both;
  }

  /// Calls `visit` for each vertex in turn, with its number in `one` and in `other`, which have it.
  template <typename Visitor>
  void forEach(const Layers& one, const Layers& other, const Visitor& visit) const
  {
    const Partition::Offsets a = this->offsetsIn(one);
    const Partition::Offsets b = this->offsetsIn(other);
    for (std::size_t z = 0; z < a[2].size(); ++z)
    {
      for (std::size_t y = 0; y < a[1].size(); ++y)
      {
        for (std::size_t x = 0; x < a[0].size(); ++x)
        {
          visit(a[0][x] + a[1][y] + a[2][z], b[0][x] + b[1][y] + b[2][z]);
        }
      }
    }
  }

  Partition::Offsets offsetsIn(const Layers& outer) const
  {
    Partition::Offsets offsets(3);
    VertexId stride = 1;
    for (std::size_t a = 0; a < 3; stride *= countOf(outer.indices[a++]))
    {
      const std::vector<VertexId>& all = outer.indices[a];
      for (const VertexId index : this->indices[a])
      {
        offsets[a].push_back(
          stride * (std::lower_bound(all.begin(), all.end(), index) - all.begin()));
      }
    }
    return offsets;
  }
};

/// What one rank has of the whole grid. Any rank can tell that of any other.
struct GridShare
{
  /// Its dataset's points or cells, with the ghosts and without.
  Layers elements, own;
  /// The least corners of its cubes, all their corners, and the vertices of its grid.
  Layers starts, corners, vertices;
  std::vector<bool> isPeriodic = std::vector<bool>(3);

  GridShare(const GridTiling& tiling, int rank, bool onCells, const Periodic& periodic)
  {
    const auto layersOf = [&](const Box& points) {
      return Layers::of(onCells && !points.empty() ? tiling.cellsOf(points) : points);
    };
    this->vertices = this->elements = layersOf(tiling.outer(rank));
    this->corners = this->starts = this->own = layersOf(tiling.inner(rank));
    const Layers whole = layersOf(tiling.whole());
    for (std::size_t a = 0; a < 3 && this->own.count() > 0; ++a)
    {
      if (whole.indices[a].size() > 1)
      {
        this->extend(a, whole.indices[a], onCells, periodic[a]);
      }
    }
  }

private:
  void extend(std::size_t a, const std::vector<VertexId>& whole, bool onCells, bool wraps)
  {
    const VertexId last = this->own.indices[a].back();
    if (last == whole.back() ? !wraps : !onCells)
    {
      this->starts.indices[a].pop_back();
    }
    else
    {
      this->isPeriodic[a] = last == whole.back();
      for (Layers* layers : { &this->corners, &this->vertices })
      {
        layers->add(a, last == whole.back() ? whole.front() : last + 1);
      }
    }
    // A Grid needs two layers along an axis, and three if that is periodic.
    if (countOf(this->vertices.indices[a]) < (this->isPeriodic[a] ? 3 : 2))
    {
      this->vertices.add(a, std::max(whole.front(), this->elements.indices[a].front() - 1));
    }
  }
};

}
