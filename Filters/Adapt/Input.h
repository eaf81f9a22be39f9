#pragma once

#include "Adapt/Cells.h"
#include "Adapt/Numbering.h"
#include "Adapt/Points.h"
#include "Base/Monitor.h"
#include "Domain/Box.h"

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
  /// Join and name the points by their global ids, as the ranks that they came from would.
  bool byGlobalIds = false;

  auto tie() const
  {
    return std::tuple_cat(this->scalars.tie(),
      std::tie(this->mergePoints, this->periodic, this->connectivity, this->byGlobalIds));
  }
};

/// The warning for components that MergePoints would join.
constexpr const char* UnmergedWarning =
  "Components of the mesh touch at points that coincide but are not shared, so each is analyzed on "
  "its own. Turn MergePoints on to join them.";

/// Throws an Error if the blocks cannot become a mesh with these options.
void checkMeshable(const Blocks& blocks, const InputOptions& options);

/// Any dataset as a domain and a field. A whole grid stays implicit; anything else becomes a mesh.
class Input
{
public:
  struct Parts
  {
    Blocks blocks;
    Numbering numbering;
    ArrayPointer values;
    bool fromCells = false;
    std::optional<Domain> domain;
    std::optional<Geometry> geometry;
    std::vector<std::string> warnings = {};
    Array<VertexId> cellOfSimplex = {};

    /// Makes the domain and the geometry of a box of the only block, which is `outer`.
    void adoptGrid(const Box& inner, const Box& outer, Connectivity connectivity);
  };

  /// Throws an Error that names the cause if there is no domain or no field.
  Input(Blocks blocks, const InputOptions& options, Monitor& monitor);

  explicit Input(Parts parts)
    : Own(std::move(parts))
  {
  }

  const Blocks& blocks() const { return this->Own.blocks; }
  const Numbering& numbering() const { return this->Own.numbering; }
  const Domain& domain() const { return *this->Own.domain; }
  const Geometry& geometry() const { return *this->Own.geometry; }
  Field field() const { return fieldOf(this->Own.values); }

  /// The field as an array of all vertices.
  vtkDataArray* values() const { return this->Own.values; }

  /// Whether the field was averaged from the cells.
  bool cameFromCells() const { return this->Own.fromCells; }

  VertexId vertexOf(VertexId point) const { return this->Own.numbering.vertexOf(point); }

  /// With `needsMesh`, the cell of each of the mesh's simplices, in the count through all blocks.
  const Array<VertexId>& cellOfSimplex() const { return this->Own.cellOfSimplex; }

  /// What the user should know of how the input was read.
  const std::vector<std::string>& warnings() const { return this->Own.warnings; }

  /// For each vertex, whether a point array is neither zero nor missing there.
  std::vector<bool> marksOf(const std::string& name) const;

private:
  Parts Own;
};

}
