// The ways from blocks to a domain. Where the vertices are points, each gives the simplices and the
// order of vertices that a Mesh of the same input would have.
//
//   input                                    vertices     domain
//   one grid without a seam                  points       Grid
//   one grid whose seams only wrap it        cells        Grid
//   images or rectilinear grids that tile    points       ImplicitMesh of Patches
//   those, AMR, or a hyper-tree grid         cells        ImplicitMesh of Patches
//   hexahedra alone, without gaps            points       ImplicitMesh of Hexahedra
//   anything else                            points       Mesh
//   anything else                            cells        Mesh of the edges across faces
#pragma once

#include "Jobs/Ranks.h"
#include "Reading/Input.h"

namespace isotopo
{

/// What an adapter reads and fills. It may change the scalars, whose values become the field.
struct Adaptation
{
  Input::Parts& parts;
  Scalars& scalars;
  const InputOptions& options;
  Monitor& monitor;
};

/// The input's one block is a grid.
void adaptGrid(const Adaptation& work);

/// The same for a rank's box `inner` of its block, which is `outer`, once the values are by vertex.
/// The first makes the domain, and the second its geometry.
void adoptBox(const Adaptation& work, const Box& inner, const Box& outer);
void placeBox(const Adaptation& work, const Box& inner, const Box& outer);

/// Returns false, and changes nothing, unless the blocks lie on one lattice.
bool adaptTiles(const Adaptation& work);

void adaptAmr(const Adaptation& work);
void adaptHyperTrees(const Adaptation& work);

/// The vertices are the points of any cells.
void adaptMesh(const Adaptation& work);

/// The vertices are any cells, and are neighbours across faces.
void adaptCellGraph(const Adaptation& work);

/// Returns false unless the block describes a domain of any dimension in its field data.
bool adaptManyAxes(const Adaptation& work);

/// Decides whether the vertices are cells, applies the mask, and finds fill values. `tileGrid`
/// tells whether the centers of the cells form a grid. With a `team`, all ranks must call it.
void prepareScalars(const Adaptation& work, bool tileGrid, Team* team);

/// Gives the parts' domain free points, which share its simplices.
inline void placeFreely(const Adaptation& work, Array<Point> points)
{
  work.parts.geometry.emplace(work.parts.numbering.byVertex(std::move(points)), *work.parts.domain,
    std::vector<Point>(), work.options.coordinates);
}

/// Sets the parts' seams, if the options ask for them.
void noteSeams(const Adaptation& work, const Array<Point>& given);

/// Throws an Error if the blocks cannot become a mesh with these options.
void checkMeshable(const Blocks& blocks, const InputOptions& options);

/// Adds the warning for so many lone vertices, unless thin parts are kept.
void warnOfLoneVertices(const Adaptation& work, VertexId count);

}
