#pragma once

#include "Input/Domains.h"
#include "Jobs/Support.h"
#include "Reading/Cells.h"
#include "Reading/Numbering.h"
#include "Reading/Points.h"

namespace isotopo
{

/// What becomes of a field on the cells, as the filters' property numbers it.
enum class CellValues
{
  Averaged,
  AtCenters,
  Automatic
};

struct InputOptions
{
  ScalarChoice scalars;
  /// There is no mask if it has no name.
  ScalarChoice mask;
  CellValues cellValues = CellValues::Automatic;
  bool detectsFill = true;
  bool joinsSeams = true;
  bool mergePoints = false;
  Periodic periodic = {};
  Coordinates coordinates = Coordinates::Cartesian;
  Connectivity connectivity = Connectivity::Simplicial;
  /// For Input::cliques().
  Adjacency adjacency = Adjacency::Simplicial;
  /// Make a Mesh of any input, for filters that change it.
  bool needsMesh = false;
  /// Keep each edge between two points that are no gaps, even where no whole simplex is left. The
  /// domain then serves only for join and split trees, and Input::loneVertices() are no loss.
  bool keepsThinParts = false;
  /// See Cubes.h.
  bool needsCubes = false;
  /// Make a Grid of blocks that tile one.
  bool prefersGrid = false;
  /// Join and name the points by their global ids, as the ranks that they came from would.
  bool byGlobalIds = false;
  /// A mesh's cells may be put in a better order. A time index knows a mesh by that order.
  bool rearranges = false;
  /// Off if the neighbours of each vertex are all that is needed, as for join and split trees. It
  /// matters only for a field on the cells, and so is no part of tie().
  bool needsSimplices = true;
  /// If set, these are joined, whatever the field says. They are Input::seams() of the same blocks.
  const Array<Index>* knownSeams = nullptr;

  auto tie() const
  {
    return std::tuple_cat(this->scalars.tie(), this->mask.tie(),
      std::tie(this->cellValues, this->detectsFill, this->joinsSeams, this->mergePoints,
        this->periodic, this->coordinates, this->connectivity, this->adjacency, this->needsMesh,
        this->keepsThinParts, this->needsCubes, this->prefersGrid, this->byGlobalIds));
  }
};

/// Any dataset as a domain and a field. Adapters.h tells which kind of domain each kind gets.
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
    bool verticesAreCells = false;
    bool hasSimplices = true;
    Array<VertexId> loneVertices = {};
    std::optional<MeshCells> meshCells = {};
    /// Set if fill values were looked for.
    std::optional<std::vector<double>> detectedFills = {};
    Array<Index> seams = {};
    std::shared_ptr<const Domain> cliques = {}, cubes = {};
    /// Of those two.
    VisitOrder order = {};
    Blocks borrowed = {};
  };

  /// Throws an Error that names the cause if there is no domain or no field.
  Input(Blocks blocks, const InputOptions& options, Monitor& monitor);
  explicit Input(Parts parts)
    : Own(std::move(parts))
  {
  }

  const Blocks& blocks() const { return this->Own.blocks; }
  /// Under MPI, the arrays at the vertices that are other ranks' points or cells. They are counted
  /// after those of the blocks.
  const Blocks& borrowed() const { return this->Own.borrowed; }
  const Numbering& numbering() const { return this->Own.numbering; }
  const Domain& domain() const { return *this->Own.domain; }
  /// Precondition: the options had `needsMesh`.
  const Mesh& mesh() const { return std::get<Mesh>(this->domain()); }
  const Geometry& geometry() const { return *this->Own.geometry; }
  Field field() const { return fieldOf(this->Own.values); }

  /// The field as an array of all vertices.
  vtkDataArray* values() const { return this->Own.values; }

  /// Whether the field was averaged from the cells.
  bool cameFromCells() const { return this->Own.fromCells; }

  /// Whether the vertices are the centers of the cells. Their labels are then cell data.
  bool verticesAreCells() const { return this->Own.verticesAreCells; }

  /// The number of the input's points, or of its cells if those are the vertices.
  VertexId elementCount() const
  {
    return isotopo::elementCount(this->blocks(), this->verticesAreCells());
  }

  VertexId vertexOf(VertexId element) const { return this->Own.numbering.vertexOf(element); }

  /// The vertices that are no gaps, and are outside the domain because gaps surround them.
  const Array<VertexId>& loneVertices() const { return this->Own.loneVertices; }

  bool hasSimplices() const { return this->Own.hasSimplices; }

  /// Throws an Error if the domain is only a graph of neighbours, as the cells of a mesh give.
  void requireSimplices() const;

  /// With `keepsThinParts`, the cells' own shapes if the domain is such a graph. Otherwise null.
  const MeshCells* meshCells() const
  {
    return this->Own.meshCells ? &*this->Own.meshCells : nullptr;
  }

  /// What adoptCliques() gives for a mesh, or null.
  const Domain* cliques() const { return this->Own.cliques.get(); }

  /// What adoptCubes() gives a mesh, or null.
  const Domain* cubes() const { return this->Own.cubes.get(); }

  /// With `needsMesh`, the cell of each of the mesh's simplices, in the count through all blocks.
  /// It is empty where the vertices are cells.
  const Array<VertexId>& cellOfSimplex() const { return this->Own.cellOfSimplex; }

  /// What the user should know of how the input was read.
  const std::vector<std::string>& warnings() const { return this->Own.warnings; }

  bool detectsFill() const { return this->Own.detectedFills.has_value(); }
  std::vector<double> detectedFills() const
  {
    return this->Own.detectedFills.value_or(std::vector<double>());
  }

  /// What findClosedSeams() has found, if it was asked.
  const Array<Index>& seams() const { return this->Own.seams; }

  /// Whether the field is a cell array.
  bool isOfCells() const { return this->cameFromCells() || this->verticesAreCells(); }

  /// For each component of an array in turn, whether each vertex has a value other than zero.
  /// A cell that is a vertex has one of a point array if all its points do.
  std::vector<bool> marksOf(const std::string& name) const;

private:
  Parts Own;
};

}
