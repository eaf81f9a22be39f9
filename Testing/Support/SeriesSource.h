// A VTK source of time steps, for the filters' tests and the benchmark.
#pragma once

#include <vtkImageAlgorithm.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkSmartPointer.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <functional>
#include <numeric>
#include <vector>

class SeriesSource : public vtkImageAlgorithm
{
public:
  static SeriesSource* New() { VTK_STANDARD_NEW_BODY(SeriesSource); }

  int StepCount = 0;
  int ReadCount = 0;
  /// Null makes the update fail.
  std::function<vtkSmartPointer<vtkImageData>(int step)> Read;
  /// By default, each step's time is its number.
  std::vector<double> Times;

protected:
  using Pipeline = vtkStreamingDemandDrivenPipeline;

  SeriesSource() { this->vtkAlgorithm::SetNumberOfInputPorts(0); }

  int RequestInformation(
    vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs) override
  {
    std::vector<double> times(this->StepCount);
    std::iota(times.begin(), times.end(), 0);
    std::copy(this->Times.begin(), this->Times.end(), times.begin());
    const double range[2] = { 0, times.back() };
    vtkInformation* info = outputs->GetInformationObject(0);
    info->Set(Pipeline::TIME_STEPS(), times.data(), this->StepCount);
    info->Set(Pipeline::TIME_RANGE(), range, 2);
    info->Set(Pipeline::WHOLE_EXTENT(), this->Read(0)->GetExtent(), 6);
    return 1;
  }

  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs) override
  {
    const double time = outputs->GetInformationObject(0)->Get(Pipeline::UPDATE_TIME_STEP());
    const vtkSmartPointer<vtkImageData> image = this->Read(static_cast<int>(time));
    if (!image)
    {
      return 0;
    }
    vtkImageData::GetData(outputs)->ShallowCopy(image);
    vtkImageData::GetData(outputs)->GetInformation()->Set(vtkDataObject::DATA_TIME_STEP(), time);
    ++this->ReadCount;
    return 1;
  }
};
