// The part of vtkSMExploration that makes the filters and the views.
#include "vtkSMExploration.h"

#include "Proxies.h"
#include "vtkPVClickInformation.h"

#include <vtkBoundingBox.h>
#include <vtkCamera.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkSMInputProperty.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMParaViewPipelineControllerWithRendering.h>
#include <vtkSMProxySelectionModel.h>
#include <vtkSMRenderViewProxy.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMTrace.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkSMTransferFunctionProxy.h>
#include <vtkSMViewLayoutProxy.h>

#include <algorithm>
#include <cmath>

using namespace isotopo;

namespace
{

using Controller = vtkNew<vtkSMParaViewPipelineControllerWithRendering>;

constexpr int FirstBranchCount = 20;

struct Port
{
  vtkSMSourceProxy* Source;
  unsigned Number;

  vtkPVDataInformation* Data() const { return this->Source->GetDataInformation(this->Number); }
};

Port InputOf(vtkSMProxy* filter)
{
  return { producerOf(filter), vtkSMPropertyHelper(filter, "Input").GetOutputPort() };
}

vtkSMSourceProxy* AddContours(vtkSMSourceProxy* tree, bool others)
{
  const char* name = others ? "OtherContours" : "Contours";
  const Port input = InputOf(tree);
  return addFilter("FlexibleIsosurface", name, input.Source, static_cast<int>(input.Number),
    [&](vtkSMProxy* filter) {
      vtkSMPropertyHelper(filter, "Mode").Set("Branches");
      vtkSMPropertyHelper(filter, "Arcs").Set(tree, ArcsPort);
      vtkSMPropertyHelper(filter, "OtherBranches").Set(others ? 1 : 0);
      vtkSMPropertyHelper(filter, "NumberOfContours").Set(vtkSMExploration::MostBranches);
      copySettings(tree, filter);
    });
}

vtkSMViewProxy* AddView(const char* kind, vtkSMViewLayoutProxy* layout, int cell)
{
  const Controller controller;
  const auto view = vtk::TakeSmartPointer(
    vtkSMViewProxy::SafeDownCast(layout->GetSessionProxyManager()->NewProxy("views", kind)));
  controller->InitializeProxy(view);
  {
    // The GUI's toolbars react to the new view at once. A trace of that would come before the line
    // that makes the view, and so would make a second one.
    SM_SCOPED_TRACE(RegisterViewProxy).arg("proxy", view.Get());
    SM_SCOPED_TRACE(BlockTraceItems);
    controller->RegisterViewProxy(view);
  }
  layout->AssignView(cell, view);
  return view;
}

vtkSMViewLayoutProxy* AddLayout(vtkSMSessionProxyManager* manager)
{
  const Controller controller;
  const auto layout = vtk::TakeSmartPointer(manager->NewProxy("misc", "ViewLayout"));
  controller->InitializeProxy(layout);
  controller->RegisterLayoutProxy(layout);
  return vtkSMViewLayoutProxy::SafeDownCast(layout);
}

struct Views
{
  vtkSMViewProxy *Space, *Drawing, *Diagram;
};

Views AddViews(vtkSMSessionProxyManager* manager, vtkSMViewProxy* space)
{
  // After ResetSession, Python's active view is one of the old session.
  space = isNamed(space, "RenderView") && manager->GetProxyName("views", space) ? space : nullptr;
  vtkSMViewLayoutProxy* layout = space ? vtkSMViewLayoutProxy::FindLayout(space) : nullptr;
  if (space && !layout)
  {
    layout = AddLayout(manager);
    layout->AssignView(0, space);
  }
  else if (!layout || layout->IsSplitCell(0))
  {
    layout = AddLayout(manager);
    space = AddView("RenderView", layout, 0);
  }
  const int upperRight = layout->SplitVertical(layout->SplitHorizontal(0, 0.56) + 1, 0.56);
  return { space, AddView("TopologyView", layout, upperRight),
    AddView("DiagramView", layout, upperRight + 1) };
}

bool IsBox(vtkPVDataInformation* data)
{
  const std::array types = { VTK_IMAGE_DATA, VTK_RECTILINEAR_GRID, VTK_UNIFORM_GRID_AMR,
    VTK_HYPER_TREE_GRID };
  return std::any_of(
    types.begin(), types.end(), [&](int type) { return data->DataSetTypeIsA(type); });
}

/// The range is that of the tree, which has no fill values. Those get the colour of NaN.
void ColorByField(vtkSMPVRepresentationProxy* display, vtkSMSourceProxy* tree)
{
  const vtkSMPropertyHelper field(tree, "Scalars");
  vtkPVArrayInformation* values =
    tree->GetDataInformation(0)->GetArrayInformation("Scalar", vtkDataObject::POINT);
  display->SetScalarColoring(field.GetInputArrayNameToProcess(), field.GetInputArrayAssociation(),
    vtkSMPropertyHelper(tree, "Component").GetAsInt());
  vtkSMProxy* colors = vtkSMPropertyHelper(display, "LookupTable").GetAsProxy();
  if (!colors || !values)
  {
    return;
  }
  const double* range = values->GetComponentFiniteRange(0);
  const double slack = 1e-6 * (range[1] - range[0]);
  vtkSMTransferFunctionProxy::RescaleTransferFunction(colors, range[0] - slack, range[1] + slack);
  edit(colors, [&] {
    const std::array<double, 3> grey = { 0.25, 0.25, 0.25 };
    for (const char* name : { "NanColor", "AboveRangeColor", "BelowRangeColor" })
    {
      vtkSMPropertyHelper(colors, name).Set(grey.data(), 3);
    }
    const bool hasFills =
      tree->GetDataInformation(0)->GetArrayInformation("DetectedFillValue", vtkDataObject::FIELD) ||
      vtkSMPropertyHelper(tree, "FillValue").GetNumberOfElements() > 0;
    if (hasFills)
    {
      vtkSMPropertyHelper(colors, "UseAboveRangeColor").Set(1);
      vtkSMPropertyHelper(colors, "UseBelowRangeColor").Set(1);
      vtkSMPropertyHelper(colors, "AutomaticRescaleRangeMode").Set(-1);
    }
  });
}

/// A volume becomes an outline or a faint skin. A surface shows its field, dimly, under the
/// contours.
void ShowDomain(vtkSMSourceProxy* tree, vtkSMViewProxy* view, bool isVolume)
{
  const Port input = InputOf(tree);
  vtkSMProxy* display = Controller()->Show(input.Source, static_cast<int>(input.Number), view);
  if (!display)
  {
    return;
  }
  edit(display, [&] {
    const bool isOutline = isVolume && IsBox(input.Data());
    vtkSMPropertyHelper(display, "Representation").Set(isOutline ? "Outline" : "Surface");
    vtkSMPropertyHelper(display, "Opacity").Set(isVolume && !isOutline ? 0.08 : 1);
    if (isVolume)
    {
      vtkSMPropertyHelper(display, "ColorArrayName").SetInputArrayToProcess(0, "");
    }
    else
    {
      vtkSMPropertyHelper(display, "Ambient").Set(0.2);
      vtkSMPropertyHelper(display, "Diffuse").Set(0.45);
    }
  });
  auto* surface = vtkSMPVRepresentationProxy::SafeDownCast(display);
  if (surface && !isVolume)
  {
    ColorByField(surface, tree);
    surface->SetScalarBarVisibility(view, true);
  }
  vtkNew<vtkSMTransferFunctionManager>()->UpdateScalarBars(
    view, vtkSMTransferFunctionManager::HIDE_UNUSED_SCALAR_BARS);
}

vtkSMSourceProxy* OriginOf(vtkSMSourceProxy* source)
{
  return producerOf(source) ? OriginOf(producerOf(source)) : source;
}

/// Other outputs of the same data lie where the contours will be.
void HideCovers(vtkSMSourceProxy* tree, vtkSMViewProxy* view)
{
  for (vtkSMProxy* display : visibleDisplays(view))
  {
    const Port shown = InputOf(display);
    const bool isOpaque = display->GetProperty("Opacity") &&
      display->GetProperty("Representation") &&
      vtkSMPropertyHelper(display, "Opacity").GetAsDouble() > 0.5 &&
      vtkSMPropertyHelper(display, "Representation").GetAsString() != std::string("Outline");
    if (isOpaque && OriginOf(shown.Source) == OriginOf(tree) &&
      (shown.Source != InputOf(tree).Source || shown.Number != InputOf(tree).Number))
    {
      Controller()->Hide(shown.Source, static_cast<int>(shown.Number), view);
    }
  }
}

/// A contour of very many triangles is crumpled, and its layers add up.
double FaintOpacity(vtkSMSourceProxy* contours)
{
  const double cells = contours->GetDataInformation()->GetNumberOfCells();
  return std::clamp(std::round(6e6 / (cells + 1)) / 100, 0.05, 0.2);
}

void ShowContours(vtkSMSourceProxy* contours, vtkSMViewProxy* view, bool isVolume, bool isFaint)
{
  auto* display = vtkSMPVRepresentationProxy::SafeDownCast(Controller()->Show(contours, 0, view));
  // An empty output has no array for ParaView to choose, and it would inherit the input's look.
  display->SetScalarColoring("BranchId", vtkDataObject::CELL);
  edit(display, [&] {
    vtkSMPropertyHelper(display, "Representation").Set("Surface");
    vtkSMPropertyHelper(display, "Opacity")
      .Set(!isFaint  ? 1
          : isVolume ? FaintOpacity(contours)
                     : 0.7);
    if (!isVolume)
    {
      vtkSMPropertyHelper(display, "Ambient").Set(1.0);
      vtkSMPropertyHelper(display, "Diffuse").Set(0.0);
      vtkSMPropertyHelper(display, "Specular").Set(0.0);
      vtkSMPropertyHelper(display, "LineWidth").Set(isFaint ? 2.0 : 4.0);
      vtkSMPropertyHelper(display, "PointSize").Set(isFaint ? 6.0 : 12.0);
    }
  });
}

void ShowDrawing(vtkSMSourceProxy* drawing, vtkSMViewProxy* view)
{
  vtkSMProxy* display = Controller()->Show(drawing, 0, view);
  edit(display, [&] {
    const std::array<double, 3> white = { 1, 1, 1 };
    vtkSMPropertyHelper(display, "SelectionColor").Set(white.data(), 3);
    vtkSMPropertyHelper(display, "SelectionOpacity").Set(0.4);
    vtkSMPropertyHelper(display, "SelectionLineWidth").Set(13.0);
  });
  view->Update();
  vtkSMRenderViewProxy::SafeDownCast(view)->ResetCamera();
}

/// A camera that the user has not turned would show a box as a square. If the contours fill little
/// of the domain, it goes close to them.
void Aim(vtkSMRenderViewProxy* view, const Port& input, const vtkBoundingBox& contours)
{
  view->Update();
  vtkCamera* camera = view->GetActiveCamera();
  const double* bounds = input.Data()->GetBounds();
  if (bounds[4] < bounds[5] && camera->GetDirectionOfProjection()[2] == -1)
  {
    camera->Azimuth(25);
    camera->Elevation(20);
    camera->OrthogonalizeViewUp();
    view->SynchronizeCameraProperties();
  }
  std::array<double, 6> closeUp{};
  contours.GetBounds(closeUp.data());
  const double share = contours.IsValid()
    ? contours.GetDiagonalLength() / vtkBoundingBox(bounds).GetDiagonalLength()
    : 1;
  share > 0.1 && share < 0.8 ? view->ResetCamera(closeUp.data()) : view->ResetCamera();
  vtkSMPropertyHelper(view, "CenterOfRotation").Set(camera->GetFocalPoint(), 3);
  view->UpdateVTKObjects();
}

void Activate(const char* model, vtkSMProxy* proxy)
{
  if (vtkSMProxySelectionModel* active = proxy->GetSessionProxyManager()->GetSelectionModel(model))
  {
    active->SetCurrentProxy(proxy, vtkSMProxySelectionModel::CLEAR_AND_SELECT);
  }
}

bool HasSurfaces(vtkSMSourceProxy* contours)
{
  contours->UpdatePipeline(timeOf(contours));
  vtkNew<vtkPVClickInformation> information;
  contours->GatherInformation(information);
  return information->HasSurfaces();
}

/// Smooth data has few features, and the branches that follow them are all but flat.
void DropFlatBranches(vtkSMSourceProxy* tree, vtkSMSourceProxy* diagram)
{
  constexpr double LeastShare = 0.01;
  diagram->UpdatePipeline(timeOf(diagram));
  const vtkSmartPointer<vtkTable> table = fetchTable(diagram, 0);
  const double* first = doublesOf(table, "Persistence");
  const double* end = first ? first + table->GetNumberOfRows() : nullptr;
  const double* last = end;
  while (last != first && last[-1] < LeastShare * *std::max_element(first, end))
  {
    --last;
  }
  if (last != end)
  {
    edit(tree,
      [&] { vtkSMPropertyHelper(tree, "MaximumBranches").Set(static_cast<int>(last - first)); });
  }
}

}

