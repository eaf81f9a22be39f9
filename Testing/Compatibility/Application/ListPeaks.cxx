// Uses the core without VTK: prints the peaks of a small field, from the most persistent.
#include <Analysis.h>

#include <iostream>

int main()
{
  using namespace isotopo;
  const std::vector<float> values = { 1, 2, 1, 0, 1, 2, 9, 3, 7, 2, 1, 2, 1, 0, 1 };
  const Geometry::Axis x{ { 1, 0, 0 }, { 0, 1, 2, 3, 4 } };
  const Geometry::Axis y{ { 0, 1, 0 }, { 0, 1, 2 } };
  Monitor monitor;
  const Analysis analysis(Grid({ 5, 3 }), Field(values.data()), Geometry({ 0, 0, 0 }, { x, y }),
    { { TreeType::Split } }, monitor);
  for (const Branch& branch : analysis.branches().list)
  {
    std::cout << "peak at point " << analysis.full().graph.nodes[branch.ends.up].vertex
              << ", persistence " << branch.persistence << "\n";
  }
}
