// ContourTree with several subdomains, against a count of each contour's components in each.
#include "Support/BruteForce.h"
#include "Support/DataSeries.h"
#include "vtkContourTreeFilter.h"

#include <vtkUnsignedCharArray.h>

#include <gtest/gtest.h>

namespace
{

using namespace support;

/// For each contour at a level, its number of components in each subdomain.
using PiecesInSubdomains = std::multiset<Values>;

PiecesInSubdomains countInSubdomains(
  const Complex& complex, vtkUnsignedCharArray* marks, const IsBelow& isBelow)
{
  PiecesInSubdomains all;
  for (const Contour& contour : contoursOf(complex, isBelow))
  {
    Values counts;
    for (int subdomain = 0; subdomain < marks->GetNumberOfComponents(); ++subdomain)
    {
      Complex marked;
      for (const Simplex& simplex : contour.simplices)
      {
        std::copy_if(simplex.begin(), simplex.end(),
          std::back_inserter(marked.simplices.emplace_back()),
          [&](int v) { return marks->GetTypedComponent(v, subdomain) != 0; });
      }
      counts.push_back(static_cast<double>(contoursOf(marked, isBelow).size()));
    }
    all.insert(counts);
  }
  return all;
}

PiecesInSubdomains readFromArcs(vtkContourTreeFilter* filter, long width, const IsBelow& isBelow)
{
  const Values vertices = columnOf(filter, 0, "VertexId");
  const Values downs = columnOf(filter, 1, "DownNode");
  const Values ups = columnOf(filter, 1, "UpNode");
  const Values counts = columnOf(filter, 1, "SubdomainPieces");
  const auto isNodeBelow = [&](double node) {
    return isBelow(static_cast<int>(vertices[static_cast<int>(node)]));
  };
  PiecesInSubdomains all;
  EXPECT_EQ(counts.size(), width * downs.size());
  for (long a = 0; (a + 1) * width <= static_cast<long>(counts.size()); ++a)
  {
    if (isNodeBelow(downs[a]) && !isNodeBelow(ups[a]))
    {
      all.emplace(counts.begin() + a * width, counts.begin() + (a + 1) * width);
    }
  }
  return all;
}

/// Each subdomain has another share of the points, and the fourth has none.
vtkSmartPointer<vtkUnsignedCharArray> randomMarks(Random& random, int count, int width)
{
  auto marks = vtkSmartPointer<vtkUnsignedCharArray>::New();
  marks->SetName("Parts");
  marks->SetNumberOfComponents(width);
  marks->SetNumberOfTuples(count);
  for (int i = 0; i < count * width; ++i)
  {
    marks->SetValue(i, uniform(random, 0, 3 - i % width));
  }
  return marks;
}

TEST(Subdomains, EachComponentOfTheArrayIsCountedOnItsOwn)
{
  double most = 0;
  for (int seed = 0; seed < 12; ++seed)
  {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Random random(seed);
    const std::vector<int> extents = seed % 2 == 0 ? std::vector{ 6, 5 } : std::vector{ 4, 3, 3 };
    const Complex complex = gridComplex(extents);
    const Values values = randomValues(random, complex.vertexCount, 20);
    const int width = 2 + seed % 3;
    const auto marks = randomMarks(random, complex.vertexCount, width);
    using Data = vtkSmartPointer<vtkDataSet>;
    const Data data = seed < 6 ? Data(imageWith(extents, values)) : Data(meshWith(complex, values));
    data->GetPointData()->AddArray(marks);
    vtkNew<vtkContourTreeFilter> filter;
    filter->SetInputData(data);
    filter->SetSubdomain("Parts");
    filter->Update();
    for (int v = 0; v < complex.vertexCount; ++v)
    {
      const IsBelow isBelow = [&](int w) { return !isLower(values, v, w); };
      const PiecesInSubdomains expected = countInSubdomains(complex, marks, isBelow);
      ASSERT_EQ(readFromArcs(filter, width, isBelow), expected);
      for (const Values& counts : expected)
      {
        most = std::max(most, counts[1]);
      }
    }
  }
  EXPECT_GT(most, 1);
}

}
