#include "vtkPersistentHomologyFilter.h"

#include "Jobs/HomologyJob.h"
#include "Parallel/RankInput.h"
#include "Writing/OutputCells.h"
#include "Writing/TableOutput.h"

#include <vtkCellData.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>
#include <vtkTable.h>

using namespace isotopo;

namespace
{

/// VTK counts the cells of polygonal data by their dimension.
void WriteCycles(const std::vector<Index>& ids, const std::vector<CycleShape>& shapes,
  const HomologyJob& job, vtkPolyData* output)
{
  Array<Point> points;
  Array<Index> owners;
  std::array<vtkSmartPointer<vtkCellArray>, 3> cells;
  for (int k = 0; k < 3; ++k)
  {
    Array<Index> corners;
    for (std::size_t i = 0; i < ids.size(); ++i)
    {
      if (job.dimensionOf(ids[i]) == k)
      {
        const Index start = checkedIndex(points.size(), "points in its cycles");
        std::transform(shapes[i].corners.begin(), shapes[i].corners.end(),
          std::back_inserter(corners), [start](Index point) { return start + point; });
        append(points, shapes[i].points);
        owners.resize(owners.size() + shapes[i].corners.size() / (k + 1), ids[i]);
      }
    }
    cells[k] =
      makeCells(countOf(corners) / (k + 1), k + 1, [&](vtkIdType i) { return corners[i]; });
  }
  output->SetPoints(makePoints(points.size(), [&](std::size_t i) { return points[i]; }));
  output->SetVerts(cells[0]);
  output->SetLines(cells[1]);
  output->SetPolys(cells[2]);
  ArrayColumns columns(output->GetCellData());
  columns.addCopy("PairId", owners);
  for (const char* name : { "Dimension", "ColorId" })
  {
    columns.add<Index>(
      name, owners.size(), [&](std::size_t c) { return job.dimensionOf(owners[c]); });
  }
  output->GetCellData()->SetActiveScalars("ColorId");
}

}

struct vtkPersistentHomologyFilter::PairCache
{
  std::array<int, 3> Settings;
  HomologyJob Job;
  /// Of the pairs in the two tables.
  Index Count = None;
  vtkNew<vtkTable> Diagram = {}, Betti = {};
};

vtkStandardNewMacro(vtkPersistentHomologyFilter);

vtkPersistentHomologyFilter::vtkPersistentHomologyFilter()
  : vtkScalarTopologyAlgorithm({ VTK_POLY_DATA, VTK_TABLE, VTK_TABLE })
{
  this->Declare(option::Filtration, this->Filtration);
  this->Declare(option::HomologyConnectivity, this->Connectivity);
  this->Declare(option::MaximumDimension, this->MaximumDimension);
  this->Declare(option::MinimumPersistence, this->MinimumPersistence);
  this->Declare(option::NumberOfCycles, this->NumberOfCycles);
}

vtkPersistentHomologyFilter::~vtkPersistentHomologyFilter() = default;

void vtkPersistentHomologyFilter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Pairs: " << this->Pairs.size() << " ids\n";
}

void vtkPersistentHomologyFilter::SetPairs(const std::vector<int>& ids)
{
  if (std::exchange(this->Pairs, ids) != ids)
  {
    this->Modified();
  }
}

void vtkPersistentHomologyFilter::AddPair(int id)
{
  this->Pairs.push_back(id);
  this->Modified();
}

vtkPolyData* vtkPersistentHomologyFilter::GetCycles()
{
  return vtkPolyData::SafeDownCast(this->GetOutputDataObject(CYCLES));
}

vtkTable* vtkPersistentHomologyFilter::GetDiagram()
{
  return vtkTable::SafeDownCast(this->GetOutputDataObject(DIAGRAM));
}

vtkTable* vtkPersistentHomologyFilter::GetBetti()
{
  return vtkTable::SafeDownCast(this->GetOutputDataObject(BETTI));
}

InputOptions vtkPersistentHomologyFilter::GetInputOptions()
{
  InputOptions options = this->Superclass::GetInputOptions();
  options.keepsThinParts = true;
  options.prefersGrid = true;
  return options;
}

void vtkPersistentHomologyFilter::ReleaseCache()
{
  this->Found.reset();
  this->Superclass::ReleaseCache();
}

auto vtkPersistentHomologyFilter::FindPairs(const Input& input, Monitor& monitor) -> PairCache&
{
  const std::array settings = { this->Filtration, this->Connectivity, this->MaximumDimension };
  if (!this->Found || this->Found->Settings != settings)
  {
    const HomologyOptions options =
      homologyOptionsOf({ static_cast<api::Filtration>(this->Filtration),
        static_cast<api::GridComplex>(this->Connectivity), this->MaximumDimension });
    this->Found.reset();
    this->Found.reset(new PairCache{
      settings, { input.domain(), input.loneVertices(), input.field(), options, monitor } });
  }
  PairCache& found = *this->Found;
  if (const Index count = found.Job.countAtLeast(this->MinimumPersistence);
      std::exchange(found.Count, count) != count)
  {
    ArrayColumns diagram(found.Diagram->GetRowData());
    found.Job.describeValues(count, diagram);
    found.Job.describePlaces(count, input.geometry(), input.numbering(), diagram);
    ArrayColumns betti(found.Betti->GetRowData());
    found.Job.describeBetti(count, betti);
  }
  return found;
}

void vtkPersistentHomologyFilter::Execute(
  vtkInformationVector** inputs, vtkInformationVector* outputs, Monitor& monitor)
{
  const PageReuse reuse;
  const Input& input = this->Adapt(vtkDataObject::GetData(inputs[0]), monitor);
  const PairCache& found = this->FindPairs(input, monitor);
  vtkTable::GetData(outputs, DIAGRAM)->ShallowCopy(found.Diagram);
  vtkTable::GetData(outputs, BETTI)->ShallowCopy(found.Betti);
  std::vector<Index> ids = this->Pairs.empty()
    ? found.Job.firstWithCycles(found.Count, this->NumberOfCycles)
    : this->Pairs;
  // A pick outlasts a threshold that hides it.
  ids.erase(
    std::remove_if(ids.begin(), ids.end(), [&](Index id) { return id < 0 || id >= found.Count; }),
    ids.end());
  sortUnique(ids);
  std::vector<CycleShape> shapes = found.Job.cyclesOf(ids, found.Count, input.geometry(), monitor);
  for (std::size_t i = 0; i < ids.size(); ++i)
  {
    if (found.Job.dimensionOf(ids[i]) == 0)
    {
      shapes[i] = { { input.geometry().position(found.Job.birthOf(ids[i])) }, { 0 } };
    }
  }
  WriteCycles(ids, shapes, found.Job, vtkPolyData::GetData(outputs, CYCLES));
}

void vtkPersistentHomologyFilter::ExecuteDistributed(
  vtkInformationVector** /*inputs*/, vtkInformationVector* /*outputs*/, Monitor& /*monitor*/)
{
  throw NeedsWholeInput("Persistent homology has no distributed form");
}
