// Features beyond memory. These run the job as NumPy does, so that no reader's time counts.
#include "Harness.h"

#include "Base/Parallel.h"
#include "Jobs/FeatureJob.h"

#include <vtkFloatArray.h>
#include <vtkImageData.h>
#include <vtkPointData.h>

namespace bench
{
namespace
{

using namespace isotopo;

constexpr VertexId BumpSpacing = 65;

/// Bumps on a lattice, each 2 above its saddles, with nearly normal noise of some deviation.
void fillWithBumps(const Box& box, VertexId size, double noise, float* values)
{
  const auto waves = tabulate<double>(size, [](VertexId i) {
    return -std::cos(globe::Degree * 360 * (static_cast<double>(i) + 0.3) / BumpSpacing);
  });
  const std::vector<VertexId> extents = box.extents();
  forEachChunk(extents[1] * extents[2], 64, [&](VertexId row, VertexId last) {
    for (; row < last; ++row)
    {
      const VertexId y = box.first[1] + row % extents[1];
      const VertexId z = box.first[2] + row / extents[1];
      for (VertexId x = box.first[0]; x <= box.last[0]; ++x)
      {
        std::uint64_t bits = ((z * size + y) * size + x + 1) * GoldenRatio;
        bits = (bits ^ bits >> 31) * GoldenRatio;
        bits = (bits ^ bits >> 29) * GoldenRatio;
        const auto sum =
          static_cast<double>((bits >> 43) + (bits >> 22 & 0x1fffff) + (bits >> 1 & 0x1fffff));
        values[row * extents[0] + x - box.first[0]] =
          static_cast<float>(waves[x] + waves[y] + waves[z] + noise * (sum / 0x1p20 - 3));
      }
    }
  });
}

Source bumps(int size, double noise, bool hasValues)
{
  return [=] {
    vtkNew<vtkImageData> image;
    image->SetDimensions(size, size, size);
    if (hasValues)
    {
      image->AllocateScalars(VTK_FLOAT, 1);
      fillWithBumps(Box::whole({ size, size, size }), size, noise,
        static_cast<float*>(image->GetScalarPointer()));
    }
    return DataSet(image.Get());
  };
}

api::Grid gridLike(vtkDataSet* data)
{
  return { std::vector<VertexId>(3, vtkImageData::SafeDownCast(data)->GetDimensions()[0]) };
}

/// With the automatic threshold, and no surfaces.
FeatureSettings basins()
{
  FeatureSettings settings;
  settings.options.region = RegionKind::Basin;
  settings.drawn = { None };
  return settings;
}

/// Throws unless each whole bump is a feature, and all points have a label.
void checkBasins(const Catalog& catalog, VertexId size, VertexId labelled)
{
  const VertexId along = (size + BumpSpacing / 2) / BumpSpacing;
  if (countOf(catalog.peaks) != along * along * along || labelled != size * size * size)
  {
    throw std::runtime_error("It has found " + std::to_string(catalog.peaks.size()) +
      " basins with " + std::to_string(labelled) + " points.");
  }
}

Cost basinsInMemory(vtkDataSet* data)
{
  const api::Grid grid = gridLike(data);
  const api::Numbers values(
    static_cast<float*>(data->GetPointData()->GetScalars()->GetVoidPointer(0)),
    data->GetNumberOfPoints());
  return measure([&] {
    withThreads(Threads, [&] {
      Monitor monitor;
      const ArrayInput input(grid, values, InputNeeds::ofFeatures({}), monitor);
      FeatureJob job(featureSourceOf(input, "Field", {}));
      job.tree(basins(), monitor);
      Array<Index> labels(values.size());
      const Catalog catalog = job.find(basins(), labels, monitor).catalog;
      checkBasins(catalog, grid.extents[0],
        std::count_if(labels.begin(), labels.end(), [](Index id) { return id != None; }));
    });
  });
}

/// The values are cut from the dataset if it has them, and are otherwise made as they are read.
Cost basinsInBlocks(vtkDataSet* data, double noise, double megabytes)
{
  const api::Grid grid = gridLike(data);
  vtkDataArray* held = data->GetPointData()->GetScalars();
  const auto read = [&](const Box& box, const auto& take) {
    Array<float> part(box.vertexCount());
    held ? GridBlock::of(box).cut(GridBlock::of(Box::whole(grid.extents)), held->GetVoidPointer(0),
             part.data(), sizeof(float))
         : fillWithBumps(box, grid.extents[0], noise, part.data());
    take(Field(part));
  };
  return measure([&] {
    withThreads(Threads, [&] {
      Monitor monitor;
      const Catalog catalog = [&] {
        const StoredField field(
          layoutBeyond(MemoryBudget(megabytes), grid), { { {}, read } }, monitor);
        return FeatureJob(featureSourceOf(field, "Field")).find(basins(), {}, monitor).catalog;
      }();
      VertexId labelled = 0;
      const auto count = [&](const Box& /*box*/, Span<Index> ids) {
        labelled += std::count_if(ids.begin(), ids.end(), [](Index id) { return id != None; });
      };
      catalog.storedLabels->write({}, count, monitor);
      checkBasins(catalog, grid.extents[0], labelled);
    });
  });
}

}

void addMemoryCases()
{
  constexpr double Noise = 0.1;
  constexpr int Size = 512;
  constexpr double Quarter = 1e-6 * Size * Size * Size * sizeof(float) / 4;
  for (const auto& [name, noise] : { std::pair("noisy", Noise), std::pair("smooth", 0.0) })
  {
    const std::string group = "memory/" + std::string(name) + "512/";
    addCase(group + "whole", bumps(Size, noise, true), 1, basinsInMemory);
    addCase(group + "quarter", bumps(Size, noise, true), 1,
      [](vtkDataSet* data) { return basinsInBlocks(data, 0, Quarter); });
    addRatio(group + "quarter", group + "whole");
  }
  // It takes minutes, and much room on the disk.
  if (std::getenv("ISOTOPOLOGY_HUGE"))
  {
    constexpr int Huge = 1300;
    addCase("memory/noisy1300/gigabyte", bumps(Huge, Noise, false), 1,
      [](vtkDataSet* data) { return basinsInBlocks(data, Noise, 1000); });
  }
}

}
