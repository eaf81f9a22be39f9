#include "Adapt/PointArrays.h"

#include <vtkPointData.h>

#include <cmath>

namespace isotopo
{
namespace
{

template <typename T>
T mix(T a, T b, double weight)
{
  if (weight == 0 || weight == 1 || a == b)
  {
    return weight == 1 ? b : a;
  }
  if constexpr (std::is_floating_point_v<T>)
  {
    return static_cast<T>((1 - weight) * a + weight * b);
  }
  else
  {
    const long double mixed = a + (static_cast<long double>(b) - a) * weight;
    return static_cast<T>(mixed + (mixed < 0 ? -0.5L : 0.5L));
  }
}

/// A block's array that matches `model`, with the model's type.
ArrayPointer matchIn(const Block& block, vtkDataArray* model)
{
  vtkDataArray* array = block.data->GetPointData()->GetArray(model->GetName());
  if (!array || array->GetNumberOfComponents() != model->GetNumberOfComponents() ||
    array->GetNumberOfTuples() != block.pointCount)
  {
    return nullptr;
  }
  if (array->GetDataType() == model->GetDataType())
  {
    return contiguous(array);
  }
  ArrayPointer converted = newArray(model->GetDataType(), nullptr, 0);
  converted->DeepCopy(array);
  return converted;
}

/// The type that holds an array of all blocks: their own if they agree.
int commonType(const Blocks& blocks, vtkDataArray* first)
{
  const bool differs = std::any_of(blocks.begin(), blocks.end(), [first](const Block& block) {
    vtkDataArray* array = block.data->GetPointData()->GetArray(first->GetName());
    return array && array->GetDataType() != first->GetDataType();
  });
  return differs                      ? VTK_DOUBLE
    : first->GetDataType() == VTK_BIT ? VTK_UNSIGNED_CHAR
                                      : first->GetDataType();
}

/// `sources` has the first value of each block, or null.
template <typename T>
void blendValues(const Blocks& blocks, const std::vector<const void*>& sources,
  const Array<Blend>& blends, int width, T* result)
{
  const VertexId inputCount = pointCount(blocks);
  const std::vector<T> missing(width, std::numeric_limits<T>::quiet_NaN());
  const auto tupleOf = [&](VertexId point) -> const T* {
    if (point >= inputCount)
    {
      return result + (point - inputCount) * width;
    }
    const Block& block = blockOf(blocks, point);
    const T* values = static_cast<const T*>(sources[&block - blocks.data()]);
    return values ? values + (point - block.firstPoint) * width : missing.data();
  };
  for (std::size_t i = 0; i < blends.size(); ++i)
  {
    const T* a = tupleOf(blends[i].a);
    std::transform(a, a + width, tupleOf(blends[i].b), result + i * width,
      [weight = blends[i].weight](T x, T y) { return mix(x, y, weight); });
  }
}

ArrayPointer blendNumbers(const Blocks& blocks, vtkDataArray* first, const Array<Blend>& blends)
{
  const int width = first->GetNumberOfComponents();
  ArrayPointer result =
    newArray(commonType(blocks, first), first->GetName(), countOf(blends), width);
  result->CopyComponentNames(first);
  std::vector<ArrayPointer> arrays;
  std::vector<const void*> sources;
  for (const Block& block : blocks)
  {
    arrays.push_back(matchIn(block, result));
    sources.push_back(arrays.back() ? arrays.back()->GetVoidPointer(0) : nullptr);
  }
  withValues(result, [&](auto* values) { blendValues(blocks, sources, blends, width, values); });
  return result;
}

/// Strings and the like take the nearer end.
vtkSmartPointer<vtkAbstractArray> pickNearest(
  const Blocks& blocks, vtkAbstractArray* first, const Array<Blend>& blends)
{
  auto result = vtkSmartPointer<vtkAbstractArray>::Take(first->NewInstance());
  result->SetName(first->GetName());
  result->SetNumberOfComponents(first->GetNumberOfComponents());
  result->SetNumberOfTuples(countOf(blends));
  for (Index i = 0; i < countOf(blends); ++i)
  {
    const VertexId point = blends[i].weight <= 0.5 ? blends[i].a : blends[i].b;
    if (point >= pointCount(blocks))
    {
      result->SetTuple(i, point - pointCount(blocks), result);
      continue;
    }
    const Block& block = blockOf(blocks, point);
    vtkAbstractArray* source = block.data->GetPointData()->GetAbstractArray(first->GetName());
    if (source && source->GetDataType() == first->GetDataType() &&
      source->GetNumberOfValues() == block.pointCount * first->GetNumberOfComponents())
    {
      result->SetTuple(i, point - block.firstPoint, source);
    }
  }
  return result;
}

}

void blendPointArrays(const Input& input, Array<Blend> blends, vtkPointData* output)
{
  const Blocks& blocks = input.blocks();
  if (input.cameFromCells())
  {
    const ArrayPointer field = newArray(VTK_DOUBLE, input.values()->GetName(), countOf(blends));
    const Blocks whole{ { nullptr, 0, pointCount(blocks), 0, 0, {} } };
    blendValues(whole, { input.values()->GetVoidPointer(0) }, blends, 1, valuesOf<double>(field));
    output->AddArray(field);
  }
  const auto pointOf = [&](VertexId v) {
    return v < pointCount(blocks) ? input.numbering().pointOf(v) : v;
  };
  std::for_each(blends.begin(), blends.end(), [&](Blend& blend) {
    blend = { pointOf(blend.a), pointOf(blend.b), blend.weight };
  });
  for (const Block& block : blocks)
  {
    vtkPointData* arrays = block.data->GetPointData();
    for (int i = 0; i < arrays->GetNumberOfArrays(); ++i)
    {
      vtkAbstractArray* array = arrays->GetAbstractArray(i);
      const char* name = array->GetName();
      if (name && !output->HasArray(name) &&
        std::strcmp(name, vtkDataSetAttributes::GhostArrayName()) != 0)
      {
        auto* numbers = vtkDataArray::SafeDownCast(array);
        output->AddArray(numbers ? blendNumbers(blocks, numbers, blends).Get()
                                 : pickNearest(blocks, array, blends).Get());
      }
    }
  }
  output->SetActiveScalars(input.values()->GetName());
}

}
