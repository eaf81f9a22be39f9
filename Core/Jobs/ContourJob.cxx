#include "Jobs/ContourJob.h"

#include "Base/Checks.h"

#include <set>

namespace isotopo
{

std::vector<Index> distinctBranches(const std::vector<Index>& ids)
{
  std::vector<Index> distinct;
  std::set<Index> seen;
  for (const Index id : ids)
  {
    checkRange("An id in Branches", id, 0);
    if (seen.insert(id).second)
    {
      distinct.push_back(id);
    }
  }
  return distinct;
}

std::vector<Index> chooseBranches(const Analysis& analysis, const ContourChoice& choice)
{
  constexpr Index UsualCount = 10;
  if (!choice.branches)
  {
    return mostImportantBranches(analysis.branches(), choice.count > 0 ? choice.count : UsualCount);
  }
  for (const Index id : *choice.branches)
  {
    checkRange("An id in Branches", id, 0, countOf(analysis.branches().list) - 1);
  }
  return *choice.branches;
}

std::vector<ContourRequest> chooseContours(
  const Analysis& analysis, const Field& field, const ContourChoice& choice)
{
  return choice.isovalue ? contoursAt(analysis.full(), field, *choice.isovalue)
                         : contoursOfBranches(analysis.full(), analysis.branches(), field,
                             chooseBranches(analysis, choice), choice.position);
}

std::vector<Isosurface> extractSurfaces(const std::vector<ContourRequest>& requests,
  const Domain& domain, const Field& field, const Geometry& geometry, Monitor& monitor)
{
  std::vector<Isosurface> surfaces(requests.size());
  forEachChunk(countOf(requests), 1, [&](std::int64_t i, std::int64_t /*last*/) {
    monitor.poll();
    ContourRequest request = requests[i];
    request.contour = request.contour == None ? static_cast<Index>(i) : request.contour;
    surfaces[i] = extractIsosurface(domain, field, geometry, request, monitor);
  });
  return surfaces;
}

Array<double> sizesOf(const std::vector<Isosurface>& surfaces)
{
  return tabulate<double>(surfaces.size(), [&](std::size_t s) { return surfaces[s].size; });
}

void keepLargest(std::vector<Isosurface>& surfaces, const Array<double>& sizes, Index count)
{
  Array<Index> order = tabulate<Index>(countOf(sizes), [](Index contour) { return contour; });
  std::stable_sort(
    order.begin(), order.end(), [&](Index a, Index b) { return sizes[a] > sizes[b]; });
  order.resize(count > 0 ? std::min(count, countOf(order)) : order.size());
  const Array<Index> numbers = invert(order, countOf(sizes));
  std::for_each(surfaces.begin(), surfaces.end(),
    [&](Isosurface& surface) { surface.request.contour = numbers[surface.request.contour]; });
  surfaces.erase(std::remove_if(surfaces.begin(), surfaces.end(),
                   [](const Isosurface& surface) { return surface.request.contour == None; }),
    surfaces.end());
  std::stable_sort(surfaces.begin(), surfaces.end(),
    [](const Isosurface& a, const Isosurface& b) { return a.request.contour < b.request.contour; });
}

void describeContours(
  const std::vector<Isosurface>& surfaces, const Array<Index>& owners, Columns& columns)
{
  const auto of = [&](
                    std::size_t c) -> const ContourRequest& { return surfaces[owners[c]].request; };
  columns.add<Index>("ContourId", owners.size(), [&](std::size_t c) { return of(c).contour; });
  columns.add<double>("Isovalue", owners.size(), [&](std::size_t c) { return of(c).isovalue; });
  columns.add<Index>("BranchId", owners.size(), [&](std::size_t c) { return of(c).branch; });
}

}
