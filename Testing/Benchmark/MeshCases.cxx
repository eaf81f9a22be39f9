// What the order of a mesh's points, the kind of its cells, and values on the cells cost.
#include "Meshes.h"
#include "vtkContourTreeFilter.h"
#include "vtkFindFeaturesFilter.h"

namespace bench
{
namespace
{

constexpr int MeshSize = 100;
constexpr int MeshRepetitions = 5;

Cost runCellFeatures(vtkDataSet* data)
{
  const auto filter = filterOn<vtkFindFeaturesFilter>(data);
  filter->SetInputArrayToProcess(0, 0, 0, vtkDataObject::FIELD_ASSOCIATION_CELLS, "Means");
  return measureUpdate(filter);
}

template <typename Filter>
Cost runDefaults(vtkDataObject* data)
{
  return measureUpdate(filterOn<Filter>(data));
}

void addSolverMesh(const std::string& name, CellKind kind)
{
  const std::string ordered = "mesh/" + name + "/";
  for (const bool shuffles : { false, true })
  {
    const std::string group = shuffles ? "mesh/" + name + "-shuffled/" : ordered;
    const Source source = [=] { return solverMesh(MeshSize, kind, shuffles); };
    addCase(group + "ours", source, MeshRepetitions, runDefaults<vtkContourTreeFilter>);
    if (kind == CellKind::Tetrahedra)
    {
      addPeerCases(group, source, MeshRepetitions, "tree");
    }
    addCase(group + "features", source, MeshRepetitions, runDefaults<vtkFindFeaturesFilter>);
    addCase(group + "cell-features", source, MeshRepetitions, runCellFeatures);
    addRatio(group + "cell-features", group + "features");
    if (shuffles)
    {
      addRatio(group + "ours", ordered + "ours");
      addRatio(group + "features", ordered + "features");
    }
  }
}

/// They are refined around the peaks. The image only gives the number of cells.
template <typename Filter>
void addSmallBlocks(const std::string& name)
{
  addCase(name, image(MeshSize, waves(4, 1)), MeshRepetitions,
    [amr = Object()](vtkDataSet* data) mutable {
      amr = amr ? amr : amrOf(data->GetNumberOfPoints(), 4, waves(4, 1), waves(4, 1));
      return runDefaults<Filter>(amr);
    });
}

}

void addMeshCases()
{
  addSolverMesh("hexahedra", CellKind::Hexahedra);
  addSolverMesh("tetrahedra", CellKind::Tetrahedra);
  addSolverMesh("mixed", CellKind::Mixed);
  addSolverMesh("polyhedra", CellKind::Polyhedra);
  addSmallBlocks<vtkContourTreeFilter>("mesh/amr/ours");
  addSmallBlocks<vtkFindFeaturesFilter>("mesh/amr/features");
  addRatio("mesh/amr/features", "mesh/amr/ours");
}

}