bool vtkSMExploration::CanExplore(vtkSMSourceProxy* source, int port)
{
  vtkSMProxy* tree = source
    ? source->GetSessionProxyManager()->GetPrototypeProxy("filters", "ContourTree")
    : nullptr;
  if (!tree || isTreeFilter(source))
  {
    return tree != nullptr;
  }
  auto* input = vtkSMInputProperty::SafeDownCast(tree->GetProperty("Input"));
  input->RemoveAllUncheckedProxies();
  input->AddUncheckedInputConnection(source, port);
  const bool fits = input->IsInDomains() > 0;
  input->RemoveAllUncheckedProxies();
  return fits;
}

vtkSMSourceProxy* vtkSMExploration::MakeTree(
  vtkSMSourceProxy* source, int port, vtkSMViewProxy* view, bool needsTreeType)
{
  if (isTreeFilter(source))
  {
    return source;
  }
  source->UpdatePipeline(timeOf(source));
  const Port input{ source, static_cast<unsigned>(port) };

  const char* kind = needsTreeType || IsBox(input.Data()) ? "ContourTree" : "ReebGraph";
  return addFilter(kind, kind, source, port, [&](vtkSMProxy* tree) {
    adoptShownArray(tree, view);
    // A join or split tree would take a mesh's cells as they are, but its contours need simplices.
    if (input.Data()->DataSetTypeIsA("vtkUnstructuredGrid") ||
      input.Data()->DataSetTypeIsA("vtkPolyData"))
    {
      vtkSMPropertyHelper(tree, "CellValues").Set("Averaged");
    }
    // On noisy data, the most persistent branches are specks.
    vtkSMPropertyHelper(tree, "SimplifyBy").Set("Hypervolume");
    vtkSMPropertyHelper(tree, "MaximumBranches").Set(FirstBranchCount);
    vtkSMPropertyHelper(tree, "ComputeSegmentation").Set(0);
  });
}

