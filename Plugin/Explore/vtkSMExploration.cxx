#include "vtkSMExploration.h"

#include "Hits.h"
#include "Proxies.h"
#include "Words.h"
#include "vtkPVDiagramView.h"

#include <vtkCallbackCommand.h>
#include <vtkObjectFactory.h>
#include <vtkPVTopologyView.h>
#include <vtkSMProperty.h>
#include <vtkSMProxyManager.h>
#include <vtkSMRenderViewProxy.h>
#include <vtkSMSelectionHelper.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSelectionNode.h>

#include <algorithm>
#include <cmath>

using namespace isotopo;

namespace
{

bool IsInBranchesMode(vtkSMProxy* filter)
{
  constexpr int Branches = 3;
  return isNamed(filter, "FlexibleIsosurface") &&
    vtkSMPropertyHelper(filter, "Mode").GetAsInt() == Branches;
}

/// A tree filter itself, or the one whose arcs a filter takes.
vtkSMSourceProxy* TreeOf(vtkSMProxy* filter)
{
  vtkSMProxy* tree = IsInBranchesMode(filter) ? producerOf(filter, "Arcs")
    : isNamed(filter, "TopologyLayout") || isNamed(filter, "PersistenceDiagram")
    ? producerOf(filter)
    : filter;
  return isTreeFilter(tree) ? vtkSMSourceProxy::SafeDownCast(tree) : nullptr;
}

/// The ends of the ranges that are selected on a source, if its selection is by ranges.
std::vector<double> SelectedRanges(vtkSMSourceProxy* source)
{
  vtkSMProxy* all = source->GetSelectionInput(0);
  vtkSMProxy* first = all ? producerOf(all) : nullptr;
  return isNamed(first, "ThresholdSelectionSource")
    ? vtkSMPropertyHelper(first, "Thresholds").GetDoubleArray()
    : std::vector<double>();
}

/// A selection by values would need an array of vtkIdType.
void SelectBranches(vtkSMSourceProxy* source, const std::vector<double>& ranges)
{
  const auto selection = vtk::TakeSmartPointer(vtkSMSourceProxy::SafeDownCast(
    source->GetSessionProxyManager()->NewProxy("sources", "ThresholdSelectionSource")));
  vtkSMPropertyHelper(selection, "FieldType").Set(vtkSelectionNode::CELL);
  vtkSMPropertyHelper(selection, "ArrayName").Set("BranchId");
  vtkSMPropertyHelper(selection, "Thresholds")
    .Set(ranges.data(), static_cast<unsigned>(ranges.size()));
  selection->UpdateVTKObjects();
  const auto all =
    vtk::TakeSmartPointer(vtkSMSelectionHelper::NewAppendSelectionsFromSelectionSource(selection));
  source->SetSelectionInput(0, vtkSMSourceProxy::SafeDownCast(all), 0);
}

void MarkDiagram(vtkSMViewProxy* view, const std::vector<int>& pick)
{
  auto* chart = vtkPVDiagramView::SafeDownCast(view->GetClientSideObject());
  chart->SetBranchColors(idColors(view, "BranchId"));
  chart->SetPickedBranches(pick);
}

}

vtkStandardNewMacro(vtkSMExploration);

vtkSMExploration::vtkSMExploration() = default;
vtkSMExploration::~vtkSMExploration() = default;

void vtkSMExploration::Install()
{
  if (!vtkSMProxyManager::IsInitialized())
  {
    return;
  }
  vtkNew<vtkCallbackCommand> onRegister;
  onRegister->SetCallback([](vtkObject*, unsigned long, void*, void* details) {
    const auto* info = static_cast<vtkSMProxyManager::RegisteredProxyInformation*>(details);
    vtkSMProxy* proxy = info->Proxy;
    if (info->Type == vtkSMProxyManager::RegisteredProxyInformation::PROXY &&
      (isTreeFilter(proxy) || isNamed(proxy, "FlexibleIsosurface") ||
        isNamed(proxy, "DiagramView") || isNamed(proxy, "TopologyView")))
    {
      vtkNew<vtkCallbackCommand> onUpdate;
      onUpdate->SetCallback([](vtkObject* caller, unsigned long, void*, void*) {
        Follow(vtkSMProxy::SafeDownCast(caller));
      });
      // A view sends StartEvent before it renders, and so also after Undo or a loaded state.
      proxy->AddObserver(
        proxy->IsA("vtkSMViewProxy") ? vtkCommand::StartEvent : vtkCommand::UpdateEvent, onUpdate);
    }
  });
  vtkSMProxyManager::GetProxyManager()->AddObserver(vtkCommand::RegisterEvent, onRegister);
}

void vtkSMExploration::Follow(vtkSMProxy* changed)
{
  if (changed->GetSessionProxyManager()->GetInLoadXMLState())
  {
    return;
  }
  vtkNew<vtkSMExploration> exploration;
  const bool exists = exploration->Find(changed);
  if (isNamed(changed, "DiagramView"))
  {
    MarkDiagram(
      vtkSMViewProxy::SafeDownCast(changed), exists ? exploration->GetPick() : std::vector<int>());
  }
  else if (exists && isNamed(changed, "TopologyView"))
  {
    exploration->MarkDrawing(vtkPVTopologyView::SafeDownCast(changed->GetClientSideObject()));
  }
  else if (exists && changed == exploration->Tree)
  {
    exploration->FollowTree();
  }
  else if (exists && changed == exploration->Contours && exploration->OtherContours)
  {
    setIds(exploration->OtherContours, "Branches", exploration->GetPick());
    exploration->OtherContours->UpdateVTKObjects();
  }
}

