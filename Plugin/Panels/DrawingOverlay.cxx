#include "DrawingOverlay.h"

#include "Drawing.h"

#include <vtkBrush.h>
#include <vtkContext2D.h>
#include <vtkObjectFactory.h>
#include <vtkPen.h>
#include <vtkRenderer.h>
#include <vtkTextProperty.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <vector>

namespace isotopo::panels
{
namespace
{

constexpr int FontSize = 12;
constexpr double DigitWidth = 7;
constexpr int MostLabels = 20;
/// Marks would bury a larger drawing.
constexpr vtkIdType MostArcsWithAllMarks = 300;
/// Reading a larger drawing would slow each frame.
constexpr vtkIdType MostArcsWithLabels = 20000;

struct Tick
{
  double value;
  std::string text;
};

/// Round numbers in a range: at most `count` + 1 of them, and at least `leastStep` apart.
std::vector<Tick> ticksIn(double low, double high, double count, double leastStep)
{
  const double rough = std::max((high - low) / std::max(count, 2.0), leastStep);
  const double largest = std::max(std::abs(low), std::abs(high));
  if (!(rough > 1e-14 * largest && std::isfinite(rough)))
  {
    return {};
  }
  const double power = std::pow(10, std::floor(std::log10(rough)));
  const double step = power *
    (rough <= power          ? 1
        : rough <= 2 * power ? 2
        : rough <= 5 * power ? 5
                             : 10);
  const int digits = std::max(6, static_cast<int>(std::log10(std::max(largest / step, 1.0))) + 2);
  std::vector<Tick> ticks;
  for (auto i = std::llround(std::ceil(low / step)); i * step <= high; ++i)
  {
    std::array<char, 32> text{};
    std::snprintf(text.data(), text.size(), "%.*g", digits, i * step);
    ticks.push_back({ i * step, text.data() });
  }
  return ticks;
}

void setTextStyle(vtkContext2D* painter, int across, int upright, double angle = 0)
{
  vtkTextProperty* style = painter->GetTextProp();
  style->SetFontSize(FontSize);
  style->SetJustification(across);
  style->SetVerticalJustification(upright);
  style->SetOrientation(angle);
}

/// Black or white, whichever stands out on the background.
void takeInk(vtkContext2D* painter, const double* background)
{
  const double ink = background[0] + 2 * background[1] + background[2] > 2.2 ? 0.1 : 0.95;
  painter->GetPen()->SetColorF(ink, ink, ink, 1);
  painter->GetPen()->SetWidth(1);
  painter->GetBrush()->SetColorF(ink, ink, ink, 1);
  painter->GetTextProp()->SetColor(ink, ink, ink);
}

void takeEraser(vtkContext2D* painter, const double* background)
{
  painter->GetPen()->SetOpacity(0);
  painter->GetBrush()->SetColorF(background[0], background[1], background[2], 1);
}

/// VTK would take what stands between two dollar signs for a formula, and a bar for a table's edge.
std::string plainText(std::string text)
{
  std::replace_if(
    text.begin(), text.end(), [](char c) { return c == '$' || c == '|'; }, ' ');
  return text;
}

}

vtkStandardNewMacro(DrawingOverlay);

Frame DrawingOverlay::roomFor(const vtkBoundingBox& bounds) const
{
  std::size_t digits = 2;
  for (const Tick& tick : ticksIn(bounds.GetBound(2), bounds.GetBound(3), 20, 0))
  {
    digits = std::max(digits, tick.text.size());
  }
  const bool hasSteps = !this->bottomTitle.empty();
  const double left = this->unit * (34 + DigitWidth * digits);
  const double bottom = this->unit * (hasSteps ? 42 : 4);
  return { left, std::max(left + 1, this->size[0] - this->unit * (hasSteps ? 80 : 4)), bottom,
    std::max(bottom + 1, this->size[1] - this->unit * (hasSteps ? 10 : 4)) };
}

vtkVector2f DrawingOverlay::pixelOf(const vtkVector3d& point) const
{
  const std::array<double, 4> place = { point[0], point[1], point[2], 1 };
  const double* seen = this->projection->MultiplyDoublePoint(place.data());
  return { static_cast<float>((seen[0] / seen[3] + 1) / 2 * this->size[0]),
    static_cast<float>((seen[1] / seen[3] + 1) / 2 * this->size[1]) };
}

bool DrawingOverlay::Paint(vtkContext2D* painter)
{
  takeInk(painter, this->renderer->GetBackground());
  if (this->hasMarks)
  {
    this->paintMarks(painter);
  }
  if (this->hasAxes)
  {
    this->paintCursor(painter);
    this->coverMargins(painter);
    takeInk(painter, this->renderer->GetBackground());
    this->paintAxis(painter, 1);
    if (!this->bottomTitle.empty())
    {
      this->paintAxis(painter, 0);
    }
  }
  return true;
}

// A maximum is a triangle that points up, a minimum one that points down, and any other node a dot.
// A branch has no label if that of a more important one is in the way.
void DrawingOverlay::paintMarks(vtkContext2D* painter) const
{
  const Drawing drawing = drawingIn(this->renderer);
  if (drawing.size() == 0 || drawing.size() > MostArcsWithLabels)
  {
    return;
  }
  const bool marksAll = drawing.size() <= MostArcsWithAllMarks;
  const auto unit = static_cast<float>(this->unit);
  const Marks marks = marksOf(drawing, marksAll ? VTK_INT_MAX : MostLabels);
  std::vector<vtkVector2f> labels;
  for (const auto& [branch, anchor] : marks.anchors)
  {
    vtkVector2f at = this->pixelOf(anchor.place);
    at[1] += 12 * unit * anchor.direction;
    const auto isNear = [&](const vtkVector2f& other) {
      return std::abs(other[0] - at[0]) < 2.3 * DigitWidth * unit &&
        std::abs(other[1] - at[1]) < FontSize * unit;
    };
    if (branch < MostLabels && std::none_of(labels.begin(), labels.end(), isNear))
    {
      labels.push_back(at);
      this->paintLabel(painter, at, std::to_string(branch));
    }
  }
  for (const auto& [id, node] : marks.nodes)
  {
    const vtkVector2f at = this->pixelOf(node.place);
    const float out = node.arcs[0] > 0 ? unit : -unit;
    std::array corners = { at[0] - 4 * unit, at[1] - 2 * out, at[0] + 4 * unit, at[1] - 2 * out,
      at[0], at[1] + 4 * out };
    if (node.isLeaf())
    {
      painter->DrawPolygon(corners.data(), 3);
    }
    else if (marksAll || node.isSaddle())
    {
      painter->DrawEllipse(at[0], at[1], 2.2F * unit, 2.2F * unit);
    }
  }
}

void DrawingOverlay::paintLevel(vtkContext2D* painter, double level) const
{
  const float y = this->pixelOf({ 0, level, 0 })[1];
  std::array<char, 32> text{};
  const int length = std::snprintf(text.data(), text.size(), "%.5g", level);
  takeInk(painter, this->renderer->GetBackground());
  painter->DrawLine(this->room.left, y, this->room.right, y);
  const double x = this->room.right - (DigitWidth * length / 2 + 2) * this->unit;
  this->paintLabel(painter, vtkVector2f(x, y), text.data());
}

void DrawingOverlay::paintCursor(vtkContext2D* painter) const
{
  const Frame& frame = this->room;
  for (const int lane : this->cursor.lanes)
  {
    const float middle = this->pixelOf({ 0, 1.0 * lane, 0 })[1];
    const float half = std::clamp<float>(
      this->pixelOf({ 0, lane + 0.5, 0 })[1] - middle, 3 * this->unit, 9 * this->unit);
    painter->GetPen()->SetOpacity(0);
    painter->GetBrush()->SetOpacityF(0.3);
    painter->DrawRect(frame.left, middle - half, frame.right - frame.left, 2 * half);
  }
  takeInk(painter, this->renderer->GetBackground());
  if (this->cursor.step)
  {
    const float x = this->pixelOf({ *this->cursor.step, 0, 0 })[0];
    painter->DrawLine(x, frame.bottom, x, frame.top);
  }
  if (this->cursor.level)
  {
    this->paintLevel(painter, *this->cursor.level);
  }
  const Drawing drawing = drawingIn(this->renderer);
  if (drawing.size() > 0 && this->isLevel)
  {
    const vtkVector2f middle((frame.left + frame.right) / 2, (frame.bottom + 3 * frame.top) / 4);
    this->paintLabel(painter, middle, "The field is constant.");
  }
  else if (const std::vector<int>& ids = this->cursor.branches; !ids.empty() && drawing.size() > 0)
  {
    const Marks marks = marksOf(drawing, *std::max_element(ids.begin(), ids.end()) + 1);
    for (const int id : ids)
    {
      if (const auto own = marks.ranges.find(id); own != marks.ranges.end())
      {
        const auto [low, high] = own->second;
        this->paintLevel(painter, low + this->cursor.position * (high - low));
      }
    }
  }
}

// The background behind it keeps it readable where a line passes.
void DrawingOverlay::paintLabel(
  vtkContext2D* painter, const vtkVector2f& at, const std::string& text) const
{
  const double width = (DigitWidth * text.size() + 2) * this->unit, height = FontSize * this->unit;
  takeEraser(painter, this->renderer->GetBackground());
  painter->DrawRect(at[0] - width / 2, at[1] - height / 2, width, height);
  takeInk(painter, this->renderer->GetBackground());
  setTextStyle(painter, VTK_TEXT_CENTERED, VTK_TEXT_CENTERED);
  painter->DrawString(at[0], at[1], text);
}

// Under a zoom, the data reaches into the axes.
void DrawingOverlay::coverMargins(vtkContext2D* painter) const
{
  takeEraser(painter, this->renderer->GetBackground());
  painter->DrawRect(0, 0, this->room.left, this->size[1]);
  painter->DrawRect(0, 0, this->size[0], this->room.bottom);
}

void DrawingOverlay::paintAxis(vtkContext2D* painter, int axis) const
{
  const bool isLeft = axis == 1;
  const Frame& frame = this->room;
  const double first = isLeft ? frame.bottom : frame.left, last = isLeft ? frame.top : frame.right;
  const double edge = (isLeft ? frame.left : frame.bottom) - 2 * this->unit;
  const auto place = [&](double along, double outward) {
    const auto across = static_cast<float>(edge - outward * this->unit);
    return isLeft ? vtkVector2f(across, along) : vtkVector2f(along, across);
  };
  const auto drawLine = [&](const vtkVector2f& from, const vtkVector2f& to) {
    painter->DrawLine(from[0], from[1], to[0], to[1]);
  };
  const double scale = this->projection->GetElement(axis, axis) * this->size[axis] / 2;
  const double origin = (this->projection->GetElement(axis, 3) + 1) * this->size[axis] / 2;
  drawLine(place(first, 0), place(last, 0));
  setTextStyle(painter, isLeft ? VTK_TEXT_RIGHT : VTK_TEXT_CENTERED,
    isLeft ? VTK_TEXT_CENTERED : VTK_TEXT_TOP);
  for (const Tick& tick : ticksIn((first - 0.5 - origin) / scale, (last + 0.5 - origin) / scale,
         (last - first) / (36 * this->unit), isLeft && this->leftTitle != "TrackId" ? 0 : 1))
  {
    const double along = std::round(origin + tick.value * scale) + 0.5;
    drawLine(place(along, 0), place(along, 4));
    painter->DrawString(place(along, 7)[0], place(along, 7)[1], tick.text);
  }
  setTextStyle(painter, VTK_TEXT_CENTERED, VTK_TEXT_CENTERED, isLeft ? 90 : 0);
  const vtkVector2f middle = place((first + last) / 2, edge / this->unit - 11);
  painter->DrawString(
    middle[0], middle[1], plainText(isLeft ? this->leftTitle : this->bottomTitle));
}

}
