// Runs every filter once, and prints each job's name and the size of its first output.
// test_packages.py builds it as a user's program would be built.
#include "Support/HostileData.h"
#include "Support/SeriesSource.h"
#include "vtkContourEvolutionFilter.h"
#include "vtkPersistenceDiagramFilter.h"
#include "vtkTrackFeaturesFilter.h"

#include <cmath>
#include <iostream>

namespace
{

vtkSmartPointer<vtkImageData> waves(int step)
{
  constexpr int Size = 16;
  support::Values values;
  for (int y = 0; y < Size; ++y)
  {
    for (int x = 0; x < Size; ++x)
    {
      values.push_back(std::sin(0.7 * x + 0.1 * step) * std::sin(0.6 * y));
    }
  }
  auto image = vtkSmartPointer<vtkImageData>::New();
  image->SetDimensions(Size, Size, 1);
  support::withField(image, values);
  return image;
}

void run(const std::string& name, vtkAlgorithm* filter)
{
  filter->Update();
  vtkDataObject* output = filter->GetOutputDataObject(0);
  std::cout << name << ' '
            << output->GetNumberOfElements(vtkDataObject::POINT) +
      output->GetNumberOfElements(vtkDataObject::ROW)
            << '\n';
}

template <typename Filter>
void runOnSeries(const std::string& name)
{
  vtkNew<SeriesSource> source;
  source->StepCount = 3;
  source->Read = waves;
  vtkNew<Filter> filter;
  filter->SetInputConnection(source->GetOutputPort());
  run(name, filter);
}

}

int main()
{
  for (const auto& [name, job] : support::everyJob())
  {
    run(name, job(waves(0)));
  }
  run("diagram", support::jobOnArcs<vtkPersistenceDiagramFilter>()(waves(0)));
  runOnSeries<vtkTrackFeaturesFilter>("track");
  runOnSeries<vtkContourEvolutionFilter>("evolution");
}
