#include "Hits.h"

#include "Proxies.h"
#include "vtkPVClickInformation.h"

#include <vtkSMRenderViewProxy.h>

#include <algorithm>

namespace isotopo
{
namespace
{

struct Candidate
{
  int Id;
  vtkPVClickInformation::Hit Place;
  bool IsOpaque;
};

/// Of the surfaces that can be seen at the click, the smallest is meant, since the others can be
/// clicked elsewhere. If there is none, the nearest line or surface is.
int choose(std::vector<Candidate> candidates)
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
  return chosen ? chosen->Id : -1;
}

}

int idAt(vtkSMViewProxy* view, const std::vector<std::pair<vtkSMSourceProxy*, int>>& ports,
  const char* array, double x, double y)
{
  std::vector<Candidate> candidates;
  for (const auto& [source, port] : ports)
  {
    vtkSMProxy* display = visibleDisplay(vtkSMRenderViewProxy::SafeDownCast(view), source, port);
    if (!display)
    {
      continue;
    }
    vtkNew<vtkPVClickInformation> click;
    click->SetClick(dataToPixels(view, display), x, y);
    click->SetIdArray(array);
    click->SetPort(port);
    source->GatherInformation(click);
    const bool isOpaque = vtkSMPropertyHelper(display, "Opacity").GetAsDouble() == 1;
    for (const auto& [id, hit] : click->GetHits())
    {
      candidates.push_back({ id, hit, isOpaque });
    }
  }
  return choose(std::move(candidates));
}

}
