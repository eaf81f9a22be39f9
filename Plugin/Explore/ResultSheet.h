#pragma once

#include "Result.h"

class vtkSpreadSheetView;

namespace isotopo
{

/// A spreadsheet view that shows a result's table or its events. Its rows count as it has sorted
/// them.
class ISOTOPOLOGYEXPLORE_EXPORT ResultSheet
{
public:
  static std::optional<ResultSheet> of(vtkSMViewProxy* view);

  const Result& result() const { return this->Owner; }
  bool hasEvents() const { return this->AreEvents; }

  /// Whether the client has the row, so that reading it fetches nothing.
  bool isLoaded(int row) const;

  /// -1 if there is no such row or column.
  int valueOf(int row, const char* column) const;

  /// What a click on the row picks, and the step that it goes to, or -1.
  std::vector<int> idsOf(int row) const;
  int stepOf(int row) const;

  enum class Mark
  {
    None,
    /// Of a picked track, at another step.
    Related,
    OnShow
  };
  Mark markOf(int row) const;

  /// That of the row's surface. Nothing for a match.
  std::optional<std::array<double, 3>> colorOf(int row) const;

private:
  ResultSheet(vtkSpreadSheetView* sheet, const Result& result, bool areEvents);

  vtkSpreadSheetView* Sheet;
  Result Owner;
  bool AreEvents;
  /// As they were when this was made.
  std::vector<int> Pick;
  int Step;
};

}
