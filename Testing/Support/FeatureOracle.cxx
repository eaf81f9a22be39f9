#include "FeatureOracle.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <numeric>
#include <utility>

namespace support
{
namespace
{

/// The field above the floor, with its vertices numbered by `places` from the highest down.
class Landscape
{
public:
  Landscape(const Network& network, const Values& values, const FeatureQuery& query)
    : Edges(network)
    , Original(values)
    , Query(query)
    , Places(values.size(), -1)
  {
    for (int v = 0; v < static_cast<int>(values.size()); ++v)
    {
      if (network.present[v])
      {
        this->Order.push_back(v);
      }
    }
    std::sort(this->Order.begin(), this->Order.end(),
      [&](int a, int b) { return query.pits ? isLower(values, a, b) : isLower(values, b, a); });
    this->ById = this->Order;
    const std::vector<float> distances = this->distancesToRims();
    std::stable_sort(this->Order.begin(), this->Order.end(), [&](int a, int b) {
      return std::pair(-this->height(a), distances[a]) < std::pair(-this->height(b), distances[b]);
    });
    for (std::size_t place = 0; place < this->Order.size(); ++place)
    {
      this->Places[this->Order[place]] = static_cast<int>(place);
    }
  }

  double height(int v) const { return this->Query.pits ? -this->Original[v] : this->Original[v]; }
  bool isAboveFloor(int v) const
  {
    return !this->Query.floor || this->height(v) > *this->Query.floor * (this->Query.pits ? -1 : 1);
  }

  /// Along equal values, to a vertex that has a higher neighbour. Only basins reach the lowest.
  std::vector<float> distancesToRims() const
  {
    std::vector<float> distances(this->Original.size(), HUGE_VALF);
    for (bool hasChanged = true; std::exchange(hasChanged, false);)
    {
      for (const int v : this->Order)
      {
        const bool isLowest = this->height(v) == this->height(this->Order.back());
        float least = isLowest && !(this->Query.basins && this->isAboveFloor(v)) ? 0 : distances[v];
        for (const int w : this->Edges.neighbors[v])
        {
          const float along = std::max(
            distances[w] + this->Edges.length(w, v), std::nextafter(distances[w], HUGE_VALF));
          least = this->height(w) > this->height(v) ? 0
            : this->height(w) == this->height(v)    ? std::min(least, along)
                                                    : least;
        }
        hasChanged = std::exchange(distances[v], least) != least || hasChanged;
      }
    }
    return distances;
  }

  std::set<int> component(int start, const std::function<bool(int)>& belongs) const
  {
    std::set<int> found = { start };
    for (std::vector<int> open = { start }; !open.empty();)
    {
      const int v = open.back();
      open.pop_back();
      std::copy_if(this->Edges.neighbors[v].begin(), this->Edges.neighbors[v].end(),
        std::back_inserter(open), [&](int w) { return belongs(w) && found.insert(w).second; });
    }
    return found;
  }

  std::set<int> above(int start, double level) const
  {
    return this->component(
      start, [&](int w) { return this->isAboveFloor(w) && this->height(w) > level; });
  }

  int highest(const std::set<int>& vertices) const
  {
    return *std::min_element(vertices.begin(), vertices.end(),
      [&](int a, int b) { return this->Places[a] < this->Places[b]; });
  }

  int lowest(const std::set<int>& vertices) const
  {
    return *std::find_first_of(
      this->ById.rbegin(), this->ById.rend(), vertices.begin(), vertices.end());
  }

  /// `parent` is the vertex of the peak that it merges into.
  Feature pair(int peak) const
  {
    Feature feature{ -1, -1, peak, -1, this->Query.floor.value_or(0), 0, {}, {} };
    for (int place = this->Places[peak]; place < static_cast<int>(this->Order.size()) &&
         this->isAboveFloor(this->Order[place]) && feature.parent < 0;
         ++place)
    {
      const int top =
        this->highest(this->component(peak, [&](int w) { return this->Places[w] <= place; }));
      feature.parent = top == peak ? -1 : top;
      feature.saddle = this->Order[place];
    }
    if (feature.parent < 0)
    {
      const int lowest = this->lowest(this->component(peak, [](int) { return true; }));
      feature.saddle = this->isAboveFloor(lowest) ? lowest : -1;
    }
    feature.saddleValue = feature.saddle < 0 ? feature.saddleValue : this->Original[feature.saddle];
    feature.persistence = std::abs(this->Original[peak] - feature.saddleValue);
    return feature;
  }

  std::set<int> core(int peak, const std::vector<Feature>& listed) const
  {
    std::set<double> levels = { -HUGE_VAL };
    std::transform(this->Order.begin(), this->Order.end(), std::inserter(levels, levels.end()),
      [this](int v) { return this->height(v); });
    for (const double level : levels)
    {
      std::set<int> region = this->above(peak, level);
      if (std::none_of(listed.begin(), listed.end(),
            [&](const Feature& other) { return other.peak != peak && region.count(other.peak); }))
      {
        return region;
      }
    }
    return {};
  }