void vtkSMExploration::FollowTree()
{
  for (vtkSMProxy* filter : { this->OtherContours.Get(), this->Contours.Get() })
  {
    if (filter)
    {
      if (copySettings(this->Tree, filter))
      {
        // The same ids would now be other features.
        setIds(filter, "Branches", {});
      }
      filter->UpdateVTKObjects();
    }
  }
}

void vtkSMExploration::MarkDrawing(vtkPVTopologyView* view)
{
  view->SetCursor(
    { {}, {}, {}, this->GetPick(), vtkSMPropertyHelper(this->Contours, "Position").GetAsDouble() });
  std::vector<double> ranges;
  for (const int id : this->GetPick())
  {
    ranges.insert(ranges.end(), 2, id);
  }
  if (this->Drawing && ranges != SelectedRanges(this->Drawing))
  {
    withoutUndo([&] {
      ranges.empty() ? this->Drawing->CleanSelectionInputs(0)
                     : SelectBranches(this->Drawing, ranges);
    });
  }
}

bool vtkSMExploration::FindFilters(vtkSMSourceProxy* tree)
{
  this->Tree = tree;
  this->Contours = this->OtherContours = this->Drawing = this->Diagram = nullptr;
  for (unsigned i = 0; tree && i < tree->GetNumberOfConsumers(); ++i)
  {
    auto* filter = vtkSMSourceProxy::SafeDownCast(tree->GetConsumerProxy(i));
    if (TreeOf(filter) != tree ||
      !tree->GetSessionProxyManager()->GetProxyName("sources", filter) ||
      (IsInBranchesMode(filter) && producerOf(filter) != producerOf(tree)))
    {
      continue;
    }
    auto& role = isNamed(filter, "TopologyLayout")                   ? this->Drawing
      : isNamed(filter, "PersistenceDiagram")                        ? this->Diagram
      : vtkSMPropertyHelper(filter, "OtherBranches").GetAsInt() != 0 ? this->OtherContours
                                                                     : this->Contours;
    // Of several, the oldest counts.
    role = role && role->GetGlobalID() < filter->GetGlobalID() ? role.Get() : filter;
  }
  return this->Contours && (this->Drawing || this->Diagram);
}

bool vtkSMExploration::Find(vtkSMProxy* member)
{
  auto* view = vtkSMViewProxy::SafeDownCast(member);
  if (!view)
  {
    return this->FindFilters(TreeOf(member));
  }
  const std::vector<vtkSMProxy*> displays = visibleDisplays(view);
  return std::any_of(displays.begin(), displays.end(),
    [this](vtkSMProxy* display) { return this->FindFilters(TreeOf(producerOf(display))); });
}

int vtkSMExploration::GetBranchAt(vtkSMViewProxy* view, double x, double y)
{
  if (auto* chart = vtkPVDiagramView::SafeDownCast(view->GetClientSideObject()))
  {
    return chart->GetBranchAt(x, y);
  }
  return idAt(view, { { this->Contours, 0 }, { this->OtherContours, 0 }, { this->Drawing, 0 } },
    "BranchId", x, y);
}

std::string vtkSMExploration::Describe(int id)
{
  const std::vector<int> pick = this->GetPick();
  const bool isFaint = pick.empty() ? id == 0 : std::count(pick.begin(), pick.end(), id) == 0;
  vtkSMProxy* owner = isFaint && this->OtherContours ? this->OtherContours : this->Contours;
  return describeBranch(
    this->FetchBranches(), id, vtkSMPropertyHelper(owner, "Position").GetAsDouble());
}

vtkSmartPointer<vtkTable> vtkSMExploration::FetchBranches()
{
  return this->Diagram ? fetchTable(this->Diagram, 0) : nullptr;
}

std::array<double, 2> vtkSMExploration::GetRangeOfPick()
{
  const std::vector<int> pick = this->GetPick();
  const vtkSmartPointer<vtkTable> table = pick.empty() ? nullptr : this->FetchBranches();
  const vtkIdType row =
    findRow(table, [&](vtkIdType r) { return valueIn(table, r, "BranchId") == pick.back(); });
  return { valueIn(table, row, "Birth"), valueIn(table, row, "Death") };
}

double vtkSMExploration::GetIsovalue()
{
  const auto [low, high] = this->GetRangeOfPick();
  return low + vtkSMPropertyHelper(this->Contours, "Position").GetAsDouble() * (high - low);
}

void vtkSMExploration::SetIsovalue(double isovalue)
{
  const auto [low, high] = this->GetRangeOfPick();
  if (const double position = (isovalue - low) / (high - low); std::isfinite(position))
  {
    this->SetPosition(std::clamp(position, 0.0, 1.0));
  }
}

std::vector<int> vtkSMExploration::GetPick()
{
  return vtkSMPropertyHelper(this->Contours, "Branches").GetIntArray();
}

void vtkSMExploration::SetPick(const std::vector<int>& ids)
{
  edit(this->Contours, [&] { setIds(this->Contours, "Branches", ids); });
}

void vtkSMExploration::TogglePick(int id)
{
  std::vector<int> ids = this->GetPick();
  if (const auto rest = std::remove(ids.begin(), ids.end(), id); rest != ids.end())
  {
    ids.erase(rest, ids.end());
  }
  else
  {
    ids.push_back(id);
  }
  this->SetPick(ids);
}

void vtkSMExploration::SetBranchCount(int count)
{
  edit(this->Tree, [&] { vtkSMPropertyHelper(this->Tree, "MaximumBranches").Set(count); });
}

void vtkSMExploration::SetPosition(double position)
{
  edit(this->Contours, [&] { vtkSMPropertyHelper(this->Contours, "Position").Set(position); });
}
