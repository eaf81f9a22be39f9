#include "vtkPVTopologyView.h"

#include <vtkObjectFactory.h>
#include <vtkPVGridAxes3DActor.h>

#include <array>

vtkStandardNewMacro(vtkPVTopologyView);

void vtkPVTopologyView::UpdateCenterAxes()
{
  this->Superclass::UpdateCenterAxes();
  if (this->GridAxes3DActor && this->GeometryBounds.IsValid())
  {
    constexpr double MarginShare = 0.06;
    vtkBoundingBox box = this->GeometryBounds;
    box.Inflate(MarginShare * box.GetMaxLength(), 0, 0);
    std::array<double, 6> bounds{};
    box.GetBounds(bounds.data());
    this->GridAxes3DActor->SetTransformedBounds(bounds.data());
  }
}