  /// Edges join groups from the highest down, unless both groups have a listed peak.
  void flood(std::vector<Feature>& listed) const
  {
    std::vector<int> groups = this->Places;
    const auto isTaken = [&](int v) {
      return std::any_of(listed.begin(), listed.end(),
        [&](const Feature& feature) { return groups[feature.peak] == groups[v]; });
    };
    for (const int v : this->Order)
    {
      for (int place = 0; place < this->Places[v] && this->isAboveFloor(v); ++place)
      {
        // Of higher neighbours with one value, the id decides.
        const bool isHigher = this->height(this->Order[place]) > this->height(v);
        const int w = (isHigher ? this->ById : this->Order)[place];
        if (this->Edges.neighbors[v].count(w) > 0 && !(isTaken(v) && isTaken(w)))
        {
          std::replace(groups.begin(), groups.end(), int{ groups[v] }, int{ groups[w] });
        }
      }
    }
    for (Feature& feature : listed)
    {
      feature.region =
        this->component(feature.peak, [&](int w) { return groups[w] == groups[feature.peak]; });
    }
  }

  const std::vector<int>& order() const { return this->Order; }

private:
  const Network& Edges;
  const Values& Original;
  FeatureQuery Query;
  std::vector<int> Order, Places, ById;
};

}

Network networkOf(const Complex& complex, const std::vector<bool>& gaps)
{
  Network network{ std::vector<std::set<int>>(complex.vertexCount),
    std::vector<bool>(complex.vertexCount) };
  const auto isThere = [&](int v) { return gaps.empty() || !gaps[v]; };
  for (const Simplex& simplex : complex.simplices)
  {
    for (const int v : simplex)
    {
      network.present[v] = isThere(v);
      std::copy_if(simplex.begin(), simplex.end(),
        std::inserter(network.neighbors[v], network.neighbors[v].end()),
        [&](int w) { return w != v && isThere(v) && isThere(w); });
    }
  }
  return network;
}

Network networkOfBox(
  const std::vector<int>& extents, bool periodic, const std::vector<bool>& gaps, int axes)
{
  Network network{ std::vector<std::set<int>>(gaps.size()), gaps };
  network.present.flip();
  const auto areNeighbors = [&](int v, int w) {
    int moved = 0;
    for (const int extent : extents)
    {
      const int way = std::abs(v % extent - w % extent);
      moved += way == 0 ? 0 : way == 1 || (periodic && way == extent - 1) ? 1 : axes + 1;
      v /= extent;
      w /= extent;
    }
    return moved > 0 && moved <= axes;
  };
  for (int v = 0; v < static_cast<int>(gaps.size()); ++v)
  {
    for (int w = 0; w < static_cast<int>(gaps.size()); ++w)
    {
      if (!gaps[v] && !gaps[w] && areNeighbors(v, w))
      {
        network.neighbors[v].insert(w);
      }
    }
  }
  return network;
}

std::vector<Feature> listFeatures(
  const Network& network, const Values& values, const Values& volumes, const FeatureQuery& query)
{
  const Landscape land(network, values, query);
  std::vector<Feature> all;
  std::map<int, int> parents;
  for (const int v : land.order())
  {
    if (land.isAboveFloor(v))
    {
      const Feature feature = land.pair(v);
      parents[v] = feature.parent;
      all.insert(all.end(), feature.parent < 0 || feature.persistence > 0 ? 1 : 0, feature);
    }
  }
  std::stable_sort(all.begin(), all.end(),
    [](const Feature& a, const Feature& b) { return a.persistence > b.persistence; });

  const auto volumeOf = [&](const std::set<int>& region) {
    return std::accumulate(
      region.begin(), region.end(), 0.0, [&](double sum, int v) { return sum + volumes[v]; });
  };
  std::vector<Feature> listed;
  std::map<int, int> ids = { { -1, -1 } };
  for (int id = 0; id < static_cast<int>(all.size()); ++id)
  {
    const Feature& feature = all[id];
    const double volume = volumeOf(
      land.above(feature.peak, feature.parent < 0 ? -HUGE_VAL : land.height(feature.saddle)));
    if (feature.persistence >= query.minimumPersistence && volume >= query.minimumVolume &&
      (query.count == 0 || static_cast<int>(listed.size()) < query.count))
    {
      listed.emplace_back(feature).id = ids[feature.peak] = id;
    }
  }
  for (Feature& feature : listed)
  {
    feature.region = feature.core = land.core(feature.peak, listed);
  }
  for (int turn = 0; turn < 2; ++turn)
  {
    if (query.basins)
    {
      land.flood(listed);
    }
    const auto isSmall = [&](const Feature& feature) {
      return volumeOf(feature.region) < query.minimumVolume && ids.erase(feature.peak) > 0;
    };
    listed.erase(std::remove_if(listed.begin(), listed.end(), isSmall), listed.end());
  }
  for (Feature& feature : listed)
  {
    while (ids.count(feature.parent) == 0)
    {
      feature.parent = parents[feature.parent];
    }
    feature.parent = ids[feature.parent];
  }
  return listed;
}

FeatureQuery randomQuery(Random& random, const Values& values)
{
  const auto someValue = [&] {
    return values[uniform(random, 0, static_cast<int>(values.size()) - 1)];
  };
  const auto sometimes = [&] { return uniform(random, 0, 2) == 0; };
  FeatureQuery query;
  query.pits = uniform(random, 0, 1) == 0;
  query.basins = uniform(random, 0, 1) == 0;
  query.count = sometimes() ? uniform(random, 1, 5) : 0;
  query.minimumPersistence = sometimes() ? std::abs(someValue() - someValue()) : 0;
  query.minimumVolume = sometimes() ? uniform(random, 0, 3) + 0.2718 : 0;
  query.floor = sometimes() ? std::optional(someValue()) : std::nullopt;
  return query;
}

}
