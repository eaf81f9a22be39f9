// What a Topology View paints over its data: axes, the marks of nodes and the labels of branches.
#pragma once

#include "Cursor.h"

#include <vtkBoundingBox.h>
#include <vtkContextItem.h>
#include <vtkMatrix4x4.h>
#include <vtkNew.h>
#include <vtkVector.h>

#include <array>
#include <string>

class vtkRenderer;

namespace isotopo::panels
{

/// A rectangle, in pixels from the lower left corner of the view.
struct Frame
{
  double left, right, bottom, top;
};

class DrawingOverlay : public vtkContextItem
{
public:
  static DrawingOverlay* New();
  vtkTypeMacro(DrawingOverlay, vtkContextItem);

  /// The room that the axes leave for data with these bounds.
  Frame roomFor(const vtkBoundingBox& bounds) const;

  bool Paint(vtkContext2D* painter) override;

  /// The renderer of the data.
  vtkRenderer* renderer = nullptr;
  /// From the data to the view, which runs from -1 to 1.
  vtkNew<vtkMatrix4x4> projection;
  std::array<double, 2> size{};
  /// The pixels in a point of a font.
  double unit = 1;
  Frame room{};
  bool hasAxes = false;
  bool hasMarks = true;
  std::string leftTitle, bottomTitle;
  Cursor cursor;
  /// Whether the data has no height.
  bool isLevel = false;

private:
  vtkVector2f pixelOf(const vtkVector3d& point) const;
  void paintMarks(vtkContext2D* painter) const;
  void paintCursor(vtkContext2D* painter) const;
  void paintLevel(vtkContext2D* painter, double level) const;
  void paintLabel(vtkContext2D* painter, const vtkVector2f& at, const std::string& text) const;
  void coverMargins(vtkContext2D* painter) const;
  void paintAxis(vtkContext2D* painter, int axis) const;
};

}
