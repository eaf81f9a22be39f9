// The core's allocator against oneTBB's. Each run is a fresh process; see Allocators/.
#include "Harness.h"
#include "Inputs.h"

#include <filesystem>
#include <iostream>

namespace bench
{
namespace
{

void addAllocatorCase(const std::string& field, const std::string& allocator)
{
  const std::string name = "allocator/" + field + "/" + allocator;
  addCase(name, image(2, waves(1, 1)), 7, [=](vtkDataSet*) {
    const std::string program =
      std::filesystem::read_symlink("/proc/self/exe").replace_filename("Allocator-" + allocator);
    const std::vector<double> answer = numbersFrom("'" + program + "' " + field, 3);
    std::cout << name << ": " << answer[2] / 1e6 << " MB stay resident\n";
    return Cost{ answer[0], answer[1] };
  });
}

}

void addAllocatorCases()
{
  for (const std::string field : { "smooth", "noise", "mesh" })
  {
    const std::string group = "allocator/" + field + "/";
    addAllocatorCase(field, "ours");
    for (const std::string peer : { "tbb", "tbb-advised" })
    {
      addAllocatorCase(field, peer);
      addRatio(group + peer, group + "ours");
    }
  }
}

}
