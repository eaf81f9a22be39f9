#include "Decimation/Lifting.h"

#include "Base/Parallel.h"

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

// Few edges disagree. Finding them by id and in parallel is far quicker than in `order`.
double liftIntoOrder(
  const Domain& domain, const Array<Index>& order, Array<double>& values, Monitor& monitor)
{
  const Array<Index> places = invert(order, countOf(values));
  const auto mayDisagree = [&](Index v) {
    const double clear = nextAbove(values[v]);
    bool found = false;
    const auto check = [&](VertexId w) { found |= (places[w] > places[v]) & (values[w] < clear); };
    std::visit([&](const auto& model) { model.forEachNeighbor(v, Upper, check); }, domain);
    return found;
  };
  const Array<std::uint8_t> marks = tabulate<std::uint8_t>(countOf(values), mayDisagree);
  return liftIntoOrder(
    domain, order, std::vector<bool>(marks.begin(), marks.end()), values, monitor);
}

}
