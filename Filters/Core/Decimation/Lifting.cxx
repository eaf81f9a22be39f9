#include "Decimation/Lifting.h"

namespace isotopo
{

double liftIntoOrder(const Domain& domain, const Array<Index>& order, std::vector<bool> mayDisagree,
  Array<double>& values, Monitor& monitor)
{
  const Array<double> before = values;
  std::vector<bool> settled(values.size());
  double largestRise = 0;
  for (Index place = 0; place < countOf(order); ++place)
  {
    monitor.pollAt(place);
    const Index v = order[place];
    settled[v] = true;
    const auto lift = [&](VertexId w) {
      const double least = w > v ? values[v] : nextAbove(values[v]);
      if (!settled[w] && values[w] < least)
      {
        values[w] = least;
        mayDisagree[w] = true;
        largestRise = std::max(largestRise, least - before[w]);
      }
    };
    if (mayDisagree[v])
    {
      std::visit([&](const auto& model) { model.forEachNeighbor(v, Upper, lift); }, domain);
    }
  }
  return largestRise;
}

}
