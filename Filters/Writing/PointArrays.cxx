#include "Writing/PointArrays.h"

#include <vtkPointData.h>

#include <cmath>
#include <map>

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

/// The arrays that stand for one quantity in all blocks: those of one name, or those that have no
/// name and the same place among such arrays.
struct Quantity
{
  vtkAbstractArray* model;
  /// The attributes of the block that has `model`, which tell its roles.
  vtkDataSetAttributes* owner;
  /// For each block. Null where it has none, or one of another size or kind.
  std::vector<vtkAbstractArray*> parts;

  bool hasRole(int role) const { return this->owner->GetAbstractAttribute(role) == this->model; }

  bool holdsIds() const
  {
    return this->model->GetDataType() == VTK_ID_TYPE ||
      this->hasRole(vtkDataSetAttributes::GLOBALIDS) ||
      this->hasRole(vtkDataSetAttributes::PEDIGREEIDS);
  }

  bool accepts(vtkAbstractArray* array) const
  {
    const bool bothNumbers = this->model->IsA("vtkDataArray") && array->IsA("vtkDataArray");
    return array->GetNumberOfComponents() == this->model->GetNumberOfComponents() &&
      (bothNumbers || array->GetDataType() == this->model->GetDataType());
  }
};

std::vector<Quantity> listQuantities(const Blocks& blocks, bool onCells)
{
  std::vector<Quantity> quantities;
  std::map<std::pair<std::string, int>, std::size_t> places;
  for (std::size_t b = 0; b < blocks.size(); ++b)
  {
    vtkDataSetAttributes* arrays = blocks[b].arrays(onCells);
    for (int i = 0, unnamedCount = 0; i < arrays->GetNumberOfArrays(); ++i)
    {
      vtkAbstractArray* array = arrays->GetAbstractArray(i);
      const std::string name = array->GetName() ? array->GetName() : "";
      if (name == vtkDataSetAttributes::GhostArrayName() ||
        array->GetNumberOfTuples() != blocks[b].count(onCells))
      {
        continue;
      }
      const auto [place, isNew] =
        places.try_emplace({ name, name.empty() ? unnamedCount++ : 0 }, quantities.size());
      if (isNew)
      {
        quantities.push_back({ array, arrays, std::vector<vtkAbstractArray*>(blocks.size()) });
      }
      Quantity& quantity = quantities[place->second];
      quantity.parts[b] = quantity.accepts(array) ? array : nullptr;
    }
  }
  return quantities;
}

class Blender
{
public:
  Blender(const Blocks& blocks, bool onCells, const Array<Blend>& blends)
    : Sources(blocks)
    , OnCells(onCells)
    , Blends(blends)
    , InputCount(elementCount(blocks, onCells))
  {
  }

  vtkSmartPointer<vtkAbstractArray> blend(const Quantity& quantity) const
  {
    auto result = quantity.model->IsA("vtkDataArray") ? this->blendNumbers(quantity)
                                                      : this->pickNearest(quantity);
    result->CopyComponentNames(quantity.model);
    return result;
  }

private:
  vtkSmartPointer<vtkAbstractArray> blendNumbers(const Quantity& quantity) const
  {
    std::vector<int> types;
    for (vtkAbstractArray* part : quantity.parts)
    {
      types.push_back((part ? part : quantity.model)->GetDataType());
    }
    sortUnique(types);
    const int type = commonType(types);
    const int width = quantity.model->GetNumberOfComponents();
    const ArrayPointer result = newArray(type == VTK_BIT ? VTK_UNSIGNED_CHAR : type,
      quantity.model->GetName(), countOf(this->Blends), width);
    std::vector<ArrayPointer> parts;
    std::vector<const void*> starts;
    for (vtkAbstractArray* part : quantity.parts)
    {
      parts.push_back(
        part ? converted(vtkDataArray::SafeDownCast(part), result->GetDataType()) : nullptr);
      starts.push_back(part ? parts.back()->GetVoidPointer(0) : nullptr);
    }
    withValues(result, [&](auto* values) { this->blendValues(starts, width, values); });
    return converted(result, type);
  }

