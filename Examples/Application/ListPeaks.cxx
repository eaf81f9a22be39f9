// Uses the core without VTK: prints the peaks of a small field, from the most persistent.
#include <isotopo/isotopo.h>

#include <iostream>

int main()
{
  using namespace isotopo::api;
  const std::vector<float> values = { 1, 2, 1, 0, 1, 2, 9, 3, 7, 2, 1, 2, 1, 0, 1 };
  const Graph tree = contourTree(Grid{ { 5, 3 } }, values, TreeType::Split);
  for (const Branch& branch : tree.branches)
  {
    std::cout << "peak at point " << tree.nodes[branch.up].vertex << ", persistence "
              << branch.persistence << "\n";
  }
}
