#pragma once

#include "Result.h"

#include <vtkWeakPointer.h>

#include <map>

class vtkProp;

namespace isotopo
{

/// What the GUI paints over the render views of results: the numbers of the surfaces, and on a
/// chart the step and what is picked. None of it is stored.
class ISOTOPOLOGYEXPLORE_EXPORT ResultMarks
{
public:
  /// Returns whether the view needs to render again.
  bool refresh(vtkSMViewProxy* view);

private:
  struct Number
  {
    int id;
    std::array<double, 3> position, color;

    bool operator==(const Number& other) const
    {
      return this->id == other.id && this->position == other.position && this->color == other.color;
    }
  };

  struct Shown
  {
    std::vector<Number> numbers;
    /// The view owns them.
    std::vector<vtkWeakPointer<vtkProp>> labels;
  };

  static void listNumbers(const Result& result, vtkSMProxy* display, std::vector<Number>& numbers);
  bool showNumbers(vtkSMViewProxy* view, const std::vector<Number>& numbers);

  /// By the view's global id.
  std::map<vtkTypeUInt32, Shown> Views;
};

}
