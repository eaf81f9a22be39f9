#include "vtkPVDiagramView.h"

#include "vtkPVClickInformation.h"

#include <vtkAxis.h>
#include <vtkChart.h>
#include <vtkContext2D.h>
#include <vtkContextMapper2D.h>
#include <vtkDataArray.h>
#include <vtkObjectFactory.h>
#include <vtkPen.h>
#include <vtkPlotPoints.h>
#include <vtkScalarsToColors.h>
#include <vtkTable.h>
#include <vtkTextProperty.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace
{

vtkDataArray* ColumnOf(vtkTable* table, const char* name)
{
  return vtkDataArray::SafeDownCast(table->GetColumnByName(name));
}

vtkDataArray* IdsOf(vtkTable* table)
{
  vtkDataArray* ids = ColumnOf(table, "BranchId");
  return ids ? ids : ColumnOf(table, "PairId");
}

/// The table of a plot that shows a persistence diagram, or null.
vtkTable* DiagramOf(vtkPlot* plot)
{
  vtkTable* table = plot->GetVisible() ? plot->GetInput() : nullptr;
  const auto shows = [&](int axis, const char* name) {
    vtkAbstractArray* column = table->GetColumnByName(name);
    return column && column == plot->GetData()->GetInputArrayToProcess(axis, table);
  };
  return table && IdsOf(table) && !plot->GetUseIndexForXSeries() && shows(0, "Birth") &&
      shows(1, "Death")
    ? table
    : nullptr;
}

double Scaled(vtkAxis* axis, double value)
{
  return axis->GetLogScaleActive() ? std::log10(std::abs(value)) : value;
}

double PixelOn(vtkAxis* axis, int direction, double value)
{
  const double part =
    (Scaled(axis, value) - axis->GetMinimum()) / (axis->GetMaximum() - axis->GetMinimum());
  return (1 - part) * axis->GetPoint1()[direction] + part * axis->GetPoint2()[direction];
}

}

/// Paints over the chart's own points, which keep their tooltips.
class vtkPVDiagramView::vtkMarks : public vtkPlot
{
public:
  static vtkMarks* New() { VTK_STANDARD_NEW_BODY(vtkMarks); }
  vtkTypeMacro(vtkMarks, vtkPlot);

  struct Mark
  {
    int Branch, Color;
    double Birth, Death;
  };

  vtkChart* Chart = nullptr;
  vtkSmartPointer<vtkScalarsToColors> Colors;
  std::vector<int> Picked;
  std::vector<Mark> Points;

  void Update() override
  {
    this->Points.clear();
    this->HighestDimension = -1;
    this->Low = HUGE_VAL;
    this->High = -HUGE_VAL;
    for (vtkIdType p = 0; p < this->Chart->GetNumberOfPlots(); ++p)
    {
      if (vtkTable* table = DiagramOf(this->Chart->GetPlot(p)))
      {
        this->Read(table);
        this->ColorByDimension(vtkPlotPoints::SafeDownCast(this->Chart->GetPlot(p)));
      }
    }
    if (vtkAbstractContextItem* plots = this->GetParent())
    {
      plots->Raise(plots->GetItemIndex(this));
    }
  }

  // Both axes get the same range, so that the diagonal runs from corner to corner.
  void GetBounds(double bounds[4]) override
  {
    const double margin = this->Low < this->High ? (this->High - this->Low) / 30 : 0;
    bounds[0] = bounds[2] =
      this->Low > 0 ? std::max(this->Low - margin, this->Low / 2) : this->Low - margin;
    bounds[1] = bounds[3] = this->High + margin;
  }

  bool Paint(vtkContext2D* painter) override
  {
    if (this->Points.empty())
    {
      return false;
    }
    this->PaintDiagonal(painter);
    this->PaintLegend(painter);
    // The more important branches, and then the picked ones, come to lie on top.
    std::for_each(this->Points.rend() - std::min<std::ptrdiff_t>(this->Points.size(), MostMarks),
      this->Points.rend(), [&](const Mark& mark) { this->PaintMark(painter, mark, false); });
    for (const Mark& mark : this->Points)
    {
      if (std::count(this->Picked.begin(), this->Picked.end(), mark.Branch) > 0)
      {
        this->PaintMark(painter, mark, true);
      }
    }
    return true;
  }

private:
  vtkMarks()
  {
    this->SetLegendVisibility(false);
    this->SetSelectable(false);
  }

  void Read(vtkTable* table)
  {
    vtkDataArray* births = ColumnOf(table, "Birth");
    vtkDataArray* deaths = ColumnOf(table, "Death");
    vtkDataArray* dimensions = ColumnOf(table, "Dimension");
    for (vtkDataArray* ends : { births, deaths })
    {
      this->Low = std::min(this->Low, ends->GetFiniteRange(0)[0]);
      this->High = std::max(this->High, ends->GetFiniteRange(0)[1]);
    }
    // A class that never dies lies a little beyond the others.
    const double margin = this->Low < this->High ? (this->High - this->Low) / 15 : 1;
    const std::array never = { this->Low - margin, this->High + margin };
    for (vtkIdType row = 0; row < std::min(table->GetNumberOfRows(), MostClickable); ++row)
    {
      const auto id = static_cast<int>(IdsOf(table)->GetTuple1(row));
      const Mark& mark = this->Points.emplace_back(
        Mark{ id, dimensions ? static_cast<int>(dimensions->GetTuple1(row)) : id,
          std::clamp(births->GetTuple1(row), never[0], never[1]),
          std::clamp(deaths->GetTuple1(row), never[0], never[1]) });
      this->Low = std::min(this->Low, mark.Death);
      this->High = std::max(this->High, mark.Death);
    }
    this->HighestDimension = dimensions ? static_cast<int>(dimensions->GetRange(0)[1]) : -1;
  }