vtkSMViewProxy* vtkSMExploration::Create(vtkSMSourceProxy* tree, vtkSMViewProxy* view)
{
  if (vtkSMPropertyHelper(tree, "MaximumBranches").GetAsInt() == 0 &&
    vtkSMPropertyHelper(tree, "SimplifyThreshold").GetAsDouble() == 0)
  {
    edit(tree, [&] { vtkSMPropertyHelper(tree, "MaximumBranches").Set(FirstBranchCount); });
  }
  tree->UpdatePipeline(timeOf(tree));
  const Port arcs{ tree, ArcsPort };
  if (arcs.Data()->GetNumberOfCells() == 0)
  {
    return nullptr;
  }
  // Filters that are there already are used again.
  this->Find(tree);
  this->Contours = this->Contours ? this->Contours.Get() : AddContours(tree, false);
  this->OtherContours = this->OtherContours ? this->OtherContours.Get() : AddContours(tree, true);
  this->Drawing =
    this->Drawing ? this->Drawing.Get() : addFilter("TopologyLayout", "Drawing", tree, ArcsPort);
  this->Diagram = this->Diagram ? this->Diagram.Get()
                                : addFilter("PersistenceDiagram", "Diagram", tree, ArcsPort);
  if (vtkSMPropertyHelper(tree, "MaximumBranches").GetAsInt() == FirstBranchCount)
  {
    DropFlatBranches(tree, this->Diagram);
  }

  // Redo repeats these steps before the filters have run. The panel of a display without data would
  // then change its settings, so no filter that is shown may be active.
  Activate("ActiveSources", tree);
  const bool isVolume = HasSurfaces(this->Contours) || HasSurfaces(this->OtherContours);
  const Views views = AddViews(tree->GetSessionProxyManager(), view);
  HideCovers(tree, views.Space);
  ShowDomain(tree, views.Space, isVolume);
  ShowContours(this->Contours, views.Space, isVolume, false);
  ShowContours(this->OtherContours, views.Space, isVolume, true);
  vtkBoundingBox bounds;
  bounds.AddBounds(this->Contours->GetDataInformation()->GetBounds());
  bounds.AddBounds(this->OtherContours->GetDataInformation()->GetBounds());
  Aim(vtkSMRenderViewProxy::SafeDownCast(views.Space), InputOf(tree), bounds);
  ShowDrawing(this->Drawing, views.Drawing);
  Controller()->Show(this->Diagram, 0, views.Diagram);
  Activate("ActiveView", views.Space);
  return views.Space;
}
