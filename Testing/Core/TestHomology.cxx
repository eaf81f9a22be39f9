// Persistent homology through the API, against a plain reduction. Python/test_homology.py has more.
#include "isotopo/isotopo.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <random>
#include <set>

using namespace isotopo::api;

namespace
{

using Row = std::tuple<int, double, double>;

struct PlainCell
{
  double value;
  int dimension, id;
  std::vector<int> facets;
};

/// A cube of `size` points along each axis, whose cells go by their doubled coordinates.
std::vector<PlainCell> cubicalCells(const std::vector<double>& values, int size, int onTop)
{
  const int width = 2 * (size + onTop) - 1;
  std::vector<PlainCell> cells;
  for (int id = 0; id < width * width * width; ++id)
  {
    PlainCell cell{ onTop == 1 ? HUGE_VAL : -HUGE_VAL, 0, id, {} };
    for (int corner = 0; corner < 8; ++corner)
    {
      int point = 0;
      for (int a = 0, stride = width * width; a < 3; ++a, stride /= width)
      {
        point = point * size +
          std::clamp((id / stride % width + (corner >> a & 1) - onTop) / 2, 0, size - 1);
      }
      cell.value =
        onTop == 1 ? std::min(cell.value, values[point]) : std::max(cell.value, values[point]);
    }
    for (const int stride : { 1, width, width * width })
    {
      if (id / stride % width % 2 == 1)
      {
        ++cell.dimension;
        cell.facets.insert(cell.facets.end(), { id - stride, id + stride });
      }
    }
    cells.push_back(cell);
  }
  return cells;
}

std::multiset<Row> reduceMatrix(std::vector<PlainCell> cells)
{
  std::stable_sort(cells.begin(), cells.end(), [](const PlainCell& a, const PlainCell& b) {
    return std::tie(a.value, a.dimension) < std::tie(b.value, b.dimension);
  });
  std::map<int, std::size_t> places;
  std::map<std::size_t, std::set<std::size_t>> columns;
  std::multiset<Row> rows = { { 0, cells[0].value, HUGE_VAL } };
  for (const PlainCell& cell : cells)
  {
    std::set<std::size_t> column;
    std::for_each(
      cell.facets.begin(), cell.facets.end(), [&](int id) { column.insert(places.at(id)); });
    places.emplace(cell.id, places.size());
    while (!column.empty() && !columns.emplace(*column.rbegin(), column).second)
    {
      for (const std::size_t entry : columns[*column.rbegin()])
      {
        column.count(entry) > 0 ? column.erase(entry) : column.insert(entry).second;
      }
    }
    if (!column.empty() && cells[*column.rbegin()].value < cell.value)
    {
      rows.emplace(cell.dimension - 1, cells[*column.rbegin()].value, cell.value);
    }
  }
  return rows;
}

TEST(Homology, CubesAgreeWithAMatrixReduction)
{
  for (int seed = 0; seed < 12; ++seed)
  {
    std::mt19937 engine(seed);
    const int size = 4 + seed / 4;
    std::vector<double> values(std::size_t{ 1 } * size * size * size);
    std::generate(
      values.begin(), values.end(), [&] { return engine() % (seed % 4 < 2 ? 4 : 999); });
    const Diagram diagram = persistence(Grid{ { size, size, size } }, values,
      { Filtration::Sublevel, static_cast<GridComplex>(seed % 2) });
    const Table pairs = diagram.pairs();
    std::multiset<Row> rows;
    for (std::size_t p = 0; p < pairs.rowCount; ++p)
    {
      const Index k = pairs.get<Index>("Dimension")[p];
      rows.emplace(k, pairs.get<double>("Birth")[p], pairs.get<double>("Death")[p]);
      EXPECT_EQ(diagram.cycle(static_cast<Index>(p)).corners.empty(), k == 0);
    }
    EXPECT_EQ(rows, reduceMatrix(cubicalCells(values, size, seed % 2))) << seed;
  }
}

TEST(Homology, AThreeTorusHasItsClassesOnAnyNumberOfThreads)
{
  std::mt19937 engine(1);
  std::vector<float> values(std::size_t{ 12 } * 11 * 10);
  std::generate(values.begin(), values.end(), [&] { return engine() % 50; });
  const Grid grid{ { 12, 11, 10 }, {}, {}, Connectivity::Simplicial, { true, true, true } };
  for (const GridComplex rule :
    { GridComplex::Faces, GridComplex::Corners, GridComplex::Simplicial })
  {
    const Diagram diagram = persistence(grid, values, { Filtration::Superlevel, rule });
    const Table pairs = diagram.pairs();
    const std::vector<Index>& dimensions = pairs.get<Index>("Dimension");
    EXPECT_EQ(std::vector(dimensions.begin(), dimensions.begin() + 8),
      (std::vector{ 0, 1, 1, 1, 2, 2, 2, 3 }));
    EXPECT_EQ(diagram.betti().get<Index>("EulerCharacteristic").front(), 0);
    EXPECT_GE(diagram.cycle(1).corners.size(), 2 * 10);
    EXPECT_GE(diagram.cycle(4).corners.size(), 3 * 2 * 110);
    withThreadCount(1, [&] {
      EXPECT_EQ(persistence(grid, values, { Filtration::Superlevel, rule })
                  .pairs()
                  .get<VertexId>("DeathVertex"),
        pairs.get<VertexId>("DeathVertex"));
    });
  }
}

}
