#include "vtkPVClickInformation.h"

#include <vtkAlgorithm.h>
#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkClientServerStream.h>
#include <vtkDoubleArray.h>
#include <vtkFloatArray.h>
#include <vtkInformation.h>
#include <vtkIntArray.h>
#include <vtkMultiProcessStream.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>
#include <cmath>
#include <tuple>

namespace
{

using Hit = vtkPVClickInformation::Hit;

/// Counted from the click. A point behind the camera is NaN, and so near to nothing.
struct Pixel
{
  double X, Y, Depth;
};

template <typename T>
std::vector<Pixel> Project(const T* points, vtkIdType count, const std::array<double, 16>& matrix)
{
  std::vector<Pixel> pixels(count);
  for (Pixel& pixel : pixels)
  {
    const auto row = [&](int r) {
      const double* m = &matrix[4 * r];
      return m[0] * points[0] + m[1] * points[1] + m[2] * points[2] + m[3];
    };
    const double scale = row(3) > 0 ? 1 / row(3) : NAN;
    pixel = { scale * row(0), scale * row(1), scale * row(2) };
    points += 3;
  }
  return pixels;
}

std::vector<Pixel> Project(vtkDataArray* points, const std::array<double, 16>& matrix)
{
  if (auto* floats = vtkFloatArray::FastDownCast(points))
  {
    return Project(floats->GetPointer(0), points->GetNumberOfTuples(), matrix);
  }
  auto* doubles = vtkDoubleArray::FastDownCast(points);
  return doubles ? Project(doubles->GetPointer(0), points->GetNumberOfTuples(), matrix)
                 : std::vector<Pixel>();
}

bool IsNearer(const Hit& a, const Hit& b)
{
  return std::tie(a.Distance, a.Depth) < std::tie(b.Distance, b.Depth);
}

Hit HitSegment(const Pixel& a, const Pixel& b)
{
  const double dx = b.X - a.X;
  const double dy = b.Y - a.Y;
  const double square = dx * dx + dy * dy;
  const double t = square > 0 ? std::clamp(-(a.X * dx + a.Y * dy) / square, 0.0, 1.0) : 0;
  const double x = a.X + t * dx;
  const double y = a.Y + t * dy;
  return { std::sqrt(x * x + y * y), a.Depth + t * (b.Depth - a.Depth), 1 };
}

/// A polygon has the click if an odd number of its sides cross the ray to the click's right.
template <typename Id>
Hit HitCell(const std::vector<Pixel>& pixels, const Id* corners, Id count, bool isPolygon)
{
  Hit nearest{ HUGE_VAL, HUGE_VAL, 1 };
  bool isInside = false;
  for (Id i = 0; i < count; ++i)
  {
    const Pixel& a = pixels[corners[i]];
    const Pixel& b = pixels[corners[i + 1 < count ? i + 1 : isPolygon ? 0 : i]];
    if (const Hit side = HitSegment(a, b); side.Distance < nearest.Distance)
    {
      nearest = side;
    }
    isInside ^= (a.Y > 0) != (b.Y > 0) && a.X - a.Y * (b.X - a.X) / (b.Y - a.Y) > 0;
  }
  nearest.Distance = isPolygon && isInside ? 0 : nearest.Distance;
  return nearest;
}

}

vtkStandardNewMacro(vtkPVClickInformation);

void vtkPVClickInformation::SetClick(const std::array<double, 16>& toPixels, double x, double y)
{
  this->FromClick = toPixels;
  for (int column = 0; column < 4; ++column)
  {
    this->FromClick[column] -= x * toPixels[12 + column];
    this->FromClick[4 + column] -= y * toPixels[12 + column];
  }
}

std::map<int, Hit> vtkPVClickInformation::GetHits() const
{
  std::map<int, Hit> hits;
  std::copy_if(this->Branches.begin(), this->Branches.end(), std::inserter(hits, hits.end()),
    [](const auto& entry) { return entry.second.Distance <= Tolerance; });
  return hits;
}

void vtkPVClickInformation::AddHit(int branch, const Hit& hit)
{
  Hit& known = this->Branches.try_emplace(branch, Hit{ HUGE_VAL, HUGE_VAL, 0 }).first->second;
  const double cellCount = known.CellCount + hit.CellCount;
  known = std::min(known, hit, IsNearer);
  known.CellCount = cellCount;
}

