// Time queries for contours on domains other than a whole grid, against those on a whole grid.
#include "Inputs.h"

#include "Support/DataSeries.h"
#include "vtkContourEvolutionFilter.h"

#include <vtkFloatArray.h>
#include <vtkPointData.h>

#include <cmath>
#include <memory>

namespace bench
{
namespace
{

constexpr int SeriesWidth = 64;
constexpr int WindowLength = 12;

/// The field at a point and a step.
using MovingField = std::function<double(const Place&, int step)>;

/// Waves that fade into others, under noise of a twentieth of their deviation.
MovingField driftingWaves()
{
  return [one = waves(4, 1), other = waves(4, 2)](const Place& at, int step) {
    const double scrambled = 43758.5 * std::sin(3301 * at[0] + 19937 * at[1] + 9689 * at[2] + step);
    return std::cos(0.1 * step) * one(at) + std::sin(0.1 * step) * other(at) +
      0.4 * (scrambled - std::floor(scrambled));
  };
}

MovingField withGaps(const std::function<bool(const Place&)>& isGap)
{
  return [isGap, field = driftingWaves()](
           const Place& at, int step) { return isGap(at) ? NAN : field(at, step); };
}

/// One more step than a query has, so that the query can move.
class MovingQuery
{
public:
  MovingQuery(MovingField field, bool isPeriodic, bool isMesh)
    : Values(std::move(field))
    , IsPeriodic(isPeriodic)
    , IsMesh(isMesh)
  {
  }

  DataSet stepAt(int step) const
  {
    const auto field = [&](const Place& at) { return this->Values(at, step); };
    constexpr int Cubes = SeriesWidth - 1;
    return (
      this->IsMesh ? tetrahedra({ Cubes, Cubes, Cubes }, field) : image(SeriesWidth, field))();
  }

  /// The time is that of one step.
  Cost index()
  {
    vtkNew<support::DataSeries> source;
    for (int step = 0; step <= WindowLength; ++step)
    {
      source->Steps.emplace_back(this->stepAt(step));
    }
    this->Filter = vtkSmartPointer<vtkContourEvolutionFilter>::New();
    this->Filter->SetInputConnection(source->GetOutputPort());
    this->Filter->SetNumberOfThreads(Threads);
    this->Filter->SetPeriodic(this->IsPeriodic, this->IsPeriodic, this->IsPeriodic);
    this->Filter->SetLastStep(1);
    const Cost cost = measure([this] { this->Filter->UpdateTimeStep(1); });
    return { cost.seconds / (WindowLength + 1), cost.bytes };
  }

  /// A whole update for other steps, with the contour at the animation's time, which stays.
  Cost query()
  {
    if (!this->Filter)
    {
      this->index();
    }
    const Cost cost = medianOf(9, [this] {
      this->Filter->SetFirstStep(1 - this->Filter->GetFirstStep());
      this->Filter->SetLastStep(this->Filter->GetFirstStep() + WindowLength - 1);
      return measureUpdate(this->Filter);
    });
    this->Filter = nullptr;
    return cost;
  }

private:
  MovingField Values;
  bool IsPeriodic, IsMesh;
  vtkSmartPointer<vtkContourEvolutionFilter> Filter;
};

void addMovingQuery(
  const std::string& kind, const MovingField& field, bool isPeriodic = false, bool isMesh = false)
{
  const auto series = std::make_shared<MovingQuery>(field, isPeriodic, isMesh);
  const Source source = [series] { return series->stepAt(0); };
  const std::string name = "loops/" + kind;
  addCase(name + "/index", source, 1, [series](vtkDataSet*) { return series->index(); });
  addCase(name + "/query", source, 1, [series](vtkDataSet*) { return series->query(); });
  if (kind != "whole")
  {
    addRatio(name + "/index", "loops/whole/index");
    addRatio(name + "/query", "loops/whole/query");
  }
}

}

void addLoopCases()
{
  addMovingQuery("whole", driftingWaves());
  addMovingQuery("gap", withGaps([](const Place& at) {
    return std::hypot(at[0] - 0.49, at[1] - 0.49, at[2] - 0.49) < 0.008;
  }));
  addMovingQuery("periodic", driftingWaves(), true);
  addMovingQuery(
    "porous", withGaps([rock = waves(8, 3)](const Place& at) { return rock(at) > 1; }));
  addMovingQuery("tetrahedra", driftingWaves(), false, true);
}

}
