// Runs ContourEvolution on a series in memory, and reads its answers.
#pragma once

#include "Support/Observer.h"
#include "Support/RandomSeries.h"
#include "vtkContourEvolutionFilter.h"

#include <vtkPolyData.h>

#include <gtest/gtest.h>

namespace evolution
{

using namespace support;
using Filter = vtkContourEvolutionFilter;

/// The filter on a series, with its messages.
struct Evolution
{
  explicit Evolution(const std::vector<vtkSmartPointer<vtkDataObject>>& steps, int follow)
  {
    this->source->Steps = steps;
    this->filter->SetInputConnection(this->source->GetOutputPort());
    this->filter->SetFollow(follow);
    this->filter->SetPiecesAtFirst(0, -1);
    this->filter->SetPiecesAtLast(0, -1);
  }

  Values column(int port, const char* name) const { return columnOf(this->filter, port, name); }

  vtkNew<DataSeries> source;
  vtkNew<Filter> filter;
  std::string errors, warnings;
  Observer onError{ this->filter, vtkCommand::ErrorEvent,
    [this](void* text) { this->errors += static_cast<char*>(text); } };
  Observer onWarning{ this->filter, vtkCommand::WarningEvent,
    [this](void* text) { this->warnings += static_cast<char*>(text); } };
};

inline std::vector<int> matchesAt(const Evolution& run, double level)
{
  run.filter->Update();
  const Values lows = run.column(Filter::MATCHES, "LowScalar");
  const Values highs = run.column(Filter::MATCHES, "HighScalar");
  std::vector<int> found;
  for (int m = 0; m < static_cast<int>(lows.size()); ++m)
  {
    if (lows[m] < level && level < highs[m])
    {
      found.push_back(m);
    }
  }
  return found;
}

inline Row rowOf(const Evolution& run, int match, double level, int stepCount)
{
  const double low = run.column(Filter::MATCHES, "LowScalar")[match];
  run.filter->SetMatch(match);
  run.filter->SetPosition((level - low) / (run.column(Filter::MATCHES, "HighScalar")[match] - low));
  run.filter->Update();
  Row row(stepCount);
  const Values steps = run.column(Filter::TRACKS, "Step");
  std::for_each(steps.begin(), steps.end(), [&](double step) { ++row[static_cast<int>(step)]; });
  EXPECT_EQ(row.front(), run.column(Filter::MATCHES, "PiecesAtFirst")[match]);
  EXPECT_EQ(row.back(), run.column(Filter::MATCHES, "PiecesAtLast")[match]);
  if (run.filter->GetPosition() == 0.5)
  {
    EXPECT_EQ(steps.empty() ? 0 : steps.back() - steps.front() + 1,
      run.column(Filter::MATCHES, "LifeSpan")[match]);
  }
  row.push_back(
    static_cast<int>(vtkPolyData::SafeDownCast(run.filter->GetOutputDataObject(Filter::TRACKS))
                       ->GetNumberOfLines()));
  run.filter->SetMatch(0);
  return row;
}

/// Two rows of zeros around each given one.
inline std::vector<vtkSmartPointer<vtkDataObject>> ridges(const std::vector<Values>& rows)
{
  std::vector<vtkSmartPointer<vtkDataObject>> steps;
  for (const Values& row : rows)
  {
    Values values(3 * row.size());
    std::copy(row.begin(), row.end(), &values[row.size()]);
    steps.emplace_back(imageWith({ static_cast<int>(row.size()), 3 }, values));
  }
  return steps;
}

}
