// A small random time series, and its index.
#pragma once

#include "Fixtures.h"

#include "Evolution/TimeIndex.h"
#include "Evolution/Tracks.h"

#include <cmath>

namespace fixtures
{

struct Series
{
  std::vector<int> extents;
  int stepCount;
  Connectivity connectivity;
  Values values;

  Series(Random& random, int dimension, int levels)
    : extents(dimension, dimension == 2 ? uniform(random, 4, 7) : 4)
    , stepCount(uniform(random, 2, dimension == 2 ? 6 : 4))
    , connectivity(uniform(random, 0, 1) == 0 ? Connectivity::Simplicial : Connectivity::ConvexHull)
  {
    this->extents[0] += uniform(random, 0, 1);
    this->values = support::randomValues(random, this->stepCount * this->stepSize(), levels);
    // Rare high or low values make many small contours, where plain noise would make one.
    const double sign = uniform(random, 0, 1) == 0 ? 1 : -1;
    std::transform(this->values.begin(), this->values.end(), this->values.begin(),
      [&](double value) { return sign * (uniform(random, 0, 2) == 0 ? value : 0); });
  }

  /// Waves that travel across a flat grid, under noise of a few hundredths of their height.
  static Series noisyWaves(Random& random, int width, int stepCount)
  {
    Series series(random, 2, 1);
    series.extents = { width, width };
    series.stepCount = stepCount;
    series.values = support::randomValues(random, stepCount * width * width, 40);
    for (int v = 0; v < countOf(series.values); ++v)
    {
      const int row = v / width;
      const int step = row / width;
      const double wave = std::sin(0.3 * (v % width + step)) * std::sin(0.2 * (row % width) + step);
      series.values[v] += std::round(500 * std::pow(wave, 9));
    }
    return series;
  }

  Grid grid() const { return gridOf(this->extents, this->connectivity); }
  int stepSize() const { return static_cast<int>(this->grid().vertexCount()); }
  Field field(Index step) const
  {
    return Field(
      this->values.data() + std::size_t{ 1 } * step * this->stepSize(), this->stepSize());
  }

  /// Shows the index each step that it asks for, and returns how many records it had to compute.
  int feed(TimeIndex& index) const
  {
    const Box box{ std::vector<VertexId>(this->extents.size(), 1),
      std::vector<VertexId>(this->extents.size(), 2) };
    Monitor monitor;
    for (Index step = index.nextStep(); step != None; step = index.nextStep())
    {
      index.addStep(step, this->grid(), this->field(step), box, monitor);
    }
    return index.computedCount();
  }
};

}
