#pragma once

#include "Adapt/Cells.h"
#include "Adapt/Points.h"
#include "Base/Monitor.h"

namespace isotopo
{

struct InputOptions
{
  ScalarChoice scalars;
  bool mergePoints = false;
  Periodic periodic = {};
  Connectivity connectivity = Connectivity::Simplicial;
  /// Make a mesh even of a whole grid, for filters that change it.
  bool needsMesh = false;

  auto tie() const
  {
    return std::tuple_cat(
      this->scalars.tie(), std::tie(this->mergePoints, this->periodic, this->connectivity));
  }
};

/// Any dataset as a domain and a field. A vertex is a point, counted through the blocks.
/// A whole grid stays implicit; anything else becomes a mesh.
class Input
{
public:
  /// Throws an Error that names the cause if there is no domain or no field.
  Input(Blocks blocks, const InputOptions& options, Monitor& monitor);

  const Blocks& blocks() const { return this->Parts; }
  const Domain& domain() const { return *this->Space; }
  const Geometry& geometry() const { return *this->Positions; }
  Field field() const { return fieldOf(this->Values); }

  /// The field as an array of all points.
  vtkDataArray* values() const { return this->Values; }

  /// Whether the field was averaged from the cells.
  bool cameFromCells() const { return this->FromCells; }

  /// The vertex that stands for a point: itself, unless it was joined to an earlier one.
  VertexId vertexOf(VertexId point) const
  {
    return this->Firsts.empty() ? point : this->Firsts[point];
  }

  /// For each vertex, whether a point array is neither zero nor missing there.
  std::vector<bool> marksOf(const std::string& name) const;

private:
  void averageCells(Scalars& scalars) const;
  void adoptGrid(Connectivity connectivity);

  Blocks Parts;
  Array<Index> Firsts;
  ArrayPointer Values;
  bool FromCells = false;
  std::optional<Domain> Space;
  std::optional<Geometry> Positions;
};

}
