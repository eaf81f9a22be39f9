#include "Parallel/RankContours.h"

#include "Adapt/ArcContours.h"

namespace isotopo
{

std::vector<ContourRequest> contoursOfArcs(
  const ArcTable& arcs, const Portion& portion, const Analysis& analysis, double position)
{
  const std::vector<ArcEnds> ends = readEnds(arcs, portion.field, [&](const Array<VertexId>& ids) {
    return portion.lookUp(ids, ArcEnd{ { 0, None }, None }, [&](VertexId v) {
      return ArcEnd{ portion.partition.inWhole(portion.field.rank(v)), analysis.arcOfVertex()[v] };
    });
  });
  const Graph& tree = analysis.full().graph;
  const ArcLocator locator(tree);
  ArcLocator::Cursor cursor(locator);
  std::vector<ContourRequest> requests;
  for (const auto& [down, up, branch] : ends)
  {
    // The arc of a merge tree is no monotone path of the contour tree, but crosses each level once.
    ContourRequest& request =
      requests.emplace_back(contourBetween(portion.field, down.rank, up.rank, Upper, position));
    request.arc = cursor.find(locator.chainOf(nodeBeyond(tree, down, Lower)),
      locator.chainOf(nodeBeyond(tree, up, Upper)), request.level);
    request.branch = branch;
  }
  return unpacked<std::vector<ContourRequest>>(portion.team().broadcast(pack(requests)));
}

Array<double> sumSizes(Team& team, const std::vector<Isosurface>& parts, std::size_t count)
{
  Array<double> sizes(count, 0);
  std::for_each(parts.begin(), parts.end(),
    [&](const Isosurface& part) { sizes[part.request.arc] += part.size; });
  return sumOverRanks(team, sizes);
}

}
