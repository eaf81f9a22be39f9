// A filter whose result is a list of things with ids. As in an exploration, the *pick* is a
// property of the filter, and the marks in all views are derived from it, never from a row's
// number.
#pragma once

#include "Proxies.h"

#include <optional>

namespace isotopo
{

struct ResultKind
{
  const char* filter;
  /// The property that has the pick, and the array and column that have the ids.
  const char *property, *id;
  const char* noun;
  /// These ports are -1 where the filter has none. Port 0 has what is picked.
  int table, events, chart, others;
  /// Whether the pick is exactly one id, and not a list.
  bool picksOne;
  /// The column that has the place for a number.
  const char* position;
};

class ISOTOPOLOGYEXPLORE_EXPORT Result
{
public:
  /// Nothing for null, and for any other proxy.
  static std::optional<Result> of(vtkSMProxy* filter);

  /// That of the first display in a view that shows one.
  static std::optional<Result> shownIn(vtkSMViewProxy* view);

  const ResultKind& kind() const { return *this->Kind; }
  vtkSMSourceProxy* filter() const { return this->Filter; }

  bool picksOne() const { return this->Kind->picksOne; }
  bool hasSteps() const { return this->Kind->chart >= 0; }

  std::vector<int> pick() const;

  /// Also shows the others faintly, wherever the picked ones are on show.
  void setPick(const std::vector<int>& ids) const;

  /// Adds ids to the pick, or takes them out if all are there.
  void toggle(const std::vector<int>& ids) const;

  vtkSmartPointer<vtkTable> table() const;

  /// The row of the table that has an id at the present step, or -1.
  vtkIdType rowOf(vtkTable* table, int id) const;

  std::array<double, 3> colorOf(int id) const;

  /// The step that the animation shows.
  int step() const;
  void goToStep(int step) const;

  /// The numbers of the last picked one, or else which are picked.
  std::string describePick() const;

private:
  Result(vtkSMSourceProxy* filter, const ResultKind& kind)
    : Filter(filter)
    , Kind(&kind)
  {
  }

  void fadeOthers(vtkSMViewProxy* view) const;
  std::vector<double> times() const;

  vtkSMSourceProxy* Filter;
  const ResultKind* Kind;
};

/// The port that a display shows.
ISOTOPOLOGYEXPLORE_EXPORT int portOf(vtkSMProxy* display);

}
