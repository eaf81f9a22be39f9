// Every filter that works on one time step, with each option that changes what it computes, over
// the plain contour tree of the same input.
#include "Inputs.h"

#include "Support/HostileData.h"
#include "vtkPersistenceDiagramFilter.h"

#include <vtkCellData.h>
#include <vtkExtractVOI.h>
#include <vtkUnsignedCharArray.h>

namespace bench
{
namespace
{

using support::Job;
using support::jobOf;
using Jobs = std::vector<std::pair<std::string, Job>>;

/// The value at a share of the range of a filter's field.
double valueAt(vtkAlgorithm* filter, double share)
{
  const double* range = vtkDataSet::SafeDownCast(filter->GetInputDataObject(0, 0))
                          ->GetPointData()
                          ->GetScalars()
                          ->GetRange();
  return range[0] + share * (range[1] - range[0]);
}

/// Adds the point array "Ball", which marks an eighth of the box, and the cell array "Cells".
Source withOptionArrays(const Source& source)
{
  return [source] {
    DataSet data = source();
    const double* box = data->GetBounds();
    vtkNew<vtkUnsignedCharArray> ball;
    ball->SetName("Ball");
    unsigned char* marks = ball->WritePointer(0, data->GetNumberOfPoints());
    const std::vector<double> bounds(box, box + 6);
    for (vtkIdType i = 0; i < data->GetNumberOfPoints(); ++i)
    {
      Place at;
      data->GetPoint(i, at.data());
      for (int axis = 0; axis < 3; ++axis)
      {
        at[axis] = (at[axis] - bounds[2 * axis]) / (bounds[2 * axis + 1] - bounds[2 * axis]) - 0.5;
      }
      marks[i] = std::hypot(at[0], at[1], at[2]) < 0.31 ? 1 : 0;
    }
    data->GetPointData()->AddArray(ball);

    // Each cell takes the value of its first corner.
    vtkDataArray* field = data->GetPointData()->GetScalars();
    const auto cells = vtkSmartPointer<vtkDataArray>::Take(field->NewInstance());
    cells->SetName("Cells");
    cells->SetNumberOfTuples(data->GetNumberOfCells());
    vtkNew<vtkIdList> corners;
    for (vtkIdType i = 0; i < data->GetNumberOfCells(); ++i)
    {
      data->GetCellPoints(i, corners);
      cells->SetTuple1(i, field->GetTuple1(corners->GetId(0)));
    }
    data->GetCellData()->AddArray(cells);
    return data;
  };
}

Source middleOf(const Source& source, int size)
{
  return [=] {
    const DataSet whole = source();
    const int low = (vtkImageData::SafeDownCast(whole)->GetDimensions()[0] - size) / 2;
    const int high = low + size - 1;
    vtkNew<vtkExtractVOI> part;
    part->SetInputData(whole);
    part->SetVOI(low, high, low, high, low, high);
    part->Update();
    return DataSet(part->GetOutput());
  };
}

Jobs graphJobs()
{
  using Tree = vtkContourTreeFilter;
  using Reeb = vtkReebGraphFilter;
  const auto tree = [](const std::function<void(Tree*)>& setUp) { return jobOf<Tree>(setUp); };
  return { { "join", tree([](Tree* f) { f->SetTreeType(Tree::JOIN); }) },
    { "split", tree([](Tree* f) { f->SetTreeType(Tree::SPLIT); }) },
    { "sweep", tree([](Tree* f) { f->SetMethod(Tree::SWEEP); }) },
    { "genus", tree([](Tree* f) { f->SetTrackGenus(true); }) },
    { "subdomain", tree([](Tree* f) { f->SetSubdomain("Ball"); }) },
    { "by-volume",
      tree([](Tree* f) { f->SetSimplifyBy(Tree::VOLUME), f->SetMaximumBranches(20); }) },
    { "by-hypervolume",
      tree([](Tree* f) { f->SetSimplifyBy(Tree::HYPERVOLUME), f->SetMaximumBranches(20); }) },
    { "mask", tree([](Tree* f) { f->SetMask("Ball"); }) },
    { "merge-points", tree([](Tree* f) { f->SetMergePoints(true); }) },
    { "cells-averaged",
      tree([](Tree* f) { f->SetScalars("Cells"), f->SetCellValues(Tree::AVERAGED); }) },
    { "cells-at-centers", tree([](Tree* f) {
       f->SetScalars("Cells"), f->SetCellValues(Tree::AT_CENTERS), f->SetTreeType(Tree::SPLIT);
     }) },
    { "reeb", jobOf<Reeb>() },
    { "reeb-sweep", jobOf<Reeb>([](Reeb* f) { f->SetMethod(Reeb::SWEEP); }) },
    { "layout", support::jobOnArcs<vtkTopologyLayoutFilter>() },
    { "diagram", support::jobOnArcs<vtkPersistenceDiagramFilter>() },
    { "spectrum", support::jobOnArcs<vtkContourSpectrumFilter>() } };
}

Job contoursOfArcs()
{
  return [](vtkDataObject* data) {
    const auto tree = filterOn<vtkContourTreeFilter>(data);
    tree->SetMaximumBranches(20);
    tree->Update();
    auto contours = filterOn<vtkFlexibleIsosurfaceFilter>(data);
    contours->SetMode(vtkFlexibleIsosurfaceFilter::ARCS);
    contours->SetArcsData(tree->GetArcs());
    return contours;
  };
}

Jobs fieldJobs()
{
  using Contours = vtkFlexibleIsosurfaceFilter;
  using Features = vtkFindFeaturesFilter;
  const auto simplify = [](double share) {
    return jobOf<vtkSimplifyScalarsFilter>(
      [share](auto* f) { f->SetSimplifyThreshold(valueAt(f, share) - valueAt(f, 0)); });
  };
  return { { "critical", jobOf<vtkCriticalPointsFilter>() },
    { "contours-isovalue", jobOf<Contours>([](Contours* f) { f->SetIsovalue(valueAt(f, 0.3)); }) },
    { "contours-features", jobOf<Contours>([](Contours* f) { f->SetMode(Contours::FEATURES); }) },
    { "contours-arcs", contoursOfArcs() }, { "features", jobOf<Features>() },
    { "pits", jobOf<Features>([](Features* f) { f->SetKind(Features::PITS); }) },
    { "basins", jobOf<Features>([](Features* f) {
       f->SetRegion(Features::BASIN);
       f->SetNumberOfFeatures(20);
     }) },
    { "all-features", jobOf<Features>([](Features* f) { f->SetNumberOfFeatures(0); }) },
    { "simplify-5%", simplify(0.05) }, { "simplify-50%", simplify(0.5) } };
}

/// These hold all simplices, which for the whole embryo are 99 million.
Jobs meshJobs()
{
  using Decimation = vtkTopologyPreservingDecimationFilter;
  const auto halve = [](const std::function<void(Decimation*)>& setUp) {
    return jobOf<Decimation>([setUp](Decimation* f) {
      f->SetErrorMetric(Decimation::EDGE_LENGTH), f->SetTargetReduction(0.5), setUp(f);
    });
  };
  return { { "unfold", jobOf<vtkUnfoldSaddlesFilter>() },
    { "decimate-regions", halve([](Decimation* f) { f->SetOutputRegions(true); }) },
    { "decimate-length", halve([](Decimation*) {}) },
    { "decimate-quick", halve([](Decimation* f) { f->SetQuickCheck(true); }) },
    { "decimate-field-error",
      halve([](Decimation* f) { f->SetErrorMetric(Decimation::FIELD_ERROR); }) } };
}

void addSurvey(const std::string& input, const Source& plain, const std::vector<Jobs>& lists)
{
  const std::string group = "survey/" + input + "/";
  const Source source = withOptionArrays(plain);
  const auto add = [&](const std::string& name, const Job& job, int repetitions) {
    addCase(group + name, source, repetitions, [job](vtkDataSet* data) {
      const auto filter = job(data);
      filter->SetNumberOfThreads(Threads);
      return measureUpdate(filter);
    });
  };
  add("tree", jobOf<vtkContourTreeFilter>(), 5);
  for (const Jobs& jobs : lists)
  {
    for (const auto& [name, job] : jobs)
    {
      add(name, job, 1);
      addRatio(group + name, group + "tree");
    }
  }
}

}

void addSurveyCases()
{
  const Source embryo = realData("embryo.vti", "Intensity");
  const Jobs onGrids = { { "marching-cubes", jobOf<vtkContourTreeFilter>([](auto* f) {
                            f->SetConnectivity(vtkContourTreeFilter::MARCHING_CUBES);
                          }) } };
  addSurvey("embryo64", middleOf(embryo, 64), { graphJobs(), onGrids, fieldJobs(), meshJobs() });
  addSurvey("embryo", embryo, { graphJobs(), onGrids, fieldJobs() });
  for (const auto& [name, cubes] : { std::pair("mesh500k", 44), std::pair("mesh5M", 94) })
  {
    addSurvey(name, tetrahedra({ cubes, cubes, cubes }, waves(4, 1)),
      { graphJobs(), fieldJobs(), meshJobs() });
  }
}

}