void vtkPVClickInformation::FindHits(vtkPolyData* data)
{
  auto* branches = vtkIntArray::FastDownCast(data->GetCellData()->GetArray(this->IdArray.c_str()));
  const std::vector<Pixel> pixels = branches && data->GetPoints()
    ? Project(data->GetPoints()->GetData(), this->FromClick)
    : std::vector<Pixel>();
  if (pixels.empty())
  {
    return;
  }
  const int* branch = branches->GetPointer(0);
  for (vtkCellArray* cells : { data->GetVerts(), data->GetLines(), data->GetPolys() })
  {
    const bool arePolygons = cells == data->GetPolys();
    const auto visit = [&, count = cells->GetNumberOfCells()](auto* offsets, auto* corners) {
      for (vtkIdType c = 0; c < count; ++c)
      {
        this->AddHit(*branch++,
          HitCell(pixels, corners + offsets[c], offsets[c + 1] - offsets[c], arePolygons));
      }
    };
    if (cells->IsStorage64Bit())
    {
      visit(
        cells->GetOffsetsArray64()->GetPointer(0), cells->GetConnectivityArray64()->GetPointer(0));
    }
    else
    {
      visit(
        cells->GetOffsetsArray32()->GetPointer(0), cells->GetConnectivityArray32()->GetPointer(0));
    }
  }
}

void vtkPVClickInformation::CopyFromObject(vtkObject* filter)
{
  vtkAlgorithm* algorithm = vtkAlgorithm::SafeDownCast(filter);
  if (!algorithm)
  {
    return;
  }
  vtkInformation* input = algorithm->GetInputInformation();
  if (auto* key = vtkStreamingDemandDrivenPipeline::TIME_STEPS(); input && input->Has(key))
  {
    this->Times.assign(input->Get(key), input->Get(key) + input->Length(key));
  }
  if (vtkPolyData* data = vtkPolyData::GetData(algorithm->GetOutputInformation(this->Port)))
  {
    this->Surfaces = data->GetNumberOfPolys() > 0;
    if (this->FromClick != std::array<double, 16>{})
    {
      this->FindHits(data);
    }
  }
}

void vtkPVClickInformation::AddInformation(vtkPVInformation* other)
{
  if (const vtkPVClickInformation* rank = SafeDownCast(other))
  {
    this->Surfaces = this->Surfaces || rank->Surfaces;
    this->Times = this->Times.empty() ? rank->Times : this->Times;
    for (const auto& [branch, hit] : rank->Branches)
    {
      this->AddHit(branch, hit);
    }
  }
}

// One array holds it all: the flag, the number of times, the times, and four numbers for each
// branch.
void vtkPVClickInformation::CopyToStream(vtkClientServerStream* stream)
{
  std::vector<double> numbers = { this->Surfaces ? 1.0 : 0.0, 1.0 * this->Times.size() };
  numbers.insert(numbers.end(), this->Times.begin(), this->Times.end());
  for (const auto& [branch, hit] : this->Branches)
  {
    numbers.insert(numbers.end(), { 1.0 * branch, hit.Distance, hit.Depth, hit.CellCount });
  }
  stream->Reset();
  *stream << vtkClientServerStream::Reply
          << vtkClientServerStream::InsertArray(numbers.data(), static_cast<int>(numbers.size()))
          << vtkClientServerStream::End;
}

void vtkPVClickInformation::CopyFromStream(const vtkClientServerStream* stream)
{
  vtkTypeUInt32 length = 0;
  stream->GetArgumentLength(0, 0, &length);
  std::vector<double> numbers(length);
  if (length < 2 || !stream->GetArgument(0, 0, numbers.data(), length))
  {
    vtkErrorMacro("The server's answer to a click cannot be read.");
    return;
  }
  this->Surfaces = numbers[0] != 0;
  auto next = numbers.begin() + 2 + static_cast<std::ptrdiff_t>(numbers[1]);
  this->Times.assign(numbers.begin() + 2, next);
  this->Branches.clear();
  for (; next != numbers.end(); next += 4)
  {
    this->Branches[static_cast<int>(next[0])] = { next[1], next[2], next[3] };
  }
}

void vtkPVClickInformation::CopyParametersToStream(vtkMultiProcessStream& stream)
{
  for (const double number : this->FromClick)
  {
    stream << number;
  }
  stream << this->IdArray << this->Port;
}

void vtkPVClickInformation::CopyParametersFromStream(vtkMultiProcessStream& stream)
{
  for (double& number : this->FromClick)
  {
    stream >> number;
  }
  stream >> this->IdArray >> this->Port;
}
