// Random series on grids and meshes, and their contours and regions by brute force on the simplices
// of space and time.
#pragma once

#include "Support/BruteForce.h"
#include "Support/DataSeries.h"
#include "Support/Lattice.h"

#include <cmath>

namespace support
{

/// In the order of the filter's property.
enum Follow
{
  Contours,
  RegionsAbove,
  RegionsBelow
};

/// A random series. Vertex v of step s is `s * count + v`, and NaN marks a gap.
struct RandomSeries
{
  RandomSeries(Random& random, int kind)
    : isMesh(kind % 2 == 1)
    , onCells(!this->isMesh && uniform(random, 0, 3) == 0)
    , stepCount(uniform(random, 2, 4))
  {
    const int dimension = uniform(random, 0, 4) == 0 ? 3 : 2;
    for (int axis = 0; axis < dimension; ++axis)
    {
      this->extents.push_back(dimension == 3 ? 3 : uniform(random, 4, 6));
      this->periodic.push_back(uniform(random, 0, 2) == 0);
      this->count *= this->extents.back();
    }
    this->space = this->latticeOf(1).complex(this->count);
    if (this->isMesh)
    {
      this->space = shuffled(withHoles(this->space, 0.1 * uniform(random, 0, 2), random), random);
    }
    this->values = randomValues(random, this->count * this->stepCount, 5);
    const int usual = 4 * uniform(random, 0, 1);
    for (double& value : this->values)
    {
      value = uniform(random, 0, 1) == 0 ? value : usual;
    }
    // No gaps, gaps that stay, or gaps that move.
    for (int gap = 0; gap < kind / 2 % 3 * (this->stepCount + 1); ++gap)
    {
      const int v = uniform(random, 0, this->count * this->stepCount - 1);
      for (int step = 0; step < (kind / 2 % 3 == 1 ? this->stepCount : 1); ++step)
      {
        this->values[(v + step * this->count) % this->values.size()] = NAN;
      }
    }
  }

  Lattice latticeOf(int steps) const
  {
    Lattice lattice{ this->extents, this->periodic, std::vector<int>(1L * this->count * steps) };
    std::iota(lattice.vertices.begin(), lattice.vertices.end(), 0);
    if (steps > 1)
    {
      lattice.extents.push_back(steps);
      lattice.periodic.push_back(false);
    }
    return lattice;
  }

  std::vector<vtkSmartPointer<vtkDataObject>> steps() const
  {
    std::vector<vtkSmartPointer<vtkDataObject>> data;
    for (auto first = this->values.begin(); first != this->values.end(); first += this->count)
    {
      const Values own(first, first + this->count);
      this->isMesh
        ? data.emplace_back(meshWith(this->space, own, 0.5 * static_cast<int>(data.size())))
        : data.emplace_back(imageWith(this->extents, own, this->onCells));
    }
    return data;
  }

  /// All simplices of space and time, gaps or not, and each step's own.
  std::vector<Simplex> simplices() const
  {
    std::vector<Simplex> all;
    if (!this->isMesh)
    {
      all = this->latticeOf(this->stepCount).complex(this->count * this->stepCount).simplices;
    }
    for (int step = 0; step < this->stepCount; ++step)
    {
      for (Simplex simplex : this->space.simplices)
      {
        std::sort(simplex.begin(), simplex.end());
        std::for_each(simplex.begin(), simplex.end(), [&](int& v) { v += step * this->count; });
        all.push_back(simplex);
        for (std::size_t turn = 0; this->isMesh && step > 0 && turn < simplex.size(); ++turn)
        {
          all.emplace_back(simplex.begin() + static_cast<int>(turn), simplex.end());
          std::transform(simplex.begin(), simplex.begin() + static_cast<int>(turn) + 1,
            std::back_inserter(all.back()), [&](int v) { return v - this->count; });
        }
      }
    }
    return all;
  }

  /// What the gaps leave of the steps from `first` to `last`.
  Complex within(int first, int last, bool keepsThinParts) const
  {
    Complex complex{ this->count * this->stepCount, {} };
    for (const Simplex& simplex : this->simplices())
    {
      Simplex rest;
      std::copy_if(simplex.begin(), simplex.end(), std::back_inserter(rest), [&](int v) {
        return !std::isnan(this->values[v]) && v / this->count >= first && v / this->count <= last;
      });
      if (keepsThinParts ? !rest.empty() : rest == simplex)
      {
        complex.simplices.push_back(rest);
      }
    }
    return complex;
  }