  /// `starts` has the first value of each block, or null.
  template <typename T>
  void blendValues(const std::vector<const void*>& starts, int width, T* result) const
  {
    const std::vector<T> missing(width, std::numeric_limits<T>::quiet_NaN());
    const auto tupleOf = [&](VertexId id) -> const T* {
      if (id >= this->InputCount)
      {
        return result + (id - this->InputCount) * width;
      }
      const Block& block = blockOf(this->Sources, id, this->OnCells);
      const T* values = static_cast<const T*>(starts[&block - this->Sources.data()]);
      return values ? values + (id - block.first(this->OnCells)) * width : missing.data();
    };
    for (std::size_t i = 0; i < this->Blends.size(); ++i)
    {
      const Blend& blend = this->Blends[i];
      const T* a = tupleOf(blend.a);
      std::transform(a, a + width, tupleOf(blend.b), result + i * width,
        [&blend](T x, T y) { return mix(x, y, blend.weight); });
    }
  }

  /// Strings and the like take the nearer end.
  vtkSmartPointer<vtkAbstractArray> pickNearest(const Quantity& quantity) const
  {
    auto result = vtkSmartPointer<vtkAbstractArray>::Take(quantity.model->NewInstance());
    result->SetName(quantity.model->GetName());
    result->SetNumberOfComponents(quantity.model->GetNumberOfComponents());
    result->SetNumberOfTuples(countOf(this->Blends));
    for (Index i = 0; i < countOf(this->Blends); ++i)
    {
      const VertexId id = this->Blends[i].weight <= 0.5 ? this->Blends[i].a : this->Blends[i].b;
      if (id >= this->InputCount)
      {
        result->SetTuple(i, id - this->InputCount, result);
        continue;
      }
      const Block& block = blockOf(this->Sources, id, this->OnCells);
      if (vtkAbstractArray* part = quantity.parts[&block - this->Sources.data()])
      {
        result->SetTuple(i, id - block.first(this->OnCells), part);
      }
    }
    return result;
  }

  const Blocks& Sources;
  bool OnCells;
  const Array<Blend>& Blends;
  VertexId InputCount;
};

/// The field itself, which may be none of the input's arrays: means of cells, or one component.
vtkSmartPointer<vtkAbstractArray> blendField(const Input& input, const Array<Blend>& blends)
{
  const Blocks whole{ { nullptr, 0, input.values()->GetNumberOfTuples(), 0, 0, {} } };
  return Blender(whole, false, blends).blend({ input.values(), nullptr, { input.values() } });
}

}

void blendArrays(
  const Blocks& blocks, bool onCells, const Array<Blend>& blends, vtkDataSetAttributes* output)
{
  const bool interpolates = std::any_of(
    blends.begin(), blends.end(), [](const Blend& blend) { return blend.a != blend.b; });
  const Blender blender(blocks, onCells, blends);
  for (const Quantity& quantity : listQuantities(blocks, onCells))
  {
    if (interpolates && quantity.holdsIds())
    {
      continue;
    }
    const int place = output->AddArray(blender.blend(quantity));
    for (int role = 0; role < vtkDataSetAttributes::NUM_ATTRIBUTES; ++role)
    {
      if (quantity.hasRole(role) && !output->GetAbstractAttribute(role))
      {
        output->SetActiveAttribute(place, role);
      }
    }
  }
}

void blendPointArrays(const Input& input, const Array<Blend>& blends, vtkPointData* output)
{
  Blocks blocks = input.blocks();
  blocks.insert(blocks.end(), input.borrowed().begin(), input.borrowed().end());
  const VertexId count =
    input.borrowed().empty() ? input.elementCount() : vertexCount(input.domain());
  const auto pointOf = [&](VertexId v) { return v < count ? input.numbering().pointOf(v) : v; };
  blendArrays(blocks, input.verticesAreCells(),
    tabulate<Blend>(blends.size(),
      [&](std::size_t i) {
        return Blend{ pointOf(blends[i].a), pointOf(blends[i].b), blends[i].weight };
      }),
    output);
  const char* name = input.values()->GetName();
  if (input.cameFromCells() || (name && !output->HasArray(name)))
  {
    output->SetActiveAttribute(
      output->AddArray(blendField(input, blends)), vtkDataSetAttributes::SCALARS);
  }
  else if (name)
  {
    output->SetActiveScalars(name);
  }
}

}
