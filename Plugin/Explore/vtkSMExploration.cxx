#include "vtkSMExploration.h"

#include "Proxies.h"
#include "vtkPVClickInformation.h"
#include "vtkPVDiagramView.h"

#include <vtkCallbackCommand.h>
#include <vtkObjectFactory.h>
#include <vtkSMProperty.h>
#include <vtkSMProxyManager.h>
#include <vtkSMRenderViewProxy.h>
#include <vtkSMSelectionHelper.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkScalarsToColors.h>
#include <vtkSelectionNode.h>

#include <algorithm>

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
  vtkSMProxy* colors = nullptr;
  withoutUndo([&] {
    colors = vtkNew<vtkSMTransferFunctionManager>()->GetColorTransferFunction(
      "BranchId", view->GetSessionProxyManager());
  });
  auto* chart = vtkPVDiagramView::SafeDownCast(view->GetClientSideObject());
  chart->SetBranchColors(vtkScalarsToColors::SafeDownCast(colors->GetClientSideObject()));
  chart->SetPickedBranches(pick);
}

struct Candidate
{
  int Branch;
  vtkPVClickInformation::Hit Place;
  bool IsOpaque;
};

void AddCandidates(vtkSMViewProxy* view, vtkSMSourceProxy* source, double x, double y,
  std::vector<Candidate>& candidates)
{
  if (vtkSMProxy* display = visibleDisplay(view, source))
  {
    vtkNew<vtkPVClickInformation> click;
    click->SetClick(dataToPixels(view, display), x, y);
    source->GatherInformation(click);
    const bool isOpaque = vtkSMPropertyHelper(display, "Opacity").GetAsDouble() == 1;
    for (const auto& [branch, hit] : click->GetHits())
    {
      candidates.push_back({ branch, hit, isOpaque });
    }
  }
}

/// Of the surfaces that can be seen at the click, the smallest is meant, since the others can be
/// clicked elsewhere. If there is none, the nearest line or surface is.
int Choose(std::vector<Candidate> candidates)
{
  std::stable_sort(candidates.begin(), candidates.end(), [](const auto& a, const auto& b) {
    return std::tie(a.Place.Distance, a.Place.Depth) < std::tie(b.Place.Distance, b.Place.Depth);
  });
  const Candidate* chosen = nullptr;
  for (const Candidate& candidate : candidates)
  {
    if (!chosen ||
      (candidate.Place.Distance == 0 && candidate.Place.CellCount < chosen->Place.CellCount))
    {
      chosen = &candidate;
    }
    if (candidate.IsOpaque)
    {
      break;
    }
  }
  return chosen ? chosen->Branch : -1;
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
    exploration->MarkDrawing();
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

void vtkSMExploration::MarkDrawing()
{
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
  std::vector<Candidate> candidates;
  if (vtkSMRenderViewProxy::SafeDownCast(view))
  {
    for (vtkSMSourceProxy* source : { this->Contours, this->OtherContours, this->Drawing })
    {
      AddCandidates(view, source, x, y, candidates);
    }
  }
  return Choose(std::move(candidates));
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