  /// The contours as sets of crossed edges, or the regions as sets of vertices, each given twice.
  std::vector<std::set<Edge>> componentsOf(int first, int last, int follow, double level) const
  {
    const Complex complex = this->within(first, last, follow != Contours);
    const auto isBelow = [&](int v) { return this->values[v] < level; };
    std::vector<std::set<Edge>> found;
    if (follow == Contours)
    {
      for (const Contour& contour : contoursOf(complex, isBelow))
      {
        found.push_back(contour.edges);
      }
      return found;
    }
    Components sets(complex.vertexCount);
    std::set<int> inside;
    for (Simplex simplex : complex.simplices)
    {
      simplex.erase(std::remove_if(simplex.begin(), simplex.end(),
                      [&](int v) { return isBelow(v) == (follow == RegionsAbove); }),
        simplex.end());
      std::for_each(simplex.begin(), simplex.end(), [&](int v) { sets.join(v, simplex[0]); });
      inside.insert(simplex.begin(), simplex.end());
    }
    std::map<int, std::set<Edge>> byName;
    std::for_each(inside.begin(), inside.end(), [&](int v) { byName[sets.find(v)].emplace(v, v); });
    std::transform(byName.begin(), byName.end(), std::back_inserter(found),
      [](const auto& entry) { return entry.second; });
    return found;
  }

  bool isMesh, onCells;
  int stepCount, count = 1;
  std::vector<int> extents;
  std::vector<bool> periodic;
  Complex space;
  Values values;
};

/// The components at each step, and then the number of links between steps.
using Row = std::vector<int>;

struct Truth
{
  std::multiset<Row> rows;
  Values components, splits, merges;
  int inBox = 0, atWalls = 0;

  Truth(const RandomSeries& series, int follow, double level)
  {
    const int last = series.stepCount - 1;
    const auto isIn = [](const std::set<Edge>& whole) {
      return [&whole](const std::set<Edge>& part) { return whole.count(*part.begin()) > 0; };
    };
    std::vector<std::vector<std::set<Edge>>> steps;
    std::vector<std::set<Edge>> links;
    this->splits = this->merges = Values(series.stepCount);
    for (int step = 0; step <= last; ++step)
    {
      steps.push_back(series.componentsOf(step, step, follow, level));
      this->components.push_back(static_cast<double>(steps.back().size()));
      for (const std::set<Edge>& thick :
        series.componentsOf(std::max(step - 1, 0), step, follow, level))
      {
        const auto before = step == 0
          ? 0
          : std::count_if(steps[step - 1].begin(), steps[step - 1].end(), isIn(thick));
        const auto after = std::count_if(steps[step].begin(), steps[step].end(), isIn(thick));
        if (before > 0 && after > 0)
        {
          this->splits[step] += static_cast<double>(after - 1);
          this->merges[step] += static_cast<double>(before - 1);
          links.insert(links.end(), before + after - 1, thick);
        }
      }
    }
    steps.push_back(links);
    const std::set<Edge> walls = wallsOf(series, follow);
    for (const std::set<Edge>& whole : series.componentsOf(0, last, follow, level))
    {
      Row row;
      for (const auto& parts : steps)
      {
        row.push_back(static_cast<int>(std::count_if(parts.begin(), parts.end(), isIn(whole))));
      }
      this->rows.insert(row);
      const auto has = [&](const auto& test) {
        return std::any_of(whole.begin(), whole.end(), test) ? 1 : 0;
      };
      this->atWalls += has([&](const Edge& edge) { return walls.count(edge) > 0; });
      // The box takes the two first columns of a grid, and the two first points of a mesh.
      const int width = series.isMesh ? series.count : series.extents[0];
      this->inBox +=
        has([&](const Edge& edge) { return edge.first % width < 2 && edge.second % width < 2; });
    }
  }

  static std::set<Edge> wallsOf(const RandomSeries& series, int follow)
  {
    const int last = series.stepCount - 1;
    std::vector<Simplex> facets;
    std::set<Edge> walls;
    for (int step = 0; step <= last; ++step)
    {
      const Complex whole = series.within(step, step, false);
      const std::vector<Simplex> own = boundaryOf(whole);
      facets.insert(facets.end(), own.begin(), own.end());
      for (int v = step * series.count; v < (step + 1) * series.count; ++v)
      {
        if (std::none_of(
              whole.simplices.begin(), whole.simplices.end(), [v](const Simplex& simplex) {
                return std::count(simplex.begin(), simplex.end(), v);
              }))
        {
          walls.emplace(v, v);
        }
      }
    }
    for (const Simplex& facet :
      follow == Contours ? boundaryOf(series.within(0, last, false)) : std::vector<Simplex>())
    {
      if (*std::max_element(facet.begin(), facet.end()) >= series.count &&
        *std::min_element(facet.begin(), facet.end()) < last * series.count)
      {
        facets.push_back(facet);
      }
    }
    for (const Simplex& facet : facets)
    {
      for (const int a : facet)
      {
        std::for_each(facet.begin(), facet.end(), [&](int b) { walls.emplace(a, b); });
      }
    }
    return walls;
  }
};

}
