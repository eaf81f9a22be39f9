#include "vtkPVTopologyView.h"

#include "DrawingOverlay.h"

#include <vtkCamera.h>
#include <vtkCommand.h>
#include <vtkContextActor.h>
#include <vtkContextScene.h>
#include <vtkObjectFactory.h>
#include <vtkPVGridAxes3DActor.h>
#include <vtkPropCollection.h>
#include <vtkRenderWindow.h>
#include <vtkRenderer.h>
#include <vtkTransform.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include <vector>

using isotopo::panels::DrawingOverlay;
using isotopo::panels::Frame;

namespace
{

double HalfHeightOf(const vtkBoundingBox& bounds)
{
  return bounds.GetLength(1) > 0 ? bounds.GetLength(1) / 2 : 0.5;
}

vtkVector3d CenterOf(const vtkBoundingBox& bounds)
{
  vtkVector3d center;
  bounds.GetCenter(center.GetData());
  return center;
}

bool FacesDrawing(vtkCamera* camera)
{
  return camera->GetParallelProjection() && camera->GetDirectionOfProjection()[2] < -0.9999 &&
    camera->GetViewUp()[1] > 0.9999;
}

bool IsFitted(vtkCamera* camera, const vtkBoundingBox& bounds)
{
  const double half = HalfHeightOf(bounds);
  const vtkVector3d center = CenterOf(bounds);
  return std::abs(camera->GetParallelScale() - half) +
    std::abs(camera->GetFocalPoint()[0] - center[0]) +
    std::abs(camera->GetFocalPoint()[1] - center[1]) <
    1e-4 * half;
}

/// Follows the camera's own transform. A fitted camera then sees `bounds` fill `target`. The data
/// is scaled about its own centre, so that it still follows the mouse when it is dragged.
void Stretch(vtkTransform* transform, vtkCamera* camera, const vtkBoundingBox& bounds, double width,
  const Frame& target, const std::array<double, 2>& size)
{
  const double fittedPixel = 2 * HalfHeightOf(bounds) / size[1];
  const double pixel = 2 * camera->GetParallelScale() / size[1];
  const double x = CenterOf(bounds)[0] - camera->GetFocalPoint()[0];
  const double y = CenterOf(bounds)[1] - camera->GetFocalPoint()[1];
  transform->Translate(x + pixel * (target.left + target.right - size[0]) / 2,
    y + pixel * (target.bottom + target.top - size[1]) / 2, 0);
  transform->Scale(
    fittedPixel * (target.right - target.left) / width, (target.top - target.bottom) / size[1], 1);
  transform->Translate(-x, -y, 0);
}

std::vector<vtkSmartPointer<vtkProp>> ActorsWithBounds(vtkRenderer* renderer)
{
  std::vector<vtkSmartPointer<vtkProp>> actors;
  vtkCollectionSimpleIterator place = nullptr;
  renderer->GetViewProps()->InitTraversal(place);
  while (vtkProp* actor = renderer->GetViewProps()->GetNextProp(place))
  {
    if (actor->GetUseBounds())
    {
      actors.emplace_back(actor);
    }
  }
  return actors;
}

/// Leaves room for the marks and labels at the edge of a drawing.
Frame Inset(const Frame& room, double margin)
{
  const double across = std::min(margin, (room.right - room.left) / 4);
  const double upright = std::min(margin, (room.top - room.bottom) / 4);
  return { room.left + across, room.right - across, room.bottom + upright, room.top - upright };
}

}

struct vtkPVTopologyView::Parts
{
  vtkNew<DrawingOverlay> Overlay;
  vtkNew<vtkContextActor> Actor;
  vtkNew<vtkTransform> Stretching;
  /// While a screenshot is taken in tiles, the renderer has another.
  vtkSmartPointer<vtkCamera> Camera;
};

vtkStandardNewMacro(vtkPVTopologyView);

vtkPVTopologyView::vtkPVTopologyView()
  : Own(std::make_unique<Parts>())
{
  this->Own->Camera = this->GetActiveCamera();
  this->Own->Overlay->renderer = this->GetRenderer();
  this->Own->Actor->GetScene()->SetScaleTiles(false);
  this->Own->Actor->GetScene()->AddItem(this->Own->Overlay);
  this->GetNonCompositedRenderer()->AddViewProp(this->Own->Actor);
  this->AddObserver(vtkCommand::ResetCameraEvent, this, &vtkPVTopologyView::FitCamera);
}

vtkPVTopologyView::~vtkPVTopologyView()
{
  this->GetNonCompositedRenderer()->RemoveViewProp(this->Own->Actor);
}

void vtkPVTopologyView::SetLeftAxisTitle(const char* title)
{
  this->Own->Overlay->leftTitle = title ? title : "";
}

void vtkPVTopologyView::SetBottomAxisTitle(const char* title)
{
  this->Own->Overlay->bottomTitle = title ? title : "";
}

void vtkPVTopologyView::SetAnnotateDrawing(bool annotate)
{
  this->Own->Overlay->hasMarks = annotate;
}

