#pragma once

#include "Input/Cells.h"
#include "isotopo/Input.h"

namespace isotopo
{

/// What a job asks of its input.
struct InputNeeds
{
  /// See Grid::setGaps().
  bool keepsThinParts = false;
  /// For features, which are measured on whole cells: which vertices are neighbours.
  std::optional<Adjacency> adjacency = {};
  /// Makes a Mesh of a grid too, and keeps the order of the simplices.
  bool needsMesh = false;

  static InputNeeds ofFeatures(Adjacency adjacency) { return { true, adjacency }; }
};

/// A caller's own arrays as a domain and a field, by the rules that the filters apply to a dataset.
/// The arrays must outlive it. A seam joins its points to the first of them, whose id they take.
class ArrayInput
{
public:
  /// Throws an Error that names the fault.
  ArrayInput(api::Domain given, const api::Numbers& values, InputNeeds needs, Monitor& monitor);

  const Domain& domain() const { return *this->Space; }
  const Field& field() const { return this->Values; }
  const Numbering& numbering() const { return this->Joined; }

  /// It is made at the first call.
  const Geometry& geometry() const;

  /// The vertices that are no gaps, and are outside the domain because gaps surround them.
  const Array<VertexId>& loneVertices() const { return this->Lone; }

  /// For features on a grid with seams: cliquesOf() and meshOfWholeCubes(). Otherwise null.
  const Domain* cliques() const { return this->Cliques.get(); }
  const Domain* cubes() const { return this->Cubes.get(); }

  const std::vector<double>& detectedFills() const { return this->Fills; }
  std::vector<std::string> warnings() const;

  /// The gaps of a further array that is to be measured.
  Flags gapsOf(const Field& array) const;

  /// The domain as it would be without gaps.
  Domain gapless(Monitor& monitor) const;

  /// Gives each point that a seam has joined the entry of its vertex.
  template <typename T>
  void spreadOverSeams(T* entries) const
  {
    for (std::size_t point = 0; point < this->Joined.vertexOfPoint.size(); ++point)
    {
      entries[point] = entries[this->Joined.vertexOfPoint[point]];
    }
  }

  /// Each throws an Error, whose subject is `task`, unless the input has that.
  void requireVolumes(const std::string& task) const;
  void requirePositions(const std::string& task) const;
  void requireSimplicial(const std::string& task) const;

private:
  const api::InputRules& rules() const;
  void findGaps(const api::Numbers& mask);
  void read(const api::Mesh& mesh, Monitor& monitor);
  void read(const api::Grid& grid, Monitor& monitor);
  void place(const api::Grid& grid);
  void surveyGlobe(const Extents* extents);
  bool needsJoining(const Extents& extents, const CellList& cells, Monitor& monitor);
  void triangulateGrid(const api::Grid& grid, Monitor& monitor);
  SplitRules splitRules();
  Periodic closing() const;

  api::Domain Given;
  InputNeeds Needs;
  Field Values;
  Flags Gaps;
  std::vector<double> Fills;
  std::vector<bool> PeriodicAxes;
  /// Either of these two places the points.
  std::optional<Lattice> Axes;
  Array<Point> Points;
  std::optional<Geometry::Poles> Poles;
  Array<Index> Seams;
  Numbering Joined;
  std::optional<Domain> Space;
  Array<VertexId> Lone;
  std::shared_ptr<const Domain> Cliques, Cubes;
  mutable std::optional<Geometry> Places;
};

}
