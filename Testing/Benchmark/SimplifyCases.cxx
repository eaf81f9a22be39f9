#include "Inputs.h"

#include "vtkSimplifyScalarsFilter.h"

#include <vtkPointData.h>

namespace bench
{
namespace
{

/// The threshold is 5% of the range, which is what the peers' task "simplify" stands for.
void addSimplifyInput(const std::string& input, const Source& source)
{
  const std::string group = "simplify/" + input + "/";
  addCase(group + "ours", source, 5, [](vtkDataSet* data) {
    const double* range = data->GetPointData()->GetScalars()->GetRange();
    const auto filter = filterOn<vtkSimplifyScalarsFilter>(data);
    filter->SetSimplifyThreshold(0.05 * (range[1] - range[0]));
    Cost cost = measureUpdate(filter);
    cost.threads = Threads;
    return cost;
  });
  addPeerCases(group, source, 3, "simplify");
}

}

void addSimplifyCases()
{
  addSimplifyInput("embryo", realData("embryo.vti", "Intensity"));
  addSimplifyInput("smooth256", image(256, waves(4, 1)));
  addSimplifyInput("noise128", whiteNoise(128));
}

}