  void ColorByDimension(vtkPlotPoints* plot) const
  {
    if (plot && this->Colors && this->HighestDimension >= 0 &&
      plot->GetLookupTable() != this->Colors)
    {
      plot->SetLookupTable(this->Colors);
      plot->SelectColorArray("Dimension");
      plot->ScalarVisibilityOn();
      plot->Update();
    }
  }

  /// In the corner that the points leave empty.
  void PaintLegend(vtkContext2D* painter)
  {
    const bool isRising = this->Points.back().Birth <= this->Points.back().Death;
    const auto valueAt = [](vtkAxis* axis, double share) {
      return (1 - share) * axis->GetUnscaledMinimum() + share * axis->GetUnscaledMaximum();
    };
    for (int k = 0; k <= this->HighestDimension; ++k)
    {
      const double x = isRising ? 0.72 : 0.06;
      const double y = valueAt(this->GetYAxis(), (isRising ? 0.3 : 0.92) - 0.08 * k);
      this->PaintMark(painter, { -1, k, valueAt(this->GetXAxis(), x), y }, false);
      const std::array<float, 2> place = this->Place(valueAt(this->GetXAxis(), x + 0.025), y);
      painter->GetTextProp()->ShallowCopy(this->GetXAxis()->GetLabelProperties());
      painter->GetTextProp()->SetJustificationToLeft();
      painter->GetTextProp()->SetVerticalJustificationToCentered();
      painter->DrawString(place[0], place[1], "dimension " + std::to_string(k));
    }
  }

  std::array<float, 2> Place(double x, double y)
  {
    const vtkRectd frame = this->GetShiftScale();
    return { static_cast<float>((Scaled(this->GetXAxis(), x) + frame[0]) * frame[2]),
      static_cast<float>((Scaled(this->GetYAxis(), y) + frame[1]) * frame[3]) };
  }

  void PaintDiagonal(vtkContext2D* painter)
  {
    // It is a curve if only one axis is logarithmic.
    constexpr int Segments = 64;
    const double low = this->GetXAxis()->GetUnscaledMinimum();
    const double high = this->GetXAxis()->GetUnscaledMaximum();
    std::vector<float> line;
    for (int i = 0; i <= Segments; ++i)
    {
      const double value = low + (high - low) * i / Segments;
      const std::array<float, 2> place = this->Place(value, value);
      line.insert(line.end(), place.begin(), place.end());
    }
    painter->GetPen()->SetLineType(vtkPen::SOLID_LINE);
    painter->GetPen()->SetColor(110, 110, 110, 255);
    painter->GetPen()->SetWidth(1.5);
    painter->DrawPoly(line.data(), Segments + 1);
  }

  void PaintMark(vtkContext2D* painter, const Mark& mark, bool isPicked)
  {
    std::array<float, 2> place = this->Place(mark.Birth, mark.Death);
    const auto disc = [&](float size, const std::array<double, 3>& color) {
      painter->GetPen()->SetWidth(size);
      painter->GetPen()->SetColorF(color[0], color[1], color[2], 1);
      painter->DrawMarkers(vtkPlotPoints::CIRCLE, false, place.data(), 1);
    };
    std::array<double, 3> color = { 0.7, 0.7, 0.7 };
    if (this->Colors)
    {
      this->Colors->GetColor(mark.Color, color.data());
    }
    if (isPicked)
    {
      disc(24, { 0, 0, 0 });
      disc(19, { 1, 1, 1 });
    }
    disc(13, { 0.2, 0.2, 0.2 });
    disc(11, color);
  }

  /// Only so many branches have colours of their own.
  static constexpr vtkIdType MostMarks = 256;
  /// Each costs several calls of VTK at each render.
  static constexpr vtkIdType MostClickable = 10000;

  /// -1 for a diagram of branches.
  int HighestDimension = -1;
  double Low = HUGE_VAL;
  double High = -HUGE_VAL;
};

vtkStandardNewMacro(vtkPVDiagramView);

vtkPVDiagramView::vtkPVDiagramView()
  : Marks(vtkSmartPointer<vtkMarks>::New())
{
}

vtkPVDiagramView::~vtkPVDiagramView() = default;

bool vtkPVDiagramView::SetBranchColors(vtkScalarsToColors* colors)
{
  return std::exchange(this->Marks->Colors, colors) != colors;
}

bool vtkPVDiagramView::SetPickedBranches(const std::vector<int>& ids)
{
  return std::exchange(this->Marks->Picked, ids) != ids;
}

int vtkPVDiagramView::GetBranchAt(double x, double y)
{
  int nearest = -1;
  double least = 1.5 * vtkPVClickInformation::Tolerance;
  for (const vtkMarks::Mark& mark : this->Marks->Points)
  {
    const double distance = std::hypot(PixelOn(this->Marks->GetXAxis(), 0, mark.Birth) - x,
      PixelOn(this->Marks->GetYAxis(), 1, mark.Death) - y);
    if (distance < least)
    {
      least = distance;
      nearest = mark.Branch;
    }
  }
  return nearest;
}

void vtkPVDiagramView::Render(bool interactive)
{
  if (vtkChart* chart = this->GetChart(); chart && chart != this->Marks->Chart)
  {
    this->Marks->Chart = chart;
    chart->AddPlot(this->Marks);
  }
  this->Superclass::Render(interactive);
}
