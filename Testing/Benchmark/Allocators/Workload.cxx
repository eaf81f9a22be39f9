// Analyses one field in a fresh process, with whichever allocator it was linked to:
//
//   PROGRAM smooth|noise|mesh
//
// It prints the seconds, the peak of resident bytes, and the bytes that stay resident afterwards.
#include "Analysis/Analysis.h"

#include <chrono>
#include <cmath>
#include <fstream>
#include <iostream>
#include <numeric>
#include <random>

using namespace isotopo;

namespace
{

double statusBytes(const std::string& name)
{
  std::ifstream status("/proc/self/status");
  for (std::string word; status >> word && word != name;)
  {
  }
  double kibibytes = 0;
  status >> kibibytes;
  return 1024 * kibibytes;
}

std::vector<float> makeValues(VertexId size, bool isNoise)
{
  std::mt19937 random(1);
  std::vector<float> values(size * size * size);
  const auto wave = [size](VertexId i) { return std::sin(19.0 * (i % size) / size); };
  for (VertexId v = 0; v < size * size * size; ++v)
  {
    values[v] = isNoise ? random() : wave(v) * wave(v / size) + wave(v / size / size);
  }
  return values;
}

std::vector<Index> cornersOf(const Grid& grid)
{
  std::vector<Index> corners;
  for (VertexId v = 0; v < grid.vertexCount(); ++v)
  {
    grid.forEachSimplex(v, [&](Span<const VertexId> simplex) {
      if (*std::min_element(simplex.begin(), simplex.end()) == v)
      {
        corners.insert(corners.end(), simplex.begin(), simplex.end());
      }
    });
  }
  return corners;
}

void analyze(const Grid& grid, const std::vector<Index>& corners, const std::vector<float>& values)
{
  std::vector<double> ticks(grid.extents()[0]);
  std::iota(ticks.begin(), ticks.end(), 0);
  const Geometry geometry(
    {}, { { { 1, 0, 0 }, ticks }, { { 0, 1, 0 }, ticks }, { { 0, 0, 1 }, ticks } });
  const Domain domain = corners.empty()
    ? Domain(grid)
    : Mesh(grid.vertexCount(), 3, Array<Index>(corners.begin(), corners.end()));
  Monitor monitor;
  const Analysis analysis(domain, Field(values), geometry, {}, monitor);
}

}

int main(int argc, char** argv) // NOLINT(bugprone-exception-escape): a failure may end the run.
{
  const std::string name = argc == 2 ? argv[1] : "smooth";
  const VertexId size = name == "smooth" ? 256 : name == "noise" ? 128 : 48;
  const Grid grid({ size, size, size });
  const std::vector<float> values = makeValues(size, name == "noise");
  const std::vector<Index> corners = name == "mesh" ? cornersOf(grid) : std::vector<Index>();

  std::ofstream("/proc/self/clear_refs") << 5; // Resets the peak.
  const double before = statusBytes("VmRSS:");
  const auto start = std::chrono::steady_clock::now();
  withThreads(2, [&] { analyze(grid, corners, values); });
  const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
  std::cout << seconds.count() << " " << statusBytes("VmHWM:") - before << " "
            << statusBytes("VmRSS:") - before << "\n";
}