bool vtkPVTopologyView::SetCursor(const isotopo::panels::Cursor& cursor)
{
  return !(std::exchange(this->Own->Overlay->cursor, cursor) == cursor);
}

void vtkPVTopologyView::SetActiveCamera(vtkCamera* camera)
{
  this->Superclass::SetActiveCamera(camera);
  this->Own->Camera = this->GetActiveCamera();
}

bool vtkPVTopologyView::HasOwnAxes()
{
  vtkPVGridAxes3DActor* grid = this->GridAxes3DActor;
  return grid && grid->GetVisibility() && grid->GetTitle(1) == "Scalar" &&
    !grid->GetUseCustomTransformedBounds() && this->GeometryBounds.IsValid() &&
    this->GeometryBounds.GetLength(2) == 0;
}

void vtkPVTopologyView::FitCamera()
{
  if (this->HasOwnAxes())
  {
    const vtkVector3d center = CenterOf(this->GeometryBounds);
    vtkCamera* camera = this->Own->Camera;
    camera->SetPosition(
      center[0], center[1], center[2] + 2 * this->GeometryBounds.GetMaxLength() + 1e-9);
    camera->SetFocalPoint(center.GetData());
    camera->SetViewUp(0, 1, 0);
    camera->SetParallelScale(HalfHeightOf(this->GeometryBounds));
    this->ResetCameraClippingRange();
  }
}

void vtkPVTopologyView::Update()
{
  // The overlay is painted on the client, which must therefore have the drawing.
  this->SetRemoteRenderingThreshold(VTK_DOUBLE_MAX);
  const bool wasFitted = this->HasOwnAxes() && IsFitted(this->Own->Camera, this->GeometryBounds);
  const vtkBoundingBox before = this->GeometryBounds;
  // ParaView would add the bounds of the actors, which still hold the former drawing.
  const auto actors = ActorsWithBounds(this->GetRenderer());
  for (vtkProp* actor : actors)
  {
    actor->UseBoundsOff();
  }
  this->Superclass::Update();
  for (vtkProp* actor : actors)
  {
    actor->UseBoundsOn();
  }

  // Without data, ParaView's bounds are a cube. After a change of the field, a camera that was
  // zoomed in might see nothing.
  const bool wasEmpty = !before.IsValid() || before.GetLength(2) > 0;
  const bool isUnaimed = vtkVector3d(this->Own->Camera->GetFocalPoint()).Norm() == 0;
  const bool hasNewRange = before.GetBound(2) != this->GeometryBounds.GetBound(2) ||
    before.GetBound(3) != this->GeometryBounds.GetBound(3);
  if (wasFitted || (wasEmpty ? isUnaimed : hasNewRange))
  {
    this->FitCamera();
  }
}

void vtkPVTopologyView::Render(bool interactive, bool skipRendering)
{
  DrawingOverlay* overlay = this->Own->Overlay;
  vtkCamera* camera = this->Own->Camera;
  // A large screenshot is taken in tiles. The size is then that of the whole, and fonts grow with
  // it.
  vtkRenderWindow* window = this->GetRenderWindow();
  const int* pixels = window->GetSize();
  overlay->size = { std::max(1.0, 1.0 * pixels[0]), std::max(1.0, 1.0 * pixels[1]) };
  overlay->unit =
    window->GetDPI() / 72.0 * std::max(window->GetTileScale()[0], window->GetTileScale()[1]);
  overlay->hasAxes = this->HasOwnAxes() && FacesDrawing(camera);

  this->Own->Stretching->Identity();
  if (overlay->hasAxes)
  {
    const vtkBoundingBox& bounds = this->GeometryBounds;
    const bool hasSteps = !overlay->bottomTitle.empty();
    overlay->room = overlay->roomFor(bounds);
    overlay->isLevel = bounds.GetLength(1) == 0;
    // A tree of few branches is not pulled apart.
    const double width = std::max(bounds.GetLength(0), hasSteps ? 1 : HalfHeightOf(bounds));
    Stretch(this->Own->Stretching, camera, bounds, width,
      Inset(overlay->room, hasSteps ? 0 : 20 * overlay->unit), overlay->size);
  }
  camera->SetUserViewTransform(nullptr); // The camera reads a transform when it is given one.
  camera->SetUserViewTransform(overlay->hasAxes ? this->Own->Stretching.Get() : nullptr);
  overlay->projection->DeepCopy(
    camera->GetCompositeProjectionTransformMatrix(overlay->size[0] / overlay->size[1], -1, 1));

  if (vtkProp* grid = this->GridAxes3DActor; grid && overlay->hasAxes)
  {
    this->GetRenderer()->RemoveViewProp(grid);
  }
  else if (grid && !this->InTileDisplayMode())
  {
    this->GetRenderer()->AddViewProp(grid);
  }
  this->Superclass::Render(interactive, skipRendering);
}

// On the bounds of the data, the Axes Grid would run along the outermost branch of a tree.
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
