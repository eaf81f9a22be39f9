// A window's graphs for contours on a domain that is no whole grid. Contours may form loops there,
// and graphs with loops cannot be merged as the index merges trees. So they are computed from the
// values of all the window's steps at once.
#pragma once

#include "Evolution/SeriesStep.h"
#include "Evolution/WindowGraphs.h"

namespace isotopo
{

class ReebWindow
{
public:
  /// Takes the steps in their order.
  void addStep(SeriesStep step, const Geometry& geometry, Monitor& monitor);
  Index stepCount() const { return countOf(this->Steps); }

  /// Precondition: there are two or more steps.
  WindowGraphs compute(const GaplessDomain& gapless, Monitor& monitor) const;

private:
  std::vector<SeriesStep> Steps;
  std::vector<StepRecord> Records;
  std::vector<Period> Periods;
};

}
