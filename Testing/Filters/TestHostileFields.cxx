// At these sizes, quadratic time or deep recursion would not finish. The benchmark has the growth.
#include "Support/HostileData.h"

#include <gtest/gtest.h>

namespace
{

class Hostile : public testing::TestWithParam<std::string>
{
};

TEST_P(Hostile, EveryFilterFinishes)
{
  const auto data = support::hostileInputs().at(GetParam())(100000);
  for (const auto& [task, job] : support::everyJob())
  {
    const auto filter = job(data);
    filter->Update();
    vtkDataObject* output = filter->GetOutputDataObject(0);
    EXPECT_EQ(filter->GetErrorCode(), 0) << task;
    EXPECT_GT(output->GetNumberOfElements(vtkDataObject::POINT) +
        output->GetNumberOfElements(vtkDataObject::ROW),
      1)
      << task;
  }
}

INSTANTIATE_TEST_SUITE_P(
  Fields, Hostile, testing::Values("zigzag", "spiral", "checkerboard", "disk", "wheel", "ball"));

}
