// The drawing of a tree, as a view has it.
#pragma once

#include <vtkPolyData.h>
#include <vtkVector.h>

#include <array>
#include <map>

class vtkActor;
class vtkRenderer;

namespace isotopo::panels
{

struct DrawnNode
{
  vtkVector3d place;
  /// The numbers of arcs that reach it from below and from above.
  std::array<int, 2> arcs{};
  int branch = 0;

  bool isLeaf() const { return this->arcs[0] + this->arcs[1] == 1; }
  bool isSaddle() const { return this->arcs[0] + this->arcs[1] > 2; }
};

struct Drawing
{
  vtkPolyData* arcs = nullptr;
  vtkActor* actor = nullptr;

  vtkIdType size() const { return this->arcs ? this->arcs->GetNumberOfLines() : 0; }
};

/// The largest one on show. Any others are selections of it.
Drawing drawingIn(vtkRenderer* renderer);

/// Where a branch's id can stand: beyond an extremum, or else in the middle of a loop's side.
struct Anchor
{
  vtkVector3d place;
  /// 1 above a maximum, -1 below a minimum, and 0 on the line.
  int direction = 0;
};

struct Marks
{
  std::map<double, DrawnNode> nodes;
  /// By branch, so the most important come first.
  std::map<int, Anchor> anchors;
  /// By branch, its lowest and its highest y.
  std::map<int, std::array<double, 2>> ranges;
};

/// Of the branches below an id.
Marks marksOf(const Drawing& drawing, int branchLimit);

}
