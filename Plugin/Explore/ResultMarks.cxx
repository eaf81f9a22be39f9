#include "ResultMarks.h"

#include "vtkPVDiagramView.h"

#include <vtkMatrix4x4.h>
#include <vtkPVTopologyView.h>
#include <vtkRenderer.h>
#include <vtkTextActor.h>
#include <vtkTextProperty.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace isotopo
{
namespace
{

panels::Cursor cursorOf(const Result& result)
{
  panels::Cursor cursor{ result.step(), {}, {}, {} };
  if (!result.picksOne())
  {
    cursor.lanes = result.pick();
    return cursor;
  }
  const vtkSmartPointer<vtkTable> matches = result.table();
  const vtkIdType row = result.rowOf(matches, result.pick().at(0));
  const double low = valueIn(matches, row, "LowScalar");
  const double level = low +
    vtkSMPropertyHelper(result.filter(), "Position").GetAsDouble() *
      (valueIn(matches, row, "HighScalar") - low);
  cursor.level = std::isfinite(level) ? std::optional(level) : std::nullopt;
  return cursor;
}

}

/// Of the picked features, or else of the most persistent.
void ResultMarks::listNumbers(
  const Result& result, vtkSMProxy* display, std::vector<Number>& numbers)
{
  constexpr std::size_t MostNumbers = 20;
  const std::vector<int> pick = result.pick();
  const vtkSmartPointer<vtkTable> table = result.table();
  const int step = result.hasSteps() ? result.step() : -1;
  vtkMatrix4x4* placement = placementOf(display);
  for (vtkIdType row = 0;
       placement && table && row < table->GetNumberOfRows() && numbers.size() < MostNumbers; ++row)
  {
    const auto id = static_cast<int>(valueIn(table, row, result.kind().id));
    if ((step < 0 || valueIn(table, row, "Step") == step) &&
      (pick.empty() || std::count(pick.begin(), pick.end(), id) > 0))
    {
      const auto peak = [&](int axis) { return valueIn(table, row, result.kind().position, axis); };
      const double* place =
        placement->MultiplyDoublePoint(std::array{ peak(0), peak(1), peak(2), 1.0 }.data());
      numbers.push_back({ id, { place[0], place[1], place[2] }, result.colorOf(id) });
    }
  }
}

// A number has its feature's colour behind it, since another surface may be in front.
bool ResultMarks::showNumbers(vtkSMViewProxy* view, const std::vector<Number>& numbers)
{
  Shown& shown = this->Views[view->GetGlobalID()];
  if (shown.numbers == numbers)
  {
    return false;
  }
  vtkRenderer* front =
    vtkPVRenderView::SafeDownCast(view->GetClientSideObject())->GetNonCompositedRenderer();
  for (vtkProp* label : std::exchange(shown, { numbers, {} }).labels)
  {
    front->RemoveViewProp(label);
  }
  // The first comes to lie on top.
  for (auto number = numbers.rbegin(); number != numbers.rend(); ++number)
  {
    vtkNew<vtkTextActor> label;
    label->SetInput((" " + std::to_string(number->id) + " ").c_str());
    label->GetPositionCoordinate()->SetCoordinateSystemToWorld();
    label->GetPositionCoordinate()->SetValue(number->position.data());
    label->PickableOff();
    vtkTextProperty* style = label->GetTextProperty();
    style->SetFontSize(14);
    style->SetColor(0, 0, 0);
    style->SetBackgroundColor(number->color.data());
    style->SetBackgroundOpacity(1);
    style->SetBold(true);
    style->SetFrame(true);
    style->SetFrameColor(0, 0, 0);
    front->AddViewProp(label);
    shown.labels.emplace_back(label.Get());
  }
  return true;
}

bool ResultMarks::refresh(vtkSMViewProxy* view)
{
  auto* diagram = vtkPVDiagramView::SafeDownCast(view->GetClientSideObject());
  if (const std::optional<Result> result = diagram ? Result::shownIn(view) : std::nullopt)
  {
    const bool hasNewColors = diagram->SetBranchColors(idColors(view, "ColorId"));
    return diagram->SetPickedBranches(result->pick()) || hasNewColors;
  }
  if (!vtkPVRenderView::SafeDownCast(view->GetClientSideObject()))
  {
    return false;
  }
  auto* chart = vtkPVTopologyView::SafeDownCast(view->GetClientSideObject());
  std::vector<Number> numbers;
  for (vtkSMProxy* display : visibleDisplays(view))
  {
    const std::optional<Result> result = Result::of(producerOf(display));
    if (result && chart && portOf(display) == result->kind().chart)
    {
      return chart->SetCursor(cursorOf(*result));
    }
    if (result && result->kind().position && portOf(display) == 0)
    {
      listNumbers(*result, display, numbers);
    }
  }
  return this->showNumbers(view, numbers);
}

}
